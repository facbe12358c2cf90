package ledger

import "drayd/solver/model"

// duty is how a move's expected times stand with the rules of its driver's sheet.
type duty struct {
	// onDutyFor is how long its driver will have worked when it ends.
	onDutyFor   model.Minutes
	missesBreak bool
}

// MissesBreak reports whether a delay has put the move where its driver should be resting.
func (m *Move) MissesBreak() bool { return m.missesBreak }

func (l *Ledger) holdToDuty(sheet []*Move) {
	rule, rested := l.Rules.Break, sheet[0].Expected.Start
	if sheet[0].Begun {
		rested = sheet[0].Start
	}
	for i, m := range sheet {
		m.onDutyFor = m.Expected.End.Sub(sheet[0].Start)
		m.missesBreak = rule.After > 0 && !rule.OnlyDriving && m.Kind != model.OnBreak && m.Expected.End > m.End && m.Expected.End.Sub(rested) > rule.After
		if m.Kind != model.OnBreak {
			continue
		}
		rested = m.Expected.End
		if latest := m.Shift.Add(rule.Latest); rule.Latest > 0 && m.Expected.Start > max(latest, m.Start) {
			for _, before := range sheet[:i] {
				before.missesBreak = before.Expected.End > latest
			}
		}
	}
}
