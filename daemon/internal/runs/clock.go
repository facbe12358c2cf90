package runs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/publishing"
	"drayd/daemon/internal/txn"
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
func versionsAhead(tx *txn.Txn, start model.Instant) ([]store.Summary, error) {
	isAhead := func(s store.Summary) bool { return s.ID != 0 && model.InstantOf(s.MadeAt) >= start }
	if !isAhead(tx.Latest) {
		return nil, nil
	}
	before, err := tx.InForce(tx.RunningShift().Start - 1)
	if err != nil {
		return nil, err
	}
	ahead, err := tx.Summaries(int(tx.Latest.ID - before.ID))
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
	past := say.Of("run.in_the_past", "start", tx.Format(start), "version", tx.Latest.ID, "made", tx.Format(model.InstantOf(tx.Latest.MadeAt)))
	switch {
	case tx.Pretend && happened:
		return nil, past.And(say.Of("run.leave_out_now")).OfKind(ErrPast)
	case len(realShifts) > mostShiftsAhead:
		return nil, say.Of("run.far_in_the_past", "past", past, "count", len(realShifts), "restore", restore).OfKind(ErrPast)
	}
	return ahead, nil
}

// backUpIfAhead keeps what a run is about to supersede, in case it is the present clock that is wrong.
func backUpIfAhead(ctx context.Context, env txn.Env, request Request) error {
	ahead, err := txn.Read(ctx, env, func(tx *txn.Txn) ([]store.Summary, error) { return versionsAhead(tx, startFor(tx, request)) })
	if err != nil || len(ahead) == 0 {
		return err
	}
	return backups.BeforeSuperseding(ctx, env, ahead[len(ahead)-1].ID)
}

// supersede takes back what versions made by a clock that was ahead have left beyond their legs.
func supersede(tx *txn.Txn, ahead []store.Summary, v *store.Version) error {
	if len(ahead) == 0 {
		return withdrawOvertaken(tx, v)
	}
	for _, s := range ahead {
		v.Supersedes = append(v.Supersedes, s.ID)
	}
	last := ahead[len(ahead)-1]
	made := tx.Format(model.InstantOf(last.MadeAt))
	detail := say.Of("run.superseded", "version", last.ID, "made", made)
	if len(ahead) > 1 {
		detail = say.Of("run.superseded_with_earlier", "version", last.ID, "made", made, "count", len(ahead)-1)
	}
	withdrawn, err := publishing.Withdraw(tx, tx.NextShift().End)
	if err != nil {
		return err
	}
	if len(withdrawn) > 0 {
		detail = detail.And(say.Of("run.throw_away_sheets", "shifts", say.Some(withdrawn, 4)))
	}
	return errors.Join(tx.CapFirstImport(tx.Time), tx.Note(txn.ActionSupersede, fmt.Sprint("version ", last.ID), detail))
}

// withdrawOvertaken takes back the sheets of a shift that is no longer the next, since the config has put another before it.
func withdrawOvertaken(tx *txn.Txn, v *store.Version) error {
	withdrawn, err := publishing.Withdraw(tx, max(tx.NextShift().End, v.PrintedUntil))
	if err != nil || len(withdrawn) == 0 {
		return err
	}
	detail := say.Of("run.shift_added", "shifts", say.Some(withdrawn, 4), "time", tx.Format(tx.Now))
	return tx.Note(txn.ActionWarning, fmt.Sprint("version ", tx.Latest.ID), detail)
}
