package routes

import (
	"math"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// A risk is priced from times alone, so that the search and pricing agree on it, and earlier is never worse.
// The variance of a delay is taken to grow evenly through the shift.

const (
	// What a late container and an overrun are worth, in typical empty legs.
	lateLegs, overrunLegs = 5, 0.85
	// unabsorbed is the share of a shift's variance that reaches a load, since trucks wait along the way.
	unabsorbed = 0.7
	// handedOver is the minutes' worth of variance that a shift inherits from the one before.
	handedOver Time = 60
)

// curve is a risk's cost by the minutes to spare.
type curve []Cost

func (c curve) at(spare Time) Cost {
	spare = max(spare, 0)
	if int(spare) < len(c) {
		return c[spare]
	}
	return 0
}

func newCurve(worth Cost, deviation float64, grace model.Minutes) (c curve) {
	for spare := float64(grace); spare < trip.Safe*deviation; spare++ {
		c = append(c, Cost(float64(worth)*trip.ChanceBeyond(spare/deviation)))
	}
	return c
}

// lateRisk is that of one container.
type lateRisk struct {
	due Time
	// absorbs is the most minutes of a wait for the load that count as time to spare.
	absorbs Time
	curve   curve
	// variance is that of the move itself.
	variance float64
}

// Risk is the cost of the chance that a load is late, for a truck that is ready for it at one time and delivers at another.
func (c *Class) Risk(ready, finish Time) Cost {
	if finish <= c.Safe {
		return 0
	}
	waited := c.Waited(ready, finish)
	if c.IsPair() {
		return c.Halves[0].risk.after(waited, finish) + c.Halves[1].risk.after(waited, finish)
	}
	return c.risk.after(waited, finish)
}

// Waited returns how much later than it was such a truck could have been ready, as far as that shows in the delivery.
func (c *Class) Waited(ready, finish Time) Time { return max(0, finish-c.End(ready), c.Release-ready) }

// Absorbs returns the longest wait for a load that still lowers its risk.
func (c *Class) Absorbs() Time { return c.risk.absorbs }

func (r *lateRisk) after(waited, finish Time) Cost {
	return r.curve.at(r.due - finish + min(waited, r.absorbs))
}

// Overrun is the cost of the chance that a sheet which ends at a time runs over its shift.
func (d *Day) Overrun(end Time) Cost {
	s := d.shiftAt(end - 1)
	return d.overruns[s].at(d.Shifts[s].Until - end)
}

// SafeEnd returns the last end of a sheet in shift number s that runs no such risk.
func (d *Day) SafeEnd(s int) Time { return d.Shifts[s].Until - Time(len(d.overruns[s])) }

// dueFor returns the delivery time past which a container is late, or has missed an appointment on the way.
func (in *Instance) dueFor(task *model.Task, length timing.Length) Time {
	if in.problem.Rules.Delays == nil {
		return 0
	}
	due := min(in.time(task.Deadline), in.Days[len(in.Days)-1].End+Time(model.Day))
	if task.PickupBy != 0 || task.ViaBy != 0 {
		lastStart := in.windowOf(task, model.Period{End: model.Never}, shiftsOnly).lastStart(in.port().Loaded(task, 1))
		due = min(due, length.End(in.time(lastStart)))
	}
	return due
}

func (in *Instance) compileRisks() {
	delays := in.problem.Rules.Delays
	in.Risky = delays != nil && in.Containers > 0
	if !in.Risky {
		return
	}
	rate, worth := in.varianceRate(), delays.Weight()*float64(in.TypicalLeg)
	inherited := func(day *Day, t Time) float64 {
		s := day.shiftAt(t)
		from := max(day.Shifts[s].From, in.time(in.problem.Start))
		minutes := float64(max(0, t-from)) / in.meanFactor(timing.Span{From: from, Until: t})
		if s > 0 {
			minutes += float64(handedOver)
		}
		return rate * minutes
	}
	for d := range in.Days {
		day := &in.Days[d]
		for s, shift := range day.Shifts {
			discounted := Cost(overrunLegs*worth) * day.MetreCost / in.Days[0].MetreCost
			day.overruns[s] = newCurve(discounted, in.stretchedAt(shift.Until)*math.Sqrt(inherited(day, shift.Until-1)), model.Overrun)
		}
	}
	curves := map[float64]curve{}
	for id := range in.Classes {
		class := &in.Classes[id]
		if class.IsPair() {
			class.risk.absorbs = max(class.Halves[0].risk.absorbs, class.Halves[1].risk.absorbs)
			class.Safe = min(class.Halves[0].Safe, class.Halves[1].Safe)
			continue
		}
		own := in.moveVariance(class)
		class.risk.variance = own
		stretch := in.stretchedAt(class.risk.due - stretchReach)
		deviation := math.Round(stretch * math.Sqrt(own+unabsorbed*inherited(in.lastChance(class))))
		if curves[deviation] == nil {
			curves[deviation] = newCurve(Cost(lateLegs*worth), deviation, 0)
		}
		// A long wait leaves only the move's own delay.
		class.risk.curve, class.risk.absorbs = curves[deviation], Time(max(0, deviation-stretch*math.Sqrt(own)))
		class.Safe = class.risk.due - Time(len(class.risk.curve))
	}
}

// lastChance returns the last start that is on time, which is near those whose risk matters.
func (in *Instance) lastChance(c *Class) (*Day, Time) {
	d := len(in.Days) - 1
	for d > 0 && c.End(in.Days[d].Start) > c.risk.due {
		d--
	}
	day := &in.Days[d]
	return day, day.StartBy(&timing.Activity{Length: c.Length, LastStart: c.LastStart}, min(c.risk.due, day.End))
}

func (in *Instance) moveVariance(c *Class) float64 {
	return in.port().Loaded(&c.tasks[0], 1).Variance()
}

// varianceRate is what a minute of work adds to the variance, if every other load needs a drive back.
func (in *Instance) varianceRate() float64 {
	variance, minutes := 0.0, 0.0
	for id := range in.Classes {
		class := &in.Classes[id]
		if class.IsPair() {
			continue
		}
		back := model.Minutes(in.Drive(class.To, class.From).Usual())
		variance += float64(class.Quantity) * (in.moveVariance(class) + in.port().DriveVariance(back)/2)
		minutes += float64(class.Quantity) * (float64(class.Usual()) + float64(back)/2)
	}
	return variance / minutes
}

// printedRisk is that of sheets at their printed times.
func (in *Instance) printedRisk(vehicle *Vehicle, kept *keptSheets) (risk Cost) {
	ready, loads := vehicle.Clock.At, kept.loads
	for i, leg := range kept.legs {
		end := in.time(leg.End)
		if i == 0 || kept.legs[i-1].Shift != leg.Shift {
			ready = max(ready, in.soonestStart(kept.legs[i:]))
		}
		switch {
		case leg.Kind == model.Empty:
			ready = in.Drive(in.place(leg.From), in.place(leg.To)).End(ready)
		case isBreak(leg):
			ready = end
		case i == 0 || !leg.SharesWith(kept.legs[i-1]):
			class := &in.Classes[loads[0]]
			risk, ready, loads = risk+class.Risk(min(ready, class.LatestStart(end)), end), end, loads[1:]
		}
		if i+1 == len(kept.legs) || kept.legs[i+1].Shift != leg.Shift {
			risk += vehicle.Day.Overrun(end)
		}
	}
	return risk
}

// soonestStart is the first at which the sheet that the legs begin with could have started. One that needs no break for starting late has no wait to spare.
func (in *Instance) soonestStart(legs []model.Leg) Time {
	rule, first, last := in.problem.Rules.Break, legs[0], 0
	for last+1 < len(legs) && legs[last+1].Shift == first.Shift {
		last++
	}
	if cleared := first.Shift.Add(rule.Earliest); first.Start >= cleared && legs[last].End > first.Shift.Add(rule.Latest) {
		return in.time(cleared)
	}
	return in.time(first.Shift)
}

// marginFor is how much earlier than on paper a drive sets out, where it can.
func (in *Instance) marginFor(drive model.Minutes) model.Minutes {
	if !in.Risky {
		return 0
	}
	return model.Minutes(2 * math.Sqrt(in.port().DriveVariance(drive)))
}
