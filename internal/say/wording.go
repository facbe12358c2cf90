package say

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// node is a message as it is coded: text, a remedy, parts joined by the key's entry, or that entry with its values.
type node struct {
	Text   string          `json:"-"`
	Key    Key             `json:"key"`
	Values map[string]node `json:"values"`
	Parts  []node          `json:"parts"`
	Remedy *Remedy         `json:"remedy"`
}

func (n *node) UnmarshalJSON(coded []byte) error {
	if coded[0] == '"' {
		return json.Unmarshal(coded, &n.Text)
	}
	type plain node
	return json.Unmarshal(coded, (*plain)(n))
}

// tree is only the English of a message that was stored with a key which the catalogues no longer have.
func (m Message) tree() (n node) {
	if json.Unmarshal([]byte(m.coded), &n) != nil || !n.isKnown() {
		return node{Text: m.english}
	}
	return n
}

func (n node) children() []node {
	children := n.Parts
	for _, name := range slices.Sorted(maps.Keys(n.Values)) {
		children = append(children, n.Values[name])
	}
	return children
}

func (n node) isKnown() bool {
	return (n.Key == "" || Has(n.Key)) && !slices.ContainsFunc(n.children(), func(child node) bool { return !child.isKnown() })
}

func (n node) word(language Language, remedy func(Remedy) string) string {
	switch {
	case n.Remedy != nil:
		return remedy(*n.Remedy)
	case n.Key == "":
		return n.Text
	case n.Parts != nil:
		texts := make([]string, len(n.Parts))
		for i, part := range n.Parts {
			texts[i] = part.word(language, remedy)
		}
		return strings.Join(texts, language.fill(n.Key, nil))
	}
	data := make(map[string]any, len(n.Values))
	for name, value := range n.Values {
		data[name] = value.word(language, remedy)
	}
	return language.fill(n.Key, data)
}

// In words it for a terminal, with each remedy as a command.
func (m Message) In(language Language) string {
	if cmp.Or(language, English) == English {
		return m.english
	}
	return m.tree().word(language, asCommand)
}

// OnPage words it with each remedy as the label of its button.
func (m Message) OnPage(language Language) string {
	if cmp.Or(language, English) == English && !strings.Contains(m.coded, `{"remedy":`) {
		return m.english
	}
	return m.tree().word(language, func(r Remedy) string {
		if r.Label(language) == "" {
			return language.Say("remedy.by_an_operator", "action", string(r.Action))
		}
		return language.Say("remedy.in_a_sentence", "label", r.Label(language))
	})
}

// Key returns that of its first clause, or "" if that is only text.
func (m Message) Key() Key {
	n := m.tree()
	for len(n.Parts) > 0 {
		n = n.Parts[0]
	}
	return n.Key
}

// FirstClause returns what it says before any remarks and advice that are joined to that.
func (m Message) FirstClause() Message {
	if !strings.HasPrefix(m.coded, `{"key":"`+clauses+`"`) {
		return m
	}
	var joined struct{ Parts []json.RawMessage }
	if json.Unmarshal([]byte(m.coded), &joined) != nil || m.tree().Parts == nil {
		return m
	}
	first := Message{coded: string(joined.Parts[0])}
	first.english = first.tree().word(English, asCommand)
	return first.FirstClause()
}

func asCommand(r Remedy) string { return "`" + r.Command() + "`" }

// Remedies returns those that it advises, each once, in the order in which English names them.
func (m Message) Remedies() (remedies []Remedy) {
	if !strings.Contains(m.coded, `{"remedy":`) {
		return nil
	}
	var commands []string
	m.tree().word(English, func(r Remedy) string {
		if !slices.Contains(commands, r.Command()) {
			commands, remedies = append(commands, r.Command()), append(remedies, r)
		}
		return ""
	})
	place := func(r Remedy) int { return strings.Index(m.english, "`"+r.Command()+"`") }
	slices.SortFunc(remedies, func(a, b Remedy) int { return cmp.Compare(place(a), place(b)) })
	return remedies
}

// Advises reports whether one of its remedies is the action.
func (m Message) Advises(action Action) bool {
	return slices.ContainsFunc(m.Remedies(), func(r Remedy) bool { return r.Action == action })
}
