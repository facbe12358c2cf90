package ledger

import (
	"math"

	"drayd/solver/model"
)

const (
	// A delay of less than leastSlip is not worth new sheets.
	leastSlip model.Minutes = 10
	// Fewer deviations to spare than this are a chance of about one in ten.
	leastDeviations = 1.4
)

// WantsReplan reports whether a move that has not begun does not hold, or has come into danger since the last replan.
func (l *Ledger) WantsReplan(m *Move) bool {
	return !m.Begun && (m.Conflicts() || m.Endangered() || l.AtRisk(m))
}

// AtRisk reports whether a delay has left a move that has not begun with too little margin for the delays to come.
// It is never so at a port whose plans allow for none.
func (l *Ledger) AtRisk(m *Move) bool {
	a := l.Accounts[m.Task]
	if l.Rules.Delays == nil || a == nil || m.Begun || !m.Carries() || m.Expected.End.Sub(max(m.End, m.AllowedEnd)) < leastSlip {
		return false
	}
	return a.Deadline.Sub(m.Expected.End) < l.SafeMargin(m)
}

// SafeMargin returns what a move needs before its deadline for the delays to come, at a port whose plans allow for them.
func (l *Ledger) SafeMargin(m *Move) model.Minutes {
	delays, variance, free := l.Rules.Delays, 0.0, model.Instant(0)
	vary := func(minutes model.Minutes, spread float64) { variance += math.Pow(spread*float64(minutes), 2) }
	for _, before := range l.Tour(m.Truck).Moves {
		if before.Over || before.Kind == model.OnBreak || before.Partner != nil && before.Partner.ID < before.ID && before != m {
			continue
		}
		if before.Expected.Start > free {
			variance = 0
		}
		load, unload := before.handling(l.Network)
		vary(load, delays.HandlingAt(before.From))
		vary(before.duration()-load-unload-l.waitWithin(before), delays.Driving)
		vary(unload, delays.HandlingAt(before.To))
		if free = before.Expected.End; before == m {
			break
		}
	}
	return model.Minutes(math.Ceil(leastDeviations * math.Sqrt(variance)))
}
