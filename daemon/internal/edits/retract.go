package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Retract takes back the last so many reports about a task or container.
func Retract(d *desk.Desk, subject string, count int) ([]Line, error) {
	r := &reporter{Desk: d, byHand: true}
	named, err := r.name(subject)
	if err != nil {
		return nil, err
	}
	if err := r.open(desk.Scope{Near: true}, untimed); err != nil {
		return nil, err
	}
	facts, err := r.factsOf(named)
	if err != nil {
		return nil, err
	}
	if len(facts) < count {
		return nil, say.Of("report.too_few_to_undo", "subject", subject, "reports", say.Count(len(facts), say.ReportCount))
	}
	slices.SortFunc(facts, func(a, b store.Fact) int { return byEntry(b, a) })
	period := model.Period{Start: model.Never}
	for _, fact := range facts[:count] {
		period = model.Period{Start: min(period.Start, cmp.Or(fact.By(), r.Now)), End: max(period.End, cmp.Or(fact.By(), r.Now))}
	}
	if err := r.open(desk.Scope{Near: true}, period); err != nil {
		return nil, err
	}
	for i, fact := range facts[:count] {
		if err := r.retract(i, fact); err != nil {
			return nil, err
		}
	}
	if err := r.readInOrder(nil, period.Start); err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *reporter) factsOf(named desk.Named) (facts []store.Fact, err error) {
	if _, _, err := named.In(r.ledger); err != nil {
		return nil, err
	}
	for _, a := range r.ledger.AccountsOf(named.Tasks) {
		for _, fact := range a.Facts() {
			box := r.ledger.BoxOf(fact)
			numbered := named.Number == "" || a.Containers == 1 || fact.Number == named.Number || a.Box(box) != nil && a.Box(box).Number == named.Number
			if numbered && (named.Box == 0 || named.Box == box) {
				facts = append(facts, fact)
			}
		}
	}
	return facts, nil
}

func (r *reporter) retract(report int, fact store.Fact) error {
	what := say.Of("report.step_by", "step", ledger.Step(fact.Kind), "truck", fact.Truck)
	switch {
	case fact.Truck != "":
	case fact.Kind == store.FactFailed:
		what = say.Of("hire.report_failed")
	default:
		what = say.Of("report.done_outside")
	}
	if fact.Happened != 0 {
		what = say.Of("report.at_time", "report", what, "time", r.Format(fact.Happened))
	}
	detail := say.Of("report.taken_back", "report", what)
	if len(r.ledger.Accounts[fact.Task].Boxes) > 1 {
		detail = say.Of("report.taken_back_of_box", "report", what, "box", fact.Box.Of(fact.Task))
	}
	// Another sheet may have been reprinted for the container, or the number, that it took.
	m := r.ledger.Move(fact.Leg)
	revises := fact.IsOutcome() || m == nil || fact.Box != m.Printed || fact.Number != "" && len(r.ledger.Accounts[fact.Task].Boxes) > 1
	r.ledger.Remove(fact)
	r.dropped = append(r.dropped, fact)
	r.receipts = append(r.receipts, &receipt{report: report, action: desk.ActionUndo, fact: fact, revises: revises, detail: func() say.Message { return detail }})
	return r.Retract(fact.ID, r.Now)
}
