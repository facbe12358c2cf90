package ledger

import (
	"cmp"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// orderAtStop returns what was asked of a move's container when the truck came to its stop, or is asked now.
func (task *Task) orderAtStop(m *Move) model.Task {
	return m.Cargo.RestOf(task.orderAt(cmp.Or(m.Stop.Start, m.Expected.End)).Task)
}

// hasOtherStop reports whether the move does not stop where its container is wanted to.
func (task *Task) hasOtherStop(m *Move) bool {
	if m.Via == "" && task.Via == "" && len(task.past) == 0 {
		return false
	}
	// Until the work there is done, a change of place is meant for this container too.
	order := task.orderAt(cmp.Or(m.Stop.End, m.Expected.End)).Task
	if m.Reported.Stop == "" {
		order = m.Cargo.RestOf(order)
	}
	return order.Via != m.Via
}

// againstAppointment finds a truck that will not be at its stop in time. Once it is reported there, or further on, it was let in.
func (task *Task) againstAppointment(m *Move) Trouble {
	if r := m.Reported; m.Via == "" || m.Skipped || r.LastAboard() > r.Loaded {
		return ""
	}
	if by := task.orderAtStop(m).ViaBy; by != 0 && m.Stop.Start > by {
		return StopMissed
	}
	return ""
}

// PurposeOf returns what an arrival on a move is taken to be for.
func (l *Ledger) PurposeOf(arrival store.Fact, m *Move) store.Purpose {
	return whereabouts.PurposeOf(arrival, m.Facts, m.Leg.Leg, l.stepsOf(m))
}

// PlaceFor returns where the move goes for a purpose, which is nowhere if it has no stop.
func (m *Move) PlaceFor(purpose store.Purpose) model.TerminalCode {
	return map[store.Purpose]model.TerminalCode{store.ToLoad: m.From, store.ToStop: m.Via, store.ToUnload: m.To}[purpose]
}

// DescribeResumption says from which step the container of a move that has failed is taken on, or nothing if that is plain.
func (l *Ledger) DescribeResumption(m *Move) say.Message {
	switch {
	case m.Via == "":
		return say.Message{}
	case m.Reported.Stop != "":
		return say.Of("stop.made", "terminal", m.Via)
	case m.Reported.AtStop == 0 && m.Stop.Start > l.Now:
		return say.Message{}
	}
	return say.Of("stop.still_to_make", "terminal", m.Via, "left", l.Report(store.FactLeft, m).Asking("when", "TIME"))
}

// DescribeRoute writes a trip's places.
func DescribeRoute(places []model.TerminalCode) say.Message {
	if len(places) == 2 {
		return say.Of("stop.straight", "from", places[0], "to", places[1])
	}
	return say.Of("stop.by_way_of", "from", places[0], "via", places[1], "to", places[2])
}

// ReportFailure returns the remedy for a move that was not made. A container that has been to its stop is not simply back in the pool.
func (l *Ledger) ReportFailure(m *Move) say.Remedy {
	if m.HasBeenToStop() {
		return l.Report(store.FactFailed, m).Asking("at", "TERMINAL")
	}
	return l.Report(store.FactFailed, m)
}

// HasBeenToStop goes only by reports.
func (m *Move) HasBeenToStop() bool { return m.Reported.AtStop != 0 || m.Reported.Stop != "" }
