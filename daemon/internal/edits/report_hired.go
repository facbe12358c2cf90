package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/store"
)

// hiredBox returns the container of another haulier's that a report is about, or nil. One that names a truck is of the fleet's own work.
func (r *reporter) hiredBox(e *entry, task *ledger.Task, named *ledger.Box) *ledger.Box {
	fact := e.fact
	if fact.Truck != "" || e.leg != 0 {
		return nil
	}
	mayCorrect := func(b *ledger.Box) bool { return r.byHand && fact.IsOutcome() && b.DeliveredByHaulier() }
	if named != nil {
		if named.Hired() || mayCorrect(named) {
			return named
		}
		return nil
	}
	if i := slices.IndexFunc(task.Boxes, func(b *ledger.Box) bool { return fact.Number != "" && b.Number == fact.Number }); i >= 0 {
		return r.hiredBox(e, task, task.Boxes[i])
	}
	// Of a task that is shared, the fleet's own moves come first for as long as one may be meant.
	if !r.outside && task.Count(func(m *ledger.Move) bool { return m.Outcome == store.Unreported && (m.Begun || !fact.IsOutcome()) }) > 0 {
		return nil
	}
	if i := slices.IndexFunc(task.Boxes, (*ledger.Box).Hired); i >= 0 {
		return task.Boxes[i]
	}
	if task.CountBoxes(func(b *ledger.Box) bool { return b.Carrier != nil || b.IsFree() }) > 0 || e.oneOfMany && fact.Kind == store.FactDone {
		return nil
	}
	for _, b := range slices.Backward(task.Boxes) {
		if mayCorrect(b) {
			return b
		}
	}
	return nil
}

// enterHired records what another haulier has done with a container, in place of a delivery that was reported before.
func (r *reporter) enterHired(e *entry, b *ledger.Box, wasNamed bool) error {
	fact, task, name, carrier := e.fact, b.Task, b.Name(), b.Haulier()
	fact.Task, fact.Box, fact.Corrects = task.ID, b.Order.Box, true
	switch {
	case !fact.IsOutcome():
		r.unchanged(e, string(task.ID), say.Of("hire.only_outcomes", "box", name, "carrier", carrier))
		return nil
	case fact.Place == task.To:
		fact.Kind, fact.Place = store.FactDone, ""
	case fact.Place != "":
		fact.Kind = store.FactFailed
	}
	if !wasNamed && !e.oneOfMany && len(task.Boxes) > 1 && r.byHand {
		r.Presume(say.Of("hire.which_container", "subject", e.subject, "box", name, "carrier", carrier))
	}
	if b.Arrived() {
		if fact.Kind == store.FactDone && fact.Happened == 0 && fact.Number == "" {
			r.unchanged(e, string(task.ID), say.Of("report.delivered_already", "box", name))
			return nil
		}
		old := r.deliveryOf(b)
		if fact.Kind == store.FactDone {
			fact.Happened, fact.Number = cmp.Or(fact.Happened, old.Happened), cmp.Or(fact.Number, old.Number)
		}
		if err := r.retract(e.report, old); err != nil {
			return err
		}
	}
	if fact.Kind == store.FactFailed {
		r.presumeSheetsUnused(task, fact.Box)
	}
	return r.record(e, fact, true, func() say.Message { return r.describeHired(fact, carrier).And(r.warnOfNumber(fact, nil)) })
}

func (r *reporter) deliveryOf(b *ledger.Box) store.Fact {
	facts := slices.DeleteFunc(slices.Clone(b.Task.OffSheet), func(f store.Fact) bool { return f.Box != b.Order.Box || f.Kind != store.FactDone || f.Truck != "" })
	return slices.MaxFunc(facts, byEntry)
}

// presumeSheetsUnused tells of a driver whose sheet was never changed, and who may be why the carrier found nothing.
func (r *reporter) presumeSheetsUnused(task *ledger.Task, box store.Box) {
	for _, m := range task.Moves {
		if m.Box == box && m.Begun && !m.Draft && !m.Carries() && m.Outcome == store.Unreported {
			r.Presume(say.Of("hire.sheet_unused", "move", r.nameMove(m), "box", m.Name(), "done", r.ledger.Report(store.FactDone, m)))
		}
	}
}

func (r *reporter) describeHired(fact store.Fact, carrier string) say.Message {
	name := fact.Box.Of(fact.Task)
	switch {
	case fact.Kind == store.FactFailed && fact.Place != "":
		return say.Of("hire.not_made", "box", name, "carrier", carrier).And(say.Of("report.to_be_fetched", "terminal", fact.Place))
	case fact.Kind == store.FactFailed:
		return say.Of("hire.not_made", "box", name, "carrier", carrier).And(say.Of("report.back_in_pool"))
	}
	text := say.List(say.Of("hire.delivered", "box", name, "carrier", carrier), r.timeOf(fact))
	if late := fact.Happened.Sub(r.ledger.Tasks[fact.Task].Due()); late > 0 {
		text = say.List(text, say.Of("report.late", "length", late))
	}
	return text
}
