package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// Render writes the plan out as legs, and accounts for the containers that it leaves.
func (p *Plan) Render() model.Plan {
	in, printer := p.In, walker{in: p.In, forPrint: true, room: slices.Clone(p.Room)}
	legs := slices.Clone(in.overtime)
	unnamed := make([][]int, len(in.Classes))
	kept, fresh := make([]keptSheets, len(p.Routes)), make([][]model.Leg, len(p.Routes))
	whole := slices.Clone(fresh)
	for r := range p.Routes {
		kept[r], fresh[r] = printer.schedule(&p.Routes[r])
		whole[r] = slices.Concat(kept[r].legs, fresh[r])
	}
	for r, truck := range p.spread(whole) {
		legs = append(legs, kept[r].legs...)
		loads := in.BoxesOf(p.Routes[r].Loads[len(kept[r].loads):])
		for _, leg := range fresh[r] {
			leg.Truck = in.problem.Fleet[truck].ID
			if leg.Kind == model.Loaded {
				unnamed[loads[0]] = append(unnamed[loads[0]], len(legs))
				loads = loads[1:]
			}
			legs = append(legs, leg)
		}
	}
	moved := model.Moves(legs)
	for id, indices := range unnamed {
		slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(legs[a].End, legs[b].End) })
		tasks := in.Classes[id].tasks
		for _, i := range indices {
			for moved[tasks[0].ID] >= tasks[0].Containers {
				tasks = tasks[1:]
			}
			moved[tasks[0].ID]++
			legs[i].Task, legs[i].Late = tasks[0].ID, max(0, legs[i].End.Sub(tasks[0].Deadline))
		}
	}
	slices.SortFunc(legs, model.CompareLegs)
	return p.Account(in.joinSides(legs))
}

// Account completes legs, which are this plan's, with the containers that they leave.
func (p *Plan) Account(legs []model.Leg) model.Plan {
	plan, moved := model.Plan{Legs: legs}, model.Moves(legs)
	tasks := slices.Clone(p.In.problem.Tasks)
	slices.SortFunc(tasks, func(a, b model.Task) int { return cmp.Compare(a.ID, b.ID) })
	reasons := map[model.Task]model.Reason{}
	for _, task := range tasks {
		switch left := task.Containers - moved[task.ID]; {
		case left <= 0:
		case p.In.held[task.ID].Cause != "":
			plan.Unserved = append(plan.Unserved, model.Unserved{Task: task.ID, Containers: left, Reason: p.In.held[task.ID]})
		case p.In.deferrable[task.ID]:
			plan.Deferred = append(plan.Deferred, model.Deferred{Task: task.ID, Containers: left})
		default:
			like := model.Task{From: task.From, To: task.To, Available: task.Available, Deadline: task.Deadline,
				PickupBy: task.PickupBy, DeliverFrom: task.DeliverFrom, Shape: task.Shape, ViaBy: task.ViaBy, Pin: task.Pin, Requires: task.Requires, LateOK: task.LateOK}
			if _, known := reasons[like]; !known {
				reasons[like] = p.reason(like)
			}
			plan.Unserved = append(plan.Unserved, model.Unserved{Task: task.ID, Containers: left, Reason: reasons[like]})
		}
	}
	p.suggestDeadlines(plan.Unserved, legs)
	for _, task := range p.In.problem.OffNetwork {
		plan.Unserved = append(plan.Unserved, model.Unserved{Task: task.ID, Containers: task.Containers, Reason: model.Reason{Cause: model.OffNetwork}})
	}
	return plan
}
