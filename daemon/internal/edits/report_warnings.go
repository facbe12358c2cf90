package edits

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/internal/boxes"
	"drayd/store"
)

// warnings are about a fact that is taken, though it may well be a mistake.
func (r *reporter) warnings(fact store.Fact, m *ledger.Move) string {
	text := r.warnOfNumber(fact, fmt.Sprintf(", and give the right one: `drayd report %s %s --number NUMBER`", m.StepToRestate(), words.Argument(r.ledger.Subject(m))))
	if m.Trouble.IsDispute() {
		return text + fmt.Sprintf("; warning: the reports cannot all be true: %s; %s", r.ledger.Why(m), r.ledger.HowToSettle(m))
	}
	if !m.Carries() {
		return text
	}
	if fact.Kind == store.FactDone && fact.Happened != 0 && fact.Happened < r.ledger.SoonestDelivery(m) {
		text += fmt.Sprintf("; warning: that is sooner than the move can have been made; if the time is wrong: `drayd report done %s --when TIME`", words.Argument(r.ledger.Subject(m)))
	}
	if m.Cargo.Order.Cancelled && m.Reported.Took() {
		text += fmt.Sprintf("; warning: container %s is cancelled", m.Name())
	}
	return text + r.warnOfOtherSheet(fact, m)
}

func (r *reporter) warnOfNumber(fact store.Fact, remedy string) (text string) {
	number, a := fact.Number, r.ledger.Accounts[fact.Task]
	if boxes.IsStandard(number) && number[len(number)-1] != boxes.CheckDigit(number) {
		text = fmt.Sprintf("; warning: the ISO 6346 check digit of %s should be %c, so look for a typing slip%s", number, boxes.CheckDigit(number), remedy)
	}
	listed := boxes.NumbersOf(a.Task.Task)
	if number == "" || slices.Contains(listed, number) {
		return text
	}
	if len(listed) >= a.Containers {
		const shown = 4
		text += fmt.Sprintf("; warning: the task is for %s, not %s", words.Some(listed, shown), number)
	}
	for _, other := range r.ledger.AccountsOf(r.named[number].Tasks) {
		if other != a && other.From != a.To && other.CountBoxes(func(b *ledger.Box) bool { return b.Number == number && !b.Moved() && !b.Cancelled() }) > 0 {
			text += fmt.Sprintf("; warning: task %s is to fetch %s from %s", other.ID, number, other.From)
		}
	}
	return text
}

// warnOfOtherSheet says whose sheet names the container that this move has taken.
func (r *reporter) warnOfOtherSheet(fact store.Fact, m *ledger.Move) string {
	for _, other := range m.Cargo.Account.Moves {
		if other == m || other.Truck == m.Truck || !other.Carries() || ledger.Gone(other) || other.Draft {
			continue
		}
		if fact.Box != m.Printed && other.Printed == fact.Box || fact.Number != "" && other.Cargo.Listed == fact.Number {
			return fmt.Sprintf("; the sheet of %s names that container, and is now for %s instead; `drayd plan --running` reprints it", other.Truck, cmp.Or(other.Cargo.Number, string(other.Name())))
		}
	}
	return ""
}

// warnOfSkipped names the moves that the batch leaves no time for.
func (r *reporter) warnOfSkipped() (text string) {
	for _, m := range r.ledger.AllMoves() {
		if m.Trouble == ledger.Skipped && !r.skipped[m.ID] {
			text += fmt.Sprintf("; warning: %s of task %s is now unconfirmed: %s", r.nameMove(m), m.Task, r.ledger.Why(m))
		}
	}
	if text != "" {
		text += " (if this report is the mistake, take it back with `report undo`)"
	}
	return text
}
