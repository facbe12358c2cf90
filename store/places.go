package store

import (
	"encoding/json"
	"errors"

	"drayd/solver/model"
)

// Place is a terminal that a dispatcher has added, such as a new customer's door.
type Place struct {
	model.Terminal
	// Near is a terminal whose roads it shares, in place of those from its position.
	Near model.TerminalCode `json:"near,omitempty"`
}

// Places returns them all, by code.
func (t *Tx) Places() ([]Place, error) {
	texts, err := list(t, func(text *string) []any { return []any{text} }, "SELECT place FROM places ORDER BY code")
	places := make([]Place, len(texts))
	for i, text := range texts {
		err = errors.Join(err, json.Unmarshal([]byte(text), &places[i]))
	}
	return places, err
}

// PutPlace adds one, or replaces that of the same code.
func (t *Tx) PutPlace(place Place) error { return t.setPlace(place.Code, &place) }

// setPlace takes nil for none.
func (t *Tx) setPlace(code model.TerminalCode, place *Place) error {
	if err := t.beforePlace(code); err != nil {
		return err
	}
	if place == nil {
		return t.exec("DELETE FROM places WHERE code = ?", code)
	}
	text, err := json.Marshal(place)
	return errors.Join(err, t.exec("INSERT OR REPLACE INTO places VALUES (?, ?)", code, string(text)))
}

// TasksUsing returns, by id, those that go from, by or to a terminal, and are not cancelled.
func (t *Tx) TasksUsing(code model.TerminalCode) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, "SELECT id FROM tasks WHERE NOT cancelled AND ? IN (origin, destination, shape ->> 'via') ORDER BY id", code)
}
