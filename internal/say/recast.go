package say

import (
	"maps"
	"slices"
)

// Recast returns the message for a place that has words of its own. An entry gives way to its twin, if there is one under
// the prefix, and each value that is only text to what reword makes of it.
func (m Message) Recast(prefix Key, reword func(name, text string) Message) Message {
	if m.Coded() == "" {
		return m
	}
	return m.tree().recast(prefix, reword)
}

func (n node) recast(prefix Key, reword func(name, text string) Message) Message {
	switch {
	case n.Remedy != nil:
		return n.Remedy.Message()
	case n.Key == "":
		return Text(n.Text)
	case n.Parts != nil:
		parts := make([]Message, len(n.Parts))
		for i, part := range n.Parts {
			parts[i] = part.recast(prefix, reword)
		}
		return joinWith(n.Key, parts)
	}
	var values []any
	for _, name := range slices.Sorted(maps.Keys(n.Values)) {
		if value := n.Values[name]; value.Text != "" {
			values = append(values, name, reword(name, value.Text))
		} else {
			values = append(values, name, value.recast(prefix, reword))
		}
	}
	if Has(prefix + n.Key) {
		return Of(prefix+n.Key, values...)
	}
	return Of(n.Key, values...)
}
