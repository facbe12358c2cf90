package planner

import (
	"context"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// State is where a task, or one of its containers, stands.
type State string

// The states. A task takes the first of these that any of its containers has.
const (
	StateCancelled   = State(ledger.StateCancelled)
	StateUnconfirmed = State(ledger.StateUnconfirmed)
	StateUnserved    = State(ledger.StateUnserved)
	StatePending     = State(ledger.StatePending)
	StateDeferred    = State(ledger.StateDeferred)
	StatePlanned     = State(ledger.StatePlanned)
	StateHired       = State(ledger.StateHired)
	StateDone        = State(ledger.StateDone)
)

// States lists them all.
func States() []State {
	return each(ledger.States(), func(s ledger.State) State { return State(s) })
}

// TaskStatus is a task and what has become of it.
type TaskStatus struct {
	store.Task
	State State
	// Counts puts each container in exactly one state.
	Counts map[State]int
	// Legs are those that were driven or are in force, failed ones too.
	Legs []store.Leg
	// Reason is set if containers are unserved, and for deferred ones says what deadline could be met.
	Reason model.Reason
	// Moves says what has become of each of Legs.
	Moves []MoveStatus
	// ETA is the last delivery, made or expected, or zero if none is known.
	ETA model.Instant
	// Late counts the containers that are, or will be, delivered after the deadline as it now stands.
	Late int
	// LateBy is the most by which one is.
	LateBy model.Minutes
	// Astray has the place of each waiting container that is not at the task's origin.
	Astray []model.TerminalCode
	Boxes  []BoxStatus
	// Named is set if one container was asked for by its name. Boxes, Legs and Moves are then its own, as for one asked for by number.
	Named store.BoxName
}

// BoxStatus is what has become of one container.
type BoxStatus = questions.BoxStatus

// MoveStatus is what has become of one leg.
type MoveStatus = questions.MoveStatus

// Driven is a leg with what is known of how it went.
type Driven = questions.Driven

func taskStatusOf(t questions.TaskStatus) TaskStatus {
	status := TaskStatus{Task: t.Task, State: State(t.State), Counts: map[State]int{}, Reason: t.Reason, Moves: t.Moves, ETA: t.ETA, Late: t.Late, LateBy: t.LateBy, Astray: t.Astray}
	status.Boxes, status.Named = t.Boxes, t.Named
	status.Legs = each(t.Moves, func(m MoveStatus) store.Leg { return m.Leg })
	for state, n := range t.Counts {
		status.Counts[State(state)] = n
	}
	return status
}

// Tasks returns every task, by id.
func (p *Planner) Tasks(ctx context.Context) ([]TaskStatus, error) {
	return p.statuses(ctx, (*store.Tx).Tasks)
}

// Search returns the first few tasks whose id or container number holds the text.
func (p *Planner) Search(ctx context.Context, text string, limit int) ([]TaskStatus, error) {
	return p.statuses(ctx, func(tx *store.Tx) ([]store.Task, error) { return tx.SearchTasks(text, limit) })
}

// TasksOfLate returns the tasks that are open, or that fell due in the last day and a half.
func (p *Planner) TasksOfLate(ctx context.Context) ([]TaskStatus, error) {
	return p.statuses(ctx, func(tx *store.Tx) ([]store.Task, error) {
		return tx.TasksSince(p.Now().Add(-ledger.SealAfter))
	})
}

func (p *Planner) statuses(ctx context.Context, choose func(*store.Tx) ([]store.Task, error)) ([]TaskStatus, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]TaskStatus, error) {
		tasks, err := choose(tx.Tx)
		if err != nil {
			return nil, err
		}
		statuses, err := questions.Tasks(tx, tasks)
		return each(statuses, taskStatusOf), err
	})
}

// Explain says what has become of a task or container.
func (p *Planner) Explain(ctx context.Context, subject string) (TaskStatus, error) {
	task, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (questions.TaskStatus, error) { return questions.Explain(tx, subject) })
	return taskStatusOf(task), err
}

// History returns the legs of every shift that has begun, as they stood.
func (p *Planner) History(ctx context.Context) ([]store.Leg, error) {
	return txn.Read(ctx, p.env(), questions.History)
}

// FullHistory is History with actual times, containers, drivers and deadlines.
func (p *Planner) FullHistory(ctx context.Context) ([]Driven, error) {
	return txn.Read(ctx, p.env(), questions.FullHistory)
}

// Progress is Timeline with what has become of each leg.
func (p *Planner) Progress(ctx context.Context, period model.Period) ([]Driven, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]Driven, error) { return questions.Timeline(tx, period) })
}

// PinMessage is DescribePin in any language.
func PinMessage(pin model.Pin, calendar model.Calendar) say.Message {
	return edits.DescribePin(pin, calendar)
}
