package questions

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
)

// Overview is the port as it stands, from one reading of the ledger.
type Overview struct {
	// Status leaves out what Troubles has.
	Status   Status
	Troubles []MoveTrouble
	// MoreUnconfirmed counts old tasks in doubt that were not read.
	MoreUnconfirmed int
	// Legs are those of the running shift and the next, and any of an earlier one that is not over.
	Legs   []Driven
	Trucks []TruckStatus
	// Ended has the loads of the shift before the running one.
	Ended []Driven
}

// MoveTrouble is a conflict, or a move that is late, disputed or unconfirmed. With no truck, it is a task that the next shift is too late for.
type MoveTrouble struct {
	Kind Concern
	MoveStatus
	// Subject means this move's container, or this use of the task's id, and no other.
	Subject  string
	Deadline model.Instant
	Begun    bool
	// Running says that only a replan of the running shift reaches it.
	Running bool
}

// OverviewOf reads it.
func OverviewOf(tx *txn.Txn) (o Overview, err error) {
	o.Status, err = statusWith(tx, func(*txn.Txn, runs.Needs, *Status) error { return nil })
	if err != nil {
		return o, err
	}
	l, unread, err := ledgerWithDoubts(tx)
	if err != nil {
		return o, err
	}
	repair, err := runs.RepairOf(tx, l)
	if err != nil {
		return o, err
	}
	o.MoreUnconfirmed, o.Troubles = unread, troublesIn(l, repair)
	if err := o.Status.noteOffPlan(tx, l); err != nil {
		return o, err
	}
	o.Status.sortNotes()
	running := tx.RunningShift().Start
	ended := tx.Config.Calendar.ShiftAt(running - 1).Start
	for _, leg := range drivenIn(l, model.Period{Start: running.Add(-model.Day), End: tx.NextShift().End}) {
		if leg.Shift >= running || leg.Expected.End > tx.Now {
			o.Legs = append(o.Legs, leg)
		}
		if leg.Shift == ended && leg.Kind == model.Loaded {
			o.Ended = append(o.Ended, leg)
		}
	}
	o.Trucks, err = trucksIn(tx, l)
	return o, err
}

func troublesIn(l *ledger.Ledger, repair runs.Repair) (troubles []MoveTrouble) {
	for _, m := range l.AllMoves() {
		t := MoveTrouble{Begun: m.Begun, Running: runs.NeedsRunningReplan(l, m) || m.Endangered() && repair.IsUrgent(m.Task)}
		switch {
		// The next run mends a draft unasked.
		case m.Conflicts() && (!m.Draft || t.Running):
			t.Kind = Conflict
		case m.Endangered() && m.Trouble != ledger.Cancelled:
			t.Kind = WillBeLate
		case isDisputed(l, m):
			t.Kind = Disputed
		case m.Unconfirmed():
			t.Kind = UnconfirmedMove
		default:
			continue
		}
		t.MoveStatus, t.Subject, t.Deadline = moveStatusOf(l, m), l.Subject(m), l.Tasks[m.Task].Deadline
		troubles = append(troubles, t)
	}
	for _, a := range repair.Urgent {
		t := MoveTrouble{Kind: WillBeLate, Subject: string(a.ExactName()), Deadline: a.Deadline, Running: true}
		t.Task = a.ID
		if !slices.ContainsFunc(troubles, func(other MoveTrouble) bool { return other.Task == a.ID && other.Running && !other.Begun }) {
			troubles = append(troubles, t)
		}
	}
	slices.SortStableFunc(troubles, func(a, b MoveTrouble) int { return slices.Index(Concerns(), a.Kind) - slices.Index(Concerns(), b.Kind) })
	return troubles
}
