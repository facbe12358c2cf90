package runs

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Repair says which runs would mend what the sheets that are out get wrong.
type Repair struct {
	// Running: only a replan of the running shift would. Next: a plain run would.
	Running, Next bool
	Urgent        []UrgentTask
}

// UrgentTask is one that the next shift is too late for, and that no run has tried to fit in.
type UrgentTask struct {
	*ledger.Task
	// Waiting are its containers that are on no sheet, or that a later shift would deliver late.
	Waiting []*ledger.Box
}

// IsUrgent reports whether the task is among the urgent ones.
func (r Repair) IsUrgent(id model.TaskID) bool {
	return slices.ContainsFunc(r.Urgent, func(task UrgentTask) bool { return task.ID == id })
}

// LedgerOfToday returns the ledger with the tasks that fall due before long, and some more.
func LedgerOfToday(tx *txn.Txn, more []store.Task) (*ledger.Ledger, error) {
	due, err := tx.TasksDue(model.Period{Start: tx.Now, End: tx.NextShift().End.Add(model.Day)})
	if err != nil {
		return nil, err
	}
	state, err := tx.State()
	if err != nil {
		return nil, err
	}
	scope := txn.Scope{Tasks: append(due, more...)}
	// While nothing has changed, drafts hold as they were verified, and no delay reaches the far ones.
	if !changedSinceLatest(tx, state) {
		scope.Until = tx.Config.Calendar.ShiftFrom(tx.NextShift().End).End
	}
	return tx.Ledger(scope)
}

// NeedsRunningReplan reports whether a move is beyond the reach of a plain run.
func NeedsRunningReplan(l *ledger.Ledger, m *ledger.Move) bool { return m.Start < l.Next }

// RepairOf reads from the ledger what needs mending.
func RepairOf(tx *txn.Txn, l *ledger.Ledger) (repair Repair, err error) {
	for _, tour := range l.AllTours() {
		for _, m := range tour.Moves {
			if l.WantsReplan(m) {
				running := NeedsRunningReplan(l, m)
				repair.Running, repair.Next = repair.Running || running, repair.Next || !running && !m.Draft
			}
		}
	}
	repair.Urgent, err = urgent(tx, l)
	repair.Running = repair.Running || len(repair.Urgent) > 0
	return repair, err
}

func urgent(tx *txn.Txn, l *ledger.Ledger) ([]UrgentTask, error) {
	state, err := tx.State()
	if err != nil {
		return nil, err
	}
	tried, err := tx.InForce(tx.RunningShift().Start)
	if err != nil || startFor(tx, Request{Running: true}) >= l.Next || tried.FirstShift == tx.RunningShift().Start && tried.Revision == state.Revision {
		return nil, err
	}
	var tasks []model.Task
	for _, tracked := range l.Tasks {
		waiting := waitingBoxes(l, tracked)
		if len(waiting) > 0 && !tracked.Cancelled && tracked.Repeats == nil && (tracked.Deadline > tx.Now || tx.Config.Rules.MayBeLate(tracked.Task.Task)) {
			tasks = append(tasks, partsOf(l, tracked.Task.Task, waiting)[0].Task)
		}
	}
	tasks, _ = onNetwork(tx, tasks)
	tooLate := solver.Obstacles(tx.Config.Problem(l.Next, tasks))
	tasks = slices.DeleteFunc(tasks, func(t model.Task) bool { return tooLate[t.ID].Cause == "" })
	hopeless := solver.Obstacles(tx.Config.Problem(startFor(tx, Request{Running: true}), tasks))
	var found []UrgentTask
	for _, task := range tasks {
		// A truck that is out already may be nearer than the depot is.
		reason := hopeless[task.ID]
		lessLate := tx.Config.Rules.MayBeLate(task) && reason.Deadline != 0 && reason.Deadline < tooLate[task.ID].Deadline
		if reason.Cause == "" || reason.Cause == model.Unreachable && task.Available < l.Next && task.Deadline > tx.Now || lessLate {
			found = append(found, UrgentTask{l.Tasks[task.ID], waitingBoxes(l, l.Tasks[task.ID])})
		}
	}
	slices.SortFunc(found, func(a, b UrgentTask) int {
		return cmp.Or(cmp.Compare(a.Deadline, b.Deadline), cmp.Compare(a.ID, b.ID))
	})
	return found, nil
}

func waitingBoxes(l *ledger.Ledger, task *ledger.Task) []*ledger.Box {
	return slices.DeleteFunc(slices.Clone(task.Boxes), func(b *ledger.Box) bool {
		lateInLaterShift := b.Carrier != nil && !NeedsRunningReplan(l, b.Carrier) && (b.Carrier.Trouble == ledger.PastDeadline || b.Carrier.Leg.Late > 0)
		return !b.IsFree() && !lateInLaterShift
	})
}
