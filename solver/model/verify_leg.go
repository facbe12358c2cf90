package model

import "fmt"

// leg checks what can be seen from one leg alone.
func (v *verifier) leg(leg Leg) {
	if !v.Network.Has(leg.From) || !v.Network.Has(leg.To) {
		v.legFault(leg, fmt.Sprintf("drives from %s to %s, which the network lacks", leg.From, leg.To))
		return
	}
	shift, road := v.Calendar.ShiftAt(leg.Start), v.Network.Road(leg.From, leg.To)
	v.require(leg, leg.Start >= v.Start, "starts before planning does")
	v.require(leg, leg.End <= v.end, "ends after the horizon")
	v.require(leg, leg.Start < shift.End, "starts when nobody is at work")
	v.require(leg, leg.End <= shift.End || leg.Start >= shift.End, "runs past the end of its shift")
	v.require(leg, leg.Shift == shift.Start, "names the wrong shift")
	extra, distance := v.pair(leg)
	v.require(leg, distance == road.Distance, "states the wrong distance")
	v.require(leg, leg.Kind == Loaded || leg.Task == "" && leg.Late == 0, "names a task but carries nothing")
	switch leg.Kind {
	case Loaded:
		v.loadedLeg(leg, extra)
	case Empty:
		v.require(leg, leg.From != leg.To, "is an empty leg that goes nowhere")
		v.require(leg, leg.End.Sub(leg.Start) >= road.Time, "is driven too fast")
	case OnBreak:
		v.require(leg, leg.From == leg.To, "is a break that moves the truck")
		v.require(leg, leg.End.Sub(leg.Start) >= max(1, v.Rules.Break.Length), "is too short a break")
	default:
		v.legFault(leg, fmt.Sprintf("is of the unknown kind %q", leg.Kind))
	}
}

func (v *verifier) require(leg Leg, holds bool, otherwise string) {
	if !holds {
		v.legFault(leg, otherwise)
	}
}

func (v *verifier) loadedLeg(leg Leg, extra Minutes) {
	task, known := v.tasks[leg.Task]
	if !known {
		v.legFault(leg, fmt.Sprintf("carries task %s, which is unknown, cancelled or already moved", leg.Task))
		return
	}
	name := "task " + string(task.ID)
	late := max(0, leg.End.Sub(task.Deadline))
	v.require(leg, leg.From == task.From && leg.To == task.To, "does not go where "+name+" does")
	v.require(leg, leg.End.Sub(leg.Start) >= v.Network.MoveTime(leg.From, leg.To)+2*extra, "is too short to load, drive and unload")
	v.require(leg, leg.Start >= task.Available, "loads before "+name+" is available")
	v.require(leg, late == 0 || v.Rules.MayBeLate(task), "misses the deadline of "+name)
	v.require(leg, leg.Late == late || !v.Rules.MayBeLate(task) && leg.Late == 0, "misstates how late "+name+" is")
	v.require(leg, task.Pin.Truck == "" || task.Pin.Truck == leg.Truck, "is not the truck that "+name+" is pinned to")
	v.require(leg, task.Pin.Shift == 0 || task.Pin.Shift == leg.Shift, "is not in the shift that "+name+" is pinned to")
	from, to := v.Network.Terminal(leg.From), v.Network.Terminal(leg.To)
	v.require(leg, task.PickupBy == 0 || leg.Start <= task.PickupBy, "loads after the latest pickup of "+name)
	v.require(leg, leg.End.Add(-to.Unload-extra) >= task.DeliverFrom, "unloads before the earliest delivery of "+name)
	v.gate(leg, from, Period{leg.Start, leg.Start.Add(from.Load + extra)})
	v.gate(leg, to, Period{leg.End.Add(-to.Unload - extra), leg.End})
}

func (v *verifier) gate(leg Leg, terminal *Terminal, handling Period) {
	if len(terminal.ClosedDuring(v.Calendar.Zone, handling)) > 0 {
		v.legFault(leg, fmt.Sprintf("is handled at %s while it is closed", terminal.Code))
	}
}
