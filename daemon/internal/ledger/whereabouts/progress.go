// Package whereabouts is the ledger's first step: from the facts about a container, by when they happened, to where it is.
// It presumes nothing, and knows no clock.
package whereabouts

import (
	"cmp"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// Progress is what the facts say of one try at moving a container. A time of zero is not known.
type Progress struct {
	AtOrigin, Loaded, AtDestination, Ended model.Instant
	// AtStop and LeftStop are of a stop on the way. Only leaving, or ending the trip, says that the work there, at Stop, is done.
	AtStop, LeftStop model.Instant
	Stop             model.TerminalCode
	Outcome          store.Outcome
	// EndedBy is when the outcome was entered.
	EndedBy model.Instant
	// LeftAt is where a failure left the container, if not where it stood.
	LeftAt  model.TerminalCode
	Number  string
	Dispute Dispute
	// Undeliverable says that the driver has the container and cannot deliver it, and has not said since what became of it.
	Undeliverable bool
}

// Aboard reports whether the container is known to have been loaded.
func (p Progress) Aboard() bool { return p.LastAboard() != 0 }

// LastAboard returns the last time at which it was reported so, or zero.
func (p Progress) LastAboard() model.Instant {
	return max(p.Loaded, p.AtStop, p.LeftStop, p.AtDestination)
}

// Seen reports whether the truck is known to have come for it.
func (p Progress) Seen() bool { return p.AtOrigin != 0 || p.Aboard() }

// Took reports whether the try is known to have the container, or to have delivered it.
func (p Progress) Took() bool {
	return p.Outcome == store.Done || p.Outcome == store.Unreported && p.Aboard()
}

// OfMove reads the facts about one line of a sheet. Their order does not matter.
func OfMove(facts []store.Fact, leg model.Leg, steps trip.Trip) (p Progress) {
	loadings := standing(facts, func(f store.Fact) bool { return f.Kind == store.FactLoaded })
	p.Loaded = latest(loadings).Happened

	leavings := standing(facts, func(f store.Fact) bool { return f.Kind == store.FactLeft })
	p.LeftStop = latest(leavings).Happened
	if p.LeftStop != 0 {
		p.Stop = leg.Via
	}

	purposeOf := arrivals{facts, leg, steps, p.Loaded, p.LeftStop}.purposeOf
	arrivalTo := func(purpose store.Purpose) model.Instant {
		return latest(standing(facts, func(f store.Fact) bool { return f.Kind == store.FactArrived && purposeOf(f) == purpose })).Happened
	}
	p.AtOrigin, p.AtDestination = arrivalTo(store.ToLoad), arrivalTo(store.ToUnload)
	if leg.Via != "" {
		p.AtStop = arrivalTo(store.ToStop)
	}

	outcomes := standing(facts, store.Fact.IsOutcome)
	last := latest(outcomes)
	p.Outcome, p.Ended, p.EndedBy = store.Outcome(last.Kind), last.Happened, last.Entered
	for _, fact := range outcomes {
		if p.Outcome == store.Failed && fact.Kind == store.FactFailed && fact.Place != "" {
			p.LeftAt = fact.Place
		}
		// A trip that was driven to its end has made its stop, though the container is now wanted elsewhere.
		if p.Outcome == store.Failed && fact.Purpose == store.ToUnload {
			p.Stop = leg.Via
		}
	}
	switch {
	// A container that has been filled or emptied is not as it stood, wherever it is.
	case p.Outcome == store.Failed && p.Stop != "":
		p.LeftAt = cmp.Or(p.LeftAt, p.Stop)
	case p.LeftAt == leg.From:
		p.LeftAt = ""
	}
	p.Undeliverable = p.Outcome == store.Unreported && slices.ContainsFunc(facts, func(f store.Fact) bool { return f.Obstacle != "" })
	numbered := standing(facts, func(f store.Fact) bool { return f.Number != "" })
	p.Number = latest(numbered).Number
	p.Dispute = disputeOf(p, loadings, leavings, outcomes, numbered)
	return p
}

// standing returns, earliest first, the facts of one step that no later entry has corrected.
func standing(facts []store.Fact, isOfStep func(store.Fact) bool) (found []store.Fact) {
	var correction store.FactID
	for _, fact := range facts {
		if fact.Corrects && isOfStep(fact) {
			correction = max(correction, fact.ID)
		}
	}
	for _, fact := range facts {
		if fact.ID >= correction && isOfStep(fact) {
			found = append(found, fact)
		}
	}
	slices.SortFunc(found, byTime)
	return found
}

// byTime puts a delivery after a failure of the same minute.
func byTime(a, b store.Fact) int {
	return cmp.Or(cmp.Compare(a.By(), b.By()), cmp.Compare(b.Kind, a.Kind), cmp.Compare(a.Place, b.Place), cmp.Compare(a.Number, b.Number))
}

// latest is the one to go by, since it never hides a delay.
func latest(facts []store.Fact) store.Fact {
	if len(facts) == 0 {
		return store.Fact{}
	}
	return facts[len(facts)-1]
}

// With returns the progress of a chassis, of which all is known that is of either of its two containers.
func (p Progress) With(other Progress) Progress {
	both := p
	// One container that was left behind does not stop the other.
	if other.Outcome == store.Done && p.Outcome != store.Done || p.Outcome == store.Failed && other.Outcome != store.Failed {
		both = other
	}
	both.AtOrigin, both.Loaded, both.AtDestination = max(p.AtOrigin, other.AtOrigin), max(p.Loaded, other.Loaded), max(p.AtDestination, other.AtDestination)
	if p.Outcome == other.Outcome {
		both.Ended, both.EndedBy = max(p.Ended, other.Ended), min(p.EndedBy, other.EndedBy)
	}
	return both
}
