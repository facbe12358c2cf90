package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Retract takes back the last so many reports about a task or container.
func Retract(tx *txn.Txn, subject string, count int) ([]Line, error) {
	r := &reporter{Txn: tx, byHand: true}
	named, err := r.name(subject)
	if err != nil {
		return nil, err
	}
	if err := r.open(txn.Scope{Near: true}, untimed); err != nil {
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
	return r.retractAll(facts[:count], txn.Scope{Near: true})
}

// UndoTap takes back a tap. It may come first, and the tap then counts for nothing.
func UndoTap(tx *txn.Txn, sheet model.SheetID, tap store.TapID) ([]Line, error) {
	facts, err := tx.FactsOfSheet(sheet)
	if err := cmp.Or(err, tx.NoteTapUndone(sheet, tap)); err != nil {
		return nil, err
	}
	facts = slices.DeleteFunc(facts, func(f store.Fact) bool { return f.Tap != tap })
	if len(facts) == 0 {
		return nil, nil
	}
	tasks, err := tx.TasksWithIDs([]model.TaskID{facts[0].Task})
	if err != nil {
		return nil, err
	}
	r := &reporter{Txn: tx, named: map[string]txn.Named{string(facts[0].Task): {Tasks: tasks}}}
	return r.retractAll(facts, txn.Scope{Near: true, Trucks: []model.TruckID{sheet.Truck}})
}

func (r *reporter) retractAll(facts []store.Fact, scope txn.Scope) ([]Line, error) {
	period := model.Period{Start: model.Never}
	for _, fact := range facts {
		period = model.Period{Start: min(period.Start, cmp.Or(fact.By(), r.Now)), End: max(period.End, cmp.Or(fact.By(), r.Now))}
	}
	if err := r.open(scope, period); err != nil {
		return nil, err
	}
	for i, fact := range facts {
		if err := r.retract(i, fact); err != nil {
			return nil, err
		}
	}
	if err := r.readInOrder(nil, period.Start); err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *reporter) factsOf(named txn.Named) (facts []store.Fact, err error) {
	if _, _, err := named.In(r.ledger); err != nil {
		return nil, err
	}
	for _, task := range r.ledger.TasksOf(named.Tasks) {
		for _, fact := range task.Facts() {
			box := r.ledger.BoxOf(fact)
			numbered := named.Number == "" || task.Containers == 1 || fact.Number == named.Number || task.Box(box) != nil && task.Box(box).Number == named.Number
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
		what = say.List(what, say.Text(fact.Number), describeFailure(fact))
	case fact.Kind == store.FactFailed:
		what = say.Of("hire.report_failed")
	default:
		what = say.Of("report.done_outside")
	}
	if fact.Happened != 0 {
		what = say.Of("report.at_time", "report", what, "time", r.Format(fact.Happened))
	}
	detail, task := say.Of("report.taken_back", "report", what), r.ledger.Tasks[fact.Task]
	oneOfMany := task != nil && len(task.Boxes) > 1
	if oneOfMany {
		detail = say.Of("report.taken_back_of_box", "report", what, "box", fact.Box.Of(fact.Task))
	}
	// Another sheet may have been reprinted for the container, or the number, that it took.
	m := r.ledger.Move(fact.Leg)
	revises := fact.Kind != store.FactDelay && (fact.IsOutcome() || m == nil || fact.Box != m.Printed || fact.Number != "" && oneOfMany)
	r.ledger.Remove(fact)
	r.dropped = append(r.dropped, fact)
	r.receipts = append(r.receipts, &receipt{report: report, action: txn.ActionUndo, fact: fact, revises: revises, detail: func() say.Message { return detail }})
	return r.Retract(fact.ID, r.Now)
}
