package store

import (
	"cmp"
	"errors"
	"strings"

	"drayd/solver/model"
)

// FactID numbers facts in the order in which they were entered.
type FactID int64

// FactKind is what a fact says.
type FactKind string

// The kinds of fact.
const (
	// FactArrived: the truck is at a gate of the move; Place and Purpose say which, if that is known.
	FactArrived FactKind = "arrived"
	FactLoaded  FactKind = "loaded"
	// FactLeft: the work at the stop on the way is over, and the truck has left it.
	FactLeft FactKind = "left"
	// FactDone: the container is delivered; with no leg, by none of any plan.
	FactDone FactKind = "done"
	// FactFailed: it is not, and stands at Place or else where it stood.
	FactFailed FactKind = "failed"
	// FactDelay: the truck is Behind its sheet from the leg on, and can start nothing before Ready.
	FactDelay FactKind = "delay"

	factRetraction FactKind = "retraction"
)

// Fact is something that was reported of a container, of a truck, or of both. Leg is the line of a sheet that it is taken
// to be about. It is zero if there is none, or once that line is taken off.
type Fact struct {
	ID      FactID
	Entered model.Instant
	Kind    FactKind
	Task    model.TaskID
	Truck   model.TruckID
	Leg     LegID
	// Happened is zero if the report did not say when.
	Happened model.Instant
	Place    model.TerminalCode
	Behind   model.Minutes
	Ready    model.Instant
	// Corrects says that it takes the place of what was entered before about the same step of the same move.
	Corrects bool
	// Box is the container that it is about, and Number what was read off that, if anything.
	Box    Box
	Number string
	// Subject is set if it could be of several moves: it is what the report named, so that it can be read again.
	// AnyTruck says that the report named no truck. Version was the latest by then, and no later one has its move.
	Subject  string
	AnyTruck bool
	Version  VersionID
	// Shift is set if it is a driver's: it is that of the sheet on which it was tapped.
	Shift model.Instant
	Tap   TapID
	// Obstacle is what has kept the move from being made, and Remark the driver's own words on it.
	// On any fact but a failure, it says that the container is still aboard.
	Obstacle Obstacle
	Remark   string
	Purpose  Purpose
}

// Purpose is what a truck has arrived for. A failure has ToUnload if the trip was driven to its end. Its values are stored.
type Purpose string

// The purposes.
const (
	ToLoad   Purpose = "load"
	ToStop   Purpose = "stop"
	ToUnload Purpose = "unload"
)

// Purposes lists them in the order of a trip.
func Purposes() []Purpose { return []Purpose{ToLoad, ToStop, ToUnload} }

// Obstacle is why a move was not made. Its values are stored.
type Obstacle string

// TruckTrouble is the one that may concern its other moves too.
const TruckTrouble Obstacle = "truck"

// Obstacles lists them all.
func Obstacles() []Obstacle {
	return []Obstacle{"not_ready", "turned_away", "papers", "damaged", TruckTrouble, "no_time", "another"}
}

// IsOutcome reports whether the fact says how a move ended.
func (f Fact) IsOutcome() bool { return f.Kind == FactDone || f.Kind == FactFailed }

// By returns the time by which the fact had happened.
func (f Fact) By() model.Instant { return cmp.Or(f.Happened, f.Entered) }

const factColumns = "entered, kind, task, truck, leg, happened, place, behind, ready, corrects, box, number, subject, any_truck, version, shift, tap, obstacle, remark, purpose"

func (t *Tx) facts(where string, args ...any) ([]Fact, error) {
	return list(t, func(f *Fact) []any {
		return []any{
			&f.ID, &f.Entered, &f.Kind, &f.Task, &f.Truck, &f.Leg, &f.Happened, &f.Place, &f.Behind, &f.Ready, &f.Corrects, &f.Box, &f.Number, &f.Subject, &f.AnyTruck, &f.Version,
			&f.Shift, &f.Tap, &f.Obstacle, &f.Remark, &f.Purpose,
		}
	}, "SELECT id, "+factColumns+" FROM standing_facts WHERE "+where, args...)
}

