package ledger

import (
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// Task is what was ordered, and where its containers are.
type Task struct {
	store.Task
	// Moves are its legs in the order in which they happen, failed ones too.
	Moves []*Move
	// Boxes are its containers, by name.
	Boxes []*Box
	// OffSheet are the facts about them that are about no line of a sheet.
	OffSheet []store.Fact
	// Follows is the container's move before this one. Repeats is another order for this very move.
	Follows, Repeats *Task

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
func (task *Task) orderAt(at model.Instant) store.Task {
	for _, past := range task.past {
		if at <= past.Until {
			return past.Task
		}
	}
	return task.Task
}

// DestinationFor returns where the task wanted its container when the move ended, or wants it now.
func (task *Task) DestinationFor(m *Move) model.TerminalCode {
	if m.Over {
		return task.orderAt(m.Expected.End).To
	}
	return task.To
}

// Count counts the moves that have a container and that are wanted.
func (task *Task) Count(wanted func(*Move) bool) (n int) {
	for _, m := range task.Moves {
		if m.Carries() && wanted(m) {
			n++
		}
	}
	return n
}

// Unmoved counts the containers that have not set out, whether or not a sheet has them, but for those that were cancelled singly.
func (task *Task) Unmoved() int {
	return min(task.CountBoxes(func(b *Box) bool { return !b.Moved() && !b.Order.Cancelled }), max(0, task.Containers-task.Moved()))
}

// Moved counts the containers that are delivered, on their way, or may be.
func (task *Task) Moved() int { return task.CountBoxes((*Box).Moved) }

// Waits reports whether a move has not set out, and is on a sheet of the running shift.
func (task *Task) Waits(m *Move) bool { return !Gone(m) && m.Start < task.ledger.Next }

// OnRunningSheets counts the containers of such moves.
func (task *Task) OnRunningSheets() int { return task.Count(task.Waits) }

// Finished reports whether nothing of the task is left to happen, though some of it has.
func (task *Task) Finished() bool {
	underWay := task.CountBoxes((*Box).Adrift) + task.Count(func(m *Move) bool { return m.Begun && !m.Over })
	return task.Moved() > 0 && (task.Cancelled || task.Unmoved() == 0) && underWay == 0
}

// ExactName returns a name that means this task alone, though its id may have been used again.
func (task *Task) ExactName() model.TaskID {
	if task.ledger.Tasks[task.ID+"#2"] != nil {
		return task.ID + "#1"
	}
	return task.ID
}

// Subject returns what to call the move's container in a command: by its name, unless it is its task's only one.
func (l *Ledger) Subject(m *Move) string { return l.Tasks[m.Task].subjectOf(m.BoxNamed()) }

// Subject returns what to call it in a command.
func (b *Box) Subject() string { return b.Task.subjectOf(b.Order.Box) }

func (task *Task) subjectOf(box store.Box) string {
	switch {
	case len(task.Boxes) == 1 || task.Box(box) == nil:
		return string(task.ExactName())
	case task.ledger.Tasks[model.TaskID(box.Of(task.ID))] != nil:
		// A task has that very id.
		return string(box.Of(task.ID + "#1"))
	}
	return string(box.Of(task.ID))
}

// Current returns the first of the tasks that is still open, or else the last.
func Current(tasks []*Task) *Task {
	for _, task := range tasks {
		if !task.Cancelled && !task.Finished() {
			return task
		}
	}
	return tasks[len(tasks)-1]
}

// Facts returns all that stands reported of the task.
func (task *Task) Facts() []store.Fact {
	facts := slices.Clone(task.OffSheet)
	for _, m := range task.Moves {
		facts = append(facts, m.Facts...)
	}
	return facts
}

// OffSheetBy returns what was reported of one container on a truck by no line of a sheet.
func (task *Task) OffSheetBy(truck model.TruckID, box store.Box) []store.Fact {
	return slices.DeleteFunc(slices.Clone(task.OffSheet), func(f store.Fact) bool { return f.Box != box || f.Truck != truck })
}
