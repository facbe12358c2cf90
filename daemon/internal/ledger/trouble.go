package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// Trouble is why a move cannot be driven as printed, or cannot be presumed made. Its values are stored.
type Trouble string

// The troubles.
const (
	Cancelled       Trouble = "cancelled"
	HiredOut        Trouble = "hired"
	NoBox           Trouble = "no_container"
	Rerouted        Trouble = "rerouted"
	NotAvailable    Trouble = "not_available"
	PastDeadline    Trouble = "past_deadline"
	PinnedAway      Trouble = "pinned"
	GateClosed      Trouble = "gate_closed"
	OffNetwork      Trouble = "off_network"
	TruckOut        Trouble = "truck_out"
	TruckGone       Trouble = "truck_gone"
	ReportedAlready Trouble = "reported_already"
	OutOfOrder      Trouble = "out_of_order"
	Repeated        Trouble = "repeated"
	SlotMissed      Trouble = "slot_missed"
	BeforeSlot      Trouble = "before_slot"
	StopMissed      Trouble = "stop_missed"
	Retimed         Trouble = "retimed"
	Unfit           Trouble = "unfit"
	NoPair          Trouble = "no_pair"
	OverDuty        Trouble = "over_duty"
	NoBreak         Trouble = "no_break"

	// These are only doubts: no replan would mend them.
	Unprinted     Trouble = "unprinted"
	Skipped       Trouble = "skipped"
	AfterDoubt    Trouble = "after_doubt"
	Unreported    Trouble = "unreported"
	PairFailed    Trouble = "pair_failed"
	BrokeDown     Trouble = "broke_down"
	Detoured      Trouble = "detoured"
	Undeliverable Trouble = "undeliverable"

	// These are disputes: the reports cannot all be true.
	OutOfSequence              = Trouble(whereabouts.OutOfSequence)
	FailedAndDelivered         = Trouble(whereabouts.FailedAndDelivered)
	TwoTimes                   = Trouble(whereabouts.TwoTimes)
	TwoNumbers                 = Trouble(whereabouts.TwoNumbers)
	SameNumber         Trouble = "same_number"
	MovedTwice         Trouble = "moved_twice"
	TookCancelled      Trouble = "took_cancelled"
	Overtaken          Trouble = "overtaken"
)

// Disputes lists the troubles that only a correction of the reports mends.
func Disputes() []Trouble {
	return []Trouble{OutOfSequence, FailedAndDelivered, TwoTimes, TwoNumbers, SameNumber, MovedTwice, TookCancelled, Overtaken}
}

// IsDispute reports whether it is one of those.
func (t Trouble) IsDispute() bool { return t != "" && slices.Contains(Disputes(), t) }

func (t Trouble) onlyDoubt() bool {
	return t == Unprinted || t == Skipped || t == AfterDoubt || t == Unreported || t == PairFailed || t == BrokeDown || t == Detoured || t == Undeliverable || t.IsDispute()
}

// judge holds a move against the order as it stood when the move began, and against the port as it is now.
func (l *Ledger) judge(task *Task, m *Move, order store.Task) Trouble {
	switch {
	case m.Outcome != store.Unreported && !m.Begun:
		return ReportedAlready
	case m.takesAgain || m.Carries() && m.Cargo.Reported.AlsoBy != "":
		return MovedTwice
	case m == task.overtaken:
		return Overtaken
	case m.Outcome != store.Unreported:
		return Trouble(m.Reported.Dispute)
	case !m.Carries() && !m.Over && task.Box(m.Box) != nil && task.Box(m.Box).Hired():
		return HiredOut
	case !m.Carries():
		return NoBox
	case l.isSealed(m) && Trouble(m.seal.Trouble) != NoBox && !Trouble(m.seal.Trouble).IsDispute():
		return Trouble(m.seal.Trouble)
	case m.To != task.DestinationFor(m) || task.hasOtherStop(m):
		return Rerouted
	}
	var beforeLoading Trouble
	// A move that was skipped has no true time to be judged by.
	if !m.Aboard() && !m.Skipped {
		beforeLoading = l.againstOrder(m, order)
	}
	return cmp.Or(beforeLoading, task.againstAppointment(m), l.againstPort(m), l.ifNotBegun(task, m), l.doubt(m))
}

