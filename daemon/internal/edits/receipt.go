package edits

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// receipt is what is to be said of one report.
type receipt struct {
	// report is its place in the batch.
	report int
	// action is empty if nothing has changed, and so nothing is logged.
	action  store.Action
	fact    store.Fact
	revises bool
	detail  func() say.Message
	// aside marks one that is only a remark on the last of the others.
	aside bool
}

func (r *reporter) unchanged(e *entry, subject string, detail say.Message) {
	r.receipts = append(r.receipts, &receipt{report: e.report, fact: store.Fact{Task: model.TaskID(subject)}, detail: func() say.Message { return detail }})
}

func (r *reporter) noteRereading(old store.Fact, m *ledger.Move) {
	r.receipts = append(r.receipts, &receipt{aside: true, revises: old.Kind == store.FactFailed, detail: func() say.Message {
		report := say.Of("report.at_time", "report", ledger.Step(old.Kind), "time", r.Format(old.Happened))
		return say.Of("report.reread", "report", report, "task", old.Task, "move", say.List(r.nameMove(m), r.nameCargo(m, "")))
	}})
}

// finish words and logs the receipts, in the order of their reports.
func (r *reporter) finish() (changes []Line, err error) {
	if err := errors.Join(r.markCorrections(), r.takeBackExchanges()); err != nil {
		return nil, err
	}
	r.ledger.JudgeAll()
	slices.SortStableFunc(r.receipts, func(a, b *receipt) int { return cmp.Compare(a.report, b.report) })
	var (
		remarks []say.Message
		revises bool
		actions []store.Action
	)
	for _, receipt := range r.receipts {
		revises = revises || receipt.revises
		if receipt.aside {
			remarks = append(remarks, receipt.detail())
			continue
		}
		changes, actions = append(changes, Line{cmp.Or(string(receipt.fact.Task), string(receipt.fact.Truck)), receipt.detail()}), append(actions, receipt.action)
	}
	var entries []store.Entry
	remarks = append(remarks, r.warnOfSkipped())
	for i, action := range slices.Backward(actions) {
		if action != "" {
			changes[i].Said, remarks = changes[i].Said.And(remarks...), nil
			entries = append(entries, r.Entry(action, changes[i].Subject, changes[i].Said))
		}
	}
	slices.Reverse(entries)
	if revises {
		_, err = r.Revise()
	}
	return changes, cmp.Or(err, r.Log(entries...), r.reseal())
}

func (r *reporter) nameMove(m *ledger.Move) say.Message {
	return say.Of("report.move", "truck", m.Truck, "time", r.Format(m.Start))
}

// nameCargo says nothing of a task's only container, but for a number that was given.
func (r *reporter) nameCargo(m *ledger.Move, number string) say.Message {
	name := say.Text(number)
	if m != nil && len(r.ledger.Tasks[m.Task].Boxes) > 1 {
		name = say.Words(say.Text(string(m.Name())), name)
	}
	if name.IsZero() {
		return name
	}
	return say.Of("report.container", "box", name)
}

// timeOf says nothing of a fact that has none.
func (r *reporter) timeOf(fact store.Fact) say.Message {
	if fact.Happened == 0 {
		return say.Message{}
	}
	return say.Text(r.Format(fact.Happened))
}

func (r *reporter) describeStep(fact store.Fact, m *ledger.Move) say.Message {
	move := r.nameMove(m)
	if fact.Kind != store.FactArrived {
		return say.Of("report.move_step", "move", move, "step", ledger.Step(fact.Kind))
	}
	purpose := r.ledger.PurposeOf(fact, m)
	arrived := say.Of("arrived_to."+say.Key(purpose), "move", move, "terminal", m.PlaceFor(purpose))
	// What was only presumed is more often too early a step than too late a one.
	for _, later := range store.Purposes()[slices.Index(store.Purposes(), purpose)+1:] {
		place := m.PlaceFor(later)
		if fact.Purpose != "" || place == "" || cmp.Or(fact.Place, place) != place || !mayHaveComeTo(later, m, fact.Happened) {
			continue
		}
		instead := r.ledger.Report(store.FactArrived, m).With("at", string(place)).With("when", r.Config.Calendar.RFC3339(fact.Happened))
		if m.Via == "" {
			return say.Aside(arrived, say.Of("report.if_at", "terminal", place, "arrived", instead))
		}
		return say.Aside(arrived, say.Of("if_arrived_to."+say.Key(later), "terminal", place, "arrived", instead.With("for", string(later))))
	}
	return arrived
}

// mayHaveComeTo is false where, on a trip with a stop, the truck would be far ahead of its sheet.
func mayHaveComeTo(purpose store.Purpose, m *ledger.Move, at model.Instant) bool {
	due := m.End
	if purpose == store.ToStop {
		due = m.Stop.Start
	}
	return m.Via == "" || at.Sub(m.Start) >= due.Sub(m.Start)/2
}

func (r *reporter) describe(fact store.Fact, m *ledger.Move) say.Message {
	text := say.List(r.describeStep(fact, m), r.timeOf(fact), r.nameCargo(m, fact.Number)).And(describeFailure(fact), r.describeDoor(fact, m))
	b := r.ledger.Tasks[m.Task].Box(m.BoxNamed())
	isGone := b == nil || b.Moved() || b.Cancelled()
	switch failed := fact.Kind == store.FactFailed && m.Outcome == store.Failed; {
	case failed && m.Reported.LeftAt != "" && (b == nil || !b.Arrived()), fact.Kind == store.FactLeft && m.Outcome == store.Failed:
		return text.And(say.Of("report.to_be_fetched", "terminal", m.Reported.LeftAt), r.ledger.DescribeResumption(m))
	case failed && m.Reported.LeftAt == "" && !isGone:
		return text.And(say.Of("report.back_in_pool"), r.ledger.DescribeResumption(m))
	case m.Reported.Undeliverable:
		return text
	case m.Outcome == store.Unreported:
		text = text.And(say.Of("report.delivery_expected", "time", r.Format(m.Expected.End)))
	}
	if m.Late > 0 {
		text = say.List(text, say.Of("report.late", "length", m.Late))
	}
	return text
}

// describeDoor says what a report does to the waiting that can be billed, or nothing.
func (r *reporter) describeDoor(fact store.Fact, m *ledger.Move) say.Message {
	task, reported := r.ledger.Tasks[m.Task], m.Reported
	switch {
	case fact.Kind == store.FactArrived && fact.Happened == reported.AtStop && task.ViaBy != 0 && reported.AtStop > task.ViaBy:
		return say.Of("report.after_appointment", "length", reported.AtStop.Sub(task.ViaBy))
	case fact.Kind == store.FactDone && reported.Ended == 0 && m.Via == "" && task.ArriveBy != 0 && reported.AtDestination != 0:
		return say.Of("report.visit_untimed", "done", r.ledger.Report(store.FactDone, m).Asking("when", "TIME"))
	}
	return say.Message{}
}

// describeFailure gives a driver's reason, or says nothing.
func describeFailure(fact store.Fact) say.Message {
	switch {
	case fact.Obstacle == "":
		return say.Message{}
	case fact.Kind == store.FactFailed:
		return ledger.DescribeObstacle(fact)
	}
	return say.Labelled(say.Of("report.still_aboard"), ledger.DescribeObstacle(fact))
}
