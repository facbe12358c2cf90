package ledger

import (
	"drayd/internal/trip"
	"drayd/solver/model"
)

// A delay of less than leastSlip is not worth new sheets.
const leastSlip model.Minutes = 10

// WantsReplan reports whether a move that has not begun does not hold, or has come into danger since the last replan.
func (l *Ledger) WantsReplan(m *Move) bool {
	return !m.Begun && (m.Conflicts() || m.Endangered() || l.AtRisk(m))
}

// AtRisk reports whether a delay has left a move that has not begun with too little margin for the delays to come.
// It is never so at a port whose plans allow for none.
func (l *Ledger) AtRisk(m *Move) bool {
	task := l.Tasks[m.Task]
	if l.Rules.Delays == nil || task == nil || m.Begun || !m.Carries() || m.Expected.End.Sub(max(m.End, m.AllowedEnd)) < leastSlip {
		return false
	}
	return task.Due().Sub(m.Expected.End) < l.SafeMargin(m)
}

// SafeMargin returns what a move needs before its deadline for the delays to come, at a port whose plans allow for them.
func (l *Ledger) SafeMargin(m *Move) model.Minutes {
	variance, free := 0.0, model.Instant(0)
	for _, before := range l.Tour(m.Truck).Moves {
		if before.Over || before.Kind == model.OnBreak || !before.leadsTrip() {
			continue
		}
		if before.Expected.Start > free {
			variance = 0
		}
		variance += l.stepsOf(before).Variance()
		free = before.Expected.End
		if before == m || before.Partner == m {
			break
		}
	}
	return trip.Margin(variance)
}
