package trip

import "drayd/solver/model"

// How long a step takes is known here alone. Every answer is asked for by a time, since leaving later must never mean arriving earlier.

// End returns when the step is over, if it starts at a time.
func (s Step) End(start model.Instant) model.Instant { return start.Add(s.usual) }

// LatestStart returns the last start from which the step is over by a time.
func (s Step) LatestStart(end model.Instant) model.Instant { return end.Add(-s.usual) }

// Least returns what the step takes at the best of times.
func (s Step) Least() model.Minutes { return s.usual }

// LeastDrive is Least for the drive between two terminals, given by their places in the network.
func (p Port) LeastDrive(from, to int) model.Minutes { return p.Network.Roads[from][to].Time }

// End returns when the trip is over, if it starts at a time and nothing holds it up.
func (t Trip) End(start model.Instant) model.Instant {
	for _, step := range t {
		start = step.End(start)
	}
	return start
}

// LatestStart returns the last start from which the trip is over by a time.
func (t Trip) LatestStart(end model.Instant) model.Instant {
	for i := len(t) - 1; i >= 0; i-- {
		end = t[i].LatestStart(end)
	}
	return end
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
