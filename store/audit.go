package store

import (
	"errors"

	"drayd/internal/say"
)

// Action is the kind of an audit entry.
type Action string

// Via is the way by which a change came. It is empty for what the daemon does of itself, and in a log from before format 8.
type Via string

// The ways.
const (
	ViaCommand Via = "command"
	ViaAPI     Via = "api"
	ViaPage    Via = "page"
	ViaInbox   Via = "inbox"
	ViaPhone   Via = "phone"
)

// Entry is one line of the audit log.
type Entry struct {
	// At counts seconds since the Unix epoch.
	At      int64
	Actor   string
	Action  Action
	Subject string
	Detail  string

	// Said is Detail in any language.
	Said say.Message
	Via  Via
	// The store sets these. Change is zero for a line of none, such as a plan's.
	ID, Change, UndoneBy EntryID
}

// leftByUndo holds of a line whose subject was left as it is, when the rest of its change was taken back.
const leftByUndo = `EXISTS (SELECT 1 FROM touches WHERE name = line.subject AND change = line.change)
	AND NOT EXISTS (SELECT 1 FROM touches WHERE name = line.subject AND change = undone_by)`

// entries takes a query of audit's rows.
func (t *Tx) entries(rows string, args ...any) ([]Entry, error) {
	type row struct {
		Entry
		coded string
	}
	found, err := list(t, func(e *row) []any {
		return []any{&e.ID, &e.At, &e.Actor, &e.Action, &e.Subject, &e.Detail, &e.coded, &e.Via, &e.Change, &e.UndoneBy}
	}, `SELECT id, at, actor, action, subject, detail, message, via, change, coalesce((SELECT undone_by FROM changes WHERE id = line.change AND NOT (`+leftByUndo+`)), 0)
		FROM (`+rows+`) AS line ORDER BY id`, args...)
	var entries []Entry
	for _, e := range found {
		e.Said = say.Stored(e.coded, e.Detail)
		entries = append(entries, e.Entry)
	}
	return entries, err
}

// Log appends to the audit log.
func (t *Tx) Log(entries ...Entry) error {
	return execEach(t, "INSERT INTO audit (at, actor, action, subject, detail, message, via, change) VALUES (?, ?, ?, ?, ?, ?, ?, ?)", entries, func(e Entry) []any {
		return []any{e.At, e.Actor, e.Action, e.Subject, e.Detail, e.Said.Coded(), e.Via, t.journal.id()}
	})
}

// Entries returns the last so many entries, oldest first: those about the subject, or all if it is empty.
// A change that touched it without a line for it, as a file that added it has none, is there with its first line.
func (t *Tx) Entries(subject string, limit int) ([]Entry, error) {
	return t.entries(`SELECT * FROM audit WHERE ?1 IN ('', subject)
		OR id IN (SELECT change FROM touches WHERE name = ?1 AND change NOT IN (SELECT change FROM audit WHERE subject = ?1)) ORDER BY id DESC LIMIT ?2`, subject, limit)
}

// EntryWithID returns that one, or the zero entry.
func (t *Tx) EntryWithID(id EntryID) (Entry, error) {
	return first(t.entries("SELECT * FROM audit WHERE id = ?", id))
}

// EntriesOf returns the lines of a change, which follow one another.
func (t *Tx) EntriesOf(change EntryID) ([]Entry, error) {
	return t.entries("SELECT * FROM audit WHERE id >= ?1 AND id < coalesce((SELECT id FROM audit WHERE id > ?1 AND change != ?1 ORDER BY id LIMIT 1), 1 << 62)", change)
}

// Logged is the first line of a change, or a line of none, such as a plan's.
type Logged struct {
	Entry
	// More counts its other lines.
	More     int
	Undoable bool
}

// RecentChanges returns the latest so many, latest first. Unless before is zero, they are older than that.
func (t *Tx) RecentChanges(before EntryID, limit int) ([]Logged, error) {
	return t.RecentChangesBut("", before, limit)
}

// RecentChangesBut leaves out those that came one way, unless that is empty.
func (t *Tx) RecentChangesBut(via Via, before EntryID, limit int) ([]Logged, error) {
	heads, err := t.entries("SELECT * FROM audit WHERE id < iif(?1, ?1, 1 << 62) AND change IN (0, id) AND (?3 = '' OR via != ?3) ORDER BY id DESC LIMIT ?2", before, limit, via)
	logged := make([]Logged, len(heads))
	for i, head := range heads {
		l := &logged[len(heads)-1-i]
		l.Entry = head
		err = errors.Join(err, t.row(`SELECT coalesce((SELECT id FROM audit WHERE id > ?1 AND change != ?1 ORDER BY id LIMIT 1), (SELECT max(id) + 1 FROM audit)) - ?1 - 1,
			EXISTS (SELECT 1 FROM changes WHERE id = ?1 AND effects IS NOT NULL)`, head.ID).Scan(&l.More, &l.Undoable))
	}
	return logged, err
}

// LastOf returns the latest entry with either action, or the zero entry.
func (t *Tx) LastOf(a, b Action) (Entry, error) {
	// The plus keeps the index out: reading back from the end is quicker.
	return first(t.entries("SELECT * FROM audit WHERE +action IN (?, ?) ORDER BY id DESC LIMIT 1", a, b))
}

func first(entries []Entry, err error) (Entry, error) {
	if len(entries) == 0 {
		return Entry{}, err
	}
	return entries[0], err
}

// Recent returns, oldest first, the entries with the action that were made in a span of seconds, and are not undone.
func (t *Tx) Recent(action Action, from, until int64) ([]Entry, error) {
	return t.entries("SELECT * FROM audit WHERE action = ? AND at BETWEEN ? AND ? AND change NOT IN undone", action, from, until)
}

// LastEntry returns the number of the latest entry.
func (t *Tx) LastEntry() (id int64, err error) {
	err = t.row("SELECT coalesce(max(id), 0) FROM audit").Scan(&id)
	return id, err
}
