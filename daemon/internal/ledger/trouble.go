package ledger

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Trouble is why a move cannot be driven as printed, or cannot be presumed made. Its values are stored.
type Trouble string

// The troubles.
const (
	Cancelled       Trouble = "cancelled"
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
	Unfit           Trouble = "unfit"
	NoPair          Trouble = "no_pair"
	OverDuty        Trouble = "over_duty"
	NoBreak         Trouble = "no_break"

	// These are only doubts: no replan would mend them.
	Unprinted  Trouble = "unprinted"
	Skipped    Trouble = "skipped"
	AfterDoubt Trouble = "after_doubt"
	Unreported Trouble = "unreported"
	PairFailed Trouble = "pair_failed"
)

func (t Trouble) onlyDoubt() bool {
	return t == Unprinted || t == Skipped || t == AfterDoubt || t == Unreported || t == PairFailed
}

func (l *Ledger) isSealed(m *Move) bool { return m.Begun && m.Start < l.SealedUntil }

// judge holds a move against the order as it stood when the move began, and against the port as it is now.
func (l *Ledger) judge(a *Account, m *Move, order store.Task) Trouble {
	switch {
	case m.Outcome != store.Unreported && !m.Begun:
		return ReportedAlready
	case m.Outcome != store.Unreported:
		return ""
	case !m.Carries():
		return NoBox
	case l.isSealed(m) && m.sealed != NoBox:
		return m.sealed
	case m.To != a.DestinationFor(m):
		return Rerouted
	}
	var beforeLoading Trouble
	if !m.Aboard() {
		beforeLoading = l.againstOrder(m, order)
	}
	return cmp.Or(beforeLoading, l.againstPort(m), l.ifNotBegun(a, m), l.doubt(m))
}

func (l *Ledger) againstOrder(m *Move, order store.Task) Trouble {
	_, unload := m.handling(l.Network)
	switch {
	case order.Cancelled:
		return Cancelled
	case m.Source != m.From:
		return Rerouted
	case m.earliestStart(m.Expected.Start) < order.Available:
		return NotAvailable
	case m.End.Sub(order.Deadline) > m.Leg.Late:
		return PastDeadline
	case order.PickupBy != 0 && m.From == order.From && m.Expected.Start > order.PickupBy:
		return SlotMissed
	case m.End.Add(-unload) < order.DeliverFrom:
		return BeforeSlot
	}
	return ""
}

func (l *Ledger) againstPort(m *Move) Trouble {
	if m.waitsAt != "" {
		return GateClosed
	}
	out := slices.ContainsFunc(l.Outages, func(o store.Outage) bool { return o.Truck == m.Truck && o.Overlaps(m.Expected) })
	if truck, inFleet := l.truck(m.Truck); out || inFleet && slices.ContainsFunc(truck.Outages, m.Expected.Overlaps) {
		return TruckOut
	}
	return ""
}

// ifNotBegun checks what says nothing of a move that has been driven.
func (l *Ledger) ifNotBegun(a *Account, m *Move) Trouble {
	if m.Begun {
		return ""
	}
	truck, inFleet := l.truck(m.Truck)
	_, pinnedInFleet := l.truck(a.Pin.Truck)
	pinnedShift := l.Calendar.NearestShift(a.Pin.Shift)
	switch {
	case !l.Network.Has(m.From) || !l.Network.Has(m.To):
		return OffNetwork
	case !inFleet:
		return TruckGone
	case !truck.Can.Covers(a.Requires):
		return Unfit
	case l.cannotPair(m, a.Task.Task):
		return NoPair
	case l.Rules.MaxDuty > 0 && m.onDutyFor > l.Rules.MaxDuty:
		return OverDuty
	case m.missesBreak:
		return NoBreak
	// A pin lapses with its shift; one to the running shift does for any later run.
	case pinnedInFleet && a.Pin.Truck != m.Truck, pinnedShift.Start >= l.Next && !pinnedShift.Contains(m.Start):
		return PinnedAway
	}
	return ""
}

func (l *Ledger) doubt(m *Move) Trouble {
	switch {
	case m.skipped:
		return Skipped
	case m.Draft && m.Begun && !m.seen():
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

// Why words a move's trouble.
func (l *Ledger) Why(m *Move) string {
	a, gate := l.Accounts[m.Task], "a gate"
	if m.waitsAt != "" {
		gate = string(m.waitsAt)
	}
	if m.Over {
		return pastTroubles[m.Trouble]
	}
	switch m.Trouble {
	case Cancelled:
		return "the task is cancelled"
	case NoBox:
		return fmt.Sprintf("the task has no container left for it at %s", m.From)
	case Rerouted:
		return fmt.Sprintf("it goes from %s to %s, but the container is to go from %s to %s", m.From, m.To, m.Source, a.To)
	case NotAvailable:
		return "the container is not available until " + l.Calendar.Format(a.orderAt(min(m.Expected.Start, l.Now+1)).Available)
	case PastDeadline:
		return "it ends after the deadline, now " + l.Calendar.Format(a.Deadline)
	case SlotMissed:
		return "the truck gets there after the latest pickup, " + l.Calendar.Format(a.PickupBy)
	case BeforeSlot:
		return "it unloads before the earliest delivery, now " + l.Calendar.Format(a.DeliverFrom)
	case Unfit:
		return fmt.Sprintf("it needs %s, which the truck lacks", a.Requires)
	case NoPair:
		return "its container may no longer share the chassis"
	case OverDuty:
		return fmt.Sprintf("it would keep the driver on duty for %s", m.onDutyFor)
	case NoBreak:
		return "a delay has put it in the way of the driver's break"
	case PinnedAway:
		return "the task is pinned elsewhere"
	case GateClosed:
		return gate + " is closed when the truck needs it"
	case OffNetwork:
		return "the network no longer has its terminal"
	case TruckOut:
		return "the truck is out of service then"
	case TruckGone:
		return "the truck is no longer in the fleet"
	case ReportedAlready:
		return fmt.Sprintf("it was reported %s, but is still on the sheet", m.Outcome)
	case OutOfOrder:
		return "another move of the container will not have delivered it by then"
	case Repeated:
		return "another task makes the same move of the container"
	default:
		return pastTroubles[m.Trouble]
	}
}

var pastTroubles = map[Trouble]string{
	Cancelled: "the task was cancelled before it began", NoBox: "there was no container for it", Rerouted: "the task's route had changed",
	NotAvailable: "the container was not available", PastDeadline: "the deadline had been brought forward", GateClosed: "a gate was closed",
	TruckOut: "the truck was out of service", OutOfOrder: "another move of the container had not delivered it", Repeated: "another task made the same move",
	SlotMissed: "the truck came after the latest pickup", BeforeSlot: "it came before the earliest delivery",
	Unprinted: "it is from a draft whose sheets were never published", Skipped: "the truck was reported further on before it was due to start",
	AfterDoubt: "the container's move before it is unconfirmed", Unreported: "nobody has reported it",
	PairFailed: "the other container on its chassis was reported failed",
}
