package say

import "strings"

const clauses = "join.clauses"

// Join makes one message of several clauses, and leaves out those that say nothing.
func Join(all ...Message) Message { return joinWith(clauses, all) }

// And is Join for a message and more.
func (m Message) And(more ...Message) Message { return Join(append([]Message{m}, more...)...) }

// List is Join for the items of a list.
func List(items ...Message) Message { return joinWith("join.items", items) }

// Either is List where one of the items is meant.
func Either(items ...Message) Message { return joinWith("join.choices", items) }

// Words is Join for the words of a phrase.
func Words(words ...Message) Message { return joinWith("join.words", words) }

// Lines is Join with a line for each.
func Lines(lines ...Message) Message { return joinWith("join.lines", lines) }

func joinWith(separator Key, all []Message) Message {
	var coded, english []string
	for _, m := range all {
		if !m.IsZero() {
			coded, english = append(coded, m.coded), append(english, m.english)
		}
	}
	if len(coded) < 2 {
		return Message{strings.Join(coded, ""), strings.Join(english, "")}
	}
	return Message{`{"key":"` + string(separator) + `","parts":[` + strings.Join(coded, ",") + "]}", strings.Join(english, English.fill(separator, nil))}
}

// Names lists them all.
func Names[S ~string](names []S) Message { return Some(names, len(names)) }

// Some lists the first few names, and counts the rest.
func Some[S ~string](names []S, shown int) Message {
	var items []Message
	for _, name := range names[:min(len(names), shown)] {
		items = append(items, Text(string(name)))
	}
	if more := len(names) - shown; more > 0 {
		items = append(items, Of("join.more", "count", more))
	}
	return List(items...)
}

// The nouns that many messages count.
const (
	ContainerCount Key = "count.container"
	TaskCount      Key = "count.task"
	MoveCount      Key = "count.move"
	ReportCount    Key = "count.report"
	SheetCount     Key = "count.sheet"
)

// Count is a number with its noun.
func Count(n int, noun Key) Message { return Of(noun, "count", n) }

// Advice is what is wrong or doubtful, and what to do about it, if anything.
type Advice struct{ Cause, Remedy Message }

// Advise returns the entry that has a cause and a remedy under the key.
func Advise(key Key, values ...any) Advice {
	return Advice{Of(key+".cause", values...), Of(key+".remedy", values...)}
}

// Message joins the two.
func (a Advice) Message() Message { return a.Cause.And(a.Remedy) }

func (a Advice) Error() string { return a.Message().String() }

// Labelled puts a name or a heading before a message.
func Labelled[L, T any](label L, text T) Message {
	return Of("join.labelled", "label", label, "text", text)
}

// Detail is the label of something that is kept with a task. A port's own stays as it is.
func Detail(label string) Message {
	if key := "detail." + Key(strings.ReplaceAll(label, " ", "_")); Has(key) {
		return Of(key)
	}
	return Text(label)
}

// Aside puts a remark after a message, in brackets.
func Aside[T, A any](text T, aside A) Message {
	return Of("join.aside", "text", text, "aside", aside)
}
