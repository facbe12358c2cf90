package store

import (
	"errors"
	"strconv"
	"time"
)

// EntryID numbers the lines of the log. A change has that of its first line.
type EntryID int64

func (id EntryID) String() string { return strconv.FormatInt(int64(id), 10) }

// Change is a change to orders, facts, trucks or gates, as the log and undo know it.
type Change struct {
	ID EntryID
	// Undoes is set if it is itself an undo, and UndoneBy for as long as it is taken back.
	Undoes, UndoneBy EntryID
}

// BeginChange has the transaction keep a journal of what it writes from now on.
func (t *Tx) BeginChange() error {
	last, lastErr := t.LastEntry()
	state, stateErr := t.State()
	t.journal = &journal{Change: Change{ID: EntryID(last + 1)}, touches: map[Touch]bool{}}
	t.journal.Revision, t.journal.LastFact = state.Revision, state.LastFact
	return errors.Join(lastErr, stateErr, t.row("SELECT coalesce(max(id), 0) FROM versions").Scan(&t.journal.Version))
}

// EndChange stores the journal. The id is zero if nothing was logged, and so nothing changed.
func (t *Tx) EndChange() (EntryID, error) {
	j := t.journal
	t.journal = nil
	last, lastErr := t.LastEntry()
	state, stateErr := t.State()
	switch err := errors.Join(lastErr, stateErr); {
	case err != nil:
		return 0, err
	case EntryID(last) < j.ID && len(j.touches) > 0:
		return 0, errors.New("a change was made with no line in the log")
	case EntryID(last) < j.ID:
		return 0, nil
	case len(j.touches) == 0:
		return j.ID, nil
	}
	j.RevisedTo, j.LastFact = state.Revision, state.LastFact
	effects, err := pack(j.Effects)
	if err != nil {
		return 0, err
	}
	return j.ID, errors.Join(t.exec("INSERT INTO changes (id, undoes, effects) VALUES (?, ?, ?)", j.ID, j.Undoes, effects), t.addTouches(j))
}

func (j *journal) id() EntryID {
	if j == nil {
		return 0
	}
	return j.ID
}

func (t *Tx) changes(where string, args ...any) ([]Change, error) {
	return list(t, func(c *Change) []any { return []any{&c.ID, &c.Undoes, &c.UndoneBy} }, "SELECT id, undoes, undone_by FROM changes WHERE "+where, args...)
}

// Changes returns, in order, those of the ids that have changed something and are not forgotten.
func (t *Tx) Changes(ids ...EntryID) ([]Change, error) {
	return t.changes("effects IS NOT NULL AND id IN (SELECT value FROM json_each(?)) ORDER BY id", jsonList(ids))
}

// LatestChange returns the id of the last that stands and is no undo, or zero.
func (t *Tx) LatestChange() (EntryID, error) {
	found, err := t.changes("undoes = 0 AND undone_by = 0 ORDER BY id DESC LIMIT 1")
	if len(found) == 0 {
		return 0, err
	}
	return found[0].ID, nil
}

// IsLastStanding reports whether every later change has been taken back, or is the undo of one that was.
func (t *Tx) IsLastStanding(id EntryID) (bool, error) {
	later, err := t.changes("id > ?1 AND undone_by = 0 AND undoes <= ?1 LIMIT 1", id)
	return len(later) == 0, err
}

// EffectsOf reads a change's journal.
func (t *Tx) EffectsOf(id EntryID) (effects Effects, err error) {
	var packed []byte
	if err := t.row("SELECT effects FROM changes WHERE id = ?", id).Scan(&packed); err != nil {
		return effects, err
	}
	err = unpack(packed, &effects)
	return effects, err
}

// MarkUndone makes the change in hand the undo of another. What that one undid stands again, and so on down.
// The tasks that are left as the change made them keep their past.
func (t *Tx) MarkUndone(c Change, left []string) error {
	t.journal.Undoes = c.ID
	if err := t.exec("UPDATE past_orders SET change = 0 WHERE task IN (SELECT value FROM json_each(?)) AND change = ?", jsonList(left), c.ID); err != nil {
		return err
	}
	by, stands := t.journal.ID, true
	for id := c.ID; id != 0; stands = !stands {
		undoneBy := by
		if !stands {
			undoneBy = 0
		}
		next, err := list(t, func(id *EntryID) []any { return []any{id} }, "UPDATE changes SET undone_by = ? WHERE id = ? RETURNING undoes", undoneBy, id)
		if len(next) == 0 {
			return err
		}
		by, id = id, next[0]
	}
	return nil
}

// ForgetChanges drops what it takes to undo the changes, word the lines and repeat the answers from before a time. The log keeps them in English.
func (t *Tx) ForgetChanges(before time.Time) error {
	if err := t.exec("UPDATE answers SET body = NULL WHERE body IS NOT NULL AND at < ?", before.Unix()); err != nil {
		return err
	}
	var first, kept EntryID
	err := t.row(`SELECT coalesce((SELECT id FROM changes WHERE effects IS NOT NULL ORDER BY id LIMIT 1), 0),
		coalesce((SELECT id FROM changes CROSS JOIN audit USING (id) WHERE at >= ? ORDER BY changes.id LIMIT 1), (SELECT max(id) + 1 FROM audit), 0)`, before.Unix()).Scan(&first, &kept)
	if err != nil || first == 0 || first >= kept {
		return err
	}
	return errors.Join(
		t.exec("DELETE FROM changes WHERE id < ? AND undone_by = 0", kept),
		t.exec("UPDATE changes SET effects = NULL WHERE id < ?", kept),
		t.exec("DELETE FROM touches WHERE change < ?", kept),
		t.exec("UPDATE audit SET message = '' WHERE id >= ? AND id < ?", first, kept),
	)
}
