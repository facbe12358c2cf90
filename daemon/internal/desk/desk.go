package desk

import (
	"errors"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Desk is one transaction, as at one moment.
type Desk struct {
	*store.Tx
	// Config has the calendar in force, in which shifts whose sheets are out keep their times.
	Config *config.Config
	Dir    datadir.Dir
	Time   time.Time
	// Now is the minute of Time.
	Now   model.Instant
	Actor string
	Via   store.Via
	// Pretend says that the clock is not the real one.
	Pretend bool
	// Latest is the newest version when the transaction began. Its ID is zero if there is none.
	Latest store.Summary

	key      Key
	presumed []say.Message
	renamed  map[model.TerminalCode]model.TerminalCode
}

func open(o Office, tx *store.Tx) (d *Desk, err error) {
	now := o.Clock()
	d = &Desk{Tx: tx, Config: o.Config, Dir: o.Dir, Time: now, Now: model.InstantOf(now), Actor: o.Actor, Via: o.Via, Pretend: o.Pretend, key: o.Key}
	if d.Latest, err = tx.Latest(); err != nil {
		return nil, err
	}
	return d, errors.Join(d.keepPrintedShifts(), d.addPlaces(), d.addClosures())
}

// Afresh returns a desk on the same transaction, which knows of the closures that have been entered since this one was opened.
func (d *Desk) Afresh(o Office) (*Desk, error) { return open(o, d.Tx) }

// Presume notes something that a change takes for granted, for its receipt.
func (d *Desk) Presume(what ...say.Message) { d.presumed = append(d.presumed, what...) }

// Presumed returns all that has been.
func (d *Desk) Presumed() []say.Message { return d.presumed }

// Format writes a time for people.
func (d *Desk) Format(t model.Instant) string { return d.Config.Calendar.Format(t) }

// RunningShift returns the shift that has begun.
func (d *Desk) RunningShift() model.Shift { return d.Config.Calendar.ShiftAt(d.Now) }

// NextShift returns the first shift that has not.
func (d *Desk) NextShift() model.Shift { return d.Config.Calendar.NextShift(d.Now) }

// VersionInForce returns an empty version if none was made for the shift or before it.
func (d *Desk) VersionInForce(shift model.Instant) (*store.Version, error) {
	summary, err := d.InForce(shift)
	if err != nil || summary.ID == 0 {
		return &store.Version{}, err
	}
	return d.Version(summary.ID)
}

// ErrNoPlan says that no version has been made yet.
var ErrNoPlan error = say.Of("find.no_plan", "plan", say.Plan)

// VersionOrLatest returns a version, or the latest if id is zero.
func (d *Desk) VersionOrLatest(id store.VersionID) (*store.Version, error) {
	if id != 0 {
		return d.Version(id)
	}
	v, err := d.VersionInForce(model.Never)
	if err == nil && v.ID == 0 {
		return nil, ErrNoPlan
	}
	return v, err
}
