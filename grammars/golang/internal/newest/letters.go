package newest

import (
	"bytes"
	"slices"
	"unicode"
)

// The letters and the digits that Unicode 17 has and Unicode 15 lacks, each range
// with its first and its last.
var (
	letters = [...][2]rune{
		{0x88F, 0x88F}, {0xC5C, 0xC5C}, {0xCDC, 0xCDC}, {0x1C89, 0x1C8A}, {0xA7CB, 0xA7CF},
		{0xA7D2, 0xA7D2}, {0xA7D4, 0xA7D4}, {0xA7DA, 0xA7DC}, {0xA7F1, 0xA7F1}, {0x105C0, 0x105F3},
		{0x10940, 0x10959}, {0x10D4A, 0x10D65}, {0x10D6F, 0x10D85}, {0x10EC2, 0x10EC7}, {0x11380, 0x11389},
		{0x1138B, 0x1138B}, {0x1138E, 0x1138E}, {0x11390, 0x113B5}, {0x113B7, 0x113B7}, {0x113D1, 0x113D1},
		{0x113D3, 0x113D3}, {0x11BC0, 0x11BE0}, {0x11DB0, 0x11DDB}, {0x13460, 0x143FA}, {0x16100, 0x1611D},
		{0x16D40, 0x16D6C}, {0x16EA0, 0x16EB8}, {0x16EBB, 0x16ED3}, {0x16FF2, 0x16FF3}, {0x187F8, 0x187FF},
		{0x18CFF, 0x18CFF}, {0x18D09, 0x18D1E}, {0x18D80, 0x18DF2}, {0x1E5D0, 0x1E5ED}, {0x1E5F0, 0x1E5F0},
		{0x1E6C0, 0x1E6DE}, {0x1E6E0, 0x1E6E2}, {0x1E6E4, 0x1E6E5}, {0x1E6E7, 0x1E6ED}, {0x1E6F0, 0x1E6F4},
		{0x1E6FE, 0x1E6FF}, {0x2B73A, 0x2B73F}, {0x2CEA2, 0x2CEAD}, {0x2EBF0, 0x2EE5D}, {0x323B0, 0x33479},
	}
	digits = [...][2]rune{
		{0x10D40, 0x10D49}, {0x116D0, 0x116E3}, {0x11BF0, 0x11BF9}, {0x11DE0, 0x11DE9}, {0x16130, 0x16139},
		{0x16D70, 0x16D79}, {0x1CCF0, 0x1CCF9}, {0x1E5F1, 0x1E5FA},
	}
)

// IsLetter reports whether r may start a name.
func IsLetter(r rune) bool {
	return unicode.IsLetter(r) || within(letters[:], r)
}

// IsDigit reports whether r is a digit that may go on a name.
func IsDigit(r rune) bool {
	return unicode.IsDigit(r) || within(digits[:], r)
}

func within(ranges [][2]rune, r rune) bool {
	return r >= ranges[0][0] && slices.ContainsFunc(ranges, func(ends [2]rune) bool { return ends[0] <= r && r <= ends[1] })
}

// replaceNewLetters returns src with old letters and digits, of the same sizes, in
// place of those that package unicode does not know.
func replaceNewLetters(src []byte) (plain []byte, changed bool) {
	if !bytes.ContainsFunc(src, func(r rune) bool { return standIn(r) != r }) {
		return src, false
	}
	return bytes.Map(standIn, src), true
}

func standIn(r rune) rune {
	const shortLetter, longLetter, longDigit = '\u4E00', '\U00020000', '\U0001D7CE'
	switch {
	case within(digits[:], r) && !unicode.IsDigit(r):
		return longDigit
	case !within(letters[:], r) || unicode.IsLetter(r):
		return r
	case r <= 0xFFFF:
		return shortLetter
	}
	return longLetter
}
