package questions

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
	"drayd/store"
)

// mostShown is how many items of one kind are listed before the rest are only counted.
const mostShown = 10

// notes collects what needs attention.
type notes []Attention

func (n *notes) note(kind Concern, said say.Message) {
	*n = append(*n, Attention{Kind: kind, Said: said, Text: usertext.Line(said.String())})
}

// noteSome lists the first few items. If there are more, it ends with rest, which counts those and says what to do about them.
func (n *notes) noteSome(kind Concern, items []say.Message, rest say.Message) {
	for _, item := range items[:min(len(items), mostShown)] {
		n.note(kind, item)
	}
	if notShown(items) > 0 {
		n.note(kind, rest)
	}
}

func notShown(items []say.Message) int { return max(0, len(items)-mostShown) }

var listUnconfirmed = say.Remedy{Action: say.Tasks}.With("state", string(ledger.StateUnconfirmed))

// DescribeMove names one by its task, truck and time.
func DescribeMove(l *ledger.Ledger, m *ledger.Move) say.Message {
	return say.Of("status.move", "task", m.Task, "truck", m.Truck, "time", l.Calendar.Format(m.Start))
}

// MovesInTrouble returns what needs attention about the moves in force, those that are unconfirmed, and urgent tasks.
func MovesInTrouble(tx *txn.Txn) ([]Attention, error) {
	l, unread, err := ledgerWithDoubts(tx)
	if err != nil {
		return nil, err
	}
	moves := l.AllMoves()
	n, err := troubleWith(tx, l, moves)
	n.notePlannedLate(l, moves)
	n.noteDisputes(l, moves)
	err = errors.Join(err, n.noteOffPlan(tx, l))
	n.noteUnconfirmed(l, moves, unread)
	return n, err
}

// noteOffPlan lists the containers that are not where a plan would have them.
func (n *notes) noteOffPlan(tx *txn.Txn, l *ledger.Ledger) error {
	failures, err := driversFailures(tx)
	n.noteAdrift(l)
	n.noteStranded(l, n.noteFailures(l, failures))
	n.noteHired(l)
	n.noteOverstays(l)
	return err
}

// troubleWith returns the conflicts and the lateness, each with its remedy.
func troubleWith(tx *txn.Txn, l *ledger.Ledger, moves []*ledger.Move) (n notes, err error) {
	repair, err := runs.RepairOf(tx, l)
	if err != nil {
		return nil, err
	}
	advice, err := advise(tx, l, moves, repair.Urgent)
	n.noteConflicts(l, moves, advice)
	n.noteLateness(l, moves, repair.Urgent, advice)
	return n, err
}

// ledgerWithDoubts adds to today's ledger the older tasks that are unconfirmed. Thousands may wait where nothing is presumed done, so not all are read.
func ledgerWithDoubts(tx *txn.Txn) (l *ledger.Ledger, unread int, err error) {
	doubtful, err := tx.TasksInDoubt(string(ledger.NoBox))
	if err != nil {
		return nil, 0, err
	}
	disputed, err := tasksInDispute(tx)
	if err != nil {
		return nil, 0, err
	}
	hired, err := tx.TasksHiredOut(tx.Now)
	if err != nil {
		return nil, 0, err
	}
	failures, err := driversFailures(tx)
	if err != nil {
		return nil, 0, err
	}
	const mostRead = 20 * mostShown
	ids := slices.Concat(doubtful[:min(len(doubtful), mostRead)], disputed[:min(len(disputed), mostRead)], hired)
	for _, fact := range failures {
		ids = append(ids, fact.Task)
	}
	shown, err := tx.TasksWithIDs(ids)
	if err != nil {
		return nil, 0, err
	}
	l, err = runs.LedgerOfToday(tx, shown)
	return l, max(0, len(doubtful)-mostRead), err
}

// TroubleAfter is the conflicts and lateness that a change to the subjects may have brought. Where these are all
// tasks, only the trucks that move their containers are looked at.
func TroubleAfter(tx *txn.Txn, subjects []model.TaskID) ([]Attention, error) {
	slices.Sort(subjects)
	subjects = slices.Compact(subjects)
	tasks, err := tx.TasksWithIDs(subjects)
	if err != nil {
		return nil, err
	}
	if len(tasks) < max(1, len(subjects)) {
		return MovesInTrouble(tx)
	}
	l, err := tx.Ledger(txn.Scope{Tasks: tasks, Near: true})
	if err != nil {
		return nil, err
	}
	return troubleWith(tx, l, slices.DeleteFunc(l.AllMoves(), func(m *ledger.Move) bool { return !l.OnTour(m.Leg) }))
}

