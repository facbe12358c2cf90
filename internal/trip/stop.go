package trip

import "drayd/solver/model"

// A stop on the way is three steps in place of the one drive: there, the stay, and on.

// stayAt is its place among a loaded trip's steps.
const stayAt = 2

func (p Port) stay(shape model.Shape) Step {
	step := p.handling(Stay, shape.Via, shape.ViaMin, 1)
	step.opens = shape.ViaFrom
	return step
}

// HasStop reports whether the trip has one. The methods below are only for those that do.
func (t Trip) HasStop() bool { return len(t) > stayAt && t[stayAt].Kind == Stay }

// Stay returns the work at the stop.
func (t Trip) Stay() Step { return t[stayAt] }

// BeforeStop returns the steps that bring the truck there.
func (t Trip) BeforeStop() Trip { return t[:stayAt] }

// FromStop returns those that are left when it has arrived.
func (t Trip) FromStop() Trip { return t[stayAt:] }

// AfterStop returns those that are left when it leaves.
func (t Trip) AfterStop() Trip { return t[stayAt+1:] }

// StayIn returns when the work at the stop is done, on a sheet that gives the trip a period.
func (t Trip) StayIn(printed model.Period) model.Period {
	start := t.StepStarts(printed)[stayAt]
	return model.Period{Start: start, End: t.Stay().End(start)}
}

// RestsAtStop reports whether the trip has a stop that counts as the driver's break.
func (t Trip) RestsAtStop(rule model.Break) bool {
	return rule.OnlyDriving && t.HasStop() && t.Stay().usual >= rule.Length
}

// DrivenAfter returns a driver's usual minutes at the wheel since the last rest, given those before the trip.
func (t Trip) DrivenAfter(before model.Minutes, rule model.Break) model.Minutes {
	if t.RestsAtStop(rule) {
		return t.AfterStop().Driving()
	}
	return before + t.Driving()
}
