package syntax

import (
	"math/big"
	"strings"

	"github.com/darn/darn/core/grammar"
)

// IsForeignConstant reports whether word is true, false, null or no number in some
// language, and so was never meant as a string.
func IsForeignConstant(word string) bool {
	switch strings.ToLower(word) {
	case "true", "false", "null", "none", "nil", "undefined", "nan", "-nan", "inf", "-inf", "infinity", "-infinity":
		return true
	}
	return false
}

// IsOctalMode reports whether word is a mode or a mask in C's octal, such as 0755,
// and not a padded number. Without its zero it would have another value.
func IsOctalMode(word string) bool {
	return len(word) >= 4 && word[0] == '0' && word[1] != '0' && strings.Trim(word, "01234567") == ""
}

// SameNumber returns the number that word is in some other language, as this one
// writes it: 0.5 for .5, or 10 for 10L. It returns nothing if there is none.
func (s *Syntax) SameNumber(word string) string {
	const longest = 100
	if len(word) > longest || !strings.ContainsAny(word, "0123456789") {
		return ""
	}
	digits, negative := strings.CutPrefix(strings.TrimPrefix(word, "+"), "-")
	short := strings.TrimRight(digits, "Lln")
	plain := strings.ReplaceAll(short, "_", "")
	var ways []string
	switch {
	case IsOctalMode(plain) && s.Reads("0o7", Number):
		ways = []string{"0o" + plain[1:]}
	case len(plain) > 2 && plain[0] == '0' && strings.Contains("xXoObB", plain[1:2]):
		ways = []string{short}
		if value, ok := new(big.Int).SetString(plain, 0); ok {
			ways = append(ways, value.String())
		}
	default:
		ways = []string{short, plainDecimal(strings.TrimRight(plain, "fF"))}
	}
	for _, way := range ways {
		if negative {
			way = "-" + way
		}
		if way != word && s.Reads(way, Number) {
			return way
		}
	}
	return ""
}

// plainDecimal gives a number no leading zeros, and a digit on each side of its point.
func plainDecimal(digits string) string {
	digits = strings.TrimLeft(digits, "0")
	if digits == "" || digits[0] == '.' {
		digits = "0" + digits
	}
	whole, fraction, hasPoint := strings.Cut(digits, ".")
	if hasPoint && (fraction == "" || fraction[0] == 'e' || fraction[0] == 'E') {
		return whole + ".0" + fraction
	}
	return digits
}

// NameNear returns a name for a repair to make up before the token at: the nearest
// of the given kind that is used like a variable, and so is likely in scope. If
// there is none, it returns fallback.
func (v *View) NameNear(at int, kind grammar.Terminal, fallback string) string {
	const reach = 200
	isVariable := func(i int) bool {
		return v.Kind(i) == kind && !v.Is(i-1, Dot) && !v.Spelt(i+1, "(", ".") && !v.Spelt(i, "_")
	}
	// The two tokens before come last: x + x is rarely what was meant.
	for i := at - 3; i >= at-reach; i-- {
		if isVariable(i) {
			return v.Word(i)
		}
	}
	for i := at - 2; i < at+reach; i++ {
		if isVariable(i) {
			return v.Word(i)
		}
	}
	return fallback
}
