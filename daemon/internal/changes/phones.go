package changes

import (
	"cmp"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Tap is a driver's report about a line of one sheet.
type Tap edits.Tap

func (c Tap) check(txn.Env) (step, error) {
	return func(a *attempt) error {
		lines, taken, err := edits.EnterTap(a.Txn, edits.Tap(c))
		a.receipt.Unfit = !taken
		return a.did(lines, cmp.Or(err, a.NotePhone(c.Sheet, a.Now, 0)))
	}, nil
}

// LateTap is one that was made too long after its shift to be believed. The dispatcher only hears of it.
type LateTap edits.Tap

func (c LateTap) check(txn.Env) (step, error) {
	return func(a *attempt) error { return edits.WarnOfTap(a.Txn, edits.Tap(c), say.Of("report.link_had_ended")) }, nil
}

// UndoTap takes one back.
type UndoTap struct {
	Sheet model.SheetID
	ID    store.TapID
}

func (c UndoTap) check(txn.Env) (step, error) {
	return func(a *attempt) error { return a.did(edits.UndoTap(a.Txn, c.Sheet, c.ID)) }, nil
}

// Acknowledge says that a driver has seen a sheet as a version has it.
type Acknowledge struct {
	Sheet   model.SheetID
	Version store.VersionID
}

func (c Acknowledge) check(txn.Env) (step, error) {
	return func(a *attempt) error { return a.did(edits.Acknowledge(a.Txn, c.Sheet, c.Version)) }, nil
}

// Tell says that a dispatcher has told a driver of a changed sheet, by a call or on paper.
type Tell struct {
	Truck   string          `json:"-"`
	Shift   string          `json:"shift,omitempty" doc:"A time in the sheet's shift. Now, if it is left out"`
	Version store.VersionID `json:"version" doc:"The one that changed the sheet; 0 says that the driver has not been told after all"`
}

func (c Tell) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	truck, at := f.truck(c.Truck), cmp.Or(f.timeAfter(f.now, "shift", c.Shift), f.now)
	return f.then(func(a *attempt) error {
		return a.did(edits.Tell(a.Txn, model.SheetID{Shift: a.Config.Calendar.ShiftAt(at).Start, Truck: truck}, c.Version))
	})
}