func (n *notes) noteConflicts(l *ledger.Ledger, moves []*ledger.Move, advice advice) {
	var (
		items  []say.Message
		drafts []model.TaskID
	)
	for _, m := range moves {
		switch {
		case !m.Conflicts():
		case m.Draft && !runs.NeedsRunningReplan(l, m):
			// One that will be late has a line of its own, and the next run may be too late for it.
			if !atStake(l, m) {
				drafts = append(drafts, m.Task)
			}
		default:
			items = append(items, describeTrouble(l, m).And(advice.on(l, m)))
		}
	}
	n.noteSome(Conflict, items, say.Of("status.more_conflicts", "count", notShown(items), "replan", say.PlanRunning))
	if count := len(drafts); count > 0 {
		slices.Sort(drafts)
		n.note(Conflict, say.Of("status.drafts_will_change", "count", count, "tasks", say.Some(slices.Compact(drafts), mostShown), "replan", say.Plan))
		(*n)[len(*n)-1].Quiet = true
	}
}

// DescribeTrouble says why a move does not hold or cannot be believed, and what mends that as far as the ledger alone can tell.
func DescribeTrouble(l *ledger.Ledger, m *ledger.Move) say.Message {
	return describeTrouble(l, m).And(remedy(l, m))
}

func describeTrouble(l *ledger.Ledger, m *ledger.Move) say.Message {
	move, why := DescribeMove(l, m), l.Why(m)
	switch {
	case m.Conflicts():
		return say.Of("status.conflict", "move", move, "why", why)
	case m.Trouble.IsDispute():
		return say.Of("status.disputed", "move", move, "why", why)
	}
	return say.Of("status.unconfirmed", "move", move, "why", why)
}

// DescribeLate says when a move is expected, and how late that is.
func DescribeLate(l *ledger.Ledger, m *ledger.Move) say.Message {
	return say.Of("status.expected_late", "move", DescribeMove(l, m), "time", l.Calendar.Format(m.Expected.End), "length", m.Late)
}

func (n *notes) noteLateness(l *ledger.Ledger, moves []*ledger.Move, urgent []runs.UrgentTask, advice advice) {
	var items []say.Message
	told := map[model.TaskID]bool{}
	for _, m := range moves {
		switch {
		case !m.Endangered() || m.Trouble == ledger.Cancelled:
		case m.Begun:
			items = append(items, DescribeLate(l, m).And(say.Of("advice.late_under_way")))
		default:
			items, told[m.Task] = append(items, DescribeLate(l, m).And(advice.on(l, m))), true
		}
	}
	for _, a := range urgent {
		if !told[a.ID] {
			due := say.Of("status.due_too_soon", "task", a.ID, "time", l.Calendar.Format(a.Deadline))
			items = append(items, due.And(cmp.Or(advice[a.ID], say.Of("advice.try_running_shift", "replan", say.PlanRunning))))
		}
	}
	n.noteSome(WillBeLate, items, say.Of("status.more_will_be_late", "count", notShown(items), "list", say.Tasks, "replan", say.PlanRunning))
}

// isPlannedLate is true of a move that a run has left late, and that still stands so.
func isPlannedLate(m *ledger.Move) bool {
	return m.Late > 0 && m.Carries() && m.Outcome == store.Unreported && !m.Over && !m.Endangered() && !m.Conflicts()
}

// lateInDrafts returns the task of each such move of a draft. Today's ledger may not reach that far.
func lateInDrafts(tx *txn.Txn) (late []model.TaskID, err error) {
	drafts, err := tx.Legs(model.Period{Start: max(tx.Latest.PrintedUntil, tx.Now), End: model.Never})
	var ids []model.TaskID
	for _, leg := range drafts {
		if leg.Late > 0 {
			ids = append(ids, leg.Task)
		}
	}
	if err != nil || len(ids) == 0 {
		return nil, err
	}
	tasks, err := tx.TasksWithIDs(ids)
	if err != nil {
		return nil, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: tasks, Near: true})
	if err != nil {
		return nil, err
	}
	for _, m := range l.AllMoves() {
		if m.Draft && isPlannedLate(m) {
			late = append(late, m.Task)
		}
	}
	return late, nil
}

// notePlannedLate lists the moves on sheets that a run has weighed, and left late.
func (n *notes) notePlannedLate(l *ledger.Ledger, moves []*ledger.Move) {
	var items []say.Message
	for _, m := range moves {
		if !m.Draft && isPlannedLate(m) {
			items = append(items, DescribeLate(l, m).And(say.Of("advice.planned_late")))
		}
	}
	n.noteSome(Late, items, say.Of("status.more_planned_late", "count", notShown(items), "list", say.Tasks))
}

func (n *notes) noteUnconfirmed(l *ledger.Ledger, moves []*ledger.Move, unread int) {
	shown, more, unprinted := 0, unread, 0
	for _, m := range moves {
		if !m.Unconfirmed() || m.Trouble.IsDispute() {
			continue
		}
		if m.Trouble == ledger.Unprinted {
			unprinted++
		}
		if shown == mostShown {
			more++
			continue
		}
		n.note(UnconfirmedMove, DescribeTrouble(l, m))
		shown++
	}
	settleAll := say.Of("advice.settle_all", "list", listUnconfirmed, "done", say.SettleDone, "failed", say.SettleFailed)
	if more > 0 {
		n.note(UnconfirmedMove, say.Of("status.more_unconfirmed", "count", more).And(settleAll))
	}
	if unprinted > 0 {
		n.note(Unconfirmed, say.Of("status.draft_went_by", "count", unprinted).And(settleAll))
	}
}
