package model

import (
	"iter"
	"strings"
)

// Details is what a port keeps with a task for people to read, such as the customer: a line for each,
// with a tab after its label. It is a string so that tasks can be compared.
type Details string

// With returns the details and one more, in place of any of that label. An empty value removes it.
func (d Details) With(label, value string) Details {
	var lines strings.Builder
	write := func(label, value string) {
		if value != "" {
			lines.WriteString(label + "\t" + value + "\n")
		}
	}
	for old, kept := range d.All() {
		if old == label {
			kept, value = value, ""
		}
		write(old, kept)
	}
	write(label, value)
	return Details(lines.String())
}

// Of returns the value with a label, or "".
func (d Details) Of(label string) string {
	for other, value := range d.All() {
		if other == label {
			return value
		}
	}
	return ""
}

// All yields each label with its value.
func (d Details) All() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for line := range strings.Lines(string(d)) {
			if label, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t"); !yield(label, value) {
				return
			}
		}
	}
}

func (d Details) String() string {
	var parts []string
	for label, value := range d.All() {
		parts = append(parts, label+": "+value)
	}
	return strings.Join(parts, " · ")
}
