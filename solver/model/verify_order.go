package model

import "drayd/internal/say"

// order checks that no container is fetched before an earlier move has delivered it, or fetched twice.
func (v *verifier) order(legs []Leg) {
	delivered := map[TaskID]Instant{}
	for _, leg := range legs {
		if leg.Kind == Loaded {
			delivered[leg.Task] = leg.End
		}
	}
	for _, leg := range legs {
		task := v.tasks[leg.Task]
		if _, twice := delivered[task.Repeats]; twice {
			v.legFault(leg, say.Of("verify.repeated", "task", task.Repeats))
		}
		if earlier, open := v.tasks[task.After]; open {
			end, moved := delivered[earlier.ID]
			if moved && end > leg.Start || !moved && earlier.To == task.From {
				v.legFault(leg, say.Of("verify.out_of_order", "number", task.Container, "task", earlier.ID))
			}
		}
	}
}
