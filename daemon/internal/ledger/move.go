package ledger

import (
	"cmp"

	"drayd/solver/model"
	"drayd/store"
)

// Move is a leg with what has become of it.
type Move struct {
	store.Leg
	// Expected is when it starts and ends: as reported, or else as the reports imply.
	Expected    model.Period
	Begun, Over bool
	// Draft says that no driver has been given it.
	Draft    bool
	Facts    []store.Fact
	Reported Reported
	// Trouble is what keeps it from holding. With a report of its outcome, it has none once it has begun.
	Trouble Trouble
	// Source is where the container that it carries stood, or empty if there is none for it.
	Source model.TerminalCode
	// Late is how long after the deadline, as it now stands, the container is delivered.
	Late model.Minutes
	// Stuck says that a gate is closed for longer than a truck would wait, so that Expected says nothing.
	Stuck bool

	// Partner is the other move on the same chassis, and extra what the two add to handling.
	Partner *Move
	extra   model.Minutes

	sealed Trouble
	timing
}

// timing is what the timing of a tour leaves for the judging of a move.
type timing struct {
	// onDutyFor is how long its driver will have worked when it ends.
	onDutyFor model.Minutes
	// missesBreak says that a delay has left it in the way of its driver's break.
	missesBreak bool
	// lag is how far behind the truck was reported to be.
	lag model.Minutes
	// begunBy is set if it was thought over when a delay was reported. It may well be, so it is never taken as not begun.
	begunBy model.Instant
	// mayHaveBegun is set if only a guess at an earlier move keeps it from having begun.
	mayHaveBegun bool
	// wanted is when the truck comes to it, before any wait for the gate. A delay that is
	// reported later may have struck after that; triedAt then keeps that time.
	wanted, triedAt model.Instant
	// waitsAt is a gate that is closed when the truck needs it; skipped, that the truck was seen further on too soon.
	waitsAt model.TerminalCode
	skipped bool
	// outOfTurn says that its container was delivered, but not as this line of the sheet.
	outOfTurn bool
}

// Reported holds the times that were reported. Zero is none.
type Reported struct {
	AtOrigin, Loaded, AtDestination, Ended model.Instant
	// EndedBy is when the outcome was entered, if it came with no time.
	EndedBy model.Instant
	// LeftAt is where a failed move left its container, if not at its origin.
	LeftAt model.TerminalCode
}

// take lets a later report of one kind correct an earlier one.
func (m *Move) take(latest store.Fact, network *model.Network) {
	m.Facts, m.Reported = append(m.Facts, latest), Reported{}
	var arrivals []store.Fact
	for _, fact := range m.Facts {
		switch fact.Kind {
		case store.FactArrived:
			arrivals = append(arrivals, fact)
		case store.FactLoaded:
			m.Reported.Loaded = fact.Happened
		default:
			m.Outcome, m.Reported.Ended, m.Reported.EndedBy, m.Reported.LeftAt = store.Outcome(fact.Kind), fact.Happened, fact.Entered, fact.Place
		}
	}
	if ended := m.Reported.Ended; ended != 0 {
		m.Expected = model.Period{Start: min(m.Expected.Start, ended), End: ended}
	}
	first := model.Never
	for _, fact := range arrivals {
		first = min(first, fact.Happened)
	}
	for _, fact := range arrivals {
		if m.arrivalIsAtDestination(fact, first, network) {
			m.Reported.AtDestination = fact.Happened
		} else {
			m.Reported.AtOrigin = fact.Happened
		}
	}
}

// arrivalIsAtDestination takes an arrival to be for loading unless something shows otherwise, since that never hides a delay.
func (m *Move) arrivalIsAtDestination(fact store.Fact, first model.Instant, network *model.Network) bool {
	switch {
	case fact.Place != "":
		return fact.Place == m.To
	case m.Reported.Loaded != 0:
		return fact.Happened > m.Reported.Loaded
	}
	_, unload := m.handling(network)
	return fact.Happened.Sub(first) >= (m.duration()-unload)*2/3
}

func (m *Move) duration() model.Minutes { return m.End.Sub(m.Start) }

func (m *Move) handling(network *model.Network) (load, unload model.Minutes) {
	if m.Kind != model.Loaded || !network.Has(m.From) || !network.Has(m.To) {
		return 0, 0
	}
	return network.Terminal(m.From).Load + m.extra, network.Terminal(m.To).Unload + m.extra
}

// Carries reports whether the move has a container, which it takes or has taken to its destination.
func (m *Move) Carries() bool { return m.Source != "" }

// Aboard reports whether the container is known to have been loaded.
func (m *Move) Aboard() bool { return m.Reported.Loaded != 0 || m.Reported.AtDestination != 0 }

// seen reports whether the truck is known to have come to this move.
func (m *Move) seen() bool { return m.Reported.AtOrigin != 0 || m.Aboard() }

// lastSeen returns the latest time at which something is known to have happened.
func (m *Move) lastSeen() model.Instant {
	r := m.Reported
	if m.Outcome == store.Done && !m.outOfTurn {
		return max(r.AtOrigin, r.Loaded, r.AtDestination, cmp.Or(r.Ended, r.EndedBy))
	}
	return max(r.AtOrigin, r.Loaded, r.AtDestination)
}

// Delivered reports whether its container counts as being at its destination.
func (m *Move) Delivered() bool {
	return m.Outcome == store.Done || m.Outcome == store.Unreported && m.Over && m.Carries() && m.Trouble == ""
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

// earliestStart is the start by which to judge it: the given one, or an earlier one that cannot be ruled out.
func (m *Move) earliestStart(start model.Instant) model.Instant {
	if m.triedAt != 0 && !m.seen() {
		return min(start, m.triedAt)
	}
	return start
}
