package changes

import (
	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Tap is a driver's report about a line of one sheet.
type Tap edits.Tap

func (c Tap) check(desk.Office) (step, error) {
	return func(a *attempt) error {
		lines, taken, err := edits.EnterTap(a.Desk, edits.Tap(c))
		a.receipt.Unfit = !taken
		return a.did(lines, err)
	}, nil
}

// LateTap is one that was made too long after its shift to be believed. The dispatcher only hears of it.
type LateTap edits.Tap

func (c LateTap) check(desk.Office) (step, error) {
	return func(a *attempt) error { return edits.WarnOfTap(a.Desk, edits.Tap(c), say.Of("report.link_had_ended")) }, nil
}

// UndoTap takes one back.
type UndoTap struct {
	Sheet model.SheetID
	ID    store.TapID
}

func (c UndoTap) check(desk.Office) (step, error) {
	return func(a *attempt) error { return a.did(edits.UndoTap(a.Desk, c.Sheet, c.ID)) }, nil
}
