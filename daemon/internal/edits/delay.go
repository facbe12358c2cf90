package edits

import (
	"fmt"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
)

func (r *reporter) readDelay(e *entry) error {
	fact := e.fact
	tour := r.ledger.Tour(fact.Truck)
	if fact.Place = ""; tour.HasDelay(fact.Happened, fact.Behind) {
		r.unchanged(e, string(fact.Truck), "this delay was reported already")
		return nil
	}
	if e.tap != nil && !slices.ContainsFunc(tour.Moves, func(m *ledger.Move) bool {
		return m.Sheet() == e.tap.Sheet && m.Expected.End.Add(fact.Behind) > fact.Happened
	}) {
		return refusef("the sheet has no leg left to be behind on")
	}
	if m := tour.Behind(fact.Happened, fact.Behind, r.Config.Calendar); m != nil {
		fact.Leg, fact.Ready = m.ID, m.Start.Add(fact.Behind)
	} else if last := tour.Current(fact.Happened); last == nil || last.Expected.End <= fact.Happened {
		return refusef("truck %s has no leg left in this shift or the next to be behind on; `drayd truck out %s --until TIME` keeps it from new work", fact.Truck, words.Argument(string(fact.Truck)))
	}
	return r.record(e, fact, false, func() string {
		text := fmt.Sprintf("%s behind its sheet", fact.Behind)
		if i := slices.IndexFunc(tour.Moves, func(m *ledger.Move) bool { return m.Carries() && !m.Over }); i >= 0 {
			text += fmt.Sprintf("; task %s is expected at %s", tour.Moves[i].Task, r.Format(tour.Moves[i].Expected.End))
			if m := tour.Moves[i]; m.Begun && m.End <= r.Now && len(m.Facts) == 0 {
				text += fmt.Sprintf(" (if it is delivered: `drayd report done %s --truck %s`)", words.Argument(r.ledger.Subject(m)), words.Argument(string(m.Truck)))
			}
			// A replan would take such a move off the sheet, which is wrong if the truck is at it already.
			if m := tour.Moves[i]; !m.Begun && m.Start <= r.Now && (m.Endangered() || m.Conflicts()) {
				text += fmt.Sprintf("; task %s is taken as not yet begun (if the truck has got there: `drayd report arrived %s --truck %s --when %s`)",
					m.Task, words.Argument(r.ledger.Subject(m)), words.Argument(string(m.Truck)), m.Start.In(r.Config.Calendar.Zone).Format("15:04"))
			}
		}
		return text
	})
}
