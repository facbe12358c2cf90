package runs

import (
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// keepLateMoves lets a task be late once a container that it has yet to move has been on a sheet, unless it or the config says otherwise.
func (s *snapshot) keepLateMoves(d *desk.Desk) error {
	if s.problem.Rules.DeliverLate || !d.Config.KeepsLateMoves() {
		return nil
	}
	tasks, ids := s.problem.Tasks, make([]model.TaskID, len(s.problem.Tasks))
	for i, task := range tasks {
		ids[i] = task.Whole()
	}
	recalled, err := d.Recalled(ids)
	for i, id := range ids {
		_, was := slices.BinarySearch(recalled, id)
		if is := slices.ContainsFunc(s.ledger.Accounts[id].Moves, isOwed); tasks[i].LateOK == "" && (was || is) {
			tasks[i].LateOK = model.LateAllowed
		}
	}
	return err
}

// isOwed reports whether a driver was given the move, and its container has yet to set out.
func isOwed(m *ledger.Move) bool { return !m.Draft && (!ledger.Gone(m) || m.Outcome == store.Failed) }

// withTakenOff adds to the reasons the truck whose sheet had a container that the plan leaves unserved.
func (s *snapshot) withTakenOff(plan model.Plan) model.Plan {
	tasks := model.TasksByID(slices.Concat(s.problem.Tasks, s.problem.OffNetwork))
	plan.Unserved = slices.Clone(plan.Unserved)
	for i, left := range plan.Unserved {
		task := tasks[left.Task]
		told, onSheets := map[model.TruckID]int{}, 0
		for _, m := range s.open {
			if m.Task == task.Whole() && m.Box == task.From && m.Outcome == store.Unreported && !m.Draft {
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