// AddFact appends a fact, and gives it its ID. One about a task that names no container is of its leg's, or of the next to go.
func (t *Tx) AddFact(f *Fact) error {
	err := t.row("INSERT INTO facts ("+factColumns+") VALUES (?"+strings.Repeat(", ?", strings.Count(factColumns, ","))+") RETURNING id",
		f.Entered, f.Kind, f.Task, f.Truck, f.Leg, f.Happened, f.Place, f.Behind, f.Ready, f.Corrects, f.Box, f.Number, f.Subject, f.AnyTruck, f.Version,
		f.Shift, f.Tap, f.Obstacle, f.Remark, f.Purpose).Scan(&f.ID)
	t.journal.entered(*f)
	if err != nil || f.Task == "" || f.Box != 0 {
		return err
	}
	return t.nameBoxes([]model.TaskID{f.Task})
}

// Reread changes what facts are taken to be about. What their reports said stays as it is.
func (t *Tx) Reread(facts ...Fact) error {
	if err := t.beforeRereading("id IN (SELECT value FROM json_each(?))", jsonList(FactIDs(facts))); err != nil {
		return err
	}
	return execEach(t, "UPDATE facts SET task = ?, box = ?, truck = ?, leg = ?, ready = ?, corrects = ? WHERE id = ?", facts, func(f Fact) []any {
		return []any{f.Task, f.Box, f.Truck, f.Leg, f.Ready, f.Corrects, f.ID}
	})
}

// Retract takes a fact back.
func (t *Tx) Retract(id FactID, now model.Instant) error {
	if err := t.beforeRetracting(id); err != nil {
		return err
	}
	return t.exec("INSERT INTO facts (entered, kind, task, truck, leg, retracts) VALUES (?, ?, '', '', 0, ?)", now, factRetraction, id)
}

// FactIDs returns the facts' ids.
func FactIDs(facts []Fact) []FactID {
	ids := make([]FactID, len(facts))
	for i, fact := range facts {
		ids[i] = fact.ID
	}
	return ids
}

// FactsWithIDs returns those of the facts that stand.
func (t *Tx) FactsWithIDs(ids []FactID) ([]Fact, error) {
	return t.facts("id IN (SELECT value FROM json_each(?))", jsonList(ids))
}

// FactsOfTasks returns, in no order, the facts that stand about the tasks.
func (t *Tx) FactsOfTasks(ids []model.TaskID) ([]Fact, error) {
	return t.facts("task IN (SELECT value FROM json_each(?))", jsonList(ids))
}

// FactsOfTrucks returns, in no order, the facts that stand about no task, and were entered from the instant on.
func (t *Tx) FactsOfTrucks(from model.Instant) ([]Fact, error) {
	return t.facts("task = '' AND entered >= ?", from)
}

// SetOutcome records a report on a leg, in place of any earlier one.
func (t *Tx) SetOutcome(id LegID, outcome Outcome) error {
	if outcome != Unreported {
		return t.exec("INSERT INTO facts (entered, kind, task, truck, leg, box) SELECT 0, ?, coalesce(task, ''), truck, id, box FROM legs WHERE id = ?", outcome, id)
	}
	earlier, err := t.facts("leg = ? AND kind IN ('done', 'failed')", id)
	for _, fact := range earlier {
		err = errors.Join(err, t.Retract(fact.ID, 0))
	}
	return err
}

// setMovedOutside adds or takes back facts until each task has as many moves with no leg as it says.
func (t *Tx) setMovedOutside(tasks []Task) error {
	outside, err := t.facts("leg = 0 AND kind = 'done' ORDER BY id")
	have := map[model.TaskID][]Fact{}
	for _, fact := range outside {
		have[fact.Task] = append(have[fact.Task], fact)
	}
	for _, task := range tasks {
		facts := have[task.ID]
		for range task.MovedOutside - len(facts) {
			err = errors.Join(err, t.AddFact(&Fact{Kind: FactDone, Task: task.ID}))
		}
		for _, fact := range facts[min(len(facts), max(0, task.MovedOutside)):] {
			err = errors.Join(err, t.Retract(fact.ID, 0))
		}
	}
	return err
}
