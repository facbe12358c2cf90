package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/say"
	"drayd/store"
)

// Why words a move's trouble.
func (l *Ledger) Why(m *Move) say.Message {
	task, format := l.Tasks[m.Task], l.Calendar.Format
	switch {
	case m.Trouble == "":
		return say.Message{}
	case m.Trouble.IsDispute():
		return l.describeDispute(m)
	case m.Trouble.onlyDoubt():
		return say.Of("doubt." + say.Key(m.Trouble))
	case m.Over:
		return whyItDidNotHold(m.Trouble)
	}
	switch m.Trouble {
	case Cancelled:
		if !task.Cancelled && m.Cargo.Order.Cancelled {
			return say.Of("conflict.box_cancelled", "box", m.Name())
		}
		return say.Of("conflict.cancelled")
	case HiredOut:
		return say.Of("conflict.hired", "box", m.Name(), "carrier", task.Box(m.Box).Haulier())
	case NoBox:
		return say.Of("conflict.no_container", "terminal", m.From)
	case Rerouted:
		wanted := m.Cargo.RestOf(task.Task.Task)
		wanted.From = m.Source
		return say.Of("conflict.rerouted", "route", DescribeRoute(m.Places()), "wanted", DescribeRoute(wanted.Places()))
	case StopMissed:
		return say.Of("conflict.stop_missed", "terminal", m.Via, "expected", format(m.Stop.Start), "time", format(task.orderAtStop(m).ViaBy))
	case NotAvailable:
		return say.Of("conflict.not_available", "time", format(task.orderAt(min(m.Expected.Start, l.Now+1)).Available))
	case PastDeadline:
		if task.NoDeadline || task.Due() < task.Deadline {
			return say.Of("conflict.past_arrival", "time", format(task.ArriveBy))
		}
		return say.Of("conflict.past_deadline", "time", format(task.Deadline))
	case SlotMissed:
		return say.Of("conflict.slot_missed", "time", format(task.PickupBy))
	case BeforeSlot:
		return say.Of("conflict.before_slot", "time", format(task.DeliverFrom))
	case Unfit:
		return say.Of("conflict.unfit", "equipment", task.Requires)
	case OverDuty:
		return say.Of("conflict.over_duty", "length", m.onDutyFor)
	case PinnedAway:
		if m.Cargo.Pin() != task.Pin {
			return say.Of("conflict.box_pinned", "box", m.Name())
		}
		return say.Of("conflict.pinned")
	case GateClosed:
		if m.WaitsAt == "" {
			return say.Of("conflict.some_gate_closed")
		}
		return say.Of("conflict.gate_closed", "terminal", m.WaitsAt)
	case ReportedAlready:
		return say.Of("conflict.reported_already", "step", Step(store.FactKind(m.Outcome)))
	default:
		return say.Of(plainConflicts[m.Trouble])
	}
}

var plainConflicts = map[Trouble]say.Key{
	NoPair: "conflict.no_pair", NoBreak: "conflict.no_break", OffNetwork: "conflict.off_network", TruckOut: "conflict.truck_out",
	TruckGone: "conflict.truck_gone", OutOfOrder: "conflict.out_of_order", Repeated: "conflict.repeated", Retimed: "conflict.retimed",
}

// whyItDidNotHold has no words for a trouble that is found only before a move begins.
func whyItDidNotHold(t Trouble) say.Message {
	if key := "doubt." + say.Key(t); say.Has(key) {
		return say.Of(key)
	}
	return say.Message{}
}

// Step words a kind of fact, as in "it was reported loaded".
func Step(kind store.FactKind) say.Message { return say.Of("step." + say.Key(kind)) }

// DescribeObstacle gives the reason that a driver has chosen, with the driver's own words, or says nothing.
func DescribeObstacle(fact store.Fact) say.Message {
	switch {
	case fact.Obstacle == "":
		return say.Message{}
	case fact.Remark == "":
		return say.Of("obstacle." + say.Key(fact.Obstacle))
	}
	return say.Aside(say.Of("obstacle."+say.Key(fact.Obstacle)), say.Text(fact.Remark))
}

