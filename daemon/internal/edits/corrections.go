package edits

import (
	"slices"

	"drayd/store"
)

// markCorrections has each timed report by hand replace what was entered before about its step. One that
// contradicts a timed outcome is only evidence, until the dispatcher says it a second time.
func (r *reporter) markCorrections() error {
	var corrections []store.Fact
	for i, fact := range r.added {
		m := r.ledger.Move(fact.Leg)
		if !r.byHand || fact.Corrects || m == nil || fact.Kind == store.FactDelay {
			continue
		}
		contradicts := fact.IsOutcome() && slices.ContainsFunc(m.Facts, func(f store.Fact) bool { return f.IsOutcome() && f.Kind != fact.Kind && f.Happened != 0 })
		restates := slices.ContainsFunc(m.Facts, func(f store.Fact) bool { return f.Kind == fact.Kind && f.ID < fact.ID })
		r.added[i].Corrects = restates || !contradicts
		if r.added[i].Corrects {
			corrections = append(corrections, r.added[i])
		}
	}
	r.ledger.Remove(corrections...)
	r.ledger.Add(corrections...)
	return r.Reread(corrections...)
}

// takeBackExchanges corrects the reports that gave a move another container, if a dispatcher has now named its own.
func (r *reporter) takeBackExchanges() error {
	for _, m := range r.asPrinted {
		for _, old := range slices.DeleteFunc(slices.Clone(m.Facts), func(f store.Fact) bool { return f.Box == m.Printed }) {
			fact := old
			fact.Box = m.Printed
			r.ledger.Remove(old)
			if err := r.replace(old, fact); err != nil {
				return err
			}
		}
	}
	return nil
}
