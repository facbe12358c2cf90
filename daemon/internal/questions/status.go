// Package questions answers what dispatchers ask.
package questions

import (
	"context"
	"slices"
	"time"

	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Concern is the kind of something that needs attention.
type Concern string

// The concerns, most pressing first.
const (
	MissedRun  Concern = "missed_run"
	FailedRun  Concern = "failed_run"
	Conflict   Concern = "conflict"
	WillBeLate Concern = "will_be_late"
	Restored   Concern = "restored"
	WrongClock Concern = "wrong_clock"
	// Disputed is of reports that cannot all be true.
	Disputed Concern = "disputed"
	// NotMade is of a move that its driver has given up.
	NotMade Concern = "not_made"
	// OffSheet is of a container aboard a truck whose sheet does not have it.
	OffSheet Concern = "off_sheet"
	// Stranded is of one that was left on the way, and Hired of those that another haulier has.
	Stranded Concern = "stranded"
	Hired    Concern = "hired"
	// AtDoor is of a truck that may still be at a customer's.
	AtDoor          Concern = "at_door"
	UnconfirmedMove Concern = "unconfirmed"
	// Unconfirmed sums up those of them that are from a draft.
	Unconfirmed Concern = "unconfirmed_moves"
	Unserved    Concern = "unserved"
	Late        Concern = "late"
	// Roster is of a driver who is on two trucks at once, or has too little rest.
	Roster         Concern = "roster"
	BoardOff       Concern = "board_off"
	BadSideFile    Concern = "bad_side_file"
	InboxTrouble   Concern = "inbox"
	RejectedFile   Concern = "rejected_file"
	ImportWarning  Concern = "import_warning"
	PrintFailed    Concern = "print_failed"
	TruckOut       Concern = "truck_out"
	TerminalClosed Concern = "terminal_closed"
	NotPlanned     Concern = "changes_not_planned"
)

// Concerns lists them all.
func Concerns() []Concern {
	return []Concern{
		MissedRun, FailedRun, Conflict, WillBeLate, Restored, WrongClock, Disputed, NotMade, OffSheet, Stranded, Hired, AtDoor, UnconfirmedMove, Unconfirmed, Unserved, Late, Roster,
		BoardOff, BadSideFile, InboxTrouble, RejectedFile, ImportWarning, PrintFailed, TruckOut, TerminalClosed, NotPlanned,
	}
}

// Attention is one thing that somebody should look at.
type Attention struct {
	Kind Concern
	Said say.Message
	// Text is that in English, with control characters escaped.
	Text string
	// Quiet items mend themselves, and so are not worth an alert.
	Quiet bool
}

// Status is the service at a glance.
type Status struct {
	Now, NextRun  time.Time
	NextShift     model.Shift
	DaemonRunning bool
	// Calendar is the one in force, in which shifts whose sheets are out keep their times.
	Calendar model.Calendar
	// Latest has a zero ID if there is no plan yet.
	Latest store.Summary
	notes
}

// StatusOf reads the status.
func StatusOf(ctx context.Context, env txn.Env) (Status, error) {
	return txn.Read(ctx, env, func(tx *txn.Txn) (Status, error) { return statusWith(tx, noteMoves) })
}

func statusWith(tx *txn.Txn, noteMoves func(*txn.Txn, runs.Needs, *Status) error) (Status, error) {
	needs, err := runs.NeedsOf(tx)
	if err != nil {
		return Status{}, err
	}
	now := tx.Time
	s := &Status{Now: now, NextRun: needs.NextRun, Calendar: tx.Config.Calendar, NextShift: needs.Next, DaemonRunning: tx.Dir.DaemonRunning(), Latest: needs.Latest}
	if needs.DueAt.After(now) && needs.DueAt.Before(s.NextRun) {
		s.NextRun = needs.DueAt
	}
	for _, check := range []func(*txn.Txn, runs.Needs, *Status) error{
		noteRuns, noteMoves, noteRestore, noteClock, notePlan, noteDroppedShift, noteRoster, noteSideFiles, noteTroubles, noteInbox, noteImportWarnings, notePrinting, noteTrucks, noteClosures, noteChanges,
	} {
		if err := check(tx, needs, s); err != nil {
			return *s, err
		}
	}
	s.sortNotes()
	return *s, nil
}

func (n notes) sortNotes() {
	slices.SortStableFunc(n, func(a, b Attention) int { return slices.Index(Concerns(), a.Kind) - slices.Index(Concerns(), b.Kind) })
}

// Attention lists what somebody should look at, most pressing first.
func (s Status) Attention() []Attention { return s.notes }

func noteMoves(tx *txn.Txn, _ runs.Needs, s *Status) error {
	items, err := MovesInTrouble(tx)
	s.notes = append(s.notes, items...)
	return err
}

func noteChanges(tx *txn.Txn, needs runs.Needs, s *Status) error {
	if !needs.Changed && !needs.First {
		return nil
	}
	// The running shift's sheets may wait for a gate that has opened since.
	planned, err := tx.LastOf(txn.ActionPlan, txn.ActionRollback)
	if err != nil {
		return err
	}
	reopened, err := tx.Recent(txn.ActionReopen, max(planned.At, tx.RunningShift().Start.In(time.UTC).Unix()), tx.Time.Unix())
	running := !needs.First && slices.ContainsFunc(reopened, func(e store.Entry) bool { return e.ID > planned.ID }) ||
		slices.ContainsFunc(s.notes, func(item Attention) bool { return item.Said.Advises(say.PlanRunning) })
	s.note(NotPlanned, say.Of("status.not_planned", "replan", replans[running]))
	return err
}

// noteImportWarnings shows, for a day, what the inbox had nobody to tell.
func noteImportWarnings(tx *txn.Txn, _ runs.Needs, s *Status) error {
	entries, err := tx.Recent(txn.ActionWarning, tx.Time.Add(-24*time.Hour).Unix(), tx.Time.Unix())
	var items []say.Message
	for _, entry := range slices.Backward(entries) {
		items = append(items, entry.Said)
	}
	s.noteSome(ImportWarning, items, say.Of("status.more_warnings", "count", notShown(items), "log", say.Log))
	return err
}

func noteRuns(tx *txn.Txn, needs runs.Needs, s *Status) error {
	for _, shift := range missedShifts(tx, needs) {
		inForce, err := tx.InForce(shift.Start)
		if err != nil {
			return err
		}
		fallback := say.Of("status.no_plan_covers")
		if inForce.End > shift.Start {
			fallback = say.Of("status.stays_in_force", "version", inForce.ID)
		}
		s.note(MissedRun, say.Of("status.run_missed", "shift", tx.Format(shift.Start)).And(fallback))
	}
	last, err := tx.LastOf(txn.ActionPlan, txn.ActionRunFailed)
	if last.Action == txn.ActionRunFailed {
		failure := say.Of("status.run_failed", "time", tx.Format(model.InstantOf(time.Unix(last.At, 0))), "why", last.Said)
		if needs.Latest.ID != 0 {
			failure = failure.And(say.Of("status.stays_in_force", "version", needs.Latest.ID))
		}
		s.note(FailedRun, failure)
	}
	return err
}

func noteRestore(tx *txn.Txn, _ runs.Needs, s *Status) error {
	if warning := tx.Dir.RestoreMessage(); !warning.IsZero() {
		s.note(Restored, warning)
	}
	return nil
}

func noteClock(tx *txn.Txn, needs runs.Needs, s *Status) error {
	if needs.Ahead {
		s.note(WrongClock, say.Of("status.made_ahead", "version", needs.Latest.ID, "made", tx.Format(model.InstantOf(needs.Latest.MadeAt)), "replan", say.Plan))
	}
	entries, err := tx.Recent(txn.ActionSupersede, tx.Time.Add(-24*time.Hour).Unix(), tx.Time.Unix())
	for _, entry := range entries {
		s.note(WrongClock, entry.Said)
	}
	return err
}

func missedShifts(tx *txn.Txn, needs runs.Needs) []model.Shift {
	var missed []model.Shift
	// Late in a shift, a plan for the next one is all that can be done.
	if needs.RunningMissed && (needs.Salvageable || !needs.NextIsOut) {
		missed = append(missed, needs.Running)
	}
	if runs.NextMissed(tx, needs) {
		missed = append(missed, needs.Next)
	}
	return missed
}

func notePlan(tx *txn.Txn, needs runs.Needs, s *Status) error {
	figures := needs.Latest.Figures
	if figures.Unserved > 0 {
		s.note(Unserved, say.Of("status.unserved", "count", figures.Unserved, "version", needs.Latest.ID, "show", say.Show))
	}
	if figures.Late == 0 {
		return nil
	}
	// Those on sheets are told of one by one.
	late, err := lateInDrafts(tx)
	if len(late) > 0 {
		tasks := slices.Compact(slices.Sorted(slices.Values(late)))
		s.note(Late, say.Of("status.late_in_drafts", "count", len(late), "tasks", say.Some(tasks, mostShown), "explain", say.Do(say.Explain, tasks[0])))
	}
	return err
}

func noteSideFiles(tx *txn.Txn, _ runs.Needs, s *Status) error {
	for _, fault := range tx.Config.FaultMessages() {
		s.note(BadSideFile, fault)
	}
	for _, doubt := range tx.Config.DoubtMessages() {
		s.note(ImportWarning, doubt)
	}
	return nil
}

// doctor is a command that only an operator runs.
const doctor say.Action = "doctor"

// BoardIsOff is the trouble of a board that could not start.
func BoardIsOff(cause error) say.Message { return say.Of("service.board_off", "error", cause) }

// noteTroubles tells what the running daemon has recorded.
func noteTroubles(tx *txn.Txn, _ runs.Needs, s *Status) error {
	if !s.DaemonRunning {
		return nil
	}
	troubles, err := tx.TroublesSaid()
	for _, trouble := range troubles {
		switch {
		case trouble.Key() == "service.board_off":
			s.note(BoardOff, trouble)
		// An inbox that cannot be used at all has one note, which says why.
		case tx.Dir.CheckInbox() == nil:
			s.note(InboxTrouble, trouble)
		}
	}
	return err
}

func noteInbox(tx *txn.Txn, _ runs.Needs, s *Status) error {
	if err := tx.Dir.CheckInbox(); err != nil {
		s.note(InboxTrouble, say.From(err))
		return nil
	}
	rejected, err := tx.Dir.RejectedFiles()
	if err != nil {
		s.note(InboxTrouble, say.Of("status.rejected_unreadable", "why", err, "doctor", doctor))
	}
	items := make([]say.Message, len(rejected))
	for i, name := range rejected {
		items[i] = say.Of("status.file_rejected", "file", name)
	}
	s.noteSome(RejectedFile, items, say.Of("status.more_rejected", "count", notShown(items)))
	return nil
}

// RecordTroubles notes what keeps the daemon's inbox or board from its work, so that status can say so.
func RecordTroubles(ctx context.Context, env txn.Env, troubles []say.Message) error {
	return env.Store.Write(ctx, func(tx *store.Tx) error { return tx.SetTroublesSaid(troubles) })
}

func notePrinting(tx *txn.Txn, needs runs.Needs, s *Status) error {
	published, err := tx.Publications(needs.Running.Start)
	for _, job := range published {
		if job.ToPrint != "" && job.Error != "" {
			s.note(PrintFailed, say.Of("status.print_failed", "file", job.ToPrint, "count", job.Attempts, "why", job.Error))
		}
	}
	return err
}

func noteTrucks(tx *txn.Txn, _ runs.Needs, s *Status) error {
	outages, err := tx.Outages(tx.Now)
	for _, outage := range outages {
		if outage.End > tx.Now && tx.Config.HasTruck(outage.Truck) {
			s.note(TruckOut, say.Of("status.truck_out", "truck", outage.Truck, "outage", tx.DescribeOutage(outage)))
		}
	}
	return err
}

func noteClosures(tx *txn.Txn, _ runs.Needs, s *Status) error {
	closures, err := tx.Closures(tx.Now)
	for _, c := range closures {
		s.note(TerminalClosed, say.Of("status.terminal_closed", "terminal", tx.Terminal(c.Terminal), "start", tx.Format(c.Start), "end", tx.Format(c.End)))
	}
	return err
}

// Health returns an error if the due shift has no plan or the database cannot be written.
func Health(ctx context.Context, env txn.Env) error {
	_, err := txn.Write(ctx, env, func(tx *txn.Txn) (none struct{}, err error) {
		n, err := runs.NeedsOf(tx)
		if err != nil {
			return none, err
		}
		if missed := missedShifts(tx, n); len(missed) > 0 {
			return none, say.Of("status.shift_unplanned", "shift", tx.Format(missed[0].Start))
		}
		return none, tx.Probe()
	})
	return err
}
