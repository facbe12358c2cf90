package txn

import (
	"errors"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Txn is one transaction, as at one moment.
type Txn struct {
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

func open(env Env, tx *store.Tx) (inner *Txn, err error) {
	now := env.Clock()
	inner = &Txn{Tx: tx, Config: env.Config, Dir: env.Dir, Time: now, Now: model.InstantOf(now), Actor: env.Actor, Via: env.Via, Pretend: env.Pretend, key: env.Key}
	inner.Latest, err = tx.Latest()
	if err != nil {
		return nil, err
	}
	return inner, errors.Join(inner.keepPrintedShifts(), inner.addPlaces(), inner.addClosures())
}

// Afresh returns another view of the same transaction, which knows of the closures that have been entered since this one was opened.
func (tx *Txn) Afresh(env Env) (*Txn, error) { return open(env, tx.Tx) }

// Presume notes something that a change takes for granted, for its receipt.
func (tx *Txn) Presume(what ...say.Message) { tx.presumed = append(tx.presumed, what...) }

// Presumed returns all that has been.
func (tx *Txn) Presumed() []say.Message { return tx.presumed }

// Format writes a time for people.
func (tx *Txn) Format(t model.Instant) string { return tx.Config.Calendar.Format(t) }

// RunningShift returns the shift that has begun.
func (tx *Txn) RunningShift() model.Shift { return tx.Config.Calendar.ShiftAt(tx.Now) }

// NextShift returns the first shift that has not.
func (tx *Txn) NextShift() model.Shift { return tx.Config.Calendar.NextShift(tx.Now) }

// VersionInForce returns an empty version if none was made for the shift or before it.
func (tx *Txn) VersionInForce(shift model.Instant) (*store.Version, error) {
	summary, err := tx.InForce(shift)
	if err != nil || summary.ID == 0 {
		return &store.Version{}, err
	}
	return tx.Version(summary.ID)
}

// ErrNoPlan says that no version has been made yet.
var ErrNoPlan error = say.Of("find.no_plan", "plan", say.Plan)

// VersionOrLatest returns a version, or the latest if id is zero.
func (tx *Txn) VersionOrLatest(id store.VersionID) (*store.Version, error) {
	if id != 0 {
		return tx.Version(id)
	}
	v, err := tx.VersionInForce(model.Never)
	if err == nil && v.ID == 0 {
		return nil, ErrNoPlan
	}
	return v, err
}