// Reporting returns the action that reports a step.
func Reporting(kind store.FactKind) say.Action {
	return map[store.FactKind]say.Action{
		store.FactArrived: say.ReportArrived, store.FactLoaded: say.ReportLoaded, store.FactLeft: say.ReportLeft,
		store.FactDone: say.ReportDone, store.FactFailed: say.ReportFailed,
	}[kind]
}

func (l *Ledger) describeDispute(m *Move) say.Message {
	if m.Trouble == SameNumber {
		return say.Of("reports.same_number", "number", m.Cargo.Number, "box", m.Name(), "truck", m.Truck, "rivalBox", m.rival.Name(), "rivalTruck", m.rival.Truck)
	}
	var said []say.Message
	for _, fact := range slices.SortedFunc(slices.Values(m.Facts), func(a, b store.Fact) int { return cmp.Or(cmp.Compare(a.By(), b.By()), cmp.Compare(a.Kind, b.Kind)) }) {
		if slices.ContainsFunc(m.Facts, func(later store.Fact) bool {
			return later.Corrects && later.ID > fact.ID && (later.Kind == fact.Kind && fact.Kind != store.FactArrived || later.IsOutcome() && fact.IsOutcome())
		}) {
			continue
		}
		var when string
		if fact.Happened != 0 {
			when = l.Calendar.Format(fact.Happened)
		}
		said = append(said, say.Words(say.Text(fact.Number), Step(fact.Kind), say.Text(when)))
	}
	return say.Aside(say.Of("dispute."+say.Key(m.Trouble)), say.List(said...))
}

// StepToRestate returns one that can be reported again with a number, and keeps its time.
func (m *Move) StepToRestate() store.FactKind {
	if m.Outcome == store.Unreported && m.Reported.LeftStop != 0 && m.Reported.Dispute != whereabouts.TwoNumbers && m.Trouble != SameNumber {
		return store.FactLeft
	}
	return cmp.Or(store.FactKind(m.Outcome), store.FactLoaded)
}

// HowToSettle says what ends a move's dispute.
func (l *Ledger) HowToSettle(m *Move) say.Message {
	hasOthers := len(slices.DeleteFunc(slices.Clone(l.Tasks[m.Task].Moves), func(other *Move) bool { return other.BoxNamed() != m.BoxNamed() })) > 1
	report := func(kind store.FactKind) say.Remedy {
		if hasOthers {
			return l.Report(kind, m)
		}
		return say.Do(Reporting(kind), l.Subject(m))
	}
	done, failed, undo := report(store.FactDone), report(store.FactFailed), say.Do(say.ReportUndo, l.Subject(m))
	switch m.Trouble {
	case FailedAndDelivered:
		return say.Of("settle.which_is_true", "done", done, "failed", failed)
	case Overtaken:
		return say.Of("settle.overtaken", "done", done, "outside", say.Do(say.ReportDone, l.Subject(m)).With("outside", ""))
	case TwoNumbers, SameNumber:
		return say.Of("settle.number", "report", report(m.StepToRestate()).Asking("number", "NUMBER"))
	case TookCancelled:
		i := slices.IndexFunc(m.Cargo.Task.Boxes, func(b *Box) bool { return b.Order.Cancelled && b.Listed == m.Reported.Number })
		return say.Of("settle.took_cancelled", "failed", failed, "reinstate", say.Do(say.Reinstate, m.Cargo.Task.Boxes[max(0, i)].Subject()))
	case MovedTwice:
		return say.Of("settle.moved_twice", "failed", failed, "undo", undo)
	default:
		return say.Of("settle.time", "report", report(m.StepToRestate()).Asking("when", "TIME"), "undo", undo)
	}
}

// Report returns the remedy that reports a step of this very move.
func (l *Ledger) Report(kind store.FactKind, m *Move) say.Remedy {
	return say.Do(Reporting(kind), l.Subject(m)).With("truck", string(m.Truck))
}
