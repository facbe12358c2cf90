package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// adrift returns a container that the report may be about, and that is on a truck whose sheet does not have it, or nil.
func adrift(l *ledger.Ledger, fact store.Fact, named txn.Named) *ledger.Box {
	for _, task := range l.TasksOf(named.Tasks) {
		for _, b := range task.Boxes {
			by := b.Reported.By.Truck
			if b.Adrift() && cmp.Or(named.Box, b.Order.Box) == b.Order.Box && cmp.Or(named.Number, b.Number) == b.Number && cmp.Or(fact.Truck, by) == by {
				return b
			}
		}
	}
	return nil
}

func isOfStop(fact store.Fact, task *ledger.Task) bool {
	atStop := fact.Kind == store.FactArrived && fact.Purpose == "" && fact.Place == task.Via && task.Via != task.To
	return task.Via != "" && (fact.Kind == store.FactLeft || fact.Purpose == store.ToStop || atStop)
}

// enterOffSheet records what a truck did with a container that its sheet does not have.
func (r *reporter) enterOffSheet(e *entry, b *ledger.Box, truck model.TruckID) error {
	fact, task := e.fact, b.Task
	switch {
	case b.Arrived() && b.Reported.By.Truck != truck:
		return refusal{say.Of("report.delivered_already", "box", b.Name())}
	case isOfStop(fact, task) && b.Adrift():
		fact.Place = task.Via
		if fact.Kind == store.FactArrived {
			fact.Purpose = store.ToStop
		}
	case fact.Kind == store.FactLeft, fact.Purpose == store.ToLoad, fact.Kind == store.FactArrived && fact.Place == task.From && !b.Adrift() && fact.Purpose == "",
		fact.Kind == store.FactArrived && fact.Place != task.To && (fact.Place != "" || !b.Adrift()), fact.Kind == store.FactFailed && !b.Adrift():
		return refusal{say.Of("report.box_not_on_sheet", "box", b.Name(), "truck", truck)}
	case fact.Kind == store.FactArrived:
		fact.Place = task.To
	case fact.Kind == store.FactDone && fact.Place != "" && fact.Place != task.To:
		fact.Kind = store.FactFailed
	}
	fact.Task, fact.Box, fact.Truck = task.ID, b.Order.Box, truck
	// No plan counts on a container that is adrift, unless for its next move.
	revises := !b.Adrift() || fact.Kind == store.FactFailed || task.Follower() != nil
	return r.record(e, fact, revises, func() say.Message {
		text := say.List(say.Of("report.box_step", "box", b.Name(), "step", ledger.Step(fact.Kind)), r.timeOf(fact)).And(describeFailure(fact))
		switch now := task.Box(fact.Box); {
		case now == nil || now.Arrived():
			text = say.List(text, say.Of("report.by_off_sheet", "truck", truck))
		case now.Adrift():
			text = text.And(say.Of("report.aboard_off_sheet", "truck", truck, "done", say.Do(say.ReportDone, now.Subject())))
		case now.Carrier != nil && now.Carrier.Reported.Took():
			text = text.And(say.Of("report.also_gone", "truck", now.Carrier.Truck), r.ledger.HowToSettle(now.Carrier))
		default:
			text = text.And(say.Of("report.box_is_at", "terminal", now.Place()))
		}
		return text.And(r.warnOfNumber(fact, nil))
	})
}

// enterOutside records that a container, or with nil one that can be spared, went by other means.
func (r *reporter) enterOutside(e *entry, task *ledger.Task, box *ledger.Box) error {
	isMeant := func(b *ledger.Box) bool { return box == nil || b.Order.Box == box.Order.Box }
	spare := func() *ledger.Box {
		spares := slices.DeleteFunc(task.LastToMove(), func(b *ledger.Box) bool { return !isMeant(b) || b.Moved() && !b.Untraced() || b.Order.Cancelled })
		if len(spares) == 0 || task.Unmoved() == 0 && !spares[0].Untraced() {
			return nil
		}
		return spares[0]
	}
	// A container that is named may be one whose move is only presumed.
	doubted := slices.IndexFunc(task.Moves, func(m *ledger.Move) bool {
		return m.Carries() && isMeant(m.Cargo) && (m.Unconfirmed() || r.named[e.subject].Box != 0 && m.Begun && len(m.Facts) == 0)
	})
	if spare() == nil && doubted >= 0 {
		if err := r.enterOnMove(&entry{report: e.report}, store.Fact{Kind: store.FactFailed}, task.Moves[doubted]); err != nil {
			return err
		}
	}
	b, fact := spare(), e.fact
	if b == nil {
		r.unchanged(e, string(task.ID), say.Of("report.none_to_move"))
		return nil
	}
	// A haulier that was said to have failed, and had delivered by then, has not.
	if failure, failed := b.HireFailure(); failed && fact.Happened != 0 && fact.Happened < failure.By() {
		if err := r.retract(e.report, failure); err != nil {
			return err
		}
	}
	fact.Task, fact.Box, fact.Truck, fact.Place, fact.Corrects = task.ID, b.Order.Box, "", "", true
	return r.record(e, fact, true, func() say.Message {
		text := say.Of("report.moved_outside")
		if len(task.Boxes) > 1 {
			text = say.Labelled(text, b.Name())
		}
		return text.And(r.warnOfNumber(fact, nil))
	})
}
