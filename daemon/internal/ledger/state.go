package ledger

import (
	"slices"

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
	StateDone     State = "done"
)

// States lists them all.
func States() []State {
	return []State{StateCancelled, StateUnconfirmed, StateUnserved, StatePending, StateDeferred, StatePlanned, StateDone}
}

// Standing sums up an account.
type Standing struct {
	State State
	// Counts puts each container in exactly one state.
	Counts map[State]int
	// Reason is set if containers are unserved.
	Reason model.Reason
	// ETA is the last delivery, made or expected, or zero if none is known. Late counts the containers past the deadline.
	ETA  model.Instant
	Late int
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
func (a *Account) Standing(latest Verdicts) Standing {
	s, left := Standing{Counts: map[State]int{}}, a.Containers
	assign := func(state State, n int) int {
		if n = min(n, left); n > 0 {
			s.Counts[state], left = s.Counts[state]+n, left-n
		}
		return n
	}
	assign(StateDone, a.arrived+a.Count((*Move).Delivered))
	assign(StateUnconfirmed, a.Count((*Move).Unconfirmed))
	assign(StatePlanned, a.Count(func(m *Move) bool { return !m.Over && m.Outcome == store.Unreported && a.counts(m) }))
	switch {
	case a.Cancelled:
		assign(StateCancelled, left)
	case a.Revision <= latest.revision:
		if unserved := latest.unserved[a.ID]; assign(StateUnserved, unserved.Containers) > 0 {
			s.Reason = unserved.Reason.AsAt(a.ledger.Now, a.Deadline)
		}
		assign(StateDeferred, latest.deferred[a.ID])
	}
	assign(StatePending, left)
	for _, state := range States() {
		if s.State = state; s.Counts[state] > 0 {
			break
		}
	}
	if a.Cancelled && s.State != StateDone && s.State != StateUnconfirmed {
		s.State = StateCancelled
	}
	s.ETA, s.Late = a.deliveries()
	return s
}

// counts is false of a move that the next run will take away for certain.
func (a *Account) counts(m *Move) bool {
	return Gone(m) || !m.Conflicts() || m.Start < a.ledger.Next && !a.Cancelled
}

func (a *Account) deliveries() (last model.Instant, late int) {
	note := func(at model.Instant) {
		if last = max(last, at); at > a.Deadline {
			late++
		}
	}
	for _, m := range a.Moves {
		switch {
		case m.Outcome == store.Failed && m.Reported.LeftAt == a.To:
			note(m.Expected.End)
		case !m.Carries() || !a.counts(m):
		// A move that goes elsewhere, or cannot start, says nothing of when the container comes.
		case !m.Stuck && !slices.Contains([]Trouble{Cancelled, Rerouted, NotAvailable}, m.Trouble):
			note(m.DeliveredAt())
		}
	}
	for _, fact := range a.Outside {
		note(fact.Happened)
	}
	return last, min(late, a.Containers)
}
