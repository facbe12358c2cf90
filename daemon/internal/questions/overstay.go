package questions

import (
	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// noteOverstays asks after each truck whose last word is that it came to a customer's door. It is presumed gone, but a door may keep it for hours.
func (n *notes) noteOverstays(l *ledger.Ledger) {
	const grace model.Minutes = 30
	var items []say.Message
	for _, tour := range l.AllTours() {
		m := tour.LastSeenOn()
		if m == nil || m.Trouble != "" {
			continue
		}
		door, dueOut := l.AtDoor(m)
		if door == "" || l.Now < dueOut.Add(grace) || l.Now > max(dueOut.Add(grace), l.Calendar.ShiftAt(m.Shift).End) {
			continue
		}
		step, printed := store.FactDone, m.End
		if m.Via != "" {
			step, printed = store.FactLeft, l.Port().OfLeg(m.Leg.Leg, 1).StayIn(model.Period{Start: m.Start, End: m.End}).End
		}
		items = append(items, say.Of("status.at_door", "truck", m.Truck, "terminal", door, "task", m.Task, "time", l.Calendar.Format(dueOut),
			"left", l.Report(step, m).Asking("when", "TIME"), "length", l.Now.Sub(printed)))
	}
	n.noteSome(AtDoor, items, say.Of("status.more_at_door", "count", notShown(items)))
}
