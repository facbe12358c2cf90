package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/questions"
	"drayd/solver/model"
)

// Sheet is one driver's, as it now stands.
type Sheet = questions.Sheet

// Tap is a driver's report about it.
type Tap = edits.Tap

// Sheet reads one.
func (p *Planner) Sheet(ctx context.Context, id model.SheetID) (Sheet, error) {
	return desk.Read(ctx, p.office(), func(d *desk.Desk) (Sheet, error) { return questions.SheetOf(d, id) })
}

// Tap records a tap. One that no longer fits the sheet is not taken, and shows in the status as a warning.
func (p *Planner) Tap(ctx context.Context, tap Tap) (taken bool, err error) {
	receipt, err := p.Send(ctx, changes.Tap(tap), Terms{Unwatched: true})
	return err == nil && !receipt.Unfit, err
}
