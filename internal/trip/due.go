package trip

import "drayd/solver/model"

// Due returns the last end of unloading at which a container of the task is on time, by its deadline and its latest arrival.
func (p Port) Due(task *model.Task) model.Instant {
	if task.ArriveBy == 0 {
		return task.Deadline
	}
	// In a rush hour, this is the last end whose start is still within that minute.
	last := p.handling(Unload, task.To, task.UnloadMin, 1).End(task.ArriveBy+1) - 1
	if task.NoDeadline {
		return last
	}
	return min(last, task.Deadline)
}
