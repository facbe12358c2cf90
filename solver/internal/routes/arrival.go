package routes

import (
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// A latest arrival is one more way to state a deadline. The search knows only deadlines.

// withDueDeadlines returns the problem with each task's deadline at the last end that keeps its latest arrival too.
func withDueDeadlines(p *model.Problem) *model.Problem {
	if !slices.ContainsFunc(p.Tasks, func(t model.Task) bool { return t.ArriveBy != 0 }) {
		return p
	}
	due := *p
	due.Tasks = slices.Clone(p.Tasks)
	for i := range due.Tasks {
		due.Tasks[i].Deadline = trip.PortOf(p).Due(&p.Tasks[i])
	}
	return &due
}

// withArrival adds, to a reason that suggests a deadline, the latest arrival which that needs.
func (in *Instance) withArrival(reason model.Reason, task model.Task) model.Reason {
	if task.ArriveBy == 0 || reason.Deadline == 0 {
		return reason
	}
	if arrival := in.port().Loaded(&task, 1).Unloading().LatestStart(reason.Deadline); arrival > task.ArriveBy || task.NoDeadline {
		reason.ArriveBy, reason.ArrivalOnly = arrival, task.NoDeadline
	}
	return reason
}
