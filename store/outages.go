package store

import (
	"errors"

	"drayd/solver/model"
)

// OutageID names an outage. Zero is one that is not stored yet.
type OutageID int64

// Outage is a time in which a dispatcher has taken a truck out of service.
type Outage struct {
	ID    OutageID
	Truck model.TruckID
	// Period ends at model.Never until the truck is brought back.
	model.Period
	// Position is where the truck was reported to be; empty means where its legs left it.
	Position model.TerminalCode
	// Booked says that it was entered ahead of its time, and so is spent at the depot.
	Booked bool
}

// Outages returns, in order of their start, those that are not over at the
// instant, and all earlier ones that gave a position.
func (t *Tx) Outages(at model.Instant) ([]Outage, error) {
	return t.outages("ends > ? OR position != ''", at)
}

func (t *Tx) outages(where string, args ...any) ([]Outage, error) {
	return list(t, func(o *Outage) []any { return []any{&o.ID, &o.Truck, &o.Start, &o.End, &o.Position, &o.Booked} },
		"SELECT id, truck, starts, ends, position, booked FROM outages WHERE "+where+" ORDER BY starts, truck, id", args...)
}

// PutOutage adds or replaces an outage.
func (t *Tx) PutOutage(o Outage) error {
	return errors.Join(
		t.beforeOutages(o.Truck),
		t.exec("INSERT OR REPLACE INTO outages VALUES (nullif(?, 0), ?, ?, ?, ?, ?)", o.ID, o.Truck, o.Start, o.End, o.Position, o.Booked),
	)
}

// DropOutage calls an outage off.
func (t *Tx) DropOutage(id OutageID) error {
	found, err := t.outages("id = ?", id)
	for _, o := range found {
		err = errors.Join(err, t.beforeOutages(o.Truck))
	}
	return errors.Join(err, t.exec("DELETE FROM outages WHERE id = ?", id))
}
