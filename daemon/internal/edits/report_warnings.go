package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/store"
)

// warnings are about a fact that is taken, though it may well be a mistake.
func (r *reporter) warnings(fact store.Fact, m *ledger.Move) say.Message {
	text := r.warnOfNumber(fact, m)
	if m.Trouble.IsDispute() {
		return text.And(say.Of("report.disputed", "why", r.ledger.Why(m)), r.ledger.HowToSettle(m))
	}
	if !m.Carries() {
		return text
	}
	text = text.And(r.warnOfHaste(fact, m))
	if m.Cargo.Order.Cancelled && m.Reported.Took() {
		text = text.And(say.Of("report.box_cancelled", "box", m.Name()))
	}
	return text.And(r.warnOfOtherSheet(fact, m))
}

// warnOfHaste is about a delivery that no driver could have made yet. With no time to mistype, it is likelier the task that is wrong.
func (r *reporter) warnOfHaste(fact store.Fact, m *ledger.Move) say.Message {
	if fact.Kind != store.FactDone {
		return say.Message{}
	}
	at := cmp.Or(fact.Happened, r.Now)
	switch before := r.ledger.DeliveredJustBefore(m, at); {
	// With no time, a move that is earlier on the sheet may have ended long ago.
	case before != nil && (fact.Happened != 0 || before.Start < m.Start):
		return say.Of("report.too_soon_after", "task", before.Task, "time", r.Format(before.Reported.Ended), "undo", say.Undo)
	case at >= r.ledger.SoonestDelivery(m):
		return say.Message{}
	case fact.Happened == 0:
		return say.Of("report.too_soon_untimed", "undo", say.Undo)
	}
	return say.Of("report.too_soon", "done", say.Do(say.ReportDone, r.ledger.Subject(m)).Asking("when", "TIME"))
}

// warnOfNumber is given the move, if the fact has one.
func (r *reporter) warnOfNumber(fact store.Fact, m *ledger.Move) (text say.Message) {
	number, task := fact.Number, r.ledger.Tasks[fact.Task]
	if boxes.IsStandard(number) && number[len(number)-1] != boxes.CheckDigit(number) {
		text = say.Of("report.check_digit", "number", number, "digit", string(rune(boxes.CheckDigit(number))))
		if m != nil {
			restate := say.Do(ledger.Reporting(m.StepToRestate()), r.ledger.Subject(m)).Asking("number", "NUMBER")
			text = say.List(text, say.Of("report.give_right_number", "report", restate))
		}
	}
	listed := boxes.NumbersOf(task.Task.Task)
	if number == "" || slices.Contains(listed, number) {
		return text
	}
	if len(listed) >= task.Containers {
		const shown = 4
		text = text.And(say.Of("report.unlisted_number", "listed", say.Some(listed, shown), "number", number))
	}
	for _, other := range r.ledger.TasksOf(r.named[number].Tasks) {
		if other != task && other.From != task.To && other.CountBoxes(func(b *ledger.Box) bool { return b.Number == number && !b.Moved() && !b.Cancelled() }) > 0 {
			text = text.And(say.Of("report.number_elsewhere", "task", other.ID, "number", number, "terminal", other.From))
		}
	}
	return text
}

// warnOfOtherSheet says whose sheet names the container that this move has taken.
func (r *reporter) warnOfOtherSheet(fact store.Fact, m *ledger.Move) say.Message {
	for _, other := range m.Cargo.Task.Moves {
		if other == m || other.Truck == m.Truck || !other.Carries() || ledger.Gone(other) || other.Draft {
			continue
		}
		if fact.Box != m.Printed && other.Printed == fact.Box || fact.Number != "" && other.Cargo.Listed == fact.Number {
			return say.Of("report.on_another_sheet", "truck", other.Truck, "box", cmp.Or(other.Cargo.Number, string(other.Name())), "replan", say.PlanRunning)
		}
	}
	return say.Message{}
}

// warnOfSkipped names the moves that the batch leaves no time for.
func (r *reporter) warnOfSkipped() (text say.Message) {
	for _, m := range r.ledger.AllMoves() {
		if m.Trouble == ledger.Skipped && !r.skipped[m.ID] {
			text = text.And(say.Of("report.now_unconfirmed", "move", r.nameMove(m), "task", m.Task, "why", r.ledger.Why(m)))
		}
	}
	if !text.IsZero() {
		text = say.Aside(text, say.Of("report.if_mistaken", "undo", say.Undo))
	}
	return text
}
