package ledger

import (
	"cmp"

	"drayd/daemon/internal/ledger/eta"
	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// Move is a leg with what has become of it.
type Move struct {
	store.Leg
	// Printed is the container that its sheet names. Box is another once a driver is reported to have taken another's.
	Printed  store.Box
	Facts    []store.Fact
	Reported whereabouts.Progress
	eta.Times
	Begun, Over bool
	// Draft says that no driver has been given it.
	Draft bool
	// Trouble is what keeps it from holding, or from being believed.
	Trouble Trouble
	// Cargo is the container that it carries, and Source where that stood. A move that failed has none, nor one for which there is none.
	Cargo  *Box
	Source model.TerminalCode
	// Late is how long after the deadline, as it now stands, the container is delivered.
	Late model.Minutes
	// Partner is the other move on the same chassis.
	Partner *Move

	steps trip.Trip
	seal  store.Seal
	duty
	// takesAgain says that it is reported to have taken a container which had gone. rival is reported to have one of the same number.
	takesAgain bool
	rival      *Move
}

// Trip returns the move with any other on the same chassis.
func (m *Move) Trip() []*Move {
	switch {
	case m.Partner == nil:
		return []*Move{m}
	case m.Partner.ID < m.ID:
		return []*Move{m.Partner, m}
	}
	return []*Move{m, m.Partner}
}

// Carries reports whether the move has a container, which it takes or has taken to its destination.
func (m *Move) Carries() bool { return m.Cargo != nil }

// BoxNamed returns the container that it carries, or else the one that it was to.
func (m *Move) BoxNamed() store.Box {
	if m.Cargo != nil {
		return m.Cargo.Order.Box
	}
	return m.Box
}

// Name returns that container's.
func (m *Move) Name() store.BoxName { return m.BoxNamed().Of(m.Task) }

// Aboard reports whether the container is known to have been loaded.
func (m *Move) Aboard() bool { return m.Reported.Aboard() }

// Delivered reports whether its container counts as being at its destination.
func (m *Move) Delivered() bool {
	return m.Outcome == store.Done || m.Outcome == store.Unreported && m.Over && m.Carries() && m.Trouble == ""
}

// DeliveredAt returns when the container was, or is expected to be, delivered.
func (m *Move) DeliveredAt() model.Instant {
	if m.OutOfTurn {
		return m.happensAt()
	}
	return m.Expected.End
}

func (m *Move) happensAt() model.Instant {
	if m.OutOfTurn {
		return cmp.Or(m.Reported.Ended, m.Reported.EndedBy)
	}
	return m.Expected.Start
}

// Unconfirmed reports whether its time has passed, but nobody knows if it was made.
func (m *Move) Unconfirmed() bool {
	return m.Outcome == store.Unreported && m.Over && m.Carries() && m.Trouble != ""
}

// Conflicts reports whether it is still in force though it cannot be driven as printed.
func (m *Move) Conflicts() bool { return !m.Over && m.Trouble != "" && !m.Trouble.onlyDoubt() }

// Endangered reports whether it is still to be delivered, later than its sheet says and past the deadline.
func (m *Move) Endangered() bool {
	return !m.Over && m.Outcome == store.Unreported && m.Carries() && m.Late > m.Leg.Late
}

// Gone reports whether a move's container is beyond changing: delivered, or on its way.
func Gone(m *Move) bool { return m.Begun || m.Outcome == store.Done }

// stepsOf is worked out only when it is needed, since most old moves never need it.
func (l *Ledger) stepsOf(m *Move) trip.Trip {
	if m.steps == nil {
		m.steps = l.Port().OfLeg(m.Leg.Leg, len(m.Trip()))
	}
	return m.steps
}

// SoonestDelivery returns the time before which not even the quickest driver could have made the move.
func (l *Ledger) SoonestDelivery(m *Move) model.Instant {
	from := l.Tasks[m.Task].Available
	if !m.OutOfTurn {
		from = max(from, m.Shift)
	}
	return from.Add(l.stepsOf(m).Quickest())
}

// DeliveredJustBefore returns another trip that the truck is reported to have ended too shortly before a time to have made the move since, or nil.
func (l *Ledger) DeliveredJustBefore(m *Move, at model.Instant) *Move {
	for _, other := range l.Tour(m.Truck).Moves {
		ended := other.Reported.Ended
		if other != m && other != m.Partner && other.Outcome == store.Done && ended <= at && at < ended.Add(l.stepsOf(m).Quickest()) {
			return other
		}
	}
	return nil
}

// ShownOnTime reports whether a report has the move done by its deadline. One with no time does only if it came by then.
func (l *Ledger) ShownOnTime(m *Move) bool {
	return m.Outcome == store.Done && cmp.Or(m.Reported.Ended, m.Reported.EndedBy) <= l.Tasks[m.Task].Due()
}

// readFacts takes a move's facts in, and gives it the times that it has if its tour is not timed.
func (l *Ledger) readFacts(m *Move) {
	// The outcome of a leg with no task may be in a fact that is too old to have been read.
	if m.Task != "" || len(m.Facts) > 0 {
		m.Reported = whereabouts.Progress{}
		if len(m.Facts) > 0 {
			m.Reported = whereabouts.OfMove(m.Facts, m.Leg.Leg, l.stepsOf(m))
		}
		m.Outcome = m.Reported.Outcome
	}
	m.Reported.Outcome, m.Expected = m.Outcome, m.sealedTimes()
	m.CameAt = m.Expected.Start
	if m.Via != "" {
		m.Stop = l.stepsOf(m).StayIn(m.Expected)
	}
	l.place(m)
}

// sealedTimes are those of its seal, or else of its sheet, but for a reported end.
func (m *Move) sealedTimes() model.Period {
	times := cmp.Or(m.seal.Period, model.Period{Start: m.Start, End: m.End})
	if ended := m.Reported.Credible().Ended; ended != 0 && (m.Outcome == store.Done || m.seal.Leg == 0) {
		return model.Period{Start: min(times.Start, ended), End: ended}
	}
	return times
}

// place says where the move stands against the clock.
func (l *Ledger) place(m *Move) {
	// A truck that is at the gate ahead of its sheet may be loading already.
	arrival := m.Reported.AtOrigin
	if m.Partner != nil {
		arrival = max(arrival, m.Partner.Reported.AtOrigin)
	}
	task := l.Tasks[m.Task]
	early := arrival != 0 && arrival < m.Start && task != nil && task.Available <= l.Now && m.WaitsAt == ""
	m.Begun, m.Over = m.Expected.Start <= l.Now || early || m.MayHaveBegun, m.Expected.End <= l.Now
}
