package ledger

import (
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// LastSeenOn returns the move of the truck's latest report, or nil.
func (t *Tour) LastSeenOn() *Move {
	for _, m := range slices.Backward(t.Moves) {
		if m.LastSeen != 0 {
			return m
		}
	}
	return nil
}

// AtDoor returns the customer's at which the move was last reported, and when the truck is due to leave that. It is empty if there is none.
func (l *Ledger) AtDoor(m *Move) (door model.TerminalCode, dueOut model.Instant) {
	switch r := m.Reported; {
	case m.Outcome != store.Unreported || !m.Carries() || !r.Aboard():
	case r.LastAboard() == r.AtStop && r.LeftStop == 0:
		// A delay that is reported there puts off only the move's end.
		return m.Via, max(m.Stop.End, l.stepsOf(m).AfterStop().LatestStart(m.Expected.End))
	case r.LastAboard() == r.AtDestination && m.Via == "" && l.Tasks[m.Task].ArriveBy != 0:
		return m.To, m.Expected.End
	}
	return "", 0
}
