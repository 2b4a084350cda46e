package cli

import (
	"context"
	"fmt"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/report"
	"github.com/darn/darn/hook/internal/terminal"
)

// mostChoices is how many repairs have a digit of their own.
const mostChoices = 9

// A dialog asks a person which repair to apply.
type dialog struct {
	console *terminal.Console
	color   terminal.Color
	quit    bool
}

func (d *dialog) chooser(ctx context.Context) chooser {
	return func(file *report.File, e analyzer.Error) (*analyzer.Repair, error) {
		if d.quit {
			return nil, nil
		}
		e.Repairs = e.Repairs[:min(len(e.Repairs), mostChoices)]
		if _, err := d.console.Screen.WriteString(file.Show(e, d.color)); err != nil {
			return nil, err
		}
		repair, answer, err := d.ask(ctx, e.Repairs)
		_, _ = fmt.Fprintf(d.console.Screen, "%s\n\n", answer)
		return repair, err
	}
}

// ask waits for a key that means something, and returns that meaning in words too.
func (d *dialog) ask(ctx context.Context, repairs []analyzer.Repair) (*analyzer.Repair, string, error) {
	const ctrlD = 0x04
	digits := "1"
	if len(repairs) > 1 {
		digits = fmt.Sprintf("1-%d", len(repairs))
	}
	prompt := d.color.Paint(terminal.Strong, "Apply which repair?") + " [" + digits + ", Enter for 1, s to skip, q to skip the rest] "
	for ; ; prompt = "" {
		key, err := d.console.Ask(ctx, prompt)
		if key == '\r' || key == '\n' {
			key = '1'
		}
		switch {
		case err != nil:
			return nil, "", err
		case '1' <= key && int(key-'0') <= len(repairs):
			return &repairs[key-'1'], string(key), nil
		case key == 's' || key == 'n':
			return nil, "skipped", nil
		case key == 'q' || key == ctrlD:
			d.quit = true
			return nil, "skipped the rest", nil
		}
	}
}
