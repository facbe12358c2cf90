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
	"drayd/daemon/internal/words"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// ErrPast refuses to plan a shift that, by the database, has begun already.
var ErrPast = errors.New("that is in the past")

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
	past := fmt.Errorf("cannot plan from %s: %w, since version %d was made at %s", d.Format(start), ErrPast, d.Latest.ID, d.Format(model.InstantOf(d.Latest.MadeAt)))
	switch {
	case d.Pretend && happened:
		return nil, fmt.Errorf("%w; leave out --now, or use a copy of the data", past)
	case len(realShifts) > mostShiftsAhead:
		return nil, fmt.Errorf("%w, and %d shifts were planned in between; correct the clock or, if it is right, `drayd restore` an earlier backup", past, len(realShifts))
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
		return nil
	}
	for _, s := range ahead {
		v.Supersedes = append(v.Supersedes, s.ID)
	}
	last := ahead[len(ahead)-1]
	detail := fmt.Sprintf("version %d was made as at %s, which has not come yet, and is superseded", last.ID, d.Format(model.InstantOf(last.MadeAt)))
	if len(ahead) > 1 {
		detail += fmt.Sprintf(" with the %d before it", len(ahead)-1)
	}
	withdrawn, err := publishing.Withdraw(d, d.NextShift().End)
	if err != nil {
		return err
	}
	if len(withdrawn) > 0 {
		detail += "; throw away any sheets printed for " + words.Some(withdrawn, 4)
	}
	return errors.Join(d.CapFirstImport(d.Time), d.Note(desk.ActionSupersede, fmt.Sprint("version ", last.ID), say.Text(detail)))
}
