package planner

import (
	"context"
	"errors"
	"fmt"

	"drayd/solver/model"
	"drayd/store"
)

// ErrNoPlan says that no version has been made yet.
var ErrNoPlan = errors.New("there is no plan yet; import tasks and run `drayd plan`")

// Version returns a version, or the latest if id is zero.
func (p *Planner) Version(ctx context.Context, id store.VersionID) (*store.Version, error) {
	return read(ctx, p, func(tx *store.Tx) (*store.Version, error) {
		if id != 0 {
			return tx.Version(id)
		}
		v, err := versionInForce(tx, model.Never)
		if err == nil && v.ID == 0 {
			return nil, ErrNoPlan
		}
		return v, err
	})
}

// versionFor returns the version whose sheets hold for the shift.
func (p *Planner) versionFor(ctx context.Context, shift model.Instant) (*store.Version, error) {
	v, err := read(ctx, p, func(tx *store.Tx) (*store.Version, error) { return versionInForce(tx, shift) })
	if err == nil && v.End <= shift {
		return nil, fmt.Errorf("no plan covers the shift of %s; `drayd plans` lists the versions, and `drayd plan` makes one", p.format(shift))
	}
	return v, err
}

// Summaries returns the last so many versions, oldest first; all of them if limit is negative.
func (p *Planner) Summaries(ctx context.Context, limit int) ([]store.Summary, error) {
	return read(ctx, p, func(tx *store.Tx) ([]store.Summary, error) { return tx.Summaries(limit) })
}

// History returns the legs of every shift that has begun, as they stood.
func (p *Planner) History(ctx context.Context) ([]store.Leg, error) {
	begun := model.Period{End: p.Config.Calendar.NextShift(p.Now()).Start}
	return read(ctx, p, func(tx *store.Tx) ([]store.Leg, error) { return tx.Legs(begun) })
}

// DayTotals returns the figures of the last so many working days, up to the running shift.
func (p *Planner) DayTotals(ctx context.Context, days int) (starts []model.Instant, figures []model.Figures, err error) {
	calendar, now := p.Config.Calendar, p.Now()
	period := model.Period{Start: calendar.WorkingDayAt(now.Add(-model.Minutes(days-1) * model.Day)).Start, End: calendar.NextShift(now).Start}
	shifts, err := read(ctx, p, func(tx *store.Tx) ([]store.ShiftTotal, error) { return tx.ShiftTotals(period) })
	for _, shift := range shifts {
		if day := calendar.WorkingDayAt(shift.Shift).Start; len(starts) == 0 || starts[len(starts)-1] != day {
			starts, figures = append(starts, day), append(figures, model.Figures{})
		}
		figures[len(figures)-1].Loaded += shift.Loaded
		figures[len(figures)-1].Empty += shift.Empty
	}
	return starts, figures, err
}

// Log returns the last so many audit entries about the subject, or about anything if it is empty.
func (p *Planner) Log(ctx context.Context, subject string, limit int) ([]store.Entry, error) {
	return read(ctx, p, func(tx *store.Tx) ([]store.Entry, error) { return tx.Entries(subject, limit) })
}

// Timeline returns the legs that start in the period: those driven, and those of the plan in force.
func (p *Planner) Timeline(ctx context.Context, period model.Period) ([]store.Leg, error) {
	return read(ctx, p, func(tx *store.Tx) ([]store.Leg, error) { return tx.Legs(period) })
}
