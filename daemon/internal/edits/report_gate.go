package edits

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// A gate logs only that a truck went out. At a move's origin that is loaded, at its stop left, and at its destination done.

var stepsOut = []store.FactKind{store.FactLoaded, store.FactLeft, store.FactDone}

// placeOut returns where a step ends with the truck going out.
func placeOut(step store.FactKind, from, via, to model.TerminalCode) model.TerminalCode {
	return map[store.FactKind]model.TerminalCode{store.FactLoaded: from, store.FactLeft: via, store.FactDone: to}[step]
}

// findRepeatOut is findRepeat for whichever step the entry was taken as before.
func (r *reporter) findRepeatOut(e *entry) {
	for _, e.fact.Kind = range stepsOut {
		r.findRepeat(e)
		if e.settled || e.leg != 0 {
			e.outOfGate = false
			return
		}
	}
}

// readGateOut gives the entry its step. Where its place is that of two, as on a round trip, the time tells.
func (r *reporter) readGateOut(e *entry) error {
	const outOfTurn = model.Day
	named, fact := r.named[e.subject], e.fact
	var (
		best  store.FactKind
		least model.Minutes
	)
	for _, m := range candidates(r.ledger, fact, named) {
		for _, fact.Kind = range stepsOut {
			if placeOut(fact.Kind, m.From, m.Via, m.To) != fact.Place {
				continue
			}
			cost := distance(r.ledger, fact, m)
			if isOutOfTurn(fact, m) || fact.Kind == store.FactDone && r.hasStopAhead(e, m) {
				cost += outOfTurn
			}
			if best == "" || cost < least {
				best, least = fact.Kind, cost
			}
		}
	}
	// A container that no sheet has, such as a hired one, has only its task's places.
	for _, task := range named.Tasks {
		for _, step := range stepsOut {
			if best == "" && placeOut(step, task.From, task.Via, task.To) == fact.Place {
				best = step
			}
		}
	}
	if best == "" {
		return refusal{say.Of("report.gate_elsewhere", "terminal", fact.Place, "task", named.Tasks[0].ID, "route", ledger.DescribeRoute(named.Tasks[0].Places()))}
	}
	e.fact.Kind, e.outOfGate = best, false
	return nil
}

// hasStopAhead is true if the move is yet to be seen at its stop, and a later row of the batch has it there.
func (r *reporter) hasStopAhead(e *entry, m *ledger.Move) bool {
	return m.Via != "" && !m.HasBeenToStop() && slices.ContainsFunc(r.bySubject[e.subject], func(other *entry) bool {
		after := other.fact.Happened.Sub(e.fact.Happened)
		return other.fact.Place == m.Via && after > 0 && after < m.End.Sub(m.Start)
	})
}

// isOutOfTurn is true of a step that the move was past, and of the delivery of one that has only just come to load there.
func isOutOfTurn(fact store.Fact, m *ledger.Move) bool {
	p := m.Reported
	if fact.Kind == store.FactDone && m.From == m.To && p.AtOrigin != 0 && !p.Aboard() {
		return true
	}
	further := map[store.FactKind]model.Instant{store.FactLoaded: p.LastAboard(), store.FactLeft: max(p.LeftStop, p.AtDestination)}[fact.Kind]
	if p.Outcome == store.Done {
		further = max(further, p.Ended)
	}
	return further != 0 && further.Add(model.Hour/2) < fact.Happened
}
