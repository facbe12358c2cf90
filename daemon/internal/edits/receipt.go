package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	detail  func() string
	// aside marks one that is only a remark on the last of the others.
	aside bool
}

func (r *reporter) unchanged(e *entry, subject, detail string) {
	r.receipts = append(r.receipts, &receipt{report: e.report, fact: store.Fact{Task: model.TaskID(subject)}, detail: func() string { return detail }})
}

func (r *reporter) noteRereading(old store.Fact, m *ledger.Move) {
	r.receipts = append(r.receipts, &receipt{aside: true, revises: old.Kind == store.FactFailed, detail: func() string {
		return fmt.Sprintf("the report %q of task %s is now taken to be of %s", fmt.Sprintf("%s at %s", old.Kind, r.Format(old.Happened)), old.Task, r.nameMove(m)+r.nameCargo(m, ""))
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
		remarks string
		revises bool
		actions []store.Action
	)
	for _, receipt := range r.receipts {
		if revises = revises || receipt.revises; receipt.aside {
			remarks += "; " + receipt.detail()
			continue
		}
		changes, actions = append(changes, Line{cmp.Or(string(receipt.fact.Task), string(receipt.fact.Truck)), receipt.detail()}), append(actions, receipt.action)
	}
	var entries []store.Entry
	remarks += r.warnOfSkipped()
	for i, action := range slices.Backward(actions) {
		if action != "" {
			changes[i].Detail, remarks = changes[i].Detail+remarks, ""
			entries = append(entries, r.Entry(action, changes[i].Subject, say.Text(changes[i].Detail)))
		}
	}
	if slices.Reverse(entries); revises {
		_, err = r.Revise()
	}
	return changes, cmp.Or(err, r.Log(entries...), r.reseal())
}

func (r *reporter) nameMove(m *ledger.Move) string {
	return fmt.Sprintf("the move by %s at %s", m.Truck, r.Format(m.Start))
}

// nameCargo says nothing of a task's only container, but for a number that was given.
func (r *reporter) nameCargo(m *ledger.Move, number string) string {
	switch {
	case m != nil && len(r.ledger.Accounts[m.Task].Boxes) > 1:
		return strings.TrimSpace(fmt.Sprintf(", container %s %s", m.Name(), number))
	case number != "":
		return ", container " + number
	}
	return ""
}

func (r *reporter) describe(fact store.Fact, m *ledger.Move) string {
	text := string(fact.Kind)
	if fact.Kind == store.FactArrived {
		text = fmt.Sprintf("arrived at %s to load (if it is at %s: --at %[2]s)", m.From, m.To)
		if fact.Place == m.To || m.Reported.AtDestination == fact.Happened {
			text = fmt.Sprintf("arrived at %s to unload", m.To)
		} else if fact.Place != "" {
			text = fmt.Sprintf("arrived at %s to load", m.From)
		}
	}
	if text = r.nameMove(m) + " " + text; fact.Happened != 0 {
		text += ", " + r.Format(fact.Happened)
	}
	text += r.nameCargo(m, fact.Number)
	b := r.ledger.Accounts[m.Task].Box(m.BoxNamed())
	isGone := b == nil || b.Moved() || b.Cancelled()
	switch failed := fact.Kind == store.FactFailed && m.Outcome == store.Failed; {
	case failed && m.Reported.LeftAt != "" && fact.Place != r.ledger.Accounts[m.Task].To:
		return text + fmt.Sprintf("; the container is at %s, and is to be fetched from there", m.Reported.LeftAt)
	case failed && m.Reported.LeftAt == "" && !isGone:
		return text + "; the container is back in the pool"
	case m.Outcome == store.Unreported:
		text += "; delivery is expected at " + r.Format(m.Expected.End)
	}
	if m.Late > 0 {
		text += fmt.Sprintf(", %s late", m.Late)
	}
	return text
}
