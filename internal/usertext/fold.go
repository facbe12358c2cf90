package usertext

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spelledOut has the letters that Unicode does not take apart into a plain one and an accent.
var spelledOut = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'đ': "d", 'ð': "d", 'ł': "l", 'ı': "i", 'ς': "σ"}

// Fold leaves out of a text what a search ignores: case, accents, spaces, hyphens and the width of characters.
func Fold(text string) string {
	var folded strings.Builder
	folded.Grow(len(text))
	for _, r := range norm.NFKD.String(text) {
		r = unicode.ToLower(r)
		switch {
		case r <= ' ' || r == '-':
		case r < unicode.MaxASCII:
			folded.WriteRune(r)
		case spelledOut[r] != "":
			folded.WriteString(spelledOut[r])
		case r != '−' && !unicode.In(r, unicode.Mn, unicode.Pd, unicode.Z, unicode.Cc, unicode.Cf):
			folded.WriteRune(r)
		}
	}
	return folded.String()
}
