package importers

import (
	"sync"

	"drayd/internal/say"
)

// once makes the messages that every row of a file may have, since making one takes longer than reading a row.
var once = &memo{made: map[phrase]*flaw{}}

// memo remembers the latest messages.
type memo struct {
	mu   sync.Mutex
	made map[phrase]*flaw
}

// phrase is a key and its values, without their names.
type phrase struct {
	key    say.Key
	values [3]any
}

// Advise is say.Advise, for up to three comparable values.
func (m *memo) Advise(key say.Key, values ...any) *flaw { return m.recall(key, values, say.Advise) }

// Of is say.Of, likewise.
func (m *memo) Of(key say.Key, values ...any) say.Message {
	return m.recall(key, values, func(key say.Key, values ...any) flaw { return flaw{Cause: say.Of(key, values...)} }).Cause
}

func (m *memo) recall(key say.Key, values []any, word func(say.Key, ...any) flaw) *flaw {
	const most = 1000
	p := phrase{key: key}
	for i := range len(values) / 2 {
		p.values[i] = values[2*i+1]
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.made[p] == nil {
		if len(m.made) == most {
			clear(m.made)
		}
		m.made[p] = new(word(key, values...))
	}
	return m.made[p]
}
