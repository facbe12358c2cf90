package planner

import (
	"context"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver/model"
)

// ImportMode varies an import. The zero value takes all rows or none.
type ImportMode edits.ImportMode

// Imported says what one file did.
type Imported struct {
	File      string
	Added     []model.TaskID
	Amended   []Amendment
	Unchanged int
	// Containers counts those of the added tasks.
	Containers int
	Skipped    importers.Problems
	Warnings   importers.Problems
	// Cancelled are the tasks that a status, or a whole list, has taken out of planning.
	Cancelled []Amendment
	Account   importers.Account
	// NewLayout says that no file with such columns has been imported before.
	NewLayout bool
}

// Summary words the result in one line.
func (i Imported) Summary() string {
	return edits.Imported{
		Added: i.Added, Amended: make([]edits.Amendment, len(i.Amended)), Cancelled: make([]edits.Amendment, len(i.Cancelled)),
		Unchanged: i.Unchanged, Containers: i.Containers, Skipped: i.Skipped,
	}.Summary().String()
}

// Amendment is a task that a file changes.
type Amendment struct {
	Task   model.TaskID `json:"id"`
	Change string       `json:"change"`
}

// Import adds and amends tasks from files, in order. If it returns an error,
// nothing has changed; importers.Problems means that the files are at fault.
func (p *Planner) Import(ctx context.Context, files []importers.File, mode ImportMode) ([]Imported, error) {
	return p.sendRows(ctx, Import(files, mode), mode.DryRun)
}

func (p *Planner) sendRows(ctx context.Context, change Edit, dryRun bool) ([]Imported, error) {
	receipt, err := p.Send(ctx, change, Terms{DryRun: dryRun, Unwatched: true})
	return FilesOf(receipt), err
}

// FilesOf returns, in English, what each of a receipt's files of tasks did.
func FilesOf(receipt Receipt) []Imported {
	return each(receipt.Files, func(i edits.Imported) Imported {
		exported := func(a edits.Amendment) Amendment { return Amendment{a.Task, a.Said.String()} }
		return Imported{i.File, i.Added, each(i.Amended, exported), i.Unchanged, i.Containers, i.Skipped, i.Warnings, each(i.Cancelled, exported), i.Account, i.NewLayout}
	})
}

// NoteLayout reports whether the account is of a layout that has not been seen before, and remembers it.
func (p *Planner) NoteLayout(ctx context.Context, account importers.Account) (bool, error) {
	return txn.Write(ctx, p.env(), func(tx *txn.Txn) (bool, error) { return tx.NoteLayout(account.Layout()) })
}
