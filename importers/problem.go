package importers

import (
	"fmt"
	"strconv"
	"strings"
	"unique"

	"drayd/internal/say"
	"drayd/internal/usertext"
)

// Problem is something wrong or doubtful at one place in a file.
type Problem struct {
	File string `json:"file"`
	// Line is zero for a problem with the file as a whole.
	Line   int    `json:"line,omitempty"`
	Column string `json:"column,omitempty"`
	Value  string `json:"value,omitempty"`
	Cause  string `json:"cause"`
	Remedy string `json:"remedy,omitempty"`

	// said is Cause and Remedy in any language. Many rows have one problem, and so share it.
	said unique.Handle[say.Advice]
}

// Saying returns the problem with a cause and a remedy.
func (p Problem) Saying(advice say.Advice) Problem {
	p.Cause, p.Remedy, p.said = advice.Cause.String(), advice.Remedy.String(), unique.Make(advice)
	return p
}

// Advice returns them. They are only text if Saying did not set them, or they have been changed since.
func (p Problem) Advice() say.Advice {
	if p.said != (unique.Handle[say.Advice]{}) {
		if said := p.said.Value(); said.Cause.String() == p.Cause && said.Remedy.String() == p.Remedy {
			return said
		}
	}
	return say.Advice{Cause: say.Text(p.Cause), Remedy: say.Text(p.Remedy)}
}

// String is Message in English. It makes no message, since a file may have a problem in every row.
func (p Problem) String() string {
	text := p.File
	if p.Line > 0 {
		text += fmt.Sprintf(", line %d", p.Line)
	}
	if p.Column != "" {
		text += ", column " + p.Column
	}
	if p.Value != "" {
		text += " (" + p.quotedValue() + ")"
	}
	return usertext.Line(text + ": " + p.advice())
}

func (p Problem) advice() string {
	if p.Remedy == "" {
		return p.Cause
	}
	return p.Cause + "; " + p.Remedy
}

func (p Problem) quotedValue() string {
	const longest = 60
	if value := []rune(p.Value); len(value) > longest {
		return strconv.Quote(string(value[:longest])) + "…"
	}
	return strconv.Quote(p.Value)
}

// Message says where the problem is, if anywhere, and what it is, on one line.
func (p Problem) Message() say.Message {
	place := say.Text(usertext.Line(p.File))
	if p.Line > 0 {
		place = say.List(place, say.Of("problem.line", "line", p.Line))
	}
	if p.Column != "" {
		place = say.List(place, say.Of("problem.column", "column", usertext.Line(p.Column)))
	}
	if p.Value != "" {
		place = say.Aside(place, p.quotedValue())
	}
	advice := p.Advice().Message()
	if escaped := usertext.Line(advice.String()); escaped != advice.String() {
		advice = say.Text(escaped)
	}
	if place.IsZero() {
		return advice
	}
	return say.Labelled(place, advice)
}

// Problems is the error for a file that is refused.
type Problems []Problem

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.String()
	}
	return strings.Join(lines, "\n")
}

// Err returns the problems as an error, or nil if there are none.
func (p Problems) Err() error {
	if len(p) == 0 {
		return nil
	}
	return p
}

// Message is Error in any language.
func (p Problems) Message() say.Message { return say.Lines(eachOf(p, Problem.Message)...) }

// flaw is what is wrong with one value. Rows share one, so it is never changed.
type flaw = say.Advice

// flawIn is the error for a value that was typed, and is in no file.
func flawIn(text string, bad *flaw) error { return say.Labelled(strconv.Quote(text), *bad) }
