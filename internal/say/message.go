// Package say has all that drayd says to people, as messages that any of its catalogues can word.
// Code makes a message by its key, and never reads the sentence.
package say

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Key names an entry of the catalogues.
type Key string

// Message is something to say, in no language yet. It can be compared and stored, and the zero value says nothing.
// It is also an error.
type Message struct {
	// coded is a node as JSON. english is kept since nearly every message is wanted so, for a log or a JSON field.
	coded, english string
}

// Of returns the message with a key. The values come as names and values in turn, as in log/slog.
// One named "count" chooses between singular and plural.
func Of(key Key, values ...any) Message {
	data, coded := make(map[string]any, len(values)/2), append([]byte(`{"key":`), quoted(string(key))...)
	separator := `,"values":{`
	for i := 0; i+1 < len(values); i += 2 {
		name, _ := values[i].(string)
		value := messageOf(values[i+1])
		data[name] = value.english
		coded = fmt.Appendf(coded, `%s"%s":%s`, separator, name, value.code())
		separator = ","
	}
	if len(data) > 0 {
		coded = append(coded, '}')
	}
	return Message{string(append(coded, '}')), English.fill(key, data)}
}

func messageOf(value any) Message {
	switch v := value.(type) {
	case string:
		return Text(v)
	case int:
		return Text(strconv.Itoa(v))
	case Message:
		return v
	case interface{ Message() Message }:
		return v.Message()
	case error:
		return From(v)
	}
	return Text(fmt.Sprint(value))
}

// Text is for what no catalogue has: a user's own words, or another program's.
func Text(text string) Message {
	if text == "" {
		return Message{}
	}
	return Message{string(quoted(text)), text}
}

func quoted(text string) []byte {
	// A string always encodes.
	coded, _ := json.Marshal(text)
	return coded
}

func (m Message) code() string {
	if m.IsZero() {
		return `""`
	}
	return m.coded
}

// IsZero reports whether it says nothing.
func (m Message) IsZero() bool { return m.coded == "" }

// String words it in English, for a terminal.
func (m Message) String() string { return m.english }

func (m Message) Error() string { return m.english }

// OfKind returns it as an error that errors.Is also finds to be of a kind.
func (m Message) OfKind(kind error) error { return kindOfError{m, kind} }

type kindOfError struct {
	Message
	kind error
}

func (e kindOfError) Unwrap() []error { return []error{e.Message, e.kind} }

// From returns what an error says. One that is no message, or that adds words of its own to one, is only text.
func From(err error) Message {
	if err == nil {
		return Message{}
	}
	if sayer, ok := err.(interface{ Message() Message }); ok {
		return sayer.Message()
	}
	if m, ok := errors.AsType[Message](err); ok && m.english == err.Error() {
		return m
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var parts []Message
		for _, part := range joined.Unwrap() {
			parts = append(parts, From(part))
		}
		if m := Lines(parts...); m.english == err.Error() {
			return m
		}
	}
	return Text(err.Error())
}

// Coded returns what is stored of it beside its English, which is nothing if it is only text.
func (m Message) Coded() string {
	if strings.HasPrefix(m.coded, `"`) {
		return ""
	}
	return m.coded
}

// Stored returns a message from its code and the English that it had, which stands if a catalogue has since lost the key.
func Stored(coded, english string) Message {
	if coded == "" {
		return Text(english)
	}
	return Message{coded, english}
}
