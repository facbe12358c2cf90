package ledger

import "drayd/solver/model"

// Due returns the last end of unloading at which the task's containers are on time.
func (a *Account) Due() model.Instant { return a.ledger.Port().Due(&a.Task.Task) }

// latenessOf holds a driver who has reported arriving to the latest arrival itself, however long unloading then takes.
func (a *Account) latenessOf(m *Move) model.Minutes {
	arrival := m.Reported.Credible().AtDestination
	switch {
	case a.ArriveBy == 0 || arrival == 0:
		return max(0, m.DeliveredAt().Sub(a.Due()))
	case a.NoDeadline:
		return max(0, arrival.Sub(a.ArriveBy))
	}
	return max(0, arrival.Sub(a.ArriveBy), m.DeliveredAt().Sub(a.Deadline))
}

// lateness is that of a container which has an ETA.
func (b *Box) lateness(eta model.Instant) model.Minutes {
	if b.Carrier != nil && b.Carrier.DeliveredAt() == eta {
		return b.Account.latenessOf(b.Carrier)
	}
	return max(0, eta.Sub(b.Account.Due()))
}
