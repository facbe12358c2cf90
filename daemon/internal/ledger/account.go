package ledger

import (
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// Account is a task, and where its containers are.
type Account struct {
	store.Task
	// Moves are its legs in the order in which they happen, failed ones too.
	Moves []*Move
	// Boxes are its containers, by name.
	Boxes []*Box
	// OffSheet are the facts about them that are about no line of a sheet.
	OffSheet []store.Fact
	// Follows is the container's move before this one. Repeats is another order for this very move.
	Follows, Repeats *Account

	ledger *Ledger
	past   []store.PastOrder
	// movedOn is where other tasks have taken its container since it was left on the way.
	movedOn []whereabouts.Try
	// overtaken is its last try, if that failed and the container's next move is reported all the same.
	overtaken *Move
	// judgedAlone says that its moves have been judged since JudgeAll, and so not against other tasks.
	judgedAlone bool
}

// orderAt returns the task as it stood at the instant.
func (a *Account) orderAt(at model.Instant) store.Task {
	for _, past := range a.past {
		if at <= past.Until {
			return past.Task
		}
	}
	return a.Task
}

// DestinationFor returns where the task wanted its container when the move ended, or wants it now.
func (a *Account) DestinationFor(m *Move) model.TerminalCode {
	if m.Over {
		return a.orderAt(m.Expected.End).To
	}
	return a.To
}

// Count counts the moves that have a container and that are wanted.
func (a *Account) Count(wanted func(*Move) bool) (n int) {
	for _, m := range a.Moves {
		if m.Carries() && wanted(m) {
			n++
		}
	}
	return n
}

// Unmoved counts the containers that have not set out, whether or not a sheet has them, but for those that were cancelled singly.
func (a *Account) Unmoved() int {
	return min(a.CountBoxes(func(b *Box) bool { return !b.Moved() && !b.Order.Cancelled }), max(0, a.Containers-a.Moved()))
}

// Moved counts the containers that are delivered, on their way, or may be.
func (a *Account) Moved() int { return a.CountBoxes((*Box).Moved) }

// Waits reports whether a move has not set out, and is on a sheet of the running shift.
func (a *Account) Waits(m *Move) bool { return !Gone(m) && m.Start < a.ledger.Next }

// OnRunningSheets counts the containers of such moves.
func (a *Account) OnRunningSheets() int { return a.Count(a.Waits) }

// Finished reports whether nothing of the task is left to happen, though some of it has.
func (a *Account) Finished() bool {
	underWay := a.CountBoxes((*Box).Adrift) + a.Count(func(m *Move) bool { return m.Begun && !m.Over })
	return a.Moved() > 0 && (a.Cancelled || a.Unmoved() == 0) && underWay == 0
}

// ExactName returns a name that means this task alone, though its id may have been used again.
func (a *Account) ExactName() model.TaskID {
	if a.ledger.Accounts[a.ID+"#2"] != nil {
		return a.ID + "#1"
	}
	return a.ID
}

// Subject returns what to call the move's container in a command: by its name, unless it is its task's only one.
func (l *Ledger) Subject(m *Move) string { return l.Accounts[m.Task].subjectOf(m.BoxNamed()) }

// Subject returns what to call it in a command.
func (b *Box) Subject() string { return b.Account.subjectOf(b.Order.Box) }

func (a *Account) subjectOf(box store.Box) string {
	switch {
	case len(a.Boxes) == 1 || a.Box(box) == nil:
		return string(a.ExactName())
	case a.ledger.Accounts[model.TaskID(box.Of(a.ID))] != nil:
		// A task has that very id.
		return string(box.Of(a.ID + "#1"))
	}
	return string(box.Of(a.ID))
}

// Current returns the first of the tasks that is still open, or else the last.
func Current(accounts []*Account) *Account {
	for _, a := range accounts {
		if !a.Cancelled && !a.Finished() {
			return a
		}
	}
	return accounts[len(accounts)-1]
}

// Facts returns all that stands reported of the task.
func (a *Account) Facts() []store.Fact {
	facts := slices.Clone(a.OffSheet)
	for _, m := range a.Moves {
		facts = append(facts, m.Facts...)
	}
	return facts
}

// OffSheetBy returns what was reported of one container on a truck by no line of a sheet.
func (a *Account) OffSheetBy(truck model.TruckID, box store.Box) []store.Fact {
	return slices.DeleteFunc(slices.Clone(a.OffSheet), func(f store.Fact) bool { return f.Box != box || f.Truck != truck })
}
