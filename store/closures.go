package store

import (
	"errors"

	"drayd/solver/model"
)

// Closure is a time in which a dispatcher has closed a terminal.
type Closure struct {
	Terminal model.TerminalCode
	model.Period
}

// Closures returns, in order of their start, those that are not over at the instant.
func (t *Tx) Closures(at model.Instant) ([]Closure, error) {
	return t.closures("ends > ?", at)
}

func (t *Tx) closures(where string, args ...any) ([]Closure, error) {
	return list(t, func(c *Closure) []any { return []any{&c.Terminal, &c.Start, &c.End} }, "SELECT terminal, starts, ends FROM closures WHERE "+where+" ORDER BY starts, terminal, id", args...)
}

// AddClosure adds a closure.
func (t *Tx) AddClosure(c Closure) error {
	return errors.Join(t.beforeClosures(c.Terminal), t.exec("INSERT INTO closures (terminal, starts, ends) VALUES (?, ?, ?)", c.Terminal, c.Start, c.End))
}

// EndClosure ends a closure at the instant, or calls it off if it had not begun.
func (t *Tx) EndClosure(c Closure, at model.Instant) error {
	return errors.Join(
		t.beforeClosures(c.Terminal),
		t.exec("UPDATE closures SET ends = ? WHERE terminal = ? AND starts = ? AND ends = ?", at, c.Terminal, c.Start, c.End),
		t.exec("DELETE FROM closures WHERE ends <= starts"),
	)
}
