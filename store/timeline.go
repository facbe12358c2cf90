package store

import (
	"errors"
	"slices"

	"drayd/solver/model"
)

// Outcome is what was reported about a leg.
type Outcome string

// The outcomes.
const (
	Unreported Outcome = ""
	Done       Outcome = "done"
	Failed     Outcome = "failed"
)

// LegID names a leg of the timeline.
type LegID int64

// Leg is a leg of the timeline: one that was driven, or that the plan in force holds.
type Leg struct {
	model.Leg
	ID      LegID
	Version VersionID
	Outcome Outcome
	// AllowedEnd, unless zero, is when a replan expected the leg to end, and left it on its sheet all the same. Late is then of that time.
	AllowedEnd model.Instant
	// Box is the container that a loaded leg is to take.
	Box Box
}

const selectLegs = "SELECT id, version, shift, truck, kind, coalesce(task, ''), origin, destination, starts, ends, metres, late, outcome, allowed_end, box, shape FROM timeline "

func legFields(l *Leg) []any {
	return []any{&l.ID, &l.Version, &l.Shift, &l.Truck, &l.Kind, &l.Task, &l.From, &l.To, &l.Start, &l.End, &l.Distance, &l.Late, &l.Outcome, &l.AllowedEnd, &l.Box, shapeColumn(&l.Shape)}
}

// Legs returns the legs that start in the period, by shift, truck and time.
func (t *Tx) Legs(period model.Period) ([]Leg, error) {
	return list(t, legFields, selectLegs+"WHERE starts >= ? AND starts < ? ORDER BY shift, truck, starts, id", period.Start, period.End)
}

// SheetSpan is the time from a sheet's first leg to the end of its last.
type SheetSpan struct {
	model.SheetID
	model.Period
}

// SheetSpans returns those of the legs that start in the period, in order of their starts.
func (t *Tx) SheetSpans(period model.Period) ([]SheetSpan, error) {
	return list(t, func(s *SheetSpan) []any { return []any{&s.Shift, &s.Truck, &s.Start, &s.End} },
		"SELECT shift, truck, min(starts), max(ends) FROM legs WHERE starts >= ? AND starts < ? GROUP BY shift, truck ORDER BY 3, 2", period.Start, period.End)
}

// LegsOfTrucks is Legs for some trucks only.
func (t *Tx) LegsOfTrucks(trucks []model.TruckID, period model.Period) ([]Leg, error) {
	return list(t, legFields, selectLegs+"WHERE truck IN (SELECT value FROM json_each(?)) AND starts >= ? AND starts < ? ORDER BY shift, truck, starts, id", jsonList(trucks), period.Start, period.End)
}

// LegsOfTasks returns the tasks' legs, in time order.
func (t *Tx) LegsOfTasks(ids []model.TaskID) ([]Leg, error) {
	return list(t, legFields, selectLegs+"WHERE task IS NOT NULL AND task IN (SELECT value FROM json_each(?)) ORDER BY starts, truck", jsonList(ids))
}

// LegsOfTasksOutside returns, in no order, the tasks' legs that do not start in the period.
func (t *Tx) LegsOfTasksOutside(ids []model.TaskID, period model.Period) ([]Leg, error) {
	return list(t, legFields, selectLegs+"WHERE task IS NOT NULL AND task IN (SELECT value FROM json_each(?)) AND (+starts < ? OR +starts >= ?)", jsonList(ids), period.Start, period.End)
}

// LastLeg returns the truck's last leg that starts before the instant, or false.
func (t *Tx) LastLeg(truck model.TruckID, before model.Instant) (Leg, bool, error) {
	legs, err := list(t, legFields, selectLegs+"WHERE truck = ? AND starts < ? ORDER BY starts DESC LIMIT 1", truck, before)
	if len(legs) == 0 {
		return Leg{}, false, err
	}
	return legs[0], true, nil
}

// TrucksWithLegs lists every truck that has ever had a leg.
func (t *Tx) TrucksWithLegs() ([]model.TruckID, error) {
	// Stepping from name to name reads one entry of the index for each truck, not each leg.
	return list(t, func(id *model.TruckID) []any { return []any{id} }, `WITH RECURSIVE trucks (id) AS (
			SELECT min(truck) FROM legs UNION ALL SELECT (SELECT min(truck) FROM legs WHERE truck > trucks.id) FROM trucks WHERE id IS NOT NULL
		) SELECT id FROM trucks WHERE id IS NOT NULL`)
}

// DropLegs takes legs out of the timeline. What was reported of their containers stays with those.
func (t *Tx) DropLegs(legs []Leg) error {
	ids := make([]LegID, len(legs))
	for i, leg := range legs {
		ids[i] = leg.ID
	}
	return errors.Join(
		t.beforeDropping(ids),
		t.exec("UPDATE facts SET leg = 0 WHERE leg IN (SELECT value FROM json_each(?)) AND box != 0", jsonList(ids)),
		t.exec("DELETE FROM legs WHERE id IN (SELECT value FROM json_each(?))", jsonList(ids)),
	)
}

