package sheets

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/gofont/goregular"
)

// builtIn covers Latin, Greek and Cyrillic, so that codes and times print on a machine with no fonts.
var builtIn = sync.OnceValue(func() *face {
	f, err := parseFace("built-in", goregular.TTF)
	if err != nil {
		panic(err)
	}
	return f
})

// noGlyph stands where no font has the character.
const noGlyph = '□'

// fontSet decides which font prints each character, and remembers those that none can.
type fontSet struct {
	extra   *face
	picked  map[rune]glyph
	missing map[rune]bool
}

type glyph struct {
	char  rune
	extra bool
}

// chooseFonts loads a second font only if the text needs one.
func chooseFonts(named, text string) (fonts *fontSet, warnings []string) {
	fonts = &fontSet{picked: map[rune]glyph{}, missing: map[rune]bool{}}
	if named == "" && !strings.ContainsFunc(text, func(r rune) bool { return r > '~' && !builtIn().has(r) }) {
		return fonts, nil
	}
	var err error
	if fonts.extra, err = findFont(named); err != nil {
		warnings = append(warnings, fmt.Sprintf("%v; correct [sheets] font, or remove it and install %s", err, FontPackage))
	}
	return fonts, warnings
}

func (s *fontSet) has(r rune) bool { return builtIn().has(r) || s.extra.has(r) }

func (s *fontSet) pick(r rune) glyph {
	g, known := s.picked[r]
	if known {
		return g
	}
	switch {
	case builtIn().has(r):
		g = glyph{char: r}
	case s.extra.has(r):
		g = glyph{r, true}
	default:
		g, s.missing[r] = glyph{char: noGlyph}, true
	}
	s.picked[r] = g
	return g
}

// spell writes the characters that cannot be printed as their numbers.
func (s *fontSet) spell(text string) string {
	var out strings.Builder
	for _, r := range text {
		if s.pick(r); s.missing[r] {
			fmt.Fprintf(&out, "[%04X]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (s *fontSet) warnings() []string {
	const shown = 12
	if len(s.missing) == 0 {
		return nil
	}
	missing := slices.Sorted(maps.Keys(s.missing))
	return []string{fmt.Sprintf("no font has %d of the characters on the sheets (such as %s), so the PDF shows %c in their place; install %s, or name a TrueType font that has them in [sheets] font",
		len(missing), string(missing[:min(len(missing), shown)]), noGlyph, FontPackage)}
}
