package ledger

import "drayd/solver/model"

// Due returns the last end of unloading at which the task's containers are on time.
func (task *Task) Due() model.Instant { return task.ledger.Port().Due(&task.Task.Task) }

// latenessOf holds a driver who has reported arriving to the latest arrival itself, however long unloading then takes.
func (task *Task) latenessOf(m *Move) model.Minutes {
	arrival := m.Reported.Credible().AtDestination
	switch {
	case task.ArriveBy == 0 || arrival == 0:
		return max(0, m.DeliveredAt().Sub(task.Due()))
	case task.NoDeadline:
		return max(0, arrival.Sub(task.ArriveBy))
	}
	return max(0, arrival.Sub(task.ArriveBy), m.DeliveredAt().Sub(task.Deadline))
}

// lateness is that of a container which has an ETA.
func (b *Box) lateness(eta model.Instant) model.Minutes {
	if b.Carrier != nil && b.Carrier.DeliveredAt() == eta {
		return b.Task.latenessOf(b.Carrier)
	}
	return max(0, eta.Sub(b.Task.Due()))
}
