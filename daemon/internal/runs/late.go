package runs

import (
	"cmp"
	"context"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// keepLateMoves lets a task be late once a container that it has yet to move has been on a sheet, unless it or the config says otherwise.
func (s *snapshot) keepLateMoves(tx *txn.Txn) error {
	if s.problem.Rules.DeliverLate || !tx.Config.KeepsLateMoves() {
		return nil
	}
	returned, err := tx.Recalled()
	s.neverSent = map[model.TaskID]int{}
	for i := range s.problem.Tasks {
		task := &s.problem.Tasks[i]
		t := s.ledger.Tasks[task.Whole()]
		sent, back := false, returned[t.ID]
		for _, m := range t.Moves {
			sent = sent || !m.Draft && !ledger.Gone(m)
			if !m.Draft && m.Outcome == store.Failed {
				back++
			}
		}
		if task.LateOK != "" || !sent && back == 0 {
			continue
		}
		task.LateOK = model.LateAllowed
		if task.From == t.From {
			free := slices.DeleteFunc(slices.Clone(s.boxesOf[task.ID]), func(b *ledger.Box) bool { return !b.IsFree() })
			s.neverSent[task.ID] = max(0, min(len(t.Free())-back, len(free)))
		}
	}
	return err
}

// restoreMargins asks for the margin that a delay has taken from a move at risk. As a slack, that is worth changing sheets for.
func (s *snapshot) restoreMargins() {
	margins := map[model.TaskID]model.Minutes{}
	for _, m := range s.open {
		if !m.Draft && s.ledger.AtRisk(m) {
			margins[m.Task] = max(margins[m.Task], min(s.ledger.SafeMargin(m), s.ledger.Tasks[m.Task].Due().Sub(m.End)))
		}
	}
	for i, task := range s.problem.Tasks {
		s.problem.Tasks[i].Slack = margins[task.Whole()]
	}
}

// solve is solver.Solve where the containers of a task that no plan has had, and no driver, are still held to their deadline.
func (s *snapshot) solve(ctx context.Context, options solver.Options) (solver.Result, error) {
	problem, wholes := *s.problem, map[model.TaskID]model.TaskID{}
	problem.Tasks = slices.Clone(problem.Tasks)
	for i, task := range s.problem.Tasks {
		switch n := s.neverSent[task.ID]; {
		case n == task.Containers:
			problem.Tasks[i].LateOK = ""
		case n > 0:
			// No id that a port gives has a line break.
			part := task
			part.ID, part.Containers, part.LateOK = task.ID+"\n", n, ""
			problem.Tasks[i].Containers -= n
			problem.Tasks, wholes[part.ID] = append(problem.Tasks, part), task.ID
		}
	}
	result, err := solver.Solve(ctx, &problem, options)
	for _, id := range tasksNamedIn(&result) {
		*id = cmp.Or(wholes[*id], *id)
	}
	return result, err
}

func tasksNamedIn(r *solver.Result) (ids []*model.TaskID) {
	for i := range r.Plan.Legs {
		ids = append(ids, &r.Plan.Legs[i].Task)
	}
	for i := range r.Plan.Unserved {
		ids = append(ids, &r.Plan.Unserved[i].Task)
	}
	for i := range r.Plan.Deferred {
		ids = append(ids, &r.Plan.Deferred[i].Task)
	}
	for i := range r.Advice.Windows {
		ids = append(ids, &r.Advice.Windows[i].Task)
	}
	for i := 0; r.Advice.Forecast != nil && i < len(r.Advice.Forecast.Riskiest); i++ {
		ids = append(ids, &r.Advice.Forecast.Riskiest[i].Task)
	}
	return ids
}

// withTakenOff adds to the reasons the truck whose sheet had a container that the plan leaves unserved.
func (s *snapshot) withTakenOff(plan model.Plan) model.Plan {
	tasks := model.TasksByID(slices.Concat(s.problem.Tasks, s.problem.OffNetwork))
	plan.Unserved = slices.Clone(plan.Unserved)
	for i, left := range plan.Unserved {
		task := tasks[left.Task]
		told, onSheets := map[model.TruckID]int{}, 0
		for _, m := range s.open {
			if s.partOf[m.Cargo] == task.ID && !m.Draft {
				told[m.Truck]++
				onSheets++
			}
		}
		if onSheets <= task.Containers-left.Containers {
			continue
		}
		for _, leg := range plan.Legs {
			if leg.Task == task.ID {
				told[leg.Truck]--
			}
		}
		for _, m := range s.open {
			if told[m.Truck] > 0 {
				plan.Unserved[i].Reason.TakenOff = m.Truck
			}
		}
	}
	return plan
}
