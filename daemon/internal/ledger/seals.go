package ledger

import (
	"drayd/solver/model"
	"drayd/store"
)

// SealAfter is how long a leg is judged anew, so that a late closure still counts.
const SealAfter = 36 * model.Hour

func (l *Ledger) isSealed(m *Move) bool { return m.Begun && m.Start < l.SealedUntil }

// NewSeals returns the judgements to keep of the legs that start before the instant.
func (l *Ledger) NewSeals(until model.Instant) (seals []store.Seal) {
	for _, tour := range l.AllTours() {
		for _, m := range tour.Moves {
			asPrinted := m.Trouble == "" && m.Expected == model.Period{Start: m.Start, End: m.End} && m.Expected == m.sealedTimes()
			if m.Start < until && m.Start >= l.SealedUntil && !asPrinted {
				seals = append(seals, m.judgement())
			}
		}
	}
	return seals
}

func (m *Move) judgement() store.Seal {
	return store.Seal{Leg: m.ID, Trouble: string(m.Trouble), Period: m.Expected}
}

// Reseals returns the seals that some late reports change, of the legs that start before the instant. The ledger must have
// been read with those legs unsealed, and with the added facts in place of the dropped. It is left as it was before them.
func (l *Ledger) Reseals(until model.Instant, added, dropped []store.Fact) (seals []store.Seal) {
	after := map[*Move]store.Seal{}
	for _, m := range l.moves {
		if m.Start >= l.SealedUntil && m.Start < until {
			after[m] = m.judgement()
		}
	}
	l.Remove(added...)
	l.Add(dropped...)
	l.JudgeAll()
	for m, seal := range after {
		before := m.judgement()
		if seal == before {
			continue
		}
		// What it was judged by may be gone, such as a closure in the config.
		if before.Trouble != m.seal.Trouble && before.Trouble == seal.Trouble {
			seal.Trouble = m.seal.Trouble
		}
		seals = append(seals, seal)
	}
	return seals
}
