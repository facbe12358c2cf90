package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"drayd/solver/model"
)

// Tx is a transaction. It is valid only inside the function that it was passed to.
type Tx struct {
	ctx context.Context
	tx  *sql.Tx
	// journal is set between BeginChange and EndChange.
	journal *journal
	*statements
}

// statements has the queries so far. Compiling one takes longer than running it, and a file's rows repeat a few.
type statements struct{ prepared map[string]*sql.Stmt }

func (t *Tx) exec(query string, args ...any) error {
	_, err := t.tx.ExecContext(t.ctx, query, args...)
	return err
}

func (t *Tx) prepare(query string) (statement *sql.Stmt, err error) {
	if t.prepared[query] == nil {
		t.prepared[query], err = t.tx.PrepareContext(t.ctx, query)
	}
	return t.prepared[query], err
}

// uninterrupted is for statements. The driver starts a goroutine for each call that can be cancelled; the transaction ends with its context anyway.
func (t *Tx) uninterrupted() context.Context { return context.WithoutCancel(t.ctx) }

func (t *Tx) row(query string, args ...any) *sql.Row {
	if statement, err := t.prepare(query); err == nil {
		return statement.QueryRowContext(t.uninterrupted(), args...)
	}
	// This gives the error again, in a row.
	return t.tx.QueryRowContext(t.ctx, query, args...)
}

// list runs a query, and reads each row into the fields that columns points to.
func list[T any](t *Tx, columns func(*T) []any, query string, args ...any) ([]T, error) {
	statement, err := t.prepare(query)
	if err != nil {
		return nil, err
	}
	rows, err := statement.QueryContext(t.ctx, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var items []T
	var item T
	targets := columns(&item)
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, rows.Err()
}

// execEach runs one statement for each item.
func execEach[T any](t *Tx, query string, items []T, args func(T) []any) error {
	if len(items) == 0 {
		return nil
	}
	statement, err := t.prepare(query)
	if err != nil {
		return err
	}
	ctx := t.uninterrupted()
	for _, item := range items {
		if _, err := statement.ExecContext(ctx, args(item)...); err != nil {
			return err
		}
	}
	return nil
}

// Revision numbers the states of what plans are made from.
type Revision int64

// State is what holds for the database as a whole.
type State struct {
	Revision Revision
	// FirstImport is zero until a task has been imported.
	FirstImport time.Time
	// LastFact grows with every report, even one that changes no revision.
	LastFact FactID
	// SealedUntil is when the first leg starts that is still judged.
	SealedUntil model.Instant
}

// State reads the state.
func (t *Tx) State() (State, error) {
	var state State
	var first sql.NullInt64
	err := t.row("SELECT revision, first_import_at, coalesce((SELECT max(id) FROM facts), 0), sealed_until FROM state").
		Scan(&state.Revision, &first, &state.LastFact, &state.SealedUntil)
	if first.Valid {
		state.FirstImport = time.Unix(first.Int64, 0)
	}
	return state, err
}

// Revise notes a change to what plans are made from, and returns the new revision.
func (t *Tx) Revise() (revision Revision, err error) {
	err = t.row("UPDATE state SET revisions = revisions + 1, revision = revisions + 1 RETURNING revision").Scan(&revision)
	return revision, err
}

// NoteImport remembers when tasks first arrived.
func (t *Tx) NoteImport(at time.Time) error {
	return t.exec("UPDATE state SET first_import_at = coalesce(first_import_at, ?)", at.Unix())
}

// CapFirstImport corrects the time of the first import, if a wrong clock has put it later than now.
func (t *Tx) CapFirstImport(now time.Time) error {
	return t.exec("UPDATE state SET first_import_at = min(first_import_at, ?)", now.Unix())
}

// Receipt records a token, and reports whether it is new, or was last that of a change which is undone.
func (t *Tx) Receipt(token string) (bool, error) {
	result, err := t.tx.ExecContext(t.ctx, "INSERT INTO receipts VALUES (?1, ?2) ON CONFLICT DO UPDATE SET change = ?2 WHERE change IN undone", token, t.journal.id())
	if err != nil {
		return false, err
	}
	added, err := result.RowsAffected()
	return added > 0, err
}

// HasReceipt reports whether a token has been recorded.
func (t *Tx) HasReceipt(token string) (has bool, err error) {
	err = t.row("SELECT EXISTS (SELECT 1 FROM receipts WHERE token = ?)", token).Scan(&has)
	return has, err
}

// Probe writes something, to show that writing works.
func (t *Tx) Probe() error { return t.exec("UPDATE state SET probes = probes + 1") }

// jsonList passes names or ids to a query as one argument, for json_each.
func jsonList[S ~string | ~int64](names []S) string {
	// These always encode.
	encoded, _ := json.Marshal(append([]S{}, names...))
	return string(encoded)
}
