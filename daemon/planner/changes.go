package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/store"
)

// Edit is any of the typed changes below.
type Edit = changes.Change

// The changes, each with its fields as a person types them.
//
//nolint:revive // Each is described where it is declared.
type (
	Add        = changes.Add
	Amend      = changes.Amend
	Cancel     = changes.Cancel
	Reinstate  = changes.Reinstate
	Pin        = changes.Pin
	Unpin      = changes.Unpin
	Report     = changes.Report
	Settle     = changes.Settle
	Retract    = changes.Retract
	ReportFile = changes.ReportFile
	Delay      = changes.Delay
	TakeOut    = changes.TakeOut
	BringBack  = changes.BringBack
	Close      = changes.Close
	Reopen     = changes.Reopen
	Place      = changes.Place
	Undo       = changes.Undo
)

// Import is the change that takes files of tasks.
func Import(files []importers.File, mode ImportMode) Edit {
	return changes.Import{Files: files, Mode: edits.ImportMode(mode)}
}

// Terms say how a change is to be made, a Receipt what it did, and a FieldError what is wrong with how it is written.
//
//nolint:revive // Each is described where it is declared.
type (
	Terms      = changes.Terms
	Receipt    = changes.Receipt
	Line       = edits.Line
	Break      = changes.Break
	FieldError = changes.FieldError
)

// Send checks a change, and makes all of it or none.
func (p *Planner) Send(ctx context.Context, change Edit, terms Terms) (Receipt, error) {
	return changes.Send(ctx, p.env(), change, terms)
}

// By returns the planner for changes that come one way.
func (p *Planner) By(via store.Via) *Planner {
	other := *p
	other.via = via
	return &other
}

// Keyed returns the planner for a request that is to be carried out only once. Its write fails with ErrRepeated the second time.
func (p *Planner) Keyed(key txn.Key) *Planner {
	other := *p
	other.key = key
	return &other
}

// KeepAnswer stores the answer to a request with a key that has stored nothing else.
func (p *Planner) KeepAnswer(ctx context.Context, body []byte) error {
	return txn.Finish(ctx, p.env(), func(tx *txn.Txn) error { return tx.KeepAnswer(body) })
}

// Logged is the first line of a change, or a line of none.
type Logged = store.Logged

// Changes returns the latest so many, latest first; with before, only older ones.
func (p *Planner) Changes(ctx context.Context, before store.EntryID, limit int) ([]Logged, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]Logged, error) { return tx.RecentChanges(before, limit) })
}

// Where returns a test of the conditions, each COLUMN=VALUE, that Amend and Cancel take.
func (p *Planner) Where(conditions []string) (func(TaskStatus) bool, error) {
	filter, err := changes.FilterOf(p.env(), conditions)
	return func(task TaskStatus) bool { return filter.Chooses(task.Task.Task, ledger.State(task.State)) }, err
}

// ChangesOf returns a receipt's lines in English.
func ChangesOf(receipt Receipt) []Change {
	return each(receipt.Lines, func(line edits.Line) Change { return Change{line.Subject, line.Said.String()} })
}
