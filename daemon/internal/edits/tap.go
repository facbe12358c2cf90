package edits

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Tap is a driver's report about a line of one sheet. A delay needs no line.
type Tap struct {
	Sheet model.SheetID
	// ID is empty of one that cannot be undone.
	ID   store.TapID
	Kind store.FactKind
	// Task and Box say which container it is, though a replan has given its Leg to another line. A page from an earlier release sends no Box.
	Leg  store.LegID
	Task model.TaskID
	Box  store.Box
	// These tell the arrivals apart. With neither, it is at the origin.
	AtStop, AtDestination bool
	When                  model.Instant
	Behind                model.Minutes

	// Number is the one on the container. With NumberOnly, that is all that the tap says.
	Number     string
	NumberOnly bool
	// A failure says why, and that the container is StillAboard, or where it was LeftAt if not where it stood.
	Obstacle    store.Obstacle
	Remark      string
	LeftAt      model.TerminalCode
	StillAboard bool
}

// EnterTap records a tap. One that no longer fits the sheet is kept as a warning for the dispatcher, and is not taken.
func EnterTap(tx *txn.Txn, tap Tap) (lines []Line, taken bool, err error) {
	if undone, err := tx.IsTapUndone(tap.Sheet, tap.ID); undone || err != nil {
		return nil, undone, err
	}
	r, e := &reporter{Txn: tx, fromFile: true}, tap.entry()
	tasks, err := tx.TasksWithIDs([]model.TaskID{model.TaskID(e.subject)})
	if err != nil {
		return nil, false, err
	}
	r.named = map[string]txn.Named{e.subject: {Tasks: tasks, Box: tap.Box}}
	e.refusal = r.checkTap(e)
	if e.refusal == nil {
		if err := r.enterTap(e); err != nil {
			return nil, false, err
		}
	}
	if e.refusal != nil {
		return nil, false, WarnOfTap(tx, tap, say.From(e.refusal))
	}
	lines, err = r.finish()
	return lines, err == nil, err
}

func (t *Tap) entry() *entry {
	e := &entry{subject: string(t.Task), tap: t, fact: store.Fact{
		Kind: t.Kind, Truck: t.Sheet.Truck, Happened: t.When, Shift: t.Sheet.Shift, Tap: t.ID, Number: importers.ContainerNumber(t.Number), Obstacle: t.Obstacle, Remark: t.Remark,
	}}
	if t.Kind == store.FactArrived {
		e.fact.Purpose = t.purpose()
	}
	if t.Kind == store.FactDelay {
		e.subject, e.fact.Behind = "", t.Behind
	}
	return e
}

// checkTap finds what is wrong with one whatever the ledger says.
func (r *reporter) checkTap(e *entry) error {
	switch tap := e.tap; {
	case tap.When < tap.Sheet.Shift.Add(-ledger.Earliness):
		return say.Of("report.shift_not_begun")
	case len(r.named[e.subject].Tasks) == 0 && tap.Kind != store.FactDelay:
		return notOnSheet(*tap)
	case (e.fact.Number != "" || tap.NumberOnly) && !boxes.IsNumber(e.fact.Number):
		return say.Of("report.bad_number", "number", strconv.Quote(e.fact.Number))
	case tap.LeftAt != "" && !r.Config.Port.Has(tap.LeftAt):
		return say.Of("report.left_nowhere", "terminal", tap.LeftAt)
	}
	return nil
}

func (r *reporter) enterTap(e *entry) error {
	// Any other task with that number is read too, in case the two cannot both have it.
	if e.fact.Number != "" {
		if _, err := r.name(e.fact.Number); err != nil && !errors.Is(err, store.ErrNotFound) {
			return err
		}
	}
	return r.enter([]*entry{e})
}

// WarnOfTap tells the dispatcher, once, of a tap that is not taken.
func WarnOfTap(tx *txn.Txn, tap Tap, why say.Message) error {
	warning := say.Of("report.tap_refused", "truck", tap.Sheet.Truck, "step", tap.describe(), "time", tx.Format(tap.When), "why", why)
	told, err := tx.Recent(txn.ActionWarning, tx.Time.AddDate(0, 0, -1).Unix(), tx.Time.Unix())
	if err != nil || slices.ContainsFunc(told, func(e store.Entry) bool { return e.Said.String() == warning.String() }) {
		return err
	}
	return tx.Note(txn.ActionWarning, string(tap.Sheet.Truck), warning)
}

// describe has all that the tap says, so that a dispatcher can enter it by hand.
func (t *Tap) describe() say.Message {
	step, subject := ledger.Step(t.Kind), say.Text(string(t.Task))
	switch {
	case t.Kind == store.FactDelay:
		return say.Aside(step, t.Behind.Message())
	case t.NumberOnly:
		step = say.Of("report.number_step")
	}
	if t.Box != 0 {
		subject = say.Text(string(t.Box.Of(t.Task)))
	}
	return say.Aside(step, say.List(subject, say.Text(t.Number), ledger.DescribeObstacle(t.entry().fact), say.Text(string(t.LeftAt))))
}