// AllowDelays records the legs' AllowedEnd and Late.
func (t *Tx) AllowDelays(legs []Leg) error {
	return execEach(t, "UPDATE legs SET allowed_end = ?, late = ? WHERE id = ?", legs, func(l Leg) []any { return []any{l.AllowedEnd, l.Late, l.ID} })
}

func (t *Tx) addLegs(version VersionID, legs []Leg) error {
	// A fact may name a leg that has been dropped, and must not come to mean another.
	var id LegID
	if err := t.row("SELECT max(coalesce((SELECT max(id) FROM legs), 0), coalesce((SELECT max(leg) FROM facts), 0))").Scan(&id); err != nil {
		return err
	}
	legs = slices.Clone(legs)
	for i := range legs {
		legs[i].ID, legs[i].Version, legs[i].AllowedEnd = id+1+LegID(i), version, 0
	}
	return t.insertLegs(legs)
}

func (t *Tx) insertLegs(legs []Leg) error {
	return execEach(t, `INSERT INTO legs (id, version, shift, truck, kind, task, origin, destination, starts, ends, metres, late, allowed_end, box, shape)
		VALUES (?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, ?, ?, ?, ?, ?, ?)`, legs, func(l Leg) []any {
		return []any{l.ID, l.Version, l.Shift, l.Truck, l.Kind, l.Task, l.From, l.To, l.Start, l.End, l.Distance, l.Late, l.AllowedEnd, l.Box, shapeColumn(&l.Shape)}
	})
}

// UnpublishedMoves counts the unreported loaded legs that start in the period and
// were only ever a draft: no sheet with them was written out.
func (t *Tx) UnpublishedMoves(period model.Period) (moves int, err error) {
	err = t.row(`SELECT coalesce(sum(moves), 0) FROM (
			SELECT version, shift, count(*) AS moves FROM timeline
			WHERE starts >= ? AND starts < ? AND kind = 'loaded' AND outcome = '' GROUP BY version, shift
		) AS l JOIN versions v ON v.id = l.version
		WHERE l.shift >= v.summary ->> 'printed_until'
		AND NOT EXISTS (SELECT 1 FROM publications p WHERE p.version = l.version AND p.shift = l.shift)`, period.Start, period.End).Scan(&moves)
	return moves, err
}

// ShiftTotal is the distance driven in one shift.
type ShiftTotal struct {
	Shift         model.Instant
	Loaded, Empty model.Metres
}

// ShiftTotals sums the legs that start in the period. A failed move counts as driven empty.
func (t *Tx) ShiftTotals(period model.Period) ([]ShiftTotal, error) {
	return list(t, func(s *ShiftTotal) []any { return []any{&s.Shift, &s.Loaded, &s.Empty} },
		`SELECT shift, sum(metres * carried), sum(metres * NOT carried) FROM (
			SELECT shift, sum(metres) AS metres, max(kind = 'loaded' AND outcome != 'failed') AS carried
			FROM timeline WHERE starts >= ? AND starts < ? GROUP BY shift, truck, starts, kind
		) GROUP BY shift ORDER BY shift`, period.Start, period.End)
}

// Workload is the time that one sheet's legs take.
type Workload struct {
	model.SheetID
	Minutes model.Minutes
}

// Workloads sums the legs that start in the period, by shift and truck.
func (t *Tx) Workloads(period model.Period) ([]Workload, error) {
	return list(t, func(w *Workload) []any { return []any{&w.Shift, &w.Truck, &w.Minutes} },
		"SELECT shift, truck, sum(ends - starts) FROM legs WHERE starts >= ? AND starts < ? AND kind != 'break' AND metres > 0 GROUP BY shift, truck ORDER BY shift, truck", period.Start, period.End)
}

// Driven returns the legs as they turned out: a failed move carried nothing.
func Driven(legs []Leg) []model.Leg {
	driven := make([]model.Leg, len(legs))
	for i, leg := range legs {
		driven[i] = leg.Leg
		if leg.Outcome == Failed && leg.Kind == model.Loaded {
			driven[i].Kind, driven[i].Task, driven[i].Late, driven[i].Shape = model.Empty, "", 0, model.Shape{}
		}
		// A pair's distance is on its first leg, but was driven loaded if either container went.
		if i > 0 && legs[i-1].Outcome == Failed && leg.Outcome != Failed && leg.SharesWith(legs[i-1].Leg) {
			driven[i].Distance, driven[i-1].Distance = driven[i].Distance+driven[i-1].Distance, 0
		}
	}
	return driven
}
