package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Sheet is one driver's, as it now stands.
type Sheet = questions.Sheet

// Tap is a driver's report about it.
type Tap = edits.Tap

// Sheet reads one.
func (p *Planner) Sheet(ctx context.Context, id model.SheetID) (Sheet, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (Sheet, error) { return questions.SheetOf(tx, id) })
}

// Tap records a tap. One that no longer fits the sheet is not taken, and shows in the status as a warning.
func (p *Planner) Tap(ctx context.Context, tap Tap) (taken bool, err error) {
	receipt, err := p.Send(ctx, changes.Tap(tap), Terms{Unwatched: true})
	return err == nil && !receipt.Unfit, err
}

// Phone says whether a sheet's driver knows it as it stands.
type Phone = questions.Phone

// Phones returns those of the sheets in use, first those whose drivers may not know of a change.
func (p *Planner) Phones(ctx context.Context) ([]Phone, error) {
	return txn.Read(ctx, p.env(), questions.Phones)
}

// HeardFrom notes that a sheet's phone has just reached drayd.
func (p *Planner) HeardFrom(ctx context.Context, sheet model.SheetID) error {
	return p.Store.Write(ctx, func(tx *store.Tx) error { return tx.NotePhone(sheet, p.Now(), 0) })
}
