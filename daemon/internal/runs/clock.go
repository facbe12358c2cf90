package runs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/publishing"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// ErrPast refuses to plan a shift that, by the database, has begun already.
var ErrPast = errors.New("that is in the past")

// The commands that only an operator runs.
const (
	restore say.Action = "restore"
	reset   say.Action = "reset"
)

// mostShiftsAhead is how many shifts a wrong clock may plausibly have planned
// unnoticed. Past that, the present clock is the likelier to be wrong.
const mostShiftsAhead = 28

// versionsAhead returns the latest versions, if they were made at or after the start of a run.
func versionsAhead(d *desk.Desk, start model.Instant) ([]store.Summary, error) {
	isAhead := func(s store.Summary) bool { return s.ID != 0 && model.InstantOf(s.MadeAt) >= start }
	if !isAhead(d.Latest) {
		return nil, nil
	}
	before, err := d.InForce(d.RunningShift().Start - 1)
	if err != nil {
		return nil, err
	}
	ahead, err := d.Summaries(int(d.Latest.ID - before.ID))
	if err != nil {
		return nil, err
	}
	for i, s := range slices.Backward(ahead) {
		if !isAhead(s) {
			ahead = ahead[i+1:]
			break
		}
	}
	realShifts, happened := map[model.Instant]bool{}, false
	for _, s := range ahead {
		if !s.Pretended {
			realShifts[s.FirstShift], happened = true, happened || s.MadeAt.Before(time.Now())
		}
	}
	past := say.Of("run.in_the_past", "start", d.Format(start), "version", d.Latest.ID, "made", d.Format(model.InstantOf(d.Latest.MadeAt)))
	switch {
	case d.Pretend && happened:
		return nil, past.And(say.Of("run.leave_out_now")).OfKind(ErrPast)
	case len(realShifts) > mostShiftsAhead:
		return nil, say.Of("run.far_in_the_past", "past", past, "count", len(realShifts), "restore", restore).OfKind(ErrPast)
	}
	return ahead, nil
}

// backUpIfAhead keeps what a run is about to supersede, in case it is the present clock that is wrong.
func backUpIfAhead(ctx context.Context, o desk.Office, request Request) error {
	ahead, err := desk.Read(ctx, o, func(d *desk.Desk) ([]store.Summary, error) { return versionsAhead(d, startFor(d, request)) })
	if err != nil || len(ahead) == 0 {
		return err
	}
	return backups.BeforeSuperseding(ctx, o, ahead[len(ahead)-1].ID)
}

// supersede takes back what versions made by a clock that was ahead have left beyond their legs.
func supersede(d *desk.Desk, ahead []store.Summary, v *store.Version) error {
	if len(ahead) == 0 {
		return withdrawOvertaken(d, v)
	}
	for _, s := range ahead {
		v.Supersedes = append(v.Supersedes, s.ID)
	}
	last := ahead[len(ahead)-1]
	made := d.Format(model.InstantOf(last.MadeAt))
	detail := say.Of("run.superseded", "version", last.ID, "made", made)
	if len(ahead) > 1 {
		detail = say.Of("run.superseded_with_earlier", "version", last.ID, "made", made, "count", len(ahead)-1)
	}
	withdrawn, err := publishing.Withdraw(d, d.NextShift().End)
	if err != nil {
		return err
	}
	if len(withdrawn) > 0 {
		detail = detail.And(say.Of("run.throw_away_sheets", "shifts", say.Some(withdrawn, 4)))
	}
	return errors.Join(d.CapFirstImport(d.Time), d.Note(desk.ActionSupersede, fmt.Sprint("version ", last.ID), detail))
}

// withdrawOvertaken takes back the sheets of a shift that is no longer the next, since the config has put another before it.
func withdrawOvertaken(d *desk.Desk, v *store.Version) error {
	withdrawn, err := publishing.Withdraw(d, max(d.NextShift().End, v.PrintedUntil))
	if err != nil || len(withdrawn) == 0 {
		return err
	}
	detail := say.Of("run.shift_added", "shifts", say.Some(withdrawn, 4), "time", d.Format(d.Now))
	return d.Note(desk.ActionWarning, fmt.Sprint("version ", d.Latest.ID), detail)
}
