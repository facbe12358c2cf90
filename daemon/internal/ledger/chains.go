package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// orderChains links the tasks of each numbered container, and finds the moves that do not keep that order.
func (l *Ledger) orderChains() {
	l.byNumber = map[string][]*Account{}
	for _, a := range l.Accounts {
		if a.Container != "" && boxes.Numbered(a.Task.Task) {
			l.byNumber[a.Container] = append(l.byNumber[a.Container], a)
		}
	}
	for _, all := range l.byNumber {
		if len(all) == 1 {
			continue
		}
		for _, a := range all {
			l.followFailure(a, all)
		}
		accounts := slices.DeleteFunc(slices.Clone(all), (*Account).calledOff)
		for i, task := range link(accounts) {
			accounts[i].Follows, accounts[i].Repeats = l.Accounts[task.After], l.Accounts[task.Repeats]
		}
		// A doubt passes from each move to the next, so they are judged in the order in which they happen.
		slices.SortFunc(accounts, byStart)
		for _, a := range accounts {
			if m := a.Carrier(); m != nil && m.Outcome == store.Unreported && !m.Aboard() && !l.isSealed(m) && (m.Trouble == "" || m.Trouble.onlyDoubt()) {
				m.Trouble = cmp.Or(l.againstChain(a, m), l.againstCalledOff(a, m, all), againstFailure(a, m, accounts), m.Trouble)
			}
		}
	}
}

// followFailure finds what its other tasks have done with a container since its own move failed, and before that was made up for.
func (l *Ledger) followFailure(a *Account, all []*Account) {
	var failed *Move
	for _, m := range a.Moves {
		if m.Outcome == store.Failed {
			failed = m
		}
	}
	b := a.Boxes[0]
	if failed == nil || b.Reported.Stage != whereabouts.Waiting || a.Cancelled {
		return
	}
	place, until := b.Place(), a.startsAt()
	for _, other := range slices.SortedFunc(slices.Values(all), byStart) {
		switch m := other.Carrier(); {
		case m == nil || !m.Reported.Took() || m.happensAt() < failed.Expected.Start || m.happensAt() >= until || place == a.To && a.Via == "":
		case m.From == a.To && len(a.movedOn) == 0:
			a.overtaken = failed
		case m.From == place && m.Outcome == store.Done && b.Reported.LeftAt != "":
			place = other.DestinationFor(m)
			a.movedOn = append(a.movedOn, whereabouts.Try{At: m.DeliveredAt(), Progress: whereabouts.Progress{Outcome: store.Failed, LeftAt: place}})
		}
	}
	l.followBoxes(a)
}

func byStart(a, b *Account) int { return cmp.Compare(a.startsAt(), b.startsAt()) }

func link(accounts []*Account) []model.Task {
	tasks := make([]model.Task, len(accounts))
	for i, a := range accounts {
		tasks[i] = a.AsFarAsKnown()
	}
	return boxes.Link(tasks)
}

func (a *Account) calledOff() bool { return a.Cancelled && a.Moved() == 0 }

// againstCalledOff keeps the doubt on a move that began without its container, though the task that was to bring it has since been cancelled.
func (l *Ledger) againstCalledOff(a *Account, m *Move, all []*Account) Trouble {
	if !m.Begun || !slices.ContainsFunc(all, (*Account).calledOff) {
		return ""
	}
	then := slices.DeleteFunc(slices.Clone(all), func(other *Account) bool { return other.calledOff() && other.orderAt(m.Expected.Start).Cancelled })
	if earlier := l.Accounts[link(then)[slices.Index(then, a)].After]; earlier != nil && earlier.calledOff() && earlier.To == a.From {
		return OutOfOrder
	}
	return ""
}

// againstFailure keeps the doubt on a move that began after the one to bring its container had failed, however much later that was made up for.
func againstFailure(a *Account, m *Move, accounts []*Account) Trouble {
	if m.Begun && a.Follows == nil && slices.ContainsFunc(accounts, func(earlier *Account) bool {
		failed := slices.ContainsFunc(earlier.Moves, func(try *Move) bool { return try.Outcome == store.Failed && try.Start < m.Start })
		return failed && earlier.To == a.From && earlier.Carrier() != nil && earlier.Carrier().DeliveredAt() > m.CameAt
	}) {
		return OutOfOrder
	}
	return ""
}

// AsFarAsKnown narrows a task's window to its move, where that is certain.
func (a *Account) AsFarAsKnown() model.Task {
	task := a.Task.Task
	if m := a.Carrier(); m != nil && (m.Outcome == store.Done || m.Aboard() || a.ledger.isSealed(m)) {
		task.Available, task.Deadline = m.happensAt()-1, m.DeliveredAt()
	} else if by := a.Boxes[0].Reported.By; by.Leg == 0 && by.At != 0 {
		task.Available, task.Deadline = by.At-1, by.At
	}
	return task
}

// Carrier returns the move that has the container of a task with only one, or nil.
func (a *Account) Carrier() *Move {
	for _, m := range a.Moves {
		if m.Carries() {
			return m
		}
	}
	return nil
}

func (a *Account) startsAt() model.Instant {
	if m := a.Carrier(); m != nil {
		return m.happensAt()
	}
	return model.Never
}

func (l *Ledger) againstChain(a *Account, m *Move) Trouble {
	if a.Repeats != nil {
		return Repeated
	}
	earlier := a.Follows
	if earlier == nil || earlier.CountBoxes((*Box).Arrived) > 0 {
		return ""
	}
	switch due := a.AwaitedFromHaulier(); {
	case due == 0:
	case m.CameAt < due:
		return OutOfOrder
	case m.Begun:
		return AfterDoubt
	default:
		return ""
	}
	// A box that comes from elsewhere by other means does not wait for the earlier move.
	needed := earlier.To == a.From
	switch before := earlier.Carrier(); {
	case before == nil && needed, before != nil && before.DeliveredAt() > m.CameAt && (needed || before.Expected.Overlaps(m.Expected)):
		return OutOfOrder
	case before != nil && needed && m.Begun && !before.Delivered():
		return AfterDoubt
	}
	return ""
}

// Follower returns the open task that takes the container on from where this one brings it, or nil.
func (a *Account) Follower() *Account {
	for _, other := range a.ledger.byNumber[a.Container] {
		if other.Follows == a && other.From == a.To && !other.Cancelled {
			return other
		}
	}
	return nil
}
