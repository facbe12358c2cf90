package sheets

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"drayd/internal/say"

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
func chooseFonts(named, text string) (fonts *fontSet, warnings []say.Message) {
	fonts = &fontSet{picked: map[rune]glyph{}, missing: map[rune]bool{}}
	if named == "" && !strings.ContainsFunc(text, func(r rune) bool { return r > '~' && !builtIn().has(r) }) {
		return fonts, nil
	}
	var err error
	fonts.extra, err = findFont(named)
	if err != nil {
		warnings = append(warnings, say.From(err).And(say.Of("print.correct_font", "package", FontPackage)))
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
		s.pick(r)
		if s.missing[r] {
			fmt.Fprintf(&out, "[%04X]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (s *fontSet) warnings() []say.Message {
	const shown = 12
	if len(s.missing) == 0 {
		return nil
	}
	missing := slices.Sorted(maps.Keys(s.missing))
	examples := string(missing[:min(len(missing), shown)])
	return []say.Message{say.Of("print.missing_characters", "count", len(missing), "examples", examples, "mark", string(noGlyph), "package", FontPackage)}
}