// adds reports whether it only adds to a step that is reported already.
func (t *Tap) adds() bool { return t != nil && (t.NumberOnly || t.StillAboard) }

func notOnSheet(tap Tap) error {
	return refusal{say.Of("report.task_not_on_sheet", "task", tap.Task)}
}

func (r *reporter) readTap(e *entry) error {
	tap, task := e.tap, r.ledger.Tasks[e.tap.Task]
	moves := slices.DeleteFunc(slices.Clone(task.Moves), func(m *ledger.Move) bool {
		return m.Sheet() != tap.Sheet || tap.Box != 0 && tap.Box != m.Printed && tap.Box != m.BoxNamed()
	})
	isOnSheet := len(moves) > 0
	moves = slices.DeleteFunc(moves, tap.hasAnother)
	if len(moves) == 0 {
		return r.readTapOffSheet(e, task, isOnSheet)
	}
	m := nearest(r.ledger, e.fact, "", moves)
	if i := slices.IndexFunc(moves, func(m *ledger.Move) bool { return m.ID == tap.Leg }); i >= 0 {
		m = moves[i]
	}
	e.fact.Place = tap.place(m.From, m.Via, m.To)
	if err := e.addTo(m.Facts, m.Aboard()); err != nil {
		return err
	}
	return r.enterOnMove(e, e.fact, m)
}

// hasAnother reports whether the driver's own taps have given the line another container.
func (t *Tap) hasAnother(m *ledger.Move) bool {
	return t.Box != 0 && slices.ContainsFunc(m.Facts, func(f store.Fact) bool { return f.Shift != 0 && f.Box != t.Box })
}

// readTapOffSheet believes a driver who has taken a container before learning that it was taken off the sheet, or whose line has gone to another.
func (r *reporter) readTapOffSheet(e *entry, task *ledger.Task, isOnSheet bool) error {
	was, err := r.WasTakenOff(e.tap.Sheet, task.ID, e.tap.Box)
	b := task.Box(e.tap.Box)
	if err != nil || !was && !isOnSheet || b == nil {
		return cmp.Or(err, notOnSheet(*e.tap))
	}
	e.fact.Place = e.tap.place(b.Place(), task.Via, task.To)
	reported := task.OffSheetBy(e.fact.Truck, e.tap.Box)
	if err := e.addTo(reported, slices.ContainsFunc(reported, func(f store.Fact) bool { return !f.IsOutcome() })); err != nil {
		return err
	}
	if m := inExchange(r.ledger, e.fact, r.named[e.subject], nil); m != nil && !e.tap.hasAnother(m) {
		return r.enterOnMove(e, e.fact, m)
	}
	return r.enterOffSheet(e, b, e.tap.Sheet.Truck)
}

// addTo has a tap that is no step of its own restate the furthest that is reported, with its time, so that no time is invented.
func (e *entry) addTo(reported []store.Fact, isAboard bool) error {
	if !e.tap.adds() {
		return nil
	}
	steps := slices.DeleteFunc(slices.Clone(reported), func(f store.Fact) bool { return e.tap.StillAboard && f.IsOutcome() })
	switch {
	case e.tap.StillAboard && (!isAboard || len(steps) == 0):
		e.fact.Kind, e.fact.Place = store.FactLoaded, ""
	case len(steps) == 0:
		return refusal{say.Of("report.number_of_nothing")}
	default:
		last := slices.MaxFunc(steps, func(a, b store.Fact) int { return cmp.Or(cmp.Compare(a.By(), b.By()), byEntry(a, b)) })
		e.fact.Kind, e.fact.Place, e.fact.Purpose, e.fact.Happened = last.Kind, last.Place, last.Purpose, last.Happened
	}
	// Drivers may put their own numbers right, but not a gate's or a dispatcher's.
	isNumbered := func(f store.Fact) bool { return f.Number != "" }
	e.fact.Corrects = e.tap.NumberOnly && slices.ContainsFunc(reported, isNumbered) &&
		!slices.ContainsFunc(reported, func(f store.Fact) bool { return isNumbered(f) && f.Shift == 0 })
	return nil
}

// place returns where the tap has the container, if it says.
func (t *Tap) place(from, via, to model.TerminalCode) model.TerminalCode {
	switch {
	case t.Kind == store.FactDone || t.Kind == store.FactArrived && t.AtDestination:
		return to
	case t.Kind == store.FactLeft || t.Kind == store.FactArrived && t.AtStop:
		return via
	case t.Kind == store.FactArrived:
		return from
	}
	return t.LeftAt
}

// purpose is that of an arrival.
func (t *Tap) purpose() store.Purpose {
	switch {
	case t.AtDestination:
		return store.ToUnload
	case t.AtStop:
		return store.ToStop
	}
	return store.ToLoad
}
