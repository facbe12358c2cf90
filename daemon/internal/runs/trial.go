package runs

import (
	"cmp"
	"context"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/solver"
	"drayd/solver/model"
)

// Prospect is what a replan would do for a task, at the least.
type Prospect struct {
	// Missed counts the containers that it would not have on time, and Reason says why.
	Missed int
	Reason model.Reason
	// MayBeLate says that they would be moved all the same.
	MayBeLate bool
}

// Hopeless reports whether no search could do better.
func (p Prospect) Hopeless() bool {
	switch p.Reason.Cause {
	case "", model.NoTruckFree, model.GateFull, model.EarlierMove:
		return false
	default:
		return true
	}
}

// Prospects tries a replan as far as its first plan, from which any run only improves. Nothing is stored.
func Prospects(d *desk.Desk, running bool, tasks []model.TaskID) (map[model.TaskID]Prospect, error) {
	s, err := takeSnapshot(d, Request{Running: running})
	if err != nil {
		return nil, err
	}
	prospects := make(map[model.TaskID]Prospect, len(tasks))
	for _, id := range tasks {
		prospects[id] = Prospect{}
	}
	legs := s.openLegs()
	late := model.Moves(slices.DeleteFunc(slices.Clone(legs), func(leg model.Leg) bool { return leg.Late == 0 }))
	for i, task := range s.problem.Tasks {
		_, asked := prospects[task.Whole()]
		if asked {
			prospects[task.Whole()] = Prospect{MayBeLate: s.problem.Rules.MayBeLate(task)}
		}
		// A run would not have one on time by making another late.
		if asked || late[task.ID] == 0 {
			s.problem.Tasks[i].LateOK = model.LateForbidden
		}
	}
	result, err := s.solve(context.Background(), solver.Options{Initial: solver.UrgencyFirst, WarmStart: legs})
	parts := model.TasksByID(s.problem.Tasks)
	for _, left := range result.Plan.Unserved {
		id := cmp.Or(parts[left.Task].Whole(), left.Task)
		if prospect, asked := prospects[id]; asked {
			left.Reason.Deadline = 0
			prospects[id] = Prospect{prospect.Missed + left.Containers, left.Reason, prospect.MayBeLate}
		}
	}
	return prospects, err
}
