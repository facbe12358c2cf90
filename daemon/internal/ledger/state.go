package ledger

import (
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// State is where a task, or one of its containers, stands.
type State string

// The states. A task takes the first of these that any of its containers has.
const (
	StateCancelled State = "cancelled"
	// StateUnconfirmed containers had a move whose time has passed, but which cannot be presumed made.
	StateUnconfirmed State = "unconfirmed"
	StateUnserved    State = "unserved"
	// StatePending containers have arrived, changed or come back since the last run.
	StatePending  State = "pending"
	StateDeferred State = "deferred"
	StatePlanned  State = "planned"
	// StateHired containers are another haulier's to move, until somebody reports on them.
	StateHired State = "hired"
	StateDone  State = "done"
)

// States lists them all.
func States() []State {
	return []State{StateCancelled, StateUnconfirmed, StateUnserved, StatePending, StateDeferred, StatePlanned, StateHired, StateDone}
}

// Standing sums up a task.
type Standing struct {
	State State
	// Counts puts each container in exactly one state.
	Counts map[State]int
	// BoxStates has that of each of the task's Boxes.
	BoxStates []State
	// Reason is set if containers are unserved.
	Reason model.Reason
	// ETA is the last delivery, made or expected, or zero if none is known. Late counts the containers past the deadline.
	ETA  model.Instant
	Late int
	// LateBy is the most by which one is.
	LateBy model.Minutes
}

// Verdicts is what the latest version says of the containers that it does not move.
type Verdicts struct {
	revision store.Revision
	unserved map[model.TaskID]model.Unserved
	deferred map[model.TaskID]int
}

// VerdictsOf reads them from a version.
func VerdictsOf(v *store.Version) Verdicts {
	found, tasks := Verdicts{v.Revision, map[model.TaskID]model.Unserved{}, map[model.TaskID]int{}}, v.Tasks()
	for _, left := range v.Plan.Unserved {
		id := tasks[left.Task].Whole()
		left.Containers += found.unserved[id].Containers
		found.unserved[id] = left
	}
	for _, left := range v.Plan.Deferred {
		found.deferred[tasks[left.Task].Whole()] += left.Containers
	}
	return found
}

// Standing says where the task stands.
func (task *Task) Standing(latest Verdicts) Standing {
	s := Standing{Counts: map[State]int{}, BoxStates: make([]State, len(task.Boxes))}
	var unserved, deferred int
	if task.Revision <= latest.revision {
		unserved, deferred = latest.unserved[task.ID].Containers, latest.deferred[task.ID]
	}
	for i, b := range task.Boxes {
		s.BoxStates[i] = b.state()
		switch {
		case s.BoxStates[i] != StatePending:
		case unserved > 0:
			s.BoxStates[i], unserved, s.Reason = StateUnserved, unserved-1, latest.unserved[task.ID].Reason.AsAt(task.ledger.Now, task.Deadline)
		case deferred > 0:
			s.BoxStates[i], deferred = StateDeferred, deferred-1
		}
		s.Counts[s.BoxStates[i]]++
	}
	// More may have been moved than the task now asks for.
	surplus := len(task.Boxes) - task.Containers
	for _, state := range []State{StatePlanned, StateUnconfirmed, StateDone} {
		n := min(max(0, surplus), s.Counts[state])
		s.Counts[state], surplus = s.Counts[state]-n, surplus-n
		if s.Counts[state] == 0 {
			delete(s.Counts, state)
		}
	}
	s.State = task.stateOf(s.Counts)
	s.ETA, s.Late, s.LateBy = task.deliveries()
	return s
}

// stateOf goes by the other containers where some are cancelled singly, or the rest of a task after some were delivered.
func (task *Task) stateOf(counts map[State]int) State {
	calledOff := task.Cancelled && (counts[StateDone] == 0 || task.Undone)
	for _, state := range States() {
		switch {
		case counts[state] == 0 || state == StateCancelled && !calledOff:
		case calledOff && state != StateDone && state != StateUnconfirmed:
			return StateCancelled
		default:
			return state
		}
	}
	return StateCancelled
}

// state is pending for a container that no move has, whatever the last run made of it.
func (b *Box) state() State {
	switch m := b.Carrier; {
	case b.Arrived() || m != nil && m.Delivered():
		return StateDone
	case b.Untraced() || m != nil && m.Unconfirmed():
		return StateUnconfirmed
	case m != nil && b.Task.counts(m):
		return StatePlanned
	case b.Cancelled():
		return StateCancelled
	case b.Hired():
		return StateHired
	}
	return StatePending
}

// counts is false of a move that the next run will take away for certain.
func (task *Task) counts(m *Move) bool {
	return Gone(m) || !m.Conflicts() || m.Start < task.ledger.Next && !m.Cargo.Cancelled()
}

// ETA returns when the container was, or is expected to be, delivered, or zero if that is not known.
func (b *Box) ETA() model.Instant {
	switch m := b.Carrier; {
	case b.Arrived() && b.Reported.Stage == whereabouts.Delivered:
		return b.Reported.By.Ended
	case b.Arrived():
		for _, m := range slices.Backward(b.Task.Moves) {
			if m.Box == b.Order.Box && m.Reported.LeftAt != "" {
				return m.Expected.End
			}
		}
	// A move that goes elsewhere, or cannot start, says nothing of when the container comes.
	case m != nil && b.Task.counts(m) && !m.Stuck && !slices.Contains([]Trouble{Cancelled, Rerouted, NotAvailable, BrokeDown, Undeliverable}, m.Trouble):
		return m.DeliveredAt()
	}
	return 0
}

func (task *Task) deliveries() (last model.Instant, late int, lateBy model.Minutes) {
	for _, b := range task.Boxes {
		eta := b.ETA()
		last = max(last, eta)
		if b.lateness(eta) > 0 {
			late, lateBy = late+1, max(lateBy, b.lateness(eta))
		}
	}
	return last, min(late, task.Containers), lateBy
}
