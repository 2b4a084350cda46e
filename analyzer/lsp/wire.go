package lsp

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// name is what the editor shows as the server and as the source of a diagnostic.
const name = "darn"

// A frame is the body of one message, or the reason why there are no more.
type frame struct {
	body []byte
	err  error
}

// readFrames reads messages until an error, or until ctx is done.
func readFrames(ctx context.Context, in io.Reader) <-chan frame {
	frames := make(chan frame)
	go func() {
		reader := bufio.NewReader(in)
		for f := (frame{}); f.err == nil; {
			f.body, f.err = readFrame(reader)
			select {
			case frames <- f:
			case <-ctx.Done():
				return
			}
		}
	}()
	return frames
}

// readFrame skips whatever comes before the next sound header, even on the same
// line. The library's reader would lose every message after a bad one.
func readFrame(r *bufio.Reader) ([]byte, error) {
	const header = "content-length:"
	length := int64(-1)
	for {
		line, err := r.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if at := strings.LastIndex(line, header); at >= 0 {
			if length, err = strconv.ParseInt(strings.TrimSpace(line[at+len(header):]), 10, 32); err != nil {
				length = -1
			}
		} else if line == "" && length >= 0 {
			// Memory grows with what arrives, not with what the header claims.
			return io.ReadAll(io.LimitReader(r, length))
		}
	}
}

// A writer sends messages to the editor. It keeps its first error, and is silent after it.
type writer struct {
	out io.Writer
	err error
}

func (w *writer) send(m jsonrpc2.Message) {
	if w.err != nil {
		return
	}
	var body []byte
	if body, w.err = jsonrpc2.EncodeMessage(m); w.err == nil {
		_, w.err = fmt.Fprintf(w.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

func (w *writer) reply(id jsonrpc2.ID, result any) {
	body, err := protocol.Marshal(result)
	w.send(jsonrpc2.NewResponse(id, body, err))
}

func (w *writer) refuse(id jsonrpc2.ID, err error) {
	w.send(jsonrpc2.NewResponse(id, nil, err))
}

func (w *writer) notify(method string, params any) {
	body, err := protocol.Marshal(params)
	if err != nil {
		w.err = err
	}
	w.send(jsonrpc2.NewNotification(method, body))
}

// log writes to the editor's log.
func (w *writer) log(message string) {
	w.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: printable(message)})
}

// show puts a message before the user.
func (w *writer) show(message string) {
	w.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: printable(name + ": " + message)})
}
