package importers

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"drayd/internal/say"
	"drayd/solver/model"
)

// fold reduces a name to its letters and digits, in one width and case.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

// Nearest returns the candidate that the word is most likely a slip for, if any is close.
func Nearest(word string, candidates []string) (string, bool) {
	folded := fold(word)
	best, bestDistance := "", 2+len([]rune(folded))/3
	if len(folded) > 4*maxNameRunes {
		return "", false
	}
	for _, candidate := range candidates {
		if distance := levenshtein.ComputeDistance(folded, fold(candidate)); distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best, best != ""
}

// Directory finds terminals by code, name or alias.
type Directory struct {
	exact map[string]model.TerminalCode
	// byName maps a folded name to its terminal, or to "" if several share it.
	byName  map[string]model.TerminalCode
	unknown map[string]*flaw
}

// NewDirectory indexes terminals. A code beats an alias, and an alias a name.
func NewDirectory(terminals []model.Terminal, aliases map[string]model.TerminalCode) *Directory {
	d := &Directory{map[string]model.TerminalCode{}, map[string]model.TerminalCode{}, map[string]*flaw{}}
	parts, names, codes := map[string]model.TerminalCode{}, map[string]model.TerminalCode{}, map[string]model.TerminalCode{}
	add := func(index map[string]model.TerminalCode, name string, code model.TerminalCode) {
		key := fold(name)
		if other, taken := index[key]; taken && other != code {
			code = ""
		}
		if key != "" {
			index[key] = code
		}
	}
	for _, t := range terminals {
		d.exact[string(t.Code)] = t.Code
		add(codes, string(t.Code), t.Code)
		add(names, t.Name, t.Code)
		// A name in two scripts answers to either half.
		if at := strings.IndexFunc(t.Name, func(r rune) bool { return unicode.Is(unicode.Han, r) }); at > 0 {
			add(parts, t.Name[:at], t.Code)
			add(parts, t.Name[at:], t.Code)
		}
	}
	for alias, code := range aliases {
		names[fold(alias)] = code
	}
	for _, index := range []map[string]model.TerminalCode{parts, names, codes} {
		maps.Copy(d.byName, index)
	}
	return d
}

// with returns a directory that also has some names for its terminals, which beat all but an exact code.
func (d *Directory) with(names Meanings) *Directory {
	if len(names) == 0 {
		return d
	}
	wider := &Directory{maps.Clone(d.exact), maps.Clone(d.byName), map[string]*flaw{}}
	for name, code := range names {
		if known, exists := d.exact[code]; exists && fold(name) != "" {
			wider.byName[fold(name)] = known
		} else if exists {
			wider.exact[name] = known
		}
	}
	return wider
}

// Find returns the terminal that the text names.
func (d *Directory) Find(text string) (model.TerminalCode, error) {
	code, bad := d.find(text)
	if bad != nil {
		return "", flawIn(text, bad)
	}
	return code, nil
}

func (d *Directory) has(text string) bool {
	_, bad := d.find(text)
	return bad == nil
}

func (d *Directory) find(text string) (model.TerminalCode, *flaw) {
	if code, known := d.exact[text]; known {
		return code, nil
	}
	code, known := d.byName[fold(text)]
	switch {
	case code != "":
		return code, nil
	case known:
		return "", once.Advise("cell.shared_terminal_name")
	}
	// Suggestions take time, so a file of nothing but unknown names gets only so many.
	const mostSuggestions = 1000
	bad := d.unknown[text]
	if bad == nil {
		bad = once.Advise("cell.unknown_terminal", "place", say.Place)
		if len(d.unknown) < mostSuggestions {
			if near, ok := Nearest(text, slices.Sorted(maps.Keys(d.byName))); ok && d.byName[near] != "" {
				bad = &flaw{Cause: bad.Cause, Remedy: once.Of("cell.nearest_terminal", "code", d.byName[near])}
			}
			d.unknown[text] = bad
		}
	}
	return code, bad
}
