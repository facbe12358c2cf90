// Package delays drives sheets through random delays.
package delays

import (
	"math/rand/v2"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// Trip is one leg as a driver meets it, or the two legs of a pair.
type Trip struct {
	Legs []model.Leg
	// Printed has when the sheet starts each step.
	Printed []model.Instant
	// Stay is when it has the work at a stop on the way.
	Stay  model.Period
	steps []step
}

// step is a trip's, with what may keep a truck waiting for it.
type step struct {
	kind      trip.Kind
	dice      trip.Dice
	gate      trip.Gate
	notBefore model.Instant
}

func (s *step) admits(arrival float64) float64 {
	return s.gate.Admits(max(arrival, float64(s.notBefore)))
}

// Trips prepares one truck's legs, which are in order.
func Trips(p *model.Problem, tasks map[model.TaskID]model.Task, legs []model.Leg) (trips []Trip) {
	for len(legs) > 0 {
		n := trip.CountSharing(legs)
		trips, legs = append(trips, newTrip(trip.PortOf(p), tasks, legs[:n])), legs[n:]
	}
	return trips
}

func newTrip(port trip.Port, tasks map[model.TaskID]model.Task, legs []model.Leg) Trip {
	leg := legs[0]
	planned := port.OfLeg(leg, len(legs))
	t := Trip{Legs: legs, Printed: planned.StepStarts(model.Period{Start: leg.Start, End: leg.End})}
	if planned.HasStop() {
		t.Stay = planned.StayIn(model.Period{Start: leg.Start, End: leg.End})
	}
	for i, s := range planned {
		own := step{kind: s.Kind, dice: s.Dice(), gate: s.Gate(model.Period{Start: leg.Shift, End: leg.End.Add(model.Week)})}
		if s.HasQuota() {
			own.notBefore = port.Calendar.HourOf(t.Printed[i])
		}
		for _, leg := range legs {
			own.notBefore = max(own.notBefore, s.NotBefore(tasks[leg.Task]))
		}
		t.steps = append(t.steps, own)
	}
	return t
}

// Times are when a trip passed each of its points, in minutes since the epoch. Only a loaded one has more than an end.
type Times struct{ Loaded, AtStop, LeftStop, AtDestination, End float64 }

// Admits returns when a truck that is free at a time can begin the trip.
func (t *Trip) Admits(free float64) float64 { return t.steps[0].admits(free) }

// Drive makes the trip for a truck that is free at a time. The driver waits only where a window or a gate says so.
func (t *Trip) Drive(free float64, rng *rand.Rand) (times Times) {
	times.End = free
	for i := range t.steps {
		step := &t.steps[i]
		times.AtDestination = times.End
		times.End = step.dice.End(step.admits(times.End), rng)
		switch {
		case i == 0:
			times.Loaded = times.End
		case step.kind == trip.Stay:
			times.AtStop, times.LeftStop = times.AtDestination, times.End
		}
	}
	return times
}
