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
			asPrinted := m.Trouble == "" && m.Expected == model.Period{Start: m.Start, End: m.End}
			if m.Start < until && m.Start >= l.SealedUntil && !asPrinted {
				seals = append(seals, store.Seal{Leg: m.ID, Trouble: string(m.Trouble), Period: m.Expected})
			}
		}
	}
	return seals
}
