package whereabouts

import (
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Dispute is a way in which the facts about one move cannot all be true. Its values are stored.
type Dispute string

// The disputes.
const (
	OutOfSequence      Dispute = "out_of_sequence"
	FailedAndDelivered Dispute = "failed_and_delivered"
	TwoTimes           Dispute = "two_times"
	TwoNumbers         Dispute = "two_numbers"
)

// A driver and a gate time one step a little differently: by up to sameStep, or by sameGate for two steps at one gate.
const (
	sameStep model.Minutes = 30
	sameGate model.Minutes = 10
)

func disputeOf(p Progress, loadings, leavings, outcomes, numbered []store.Fact) Dispute {
	farApart := func(facts []store.Fact) bool {
		first := slices.IndexFunc(facts, func(f store.Fact) bool { return f.Happened != 0 })
		return first >= 0 && latest(facts).Happened.Sub(facts[first].Happened) > sameStep
	}
	switch {
	case slices.ContainsFunc(outcomes, func(f store.Fact) bool { return store.Outcome(f.Kind) != p.Outcome }):
		return FailedAndDelivered
	case p.Credible() != p:
		return OutOfSequence
	case farApart(loadings) || farApart(leavings) || p.Outcome == store.Done && farApart(outcomes):
		return TwoTimes
	case slices.ContainsFunc(numbered, func(f store.Fact) bool { return f.Number != p.Number }):
		return TwoNumbers
	}
	return ""
}

// Credible leaves out each time that comes before a step which must precede it, so that no such time makes a move look early.
func (p Progress) Credible() Progress {
	notBefore := func(t *model.Instant, first model.Instant) {
		if *t < first {
			*t = 0
		}
	}
	notBefore(&p.Loaded, p.AtOrigin.Add(-sameGate))
	notBefore(&p.AtStop, max(p.AtOrigin, p.Loaded))
	notBefore(&p.LeftStop, max(p.AtOrigin, p.Loaded, p.AtStop))
	onTheWay := max(p.Loaded, p.AtStop, p.LeftStop)
	notBefore(&p.AtDestination, max(p.AtOrigin, onTheWay))
	if p.Outcome == store.Done {
		notBefore(&p.Ended, max(p.AtOrigin, onTheWay, p.AtDestination.Add(-sameGate)))
	} else {
		notBefore(&p.Ended, p.LastAboard().Add(-sameGate))
	}
	return p
}
