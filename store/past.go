package store

import (
	"errors"
	"slices"

	"drayd/solver/model"
)

// PastOrder is a task as it stood until it was changed.
type PastOrder struct {
	Task
	Until model.Instant
}

// KeepOrders records tasks as they stand, before they are changed.
func (t *Tx) KeepOrders(until model.Instant, tasks []Task) error {
	return execEach(t, "INSERT INTO past_orders VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", tasks, func(o Task) []any {
		return []any{
			o.ID, until, o.From, o.To, o.Containers, o.Available, o.Deadline, o.Cancelled, o.PickupBy, o.DeliverFrom, o.BoxOrders, t.journal.id(),
			shapeColumn(&o.Shape), o.ViaBy, o.ArriveBy, o.NoDeadline,
		}
	})
}

// PastOrders returns the tasks' earlier states, oldest first. A change that is undone has left none.
func (t *Tx) PastOrders(ids []model.TaskID) ([]PastOrder, error) {
	return list(t, func(o *PastOrder) []any {
		return []any{
			&o.ID, &o.Until, &o.From, &o.To, &o.Containers, &o.Available, &o.Deadline, &o.Cancelled, &o.PickupBy, &o.DeliverFrom, &o.BoxOrders,
			shapeColumn(&o.Shape), &o.ViaBy, &o.ArriveBy, &o.NoDeadline,
		}
	}, `SELECT task, until, origin, destination, containers, available, deadline, cancelled, pickup_by, deliver_from, boxes, shape, via_by, arrive_by, no_deadline
		FROM past_orders WHERE task IN (SELECT value FROM json_each(?)) AND change NOT IN undone ORDER BY rowid`, jsonList(ids))
}

// Seal is the last judgement of a leg that did not go as printed.
type Seal struct {
	Leg LegID
	// Trouble is empty if only its times differ.
	Trouble string
	model.Period
}

// Seals returns those of the legs.
func (t *Tx) Seals(legs []LegID) ([]Seal, error) {
	return list(t, func(s *Seal) []any { return []any{&s.Leg, &s.Trouble, &s.Start, &s.End} },
		"SELECT * FROM seals WHERE leg IN (SELECT value FROM json_each(?))", jsonList(legs))
}

// SealUntil ends the judging of legs that start before the instant, or takes it up again for those that do not.
func (t *Tx) SealUntil(until model.Instant, seals []Seal) error {
	return errors.Join(
		t.exec("DELETE FROM seals WHERE leg IN (SELECT id FROM legs WHERE starts >= ?)", until),
		t.exec("UPDATE state SET sealed_until = ?", until),
		t.PutSeals(seals),
	)
}

// PutSeals adds or replaces seals. One that has only its leg removes that leg's.
func (t *Tx) PutSeals(seals []Seal) error {
	isNone := func(s Seal) bool { return s == Seal{Leg: s.Leg} }
	kept, gone := slices.DeleteFunc(slices.Clone(seals), isNone), slices.DeleteFunc(slices.Clone(seals), func(s Seal) bool { return !isNone(s) })
	return errors.Join(
		t.beforeSeals(seals),
		execEach(t, "INSERT OR REPLACE INTO seals VALUES (?, ?, ?, ?)", kept, func(s Seal) []any { return []any{s.Leg, s.Trouble, s.Start, s.End} }),
		execEach(t, "DELETE FROM seals WHERE leg = ?", gone, func(s Seal) []any { return []any{s.Leg} }),
	)
}

// TasksInDoubt returns, latest first, the tasks with a sealed move that had trouble, other than the one named, and has no report.
func (t *Tx) TasksInDoubt(except string) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, `SELECT DISTINCT task FROM seals CROSS JOIN timeline ON id = leg
		WHERE trouble != '' AND trouble != ? AND outcome = '' ORDER BY leg DESC`, except)
}

// TasksSealedWith returns, latest first, the tasks with a move from the instant on that was sealed with one of the troubles.
func (t *Tx) TasksSealedWith(troubles []string, from model.Instant) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, `SELECT DISTINCT task FROM seals CROSS JOIN legs ON id = leg
		WHERE trouble != '' AND trouble IN (SELECT value FROM json_each(?)) AND legs.starts >= ? ORDER BY leg DESC`, jsonList(troubles), from)
}

// Printing names a version's sheets for one shift.
type Printing struct {
	Version VersionID
	Shift   model.Instant
}

// Unprinted returns, of the legs that start in the period, the shifts that were only ever a draft.
func (t *Tx) Unprinted(period model.Period) ([]Printing, error) {
	return list(t, func(p *Printing) []any { return []any{&p.Version, &p.Shift} },
		`SELECT l.version, l.shift FROM (SELECT DISTINCT version, shift FROM legs WHERE starts >= ? AND starts < ?) AS l JOIN versions v ON v.id = l.version
		WHERE l.shift >= v.summary ->> 'printed_until'
		AND NOT EXISTS (SELECT 1 FROM publications p WHERE p.version = l.version AND p.shift = l.shift)`, period.Start, period.End)
}
