package edits

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/store"
)

func (r *reporter) readDelay(e *entry) error {
	fact := e.fact
	tour := r.ledger.Tour(fact.Truck)
	fact.Place = ""
	if tour.HasDelay(fact) {
		r.unchanged(e, string(fact.Truck), say.Of("report.delay_repeated"))
		return nil
	}
	if e.tap != nil && !slices.ContainsFunc(tour.Moves, func(m *ledger.Move) bool {
		return m.Sheet() == e.tap.Sheet && m.Expected.End.Add(fact.Behind) > fact.Happened
	}) {
		return refusal{say.Of("report.delay_no_leg_on_sheet")}
	}
	if m := tour.Behind(fact, r.Config.Calendar); m != nil {
		fact.Leg, fact.Ready = m.ID, m.Start.Add(fact.Behind)
	} else if last := tour.Current(fact.Happened); last == nil || last.Expected.End <= fact.Happened {
		return refusal{say.Of("report.delay_no_leg", "truck", fact.Truck, "out", say.Do(say.TruckOut, fact.Truck).Asking("until", "TIME"))}
	}
	return r.record(e, fact, false, func() say.Message {
		return say.Of("report.behind", "length", fact.Behind).And(r.describeNextMove(tour.Moves))
	})
}

// describeNextMove says what a delay means for the first container that is not yet delivered.
func (r *reporter) describeNextMove(moves []*ledger.Move) say.Message {
	i := slices.IndexFunc(moves, func(m *ledger.Move) bool { return m.Carries() && !m.Over })
	if i < 0 {
		return say.Message{}
	}
	m := moves[i]
	expected := say.Of("report.task_expected", "task", m.Task, "time", r.Format(m.Expected.End))
	switch {
	case m.Begun && m.End <= r.Now && len(m.Facts) == 0:
		return say.Aside(expected, say.Of("report.if_delivered", "done", r.ledger.Report(store.FactDone, m)))
	case !m.Begun && m.Start <= r.Now && (m.Endangered() || m.Conflicts()):
		// A replan would take such a move off the sheet, which is wrong if the truck is at it already.
		arrived := r.ledger.Report(store.FactArrived, m).With("when", m.Start.In(r.Config.Calendar.Zone).Format("15:04"))
		return expected.And(say.Of("report.not_begun", "task", m.Task, "arrived", arrived))
	}
	return expected
}
