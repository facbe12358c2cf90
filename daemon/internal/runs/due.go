package runs

import (
	"time"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Needs says which runs the database calls for, whatever the schedule has or has not done.
type Needs struct {
	Running, Next model.Shift
	// DueAt is when the next shift should have its plan.
	DueAt time.Time
	// NextRun is the first that the schedule has after now.
	NextRun time.Time
	// RunningMissed: the running shift began with no run of its own.
	RunningMissed bool
	// Salvageable: enough is left of the running shift to be worth a run.
	Salvageable bool
	// NextDue: the next shift's run should have begun, and it has no plan.
	NextDue bool
	// First: there are tasks, and no plan has ever been made.
	First bool
	// Changed: tasks, trucks or the port have changed since the latest version.
	Changed bool
	// NextIsOut: the next shift's sheets are out, and its run is past.
	NextIsOut bool
	// Ahead: the latest version was made in a shift that has not begun, so by a wrong clock.
	Ahead    bool
	Latest   store.Summary
	Revision store.Revision
	LastFact store.FactID
	// Idle: no plan covers the running shift, so a run for it would disturb nobody.
	Idle bool
}

// NeedsOf asks the database.
func NeedsOf(tx *txn.Txn) (Needs, error) {
	calendar, now := tx.Config.Calendar, tx.Time
	n := Needs{Running: calendar.ShiftAt(tx.Now), Next: calendar.NextShift(tx.Now), Latest: tx.Latest, NextRun: tx.Config.Schedule.Next(now)}
	state, err := tx.State()
	if err != nil {
		return n, err
	}
	running, err := tx.InForce(n.Running.Start)
	if err != nil {
		return n, err
	}
	next, err := tx.InForce(n.Next.Start)
	if err != nil {
		return n, err
	}
	n.Revision, n.LastFact, n.Idle = state.Revision, state.LastFact, running.End <= n.Running.Start
	inUse := !state.FirstImport.IsZero()
	n.DueAt = tx.Config.Schedule.Due(n.Next)
	due, planned := !now.Before(n.DueAt), next.PrintedUntil > n.Next.Start
	n.RunningMissed = inUse && n.Running.Contains(tx.Now) && model.InstantOf(state.FirstImport) < n.Running.Start && running.PrintedUntil <= n.Running.Start
	n.Salvageable = n.Running.End.Sub(tx.Now) > max(model.Hour, tx.Config.Planning.Notice.Minutes())
	n.NextDue, n.NextIsOut = inUse && due && !planned, due && planned
	n.First = inUse && n.Latest.ID == 0
	n.Changed = changedSinceLatest(tx, state)
	n.Ahead = n.Latest.ID != 0 && model.InstantOf(n.Latest.MadeAt) >= n.Next.Start
	return n, nil
}

func changedSinceLatest(tx *txn.Txn, state store.State) bool {
	return tx.Latest.ID != 0 && (state.Revision != tx.Latest.Revision || tx.Latest.Setup != "" && tx.Latest.Setup != tx.Config.Digest)
}

// lateAfter is how long past its time limit a due run may take before it counts as missed.
const lateAfter = time.Minute

// NextMissed reports whether the next shift's run is overdue.
func NextMissed(tx *txn.Txn, n Needs) bool {
	return n.NextDue && tx.Time.After(n.DueAt.Add(tx.Config.Planning.TimeLimit.Std()+lateAfter))
}
