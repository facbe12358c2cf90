package questions

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// TaskStatus is a task and what has become of it.
type TaskStatus struct {
	store.Task
	ledger.Standing
	Moves []MoveStatus
	// Astray has the place of each waiting container that is not at the task's origin.
	Astray []model.TerminalCode
	Boxes  []BoxStatus
	// Named is set if one container was asked for by its name. Boxes and Moves are then its own, as for one asked for by number.
	Named store.BoxName
}

// MoveStatus is what has become of one leg.
type MoveStatus struct {
	store.Leg
	// Name and Number are those of its container.
	Name   store.BoxName
	Number string
	// State is "planned", "under way", "done", "unconfirmed", "failed" or "void".
	State    string
	Expected model.Period
	// ActualStart and ActualEnd are zero unless they were reported.
	ActualStart, ActualEnd model.Instant
	// Loaded and AtDestination are the steps between those, likewise.
	Loaded, AtStop, LeftStop, AtDestination model.Instant
	// Stop is when the work at its stop on the way starts and ends, as reported or expected.
	Stop model.Period
	// Overdue is against the deadline as it now stands.
	Overdue model.Minutes
	// Said is why it does not hold, with what mends that. Trouble is the same in English.
	Said    say.Message
	Trouble string
	// Why is that without the remedy, and Cause its kind.
	Why     string
	WhySaid say.Message
	Cause   ledger.Trouble
	// Conflict tells a trouble that a replan or a call must mend from a mere doubt.
	Conflict bool
}

func moveStatusOf(l *ledger.Ledger, m *ledger.Move) MoveStatus {
	s := MoveStatus{Leg: m.Leg, State: "planned", Expected: m.Expected, ActualStart: m.Reported.AtOrigin, ActualEnd: m.Reported.Ended, Overdue: m.Late}
	if task := l.Tasks[m.Task]; task != nil {
		s.Box, s.Name = m.BoxNamed(), m.Name()
		if task.Box(s.Box) != nil {
			s.Number = task.Box(s.Box).Number
		}
	}
	s.Expected.End, s.Loaded, s.AtDestination = m.DeliveredAt(), m.Reported.Loaded, m.Reported.AtDestination
	s.Stop, s.AtStop, s.LeftStop = m.Stop, m.Reported.AtStop, m.Reported.LeftStop
	switch {
	case m.Outcome != store.Unreported:
		s.State = string(m.Outcome)
	case m.Kind == model.Loaded && !m.Carries():
		s.State, s.Overdue = "void", 0
	case m.Unconfirmed():
		s.State = "unconfirmed"
	case m.Over:
		s.State = "done"
	case m.Begun:
		s.State = "under way"
	}
	s.Conflict = m.Conflicts()
	if s.Conflict || m.Trouble != "" && m.Carries() || m.Trouble.IsDispute() {
		s.Cause, s.WhySaid = m.Trouble, l.Why(m)
		s.Why = s.WhySaid.String()
		s.advise(remedy(l, m))
	}
	return s
}

func (s *MoveStatus) advise(remedy say.Message) {
	s.Said = s.WhySaid.And(remedy)
	s.Trouble = s.Said.String()
}

func taskStatusOf(l *ledger.Ledger, task *ledger.Task, latest ledger.Verdicts) TaskStatus {
	status := TaskStatus{Task: task.Task, Standing: task.Standing(latest)}
	for _, m := range task.Moves {
		status.Moves = append(status.Moves, moveStatusOf(l, m))
	}
	for i, b := range task.Boxes {
		status.Boxes = append(status.Boxes, boxStatusOf(l, b, status.BoxStates[i]))
		if !b.Moved() && !b.Order.Cancelled && b.Place() != task.From {
			status.Astray = append(status.Astray, b.Place())
		}
	}
	status.MovedOutside = task.CountBoxes(func(b *ledger.Box) bool { return b.Arrived() && b.Reported.By.Outcome == store.Done })
	return status
}

// Tasks says what has become of each of the tasks.
func Tasks(tx *txn.Txn, tasks []store.Task) ([]TaskStatus, error) {
	l, err := tx.Ledger(txn.Scope{Tasks: tasks})
	if err != nil {
		return nil, err
	}
	latest, err := tx.VersionInForce(model.Never)
	if err != nil {
		return nil, err
	}
	verdicts, statuses := ledger.VerdictsOf(latest), make([]TaskStatus, len(tasks))
	for i, task := range tasks {
		statuses[i] = taskStatusOf(l, l.Tasks[task.ID], verdicts)
	}
	return statuses, nil
}

// Explain says what has become of a task or container.
func Explain(tx *txn.Txn, subject string) (TaskStatus, error) {
	named, err := tx.Name(subject)
	if err != nil {
		return TaskStatus{}, err
	}
	namesakes, err := tx.TasksWithNumbersOf(named.Tasks)
	if err != nil {
		return TaskStatus{}, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: append(namesakes, named.Tasks...)})
	if err != nil {
		return TaskStatus{}, err
	}
	tracked, box, err := named.In(l)
	err = cmp.Or(err, named.Check(l))
	if err != nil {
		return TaskStatus{}, err
	}
	latest, err := tx.VersionInForce(model.Never)
	if err != nil {
		return TaskStatus{}, err
	}
	status := taskStatusOf(l, tracked, ledger.VerdictsOf(latest))
	advice, err := advise(tx, l, tracked.Moves, nil)
	if err != nil {
		return TaskStatus{}, err
	}
	for i, m := range tracked.Moves {
		if status.Moves[i].Conflict {
			status.Moves[i].advise(advice.on(l, m))
		}
	}
	if network := &latest.Problem.Network; status.Counts[ledger.StateDeferred] > 0 && network.HasAll(tracked.Places()) {
		task := tracked.Task.Task
		task.Available = max(task.Available, tx.NextShift().Start)
		status.Reason.Deadline = solver.EarliestDelivery(&latest.Problem, latest.Plan.Legs, task)
	}
	status.Named = named.Box.Of(tracked.ID)
	if box != nil {
		status.Boxes = slices.DeleteFunc(status.Boxes, func(b BoxStatus) bool { return b.Name != box.Name() })
		status.Moves = slices.DeleteFunc(status.Moves, func(m MoveStatus) bool { return m.Name != box.Name() })
	}
	return status, nil
}
