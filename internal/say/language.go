package say

import (
	"slices"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"
)

// Language is the name of a catalogue's file, such as "zh". Empty is English.
type Language string

// English is that of logs and of JSON fields.
const English Language = "en"

// Languages lists those that have a catalogue.
func Languages() (all []Language) {
	for language := range catalogues {
		all = append(all, language)
	}
	slices.Sort(all)
	return all
}

// Known reports whether it has one.
func (l Language) Known() bool { return catalogues[l] != nil }

// Has reports whether there is such an entry.
func Has(key Key) bool { return catalogues[English].sectionOf(key).entries[key] != nil }

// Say words an entry at once, as a page or a sheet does its labels.
func (l Language) Say(key Key, values ...any) string {
	if len(values) == 0 {
		return l.fill(key, nil)
	}
	return Of(key, values...).OnPage(l)
}

func (l Language) fill(key Key, data map[string]any) string {
	if !l.Known() || catalogues[l].sectionOf(key).entries[key] == nil {
		l = English
	}
	section := catalogues[l].sectionOf(key)
	entry := section.entries[key]
	switch {
	case entry == nil:
		return string(key)
	case entry.One == "" && !strings.Contains(entry.Other, "{{"):
		return entry.Other
	}
	request := i18n.LocalizeConfig{MessageID: string(key), TemplateData: data}
	if entry.One != "" {
		request.PluralCount = data["count"]
	}
	// With a plural form missing, it still gives the general one.
	text, _ := section.Localize(&request)
	return text
}

// Named words a code such as "under way" by the entry of that name. One that has none stays as it is.
func Named[S ~string](prefix Key, code S) Message {
	if key := prefix + Key(strings.ReplaceAll(string(code), " ", "_")); Has(key) {
		return Of(key)
	}
	return Text(string(code))
}
