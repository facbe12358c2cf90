package trip

import (
	"slices"

	"drayd/solver/model"
)

// How long a step takes is known here alone. Every answer is asked for by a time, since leaving later must never mean arriving earlier.

// End returns when the step is over, if it starts at a time.
func (s Step) End(start model.Instant) model.Instant {
	if s.Varies() {
		return s.rush.end(start, s.usual)
	}
	return start.Add(s.usual)
}

// LatestStart returns the last start from which the step is over by a time.
func (s Step) LatestStart(end model.Instant) model.Instant {
	if s.Varies() {
		return s.rush.latestStart(end, s.usual)
	}
	return end.Add(-s.usual)
}

// Usual returns what the step takes outside any rush hour.
func (s Step) Usual() model.Minutes { return s.usual }

// Least returns what it takes at the best of times.
func (s Step) Least() model.Minutes {
	if s.Varies() {
		return s.rush.least(s.usual)
	}
	return s.usual
}

// Opens returns the time that a truck on a trip waits for before the step, or zero.
func (s Step) Opens() model.Instant { return s.opens }

// UnloadingFrom returns a loaded trip on which the truck waits for a time before it unloads.
func (t Trip) UnloadingFrom(opens model.Instant) Trip {
	t = slices.Clone(t)
	t[len(t)-1].opens = opens
	return t
}

// End returns when the trip is over, if it starts at a time and no gate holds it up.
func (t Trip) End(start model.Instant) model.Instant {
	for _, step := range t {
		start = step.End(max(start, step.opens))
	}
	return start
}

// LatestStart returns the last start from which the trip is over by a time. That is zero if it would still be waiting.
func (t Trip) LatestStart(end model.Instant) model.Instant {
	for _, step := range slices.Backward(t) {
		end = step.LatestStart(end)
		if step.opens != 0 && end < step.opens {
			return 0
		}
	}
	return end
}

// Usual returns what the trip takes outside any rush hour, with no wait.
func (t Trip) Usual() (minutes model.Minutes) {
	for _, step := range t {
		minutes += step.usual
	}
	return minutes
}

// Driving returns how much of that is at the wheel.
func (t Trip) Driving() (minutes model.Minutes) {
	for _, step := range t {
		if step.Kind == Drive {
			minutes += step.usual
		}
	}
	return minutes
}

// Least returns what the trip takes at the best of times.
func (t Trip) Least() (minutes model.Minutes) {
	for _, step := range t {
		minutes += step.Least()
	}
	return minutes
}

// BeforeUnloading returns the steps of a loaded trip that bring it to the gate of its destination.
func (t Trip) BeforeUnloading() Trip { return t[:len(t)-1] }

// AfterLoading returns those for which its container is aboard.
func (t Trip) AfterLoading() Trip { return t[1:] }
