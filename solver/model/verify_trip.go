package model

import "cmp"

// The steps of a loaded trip, as Verify adds them up.

// approach is when a trip's steps before unloading happen, if nothing but the stop's window holds them up.
type approach struct {
	loading, stop Period
	arrival       Instant
}

// approachOf takes what a second container adds to loading.
func (p *Problem) approachOf(leg Leg, extra Minutes) (a approach) {
	a.loading = Period{leg.Start, p.after(Site{From: leg.From}, leg.Start, leg.LoadMin.Or(p.Network.Terminal(leg.From).Load)+extra)}
	free := a.loading.End
	if leg.Via != "" {
		a.stop.Start = max(leg.ViaFrom, p.afterDrive(leg.From, leg.Via, free))
		a.stop.End = p.after(Site{From: leg.Via}, a.stop.Start, p.workAtStop(leg.Shape))
		free = a.stop.End
	}
	a.arrival = p.afterDrive(cmp.Or(leg.Via, leg.From), leg.To, free)
	return a
}

func (p *Problem) workAtStop(s Shape) Minutes {
	if s.Via == "" {
		return 0
	}
	return s.ViaMin.Or(p.Network.Terminal(s.Via).Unload)
}

// unloadingOf returns that of a loaded leg, which ends with it.
func (p *Problem) unloadingOf(leg Leg, extra Minutes) Period {
	return Period{p.before(Site{From: leg.To}, leg.End, leg.UnloadMin.Or(p.Network.Terminal(leg.To).Unload)+extra), leg.End}
}

func (p *Problem) afterUnloading(task Task, start Instant) Instant {
	return p.after(Site{From: task.To}, start, task.UnloadMin.Or(p.Network.Terminal(task.To).Unload))
}

// afterMove returns when a container of the task is delivered, if nothing holds it up.
func (p *Problem) afterMove(task Task, start Instant) Instant {
	return p.afterUnloading(task, p.approachOf(Leg{From: task.From, To: task.To, Shape: task.Shape, Start: start}, 0).arrival)
}

// usualMove returns how long that takes outside any rush hour.
func (p *Problem) usualMove(task Task) Minutes {
	n := &p.Network
	return task.LoadMin.Or(n.Terminal(task.From).Load) + n.Through(task.Places()).Time + p.workAtStop(task.Shape) + task.UnloadMin.Or(n.Terminal(task.To).Unload)
}

// due returns the last end of unloading that is on time.
func (p *Problem) due(task Task) Instant {
	if task.ArriveBy == 0 {
		return task.Deadline
	}
	last := p.afterUnloading(task, task.ArriveBy+1) - 1
	if task.NoDeadline {
		return last
	}
	return min(last, task.Deadline)
}
