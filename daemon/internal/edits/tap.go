package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Tap is a driver's report about a line of one sheet. A delay needs no line.
type Tap struct {
	Sheet model.SheetID
	Kind  store.FactKind
	// Task and Box say which container it is, though a replan has given its Leg to another line. A page from an earlier release sends no Box.
	Leg  store.LegID
	Task model.TaskID
	Box  store.Box
	// AtDestination tells the two arrivals apart.
	AtDestination bool
	When          model.Instant
	Behind        model.Minutes
}

// EnterTap records a tap. One that no longer fits the sheet is kept as a warning for the dispatcher, and is not taken.
func EnterTap(d *desk.Desk, tap Tap) (lines []Line, taken bool, err error) {
	r := &reporter{Desk: d, fromFile: true}
	e := &entry{subject: string(tap.Task), tap: &tap, fact: store.Fact{Kind: tap.Kind, Truck: tap.Sheet.Truck, Happened: tap.When, Shift: tap.Sheet.Shift}}
	if tap.Kind == store.FactDelay {
		e.subject, e.fact.Behind = "", tap.Behind
	}
	tasks, err := d.TasksWithIDs([]model.TaskID{model.TaskID(e.subject)})
	switch r.named = map[string]desk.Named{e.subject: {Tasks: tasks, Box: tap.Box}}; {
	case err != nil:
	case tap.When < tap.Sheet.Shift.Add(-ledger.Earliness):
		e.refusal = say.Of("report.shift_not_begun")
	case len(tasks) == 0 && tap.Kind != store.FactDelay:
		e.refusal = notOnSheet(tap)
	default:
		err = r.enter([]*entry{e})
	}
	if err != nil {
		return nil, false, err
	}
	if e.refusal != nil {
		warning := say.Of("report.tap_refused", "truck", tap.Sheet.Truck, "step", ledger.Step(tap.Kind), "time", d.Format(tap.When), "why", e.refusal)
		return nil, false, d.Note(desk.ActionWarning, string(tap.Sheet.Truck), warning)
	}
	lines, err = r.finish()
	return lines, err == nil, err
}

func notOnSheet(tap Tap) error {
	return refusal{say.Of("report.task_not_on_sheet", "task", tap.Task)}
}

func (r *reporter) readTap(e *entry) error {
	tap, a := e.tap, r.ledger.Accounts[e.tap.Task]
	moves := slices.DeleteFunc(slices.Clone(a.Moves), func(m *ledger.Move) bool {
		return m.Sheet() != tap.Sheet || tap.Box != 0 && tap.Box != m.Printed && tap.Box != m.BoxNamed()
	})
	if len(moves) == 0 {
		return r.readTapOffSheet(e, a)
	}
	m := nearest(r.ledger, e.fact, "", moves)
	if i := slices.IndexFunc(moves, func(m *ledger.Move) bool { return m.ID == tap.Leg }); i >= 0 {
		m = moves[i]
	}
	e.fact.Place = tap.place(m.From, m.To)
	return r.enterOnMove(e, e.fact, m)
}

// readTapOffSheet believes a driver who has taken a container before learning that it was taken off the sheet.
func (r *reporter) readTapOffSheet(e *entry, a *ledger.Account) error {
	was, err := r.WasTakenOff(e.tap.Sheet, a.ID, e.tap.Box)
	b := a.Box(e.tap.Box)
	if err != nil || !was || b == nil {
		return cmp.Or(err, notOnSheet(*e.tap))
	}
	e.fact.Place = e.tap.place(b.Place(), a.To)
	if m := inExchange(r.ledger, e.fact, r.named[e.subject], nil); m != nil {
		return r.enterOnMove(e, e.fact, m)
	}
	return r.enterOffSheet(e, b, e.tap.Sheet.Truck)
}

// place returns the end of a trip at which the tap was made, if its kind says.
func (t *Tap) place(from, to model.TerminalCode) model.TerminalCode {
	switch {
	case t.Kind == store.FactDone || t.Kind == store.FactArrived && t.AtDestination:
		return to
	case t.Kind == store.FactArrived:
		return from
	}
	return ""
}
