package runs

import (
	"context"
	"slices"

	"drayd/daemon/internal/txn"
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
	// Contested says that another container, which it does not have on time, wants a truck at about that time.
	Contested bool
}

// Hopeless reports whether no search could do better.
func (p Prospect) Hopeless() bool { return p.Missed > 0 && !wantsRoom(p.Reason) }

func wantsRoom(r model.Reason) bool {
	return r.Cause == model.NoTruckFree || r.Cause == model.GateFull || r.Cause == model.EarlierMove
}

// Prospects tries a replan as far as its first plan, from which any run only improves. Nothing is stored.
func Prospects(tx *txn.Txn, running bool, ids []model.TaskID) (map[model.TaskID]Prospect, error) {
	s, err := takeSnapshot(tx, Request{Running: running})
	if err != nil {
		return nil, err
	}
	missed, err := s.missedByFirstPlan()
	tasks, prospects := model.TasksByID(slices.Concat(s.problem.Tasks, s.problem.OffNetwork)), make(map[model.TaskID]Prospect, len(ids))
	for _, id := range ids {
		var p Prospect
		own := s.ledger.Tasks[id]
		for _, left := range missed {
			task := tasks[left.Task]
			if task.Whole() == id {
				p.Missed, p.Reason, p.MayBeLate = p.Missed+left.Containers, left.Reason, left.movedLate
			} else if own != nil && wantsRoom(left.Reason) {
				// Trucks are shared by the day, so a rival for any of its days may take its place.
				p.Contested = p.Contested || task.Available < own.Deadline.Add(model.Day) && own.Available < task.Deadline.Add(model.Day)
			}
		}
		p.Reason.Deadline = 0
		if p.Missed == 0 {
			p.MayBeLate = s.problem.Rules.MayBeLate(tasks[id])
		}
		prospects[id] = p
	}
	return prospects, err
}

// miss is containers that are not on time, and why.
type miss struct {
	model.Unserved
	movedLate bool
}

func (s *snapshot) missedByFirstPlan() (missed []miss, err error) {
	result, err := s.solve(context.Background(), solver.Options{Mend: true, WarmStart: s.openLegs()})
	if err != nil {
		return nil, err
	}
	for _, left := range result.Plan.Unserved {
		missed = append(missed, miss{Unserved: left})
	}
	late := model.Moves(slices.DeleteFunc(slices.Clone(result.Plan.Legs), func(leg model.Leg) bool { return leg.Late == 0 }))
	if len(late) == 0 {
		return missed, nil
	}
	// The reason for a late one is that for which it would be unserved, if it had to be on time and had the fleet to itself.
	strict := *s.problem
	strict.Tasks, strict.OffNetwork, strict.Printed = nil, nil, model.Printed{}
	for _, task := range s.problem.Tasks {
		task.Containers, task.LateOK, task.After = late[task.ID], model.LateForbidden, ""
		if task.Containers > 0 {
			strict.Tasks = append(strict.Tasks, task)
		}
	}
	for _, left := range solver.Account(&strict, nil).Unserved {
		if left.Reason.Cause == model.NotInPlan {
			left.Reason.Cause = model.NoTruckFree
		}
		missed = append(missed, miss{left, true})
	}
	return missed, nil
}
