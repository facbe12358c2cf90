package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// Layout is how files with certain titles are read, as somebody chose.
type Layout = edits.Layout

// Layouts returns those that are remembered, the latest first.
func (p *Planner) Layouts(ctx context.Context) ([]Layout, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]Layout, error) { return edits.Layouts(tx.Tx) })
}

// Recall returns what is remembered for a file's layout.
func (p *Planner) Recall(ctx context.Context, file importers.File) (importers.Reading, error) {
	return changes.Recall(ctx, p.env(), file)
}

// Uploads returns the latest so many files that were taken, latest first; with before, only older ones.
func (p *Planner) Uploads(ctx context.Context, before store.UploadID, limit int) ([]store.Upload, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]store.Upload, error) { return tx.Uploads(before, limit) })
}

// PastUpload is one of those, with what was said of it.
type PastUpload struct {
	store.Upload
	Account store.UploadAccount
}

// Upload returns one by its id.
func (p *Planner) Upload(ctx context.Context, id store.UploadID) (PastUpload, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (u PastUpload, err error) {
		u.Upload, u.Account, err = tx.UploadWithID(id)
		return u, err
	})
}

// ChangesButTaps is Changes without those that came from drivers' phones.
func (p *Planner) ChangesButTaps(ctx context.Context, before store.EntryID, limit int) ([]Logged, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]Logged, error) { return tx.RecentChangesBut(store.ViaPhone, before, limit) })
}

// WholeChange is a change with all that it did.
type WholeChange struct {
	Logged
	Lines []Line
}

// WholeChange returns the one that has a line of the log.
func (p *Planner) WholeChange(ctx context.Context, line store.EntryID) (WholeChange, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (whole WholeChange, err error) {
		entry, err := tx.EntryWithID(line)
		switch {
		case err != nil:
			return whole, err
		case entry.ID == 0:
			return whole, say.Of("undo.no_such_entry", "entry", line, "log", say.Log).OfKind(store.ErrNotFound)
		case entry.Change == 0:
			return WholeChange{Logged{Entry: entry}, []Line{{Subject: entry.Subject, Said: entry.Said}}}, nil
		}
		return wholeChange(tx, entry.Change)
	})
}

func wholeChange(tx *txn.Txn, id store.EntryID) (whole WholeChange, err error) {
	entries, err := tx.EntriesOf(id)
	if err != nil {
		return whole, err
	}
	undoable, err := tx.Changes(id)
	if err != nil {
		return whole, err
	}
	whole.Logged = Logged{Entry: entries[0], More: len(entries) - 1, Undoable: len(undoable) > 0}
	logged := map[string]bool{}
	for _, entry := range entries {
		whole.Lines, logged[entry.Subject] = append(whole.Lines, Line{Subject: entry.Subject, Said: entry.Said}), true
	}
	if !whole.Undoable {
		return whole, nil
	}
	// The log has no line for a task that a file adds or, once its adding is undone, adds again.
	effects, err := tx.EffectsOf(id)
	for _, task := range effects.Replaced {
		if task.Undone && entries[0].Action == txn.ActionImport {
			effects.Added = append(effects.Added, task.ID)
		}
	}
	added := say.Of("change.added")
	for _, task := range effects.Added {
		if !logged[string(task)] {
			whole.Lines = append(whole.Lines, Line{Subject: string(task), Said: added})
		}
	}
	return whole, err
}
