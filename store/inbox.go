package store

import (
	"errors"
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
)

// Troubles returns what the daemon last said that it cannot get done.
func (t *Tx) Troubles() ([]string, error) {
	return list(t, func(text *string) []any { return []any{text} }, "SELECT text FROM troubles ORDER BY rowid")
}

// TroublesSaid is Troubles in any language.
func (t *Tx) TroublesSaid() (troubles []say.Message, err error) {
	rows, err := list(t, func(r *[2]string) []any { return []any{&r[0], &r[1]} }, "SELECT message, text FROM troubles ORDER BY rowid")
	for _, r := range rows {
		troubles = append(troubles, say.Stored(r[0], r[1]))
	}
	return troubles, err
}

// SetTroubles replaces them.
func (t *Tx) SetTroubles(troubles []string) error {
	said := make([]say.Message, len(troubles))
	for i, text := range troubles {
		said[i] = say.Text(text)
	}
	return t.SetTroublesSaid(said)
}

// SetTroublesSaid is SetTroubles in any language.
func (t *Tx) SetTroublesSaid(troubles []say.Message) error {
	return errors.Join(
		t.exec("DELETE FROM troubles"),
		execEach(t, "INSERT INTO troubles VALUES (?, ?)", troubles, func(m say.Message) []any { return []any{m.String(), m.Coded()} }),
	)
}

// NoteDelivery records that a file written at some time names the tasks, and
// returns those of them that a file written later has named already.
func (t *Tx) NoteDelivery(ids []model.TaskID, written time.Time) ([]model.TaskID, error) {
	named := jsonList(ids)
	err := t.exec(`INSERT INTO deliveries SELECT value, ?2 FROM json_each(?1) WHERE true
		ON CONFLICT DO UPDATE SET written = max(written, ?2)`, named, written.UnixNano())
	if err != nil {
		return nil, err
	}
	return list(t, func(id *model.TaskID) []any { return []any{id} },
		"SELECT task FROM deliveries WHERE task IN (SELECT value FROM json_each(?)) AND written > ?", named, written.UnixNano())
}

// NoteLayout reports whether a file's layout is new, and remembers it.
func (t *Tx) NoteLayout(digest string) (isNew bool, err error) {
	noted, err := list(t, func(s *string) []any { return []any{s} }, "INSERT OR IGNORE INTO layouts VALUES (?) RETURNING digest", digest)
	return len(noted) > 0, err
}
