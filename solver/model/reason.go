package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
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
	// Lapses, if set, is when loading would have to start for that.
	Lapses Instant `json:"lapses,omitempty"`
}

// AsAt tells a deadline that has passed from one that only comes before the plan can keep it, and drops a suggestion that has lapsed.
func (r Reason) AsAt(now, deadline Instant) Reason {
	r = r.withoutLapsed(now)
	if r.Cause == DeadlinePast || r.Cause == BeforePlan {
		if r.Cause = BeforePlan; deadline <= now {
			r.Cause = DeadlinePast
		}
	}
	return r
}

func (r Reason) withoutLapsed(now Instant) Reason {
	if cmp.Or(r.Lapses, r.Deadline) <= now {
		r.Deadline, r.Lapses = 0, 0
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

// Text words the reason for a dispatcher.
func (r Reason) Text(c Calendar) string {
	text := r.cause(c)
	if r.TakenOff != "" {
		text = fmt.Sprintf("taken off the sheet of %s: %s", r.TakenOff, text)
	}
	if r.Deadline != 0 {
		text += "; a deadline of " + c.Format(r.Deadline) + " would work"
	}
	return text
}

func (r Reason) cause(c Calendar) string {
	switch r.Cause {
	case DeadlinePast:
		return "the deadline is already past"
	case BeforePlan:
		return "it is due too soon for a plan that starts when this one does"
	case WindowTooShort:
		return fmt.Sprintf("the window is %s shorter than the move", r.Short)
	case NoSingleShift:
		return "the move fits in no single shift"
	case GateClosed:
		return "a gate is closed whenever the move could be made"
	case GateFull:
		return fmt.Sprintf("a truck is free, but no visit is left at %s in the hours when it could come", cmp.Or(r.Gate, "its terminals"))
	case Unreachable:
		return "no truck can get there from its yard and back in time"
	case OutOfReach:
		if r.Gate != "" {
			return fmt.Sprintf("no truck can get there from where it is before %s closes", r.Gate)
		}
		return "no truck can get there in time from where it is"
	case BreakInTheWay:
		return "the move leaves no room for the driver's break"
	case PinnedAway:
		return "its pin rules out every truck and shift that could make the move"
	case NoTruckFree:
		shifts := make([]string, len(r.Shifts))
		for i, start := range r.Shifts {
			shifts[i] = c.Format(start)
		}
		return r.notFree() + " in the shift of " + strings.Join(shifts, " or ")
	case NoEquipment:
		if r.Truck != "" {
			return fmt.Sprintf("it needs %s, which truck %s lacks; `drayd unpin` it", r.Needs, r.Truck)
		}
		return fmt.Sprintf("it needs %s, and no truck that can get there may carry that; see the column \"can\" of the trucks file", r.Needs)
	case NoShift:
		return "nobody works before its deadline, from when it is available"
	case DutyTooLong:
		return "the trip from the yard and back is longer than a driver's duty"
	case SlotMissed:
		return "its latest pickup is past; book a new slot, and amend it"
	case SlotsInTheWay:
		return "no truck can keep its slot for loading or unloading, within one shift and with the gates open"
	case NoDrivers:
		return "the shifts in which it could be moved have no drivers"
	case TrucksOut:
		if r.Truck != "" {
			return fmt.Sprintf("it is pinned to truck %s, which is out of service; `drayd unpin` it", r.Truck)
		}
		return "every truck that could move it is out of service"
	case EarlierMove:
		return fmt.Sprintf("task %s must move its container first, and does not in time; amend or cancel that one", r.Other)
	case SameMove:
		return fmt.Sprintf("task %s takes the same container from the same terminal; cancel or amend one of the two", r.Other)
	case OffNetwork:
		return "the network no longer has its terminal; amend it, or `drayd cancel --off-network`"
	case NotInPlan:
		return "this plan was made without it"
	}
	return string(r.Cause)
}

func (r Reason) notFree() string {
	switch {
	case r.OfDrivers:
		return "no driver is free"
	case r.Truck != "":
		return fmt.Sprintf("it is pinned to truck %s, which is not free", r.Truck)
	case r.Needs != "":
		return fmt.Sprintf("no truck that may carry %s is free", r.Needs)
	case r.OfNear:
		return "no truck that can get there in time is free"
	}
	return "no truck is free"
}
