package view

import (
	"time"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
	"drayd/store"
)

// Receipt is what the answer to every change has, beside what it did.
type Receipt struct {
	ID       store.EntryID `json:"id,omitempty" doc:"Its id in the log, which undo takes. There is none in a dry run, or if nothing has changed"`
	DryRun   bool          `json:"dry_run"`
	By       string        `json:"by"`
	Via      store.Via     `json:"via"`
	Breaks   []Break       `json:"breaks" doc:"The moves that stop holding"`
	Presumes []string      `json:"presumes" doc:"What drayd takes for granted, since the change does not say"`
}

// Break is a move that held before a change, and does not after it.
type Break struct {
	Kind  string        `json:"kind" enum:"conflict,will_be_late,disputed,unconfirmed,taken_off"`
	Task  model.TaskID  `json:"task"`
	Box   store.BoxName `json:"box"`
	Truck model.TruckID `json:"truck"`
	Start string        `json:"start"`
	Draft bool          `json:"draft" doc:"No driver has it, and the next run mends it"`
	Text  string        `json:"text"`
}

// ReceiptOf describes one.
func ReceiptOf(r planner.Receipt, calendar model.Calendar) Receipt {
	return Receipt{r.ID, r.DryRun, r.By, r.Via, Each(r.Breaks, func(b planner.Break) Break {
		return Break{string(b.Kind), b.Task, b.Box, b.Truck, calendar.RFC3339(b.Start), b.Draft, usertext.Line(b.Said.String())}
	}), Each(r.Presumes, say.Message.String)}
}

// BreakLines lists the first few breaks of moves that drivers have, and counts the others.
func BreakLines(breaks []planner.Break) (lines []say.Message) {
	const shown = 10
	more, drafts := 0, 0
	for _, b := range breaks {
		switch {
		case b.Draft:
			drafts++
		case len(lines) == shown:
			more++
		default:
			lines = append(lines, b.Said)
		}
	}
	if more > 0 {
		lines = append(lines, say.Of("receipt.more_breaks", "count", more))
	}
	if drafts > 0 {
		lines = append(lines, say.Of("receipt.drafts", "count", drafts))
	}
	return lines
}

// Entry is a line of the log.
type Entry struct {
	ID       store.EntryID `json:"id"`
	At       string        `json:"at"`
	Actor    string        `json:"actor"`
	Action   store.Action  `json:"action"`
	Subject  string        `json:"subject"`
	Detail   string        `json:"detail"`
	Via      store.Via     `json:"via,omitempty"`
	Change   store.EntryID `json:"change,omitempty" doc:"The id of the first line of its change"`
	UndoneBy store.EntryID `json:"undone_by,omitempty"`
}

// LogOf describes the lines.
func LogOf(entries []store.Entry, calendar model.Calendar) []Entry {
	return Each(entries, func(e store.Entry) Entry {
		return Entry{e.ID, Moment(time.Unix(e.At, 0), calendar), e.Actor, e.Action, e.Subject, e.Detail, e.Via, e.Change, e.UndoneBy}
	})
}
