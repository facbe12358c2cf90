package model

import (
	"cmp"

	"drayd/internal/say"
)

// tour checks that one truck's legs, in time order, follow from each other.
func (v *verifier) tour(truck Truck, legs []Leg, until Instant) {
	at, free := v.StartOf(truck), truck.FreeFrom
	var lastDrive Leg
	sheetFrom := 0
	for i, leg := range legs {
		if i == 0 || !leg.SharesWith(legs[i-1]) {
			if leg.From != at {
				v.legFault(leg, say.Of("verify.elsewhere", "from", leg.From, "at", at))
			}
			v.require(leg, leg.Start >= free, "verify.not_free")
		}
		if needs := v.tasks[leg.Task].Requires; !truck.Can.Covers(needs) {
			v.legFault(leg, say.Of("verify.unfit", "task", leg.Task, "equipment", needs))
		}
		at, free = leg.To, leg.End

		// A sheet that is out stands, even if the pickup it drove to has gone.
		if leg.Kind == Empty && lastDrive.Kind == Empty && lastDrive.Start >= v.Printed.Until {
			v.legFault(leg, say.Of("verify.second_empty"))
		}
		if leg.Kind != OnBreak {
			lastDrive = leg
		}

		next := until
		if i+1 < len(legs) {
			next = legs[i+1].Start
		}
		if next >= v.stintEnd(leg.Start) {
			if at != v.YardOf(truck) {
				v.legFault(leg, leftAwayFromHome(truck))
			}
			lastDrive = Leg{}
		}
		if v.outages(truck, leg, next) {
			lastDrive = Leg{}
		}
		if i+1 == len(legs) || legs[i+1].Shift != leg.Shift {
			v.sheet(truck, legs[sheetFrom:i+1])
			sheetFrom = i + 1
		}
	}
	if len(legs) == 0 && until >= v.end && at != v.YardOf(truck) && v.canComeHome(truck) {
		v.planFault(say.Of("verify.left_out", "truck", truck.ID, "terminal", at))
	}
}

func leftAwayFromHome(truck Truck) say.Message {
	if truck.Yard == "" {
		return say.Of("verify.away_from_depot")
	}
	return say.Of("verify.away_from_yard", "yard", truck.Yard)
}

func (v *verifier) stintEnd(t Instant) Instant {
	shift := v.Calendar.ShiftAt(t).Start
	if v.stintEnds[shift] == 0 {
		v.stintEnds[shift] = v.StintFrom(shift).Period().End
	}
	return v.stintEnds[shift]
}

// outages reports whether the truck is out of service during the leg or before the next.
func (v *verifier) outages(truck Truck, leg Leg, next Instant) (out bool) {
	for _, outage := range truck.Outages {
		follows := outage.Overlaps(Period{leg.Start, max(next, leg.End)})
		v.require(leg, leg.Kind == OnBreak || !outage.Overlaps(Period{leg.Start, leg.End}), "verify.truck_out")
		v.require(leg, leg.To == v.YardOf(truck) || !follows, "verify.not_home_for_outage")
		out = out || follows
	}
	return out
}

// canComeHome is true only where nothing could excuse a truck that stays out.
func (v *verifier) canComeHome(truck Truck) bool {
	last := v.Calendar.ShiftAt(v.end - 1)
	free := max(v.Start, truck.FreeFrom)
	if v.Rules.Break.Length > 0 {
		free = max(free, last.Start.Add(v.Rules.Break.Earliest))
	}
	free = max(free, last.Start)
	drive := v.afterDrive(v.StartOf(truck), v.YardOf(truck), free).Sub(free)
	_, limited := v.DriversOn(last)
	limited = limited || drive > min(cmp.Or(v.Rules.MaxDuty, Day), cmp.Or(v.Rules.Break.After, Day))
	return len(truck.Outages) == 0 && truck.OnDutySince < last.Start && !limited && free.Add(drive) <= last.End
}
