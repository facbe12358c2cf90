package routes

import (
	"cmp"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// To the search, a trip with a stop on the way is only a longer one with a narrower start. Quotas alone ask when the truck is there.

// stop is a class's.
type stop struct {
	at Place
	// approach brings the truck there, and the work starts no sooner than opens.
	approach timing.Length
	opens    Time
}

// stopOf returns nil for a trip that has none.
func (in *Instance) stopOf(t trip.Trip) *stop {
	if !t.HasStop() {
		return nil
	}
	return &stop{in.place(t.Stay().From), in.lengthOf(t.BeforeStop()...), in.time(t.Stay().Opens())}
}

// workStarts returns when the work there does, on a trip that starts at a time.
func (s *stop) workStarts(start Time) Time { return max(s.opens, s.approach.End(start)) }

// firstFor returns the first start of the trip whose work there starts at a time or later.
func (s *stop) firstFor(t Time) Time {
	if t <= s.opens {
		return 0
	}
	return s.approach.LatestStart(t-1) + 1
}

func compareShapes(a, b model.Shape) int {
	const none = -1
	return cmp.Or(
		cmp.Compare(a.Via, b.Via), cmp.Compare(a.ViaFrom, b.ViaFrom), cmp.Compare(a.ViaMin.Or(none), b.ViaMin.Or(none)),
		cmp.Compare(a.LoadMin.Or(none), b.LoadMin.Or(none)), cmp.Compare(a.UnloadMin.Or(none), b.UnloadMin.Or(none)),
	)
}

func withoutAppointment(task model.Task) model.Task {
	task.ViaFrom, task.ViaBy = 0, 0
	return task
}
