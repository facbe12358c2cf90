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
	l.byNumber = map[string][]*Task{}
	for _, t := range l.Tasks {
		if t.Container != "" && boxes.Numbered(t.Task.Task) {
			l.byNumber[t.Container] = append(l.byNumber[t.Container], t)
		}
	}
	for _, all := range l.byNumber {
		if len(all) == 1 {
			continue
		}
		for _, t := range all {
			l.followFailure(t, all)
		}
		tasks := slices.DeleteFunc(slices.Clone(all), (*Task).calledOff)
		for i, task := range link(tasks) {
			tasks[i].Follows, tasks[i].Repeats = l.Tasks[task.After], l.Tasks[task.Repeats]
		}
		// A doubt passes from each move to the next, so they are judged in the order in which they happen.
		slices.SortFunc(tasks, byStart)
		for _, t := range tasks {
			if m := t.Carrier(); m != nil && m.Outcome == store.Unreported && !m.Aboard() && !l.isSealed(m) && (m.Trouble == "" || m.Trouble.onlyDoubt()) {
				m.Trouble = cmp.Or(l.againstChain(t, m), l.againstCalledOff(t, m, all), againstFailure(t, m, tasks), m.Trouble)
			}
		}
	}
}

// followFailure finds what its other tasks have done with a container since its own move failed, and before that was made up for.
func (l *Ledger) followFailure(task *Task, all []*Task) {
	var failed *Move
	for _, m := range task.Moves {
		if m.Outcome == store.Failed {
			failed = m
		}
	}
	b := task.Boxes[0]
	if failed == nil || b.Reported.Stage != whereabouts.Waiting || task.Cancelled {
		return
	}
	place, until := b.Place(), task.startsAt()
	for _, other := range slices.SortedFunc(slices.Values(all), byStart) {
		switch m := other.Carrier(); {
		case m == nil || !m.Reported.Took() || m.happensAt() < failed.Expected.Start || m.happensAt() >= until || place == task.To && task.Via == "":
		case m.From == task.To && len(task.movedOn) == 0:
			task.overtaken = failed
		case m.From == place && m.Outcome == store.Done && b.Reported.LeftAt != "":
			place = other.DestinationFor(m)
			task.movedOn = append(task.movedOn, whereabouts.Try{At: m.DeliveredAt(), Progress: whereabouts.Progress{Outcome: store.Failed, LeftAt: place}})
		}
	}
	l.followBoxes(task)
}

func byStart(task, b *Task) int { return cmp.Compare(task.startsAt(), b.startsAt()) }

func link(tracked []*Task) []model.Task {
	tasks := make([]model.Task, len(tracked))
	for i, task := range tracked {
		tasks[i] = task.AsFarAsKnown()
	}
	return boxes.Link(tasks)
}

func (task *Task) calledOff() bool { return task.Cancelled && task.Moved() == 0 }

// againstCalledOff keeps the doubt on a move that began without its container, though the task that was to bring it has since been cancelled.
func (l *Ledger) againstCalledOff(task *Task, m *Move, all []*Task) Trouble {
	if !m.Begun || !slices.ContainsFunc(all, (*Task).calledOff) {
		return ""
	}
	then := slices.DeleteFunc(slices.Clone(all), func(other *Task) bool { return other.calledOff() && other.orderAt(m.Expected.Start).Cancelled })
	if earlier := l.Tasks[link(then)[slices.Index(then, task)].After]; earlier != nil && earlier.calledOff() && earlier.To == task.From {
		return OutOfOrder
	}
	return ""
}

// againstFailure keeps the doubt on a move that began after the one to bring its container had failed, however much later that was made up for.
func againstFailure(task *Task, m *Move, tasks []*Task) Trouble {
	if m.Begun && task.Follows == nil && slices.ContainsFunc(tasks, func(earlier *Task) bool {
		failed := slices.ContainsFunc(earlier.Moves, func(try *Move) bool { return try.Outcome == store.Failed && try.Start < m.Start })
		return failed && earlier.To == task.From && earlier.Carrier() != nil && earlier.Carrier().DeliveredAt() > m.CameAt
	}) {
		return OutOfOrder
	}
	return ""
}

// AsFarAsKnown narrows a task's window to its move, where that is certain.
func (task *Task) AsFarAsKnown() model.Task {
	known := task.Task.Task
	if m := task.Carrier(); m != nil && (m.Outcome == store.Done || m.Aboard() || task.ledger.isSealed(m)) {
		known.Available, known.Deadline = m.happensAt()-1, m.DeliveredAt()
	} else if by := task.Boxes[0].Reported.By; by.Leg == 0 && by.At != 0 {
		known.Available, known.Deadline = by.At-1, by.At
	}
	return known
}

// Carrier returns the move that has the container of a task with only one, or nil.
func (task *Task) Carrier() *Move {
	for _, m := range task.Moves {
		if m.Carries() {
			return m
		}
	}
	return nil
}

func (task *Task) startsAt() model.Instant {
	if m := task.Carrier(); m != nil {
		return m.happensAt()
	}
	return model.Never
}

func (l *Ledger) againstChain(task *Task, m *Move) Trouble {
	if task.Repeats != nil {
		return Repeated
	}
	earlier := task.Follows
	if earlier == nil || earlier.CountBoxes((*Box).Arrived) > 0 {
		return ""
	}
	switch due := task.AwaitedFromHaulier(); {
	case due == 0:
	case m.CameAt < due:
		return OutOfOrder
	case m.Begun:
		return AfterDoubt
	default:
		return ""
	}
	// A box that comes from elsewhere by other means does not wait for the earlier move.
	needed := earlier.To == task.From
	switch before := earlier.Carrier(); {
	case before == nil && needed, before != nil && before.DeliveredAt() > m.CameAt && (needed || before.Expected.Overlaps(m.Expected)):
		return OutOfOrder
	case before != nil && needed && m.Begun && !before.Delivered():
		return AfterDoubt
	}
	return ""
}

// Follower returns the open task that takes the container on from where this one brings it, or nil.
func (task *Task) Follower() *Task {
	for _, other := range task.ledger.byNumber[task.Container] {
		if other.Follows == task && other.From == task.To && !other.Cancelled {
			return other
		}
	}
	return nil
}
