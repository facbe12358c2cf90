package model

import (
	"cmp"
	"slices"
)

// Cause is the kind of reason for which a container is unserved.
type Cause string

// The causes.
const (
	DeadlinePast   Cause = "deadline_past"
	BeforePlan     Cause = "before_plan"
	WindowTooShort Cause = "window_too_short"
	NoSingleShift  Cause = "no_single_shift"
	GateClosed     Cause = "gate_closed"
	Unreachable    Cause = "unreachable"
	OutOfReach     Cause = "out_of_reach"
	BreakInTheWay  Cause = "break"
	PinnedAway     Cause = "pinned"
	NoTruckFree    Cause = "no_truck_free"
	NotInPlan      Cause = "not_in_plan"
	OffNetwork     Cause = "off_network"
	EarlierMove    Cause = "earlier_move"
	SameMove       Cause = "same_move"
	NoEquipment    Cause = "no_equipment"
	NoDrivers      Cause = "no_drivers"
	TrucksOut      Cause = "trucks_out"
	NoShift        Cause = "no_shift"
	DutyTooLong    Cause = "duty"
	SlotMissed     Cause = "slot_missed"
	SlotsInTheWay  Cause = "slots"
	GateFull       Cause = "gate_full"
	StopMissed     Cause = "stop_missed"
)

// Reason says why a container is unserved.
type Reason struct {
	Cause Cause `json:"cause"`
	// Short is what the window lacks, for WindowTooShort.
	Short Minutes `json:"short,omitempty"`
	// Shifts are those in which a truck could make the move, for NoTruckFree.
	Shifts []Instant `json:"shifts,omitempty"`
	// OfDrivers says that in those shifts it is drivers who are lacking.
	OfDrivers bool `json:"of_drivers,omitempty"`
	// OfNear says that some trucks are free, but cannot get there in time.
	OfNear bool `json:"of_near,omitempty"`
	// Truck is the one that the task is pinned to, and Needs its equipment, where they narrow the choice.
	Truck TruckID   `json:"truck,omitempty"`
	Needs Equipment `json:"needs,omitempty"`
	// Gate is the terminal whose quota is in the way, for GateFull, or empty if it takes both. For OutOfReach, it is one that closes too soon.
	Gate TerminalCode `json:"gate,omitempty"`
	// Other is the task that moves the same container, for EarlierMove and SameMove.
	Other TaskID `json:"other,omitempty"`
	// TakenOff is a truck whose sheet had the container until this plan.
	TakenOff TruckID `json:"taken_off,omitempty"`
	// Deadline is the earliest that would work, together with those of the plan's other reasons, or zero if none was found.
	Deadline Instant `json:"deadline,omitempty"`
	// ArriveBy is the start of unloading that goes with it, if the task has such a limit. ArrivalOnly says that it has no deadline to change.
	ArriveBy    Instant `json:"arrive_by,omitempty"`
	ArrivalOnly bool    `json:"arrival_only,omitempty"`
	// ViaBy is, for a task that no deadline alone would save, an appointment at its stop that would. ViaDeadline is set if that needs a later deadline too.
	ViaBy       Instant `json:"via_by,omitempty"`
	ViaDeadline Instant `json:"via_deadline,omitempty"`
	// Lapses, if set, is when loading would have to start for that.
	Lapses Instant `json:"lapses,omitempty"`
}

// AsAt tells a deadline that has passed from one that only comes before the plan can keep it, and drops a suggestion that has lapsed.
func (r Reason) AsAt(now, deadline Instant) Reason {
	r = r.withoutLapsed(now)
	if r.Cause == DeadlinePast || r.Cause == BeforePlan {
		r.Cause = BeforePlan
		if deadline <= now {
			r.Cause = DeadlinePast
		}
	}
	return r
}

func (r Reason) withoutLapsed(now Instant) Reason {
	if cmp.Or(r.Lapses, r.Deadline, r.ViaBy) <= now {
		r.Deadline, r.ArriveBy, r.ArrivalOnly, r.ViaBy, r.ViaDeadline, r.Lapses = 0, 0, false, 0, 0, 0
	}
	return r
}

// AsAt returns the plan without the suggested deadlines that have lapsed.
func (p Plan) AsAt(now Instant) Plan {
	p.Unserved = slices.Clone(p.Unserved)
	for i := range p.Unserved {
		p.Unserved[i].Reason = p.Unserved[i].Reason.withoutLapsed(now)
	}
	return p
}