func (l *Ledger) againstOrder(m *Move, order store.Task) Trouble {
	switch {
	case order.Cancelled:
		return Cancelled
	case m.Source != m.From:
		return Rerouted
	case m.CameAt < order.Available:
		return NotAvailable
	case m.End.Sub(l.Port().Due(&order.Task)) > m.Leg.Late:
		return PastDeadline
	case m.From == order.From && m.Expected.Start > cmp.Or(m.Cargo.RestOf(order.Task).PickupBy, model.Never):
		return SlotMissed
	case order.DeliverFrom != 0 && l.stepsOf(m).Unloading().LatestStart(m.End) < order.DeliverFrom:
		return BeforeSlot
	}
	return ""
}

func (l *Ledger) againstPort(m *Move) Trouble {
	if m.BrokeDown {
		return BrokeDown
	}
	if m.WaitsAt != "" {
		return GateClosed
	}
	out := slices.ContainsFunc(l.Outages, func(o store.Outage) bool { return o.Truck == m.Truck && o.Overlaps(m.Expected) })
	if truck, inFleet := l.truck(m.Truck); out || inFleet && slices.ContainsFunc(truck.Outages, m.Expected.Overlaps) {
		return TruckOut
	}
	return ""
}

// ifNotBegun checks what says nothing of a move that has been driven.
func (l *Ledger) ifNotBegun(task *Task, m *Move) Trouble {
	if m.Begun {
		return ""
	}
	truck, inFleet := l.truck(m.Truck)
	switch {
	case !l.Network.HasAll(m.Places()):
		return OffNetwork
	case !inFleet:
		return TruckGone
	case m.Shape != m.Cargo.RestOf(task.Task.Task).Shape:
		return Retimed
	case !truck.Can.Covers(task.Requires):
		return Unfit
	case m.Partner != nil && !l.Rules.Pairs.Take(m.Cargo.RestOf(task.Task.Task)):
		return NoPair
	case l.Rules.MaxDuty > 0 && m.onDutyFor > l.Rules.MaxDuty:
		return OverDuty
	case m.missesBreak:
		return NoBreak
	case l.isPinnedAway(m):
		return PinnedAway
	}
	return ""
}

func (l *Ledger) isPinnedAway(m *Move) bool {
	pin := m.Cargo.Pin()
	if _, inFleet := l.truck(pin.Truck); inFleet && pin.Truck != m.Truck {
		return true
	}
	if pin.Shift == 0 {
		return false
	}
	// A pin lapses with its shift; one to the running shift does for any later run.
	shift := l.Calendar.NearestShift(pin.Shift)
	return shift.Start >= l.Next && !shift.Contains(m.Start)
}

func (l *Ledger) doubt(m *Move) Trouble {
	switch {
	case m.Reported.Dispute != "":
		return Trouble(m.Reported.Dispute)
	case m.Reported.Undeliverable:
		return Undeliverable
	case m.Skipped:
		return Skipped
	case m.Begun && !m.Reported.Seen() && l.isDetoured(m):
		return Detoured
	case m.Draft && m.Begun && !m.Reported.Seen():
		return Unprinted
	case m.Over && m.Partner != nil && m.Partner.Outcome == store.Failed:
		return PairFailed
	case m.Over && !l.PresumeDone:
		return Unreported
	}
	return ""
}

func (l *Ledger) truck(id model.TruckID) (model.Truck, bool) {
	if l.trucks == nil {
		l.trucks = make(map[model.TruckID]model.Truck, len(l.Fleet))
		for _, truck := range l.Fleet {
			l.trucks[truck.ID] = truck
		}
	}
	truck, found := l.trucks[id]
	return truck, found
}
