package questions

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/words"
	"drayd/internal/plain"
	"drayd/solver/model"
	"drayd/store"
)

// mostShown is how many items of one kind are listed before the rest are only counted.
const mostShown = 10

// notes collects what needs attention.
type notes []Attention

func (n *notes) note(kind Concern, text string) {
	*n = append(*n, Attention{Kind: kind, Text: plain.Line(text)})
}

// noteSome lists the first few texts, and ends with the rest's count and what to do about them.
func (n *notes) noteSome(kind Concern, texts []string, more int, rest string) {
	for _, text := range texts[:min(len(texts), mostShown)] {
		n.note(kind, text)
	}
	if more += max(0, len(texts)-mostShown); more > 0 {
		n.note(kind, fmt.Sprintf("%d more %s", more, rest))
	}
}

func describe(l *ledger.Ledger, m *ledger.Move) string {
	return fmt.Sprintf("task %s on %s at %s", m.Task, m.Truck, l.Calendar.Format(m.Start))
}

// MovesInTrouble returns what needs attention about the moves in force, those that are unconfirmed, and urgent tasks.
func MovesInTrouble(d *desk.Desk) ([]Attention, error) {
	l, unread, err := ledgerWithDoubts(d)
	if err != nil {
		return nil, err
	}
	moves := l.AllMoves()
	n, err := troubleWith(d, l, moves)
	n.notePlannedLate(l, moves)
	n.noteDisputes(l, moves)
	n.noteAdrift(l)
	n.noteUnconfirmed(l, moves, unread)
	return n, err
}

// troubleWith returns the conflicts and the lateness, each with its remedy.
func troubleWith(d *desk.Desk, l *ledger.Ledger, moves []*ledger.Move) (n notes, err error) {
	repair, err := runs.RepairOf(d, l)
	if err != nil {
		return nil, err
	}
	advice, err := advise(d, l, moves, repair.Urgent)
	n.noteConflicts(l, moves, advice)
	n.noteLateness(l, moves, repair.Urgent, advice)
	return n, err
}

// ledgerWithDoubts adds to today's ledger the older tasks that are unconfirmed. Thousands may wait where nothing is presumed done, so not all are read.
func ledgerWithDoubts(d *desk.Desk) (l *ledger.Ledger, unread int, err error) {
	doubtful, err := d.TasksInDoubt(string(ledger.NoBox))
	if err != nil {
		return nil, 0, err
	}
	disputed, err := tasksInDispute(d)
	if err != nil {
		return nil, 0, err
	}
	const mostRead = 20 * mostShown
	shown, err := d.TasksWithIDs(slices.Concat(doubtful[:min(len(doubtful), mostRead)], disputed[:min(len(disputed), mostRead)]))
	if err != nil {
		return nil, 0, err
	}
	l, err = runs.LedgerOfToday(d, shown)
	return l, max(0, len(doubtful)-mostRead), err
}

// TroubleAfter is the conflicts and lateness that a change to the subjects may have brought. Where these are all
// tasks, only the trucks that move their containers are looked at.
func TroubleAfter(d *desk.Desk, subjects []model.TaskID) ([]Attention, error) {
	slices.Sort(subjects)
	subjects = slices.Compact(subjects)
	tasks, err := d.TasksWithIDs(subjects)
	if err != nil {
		return nil, err
	}
	if len(tasks) < max(1, len(subjects)) {
		return MovesInTrouble(d)
	}
	l, err := d.Ledger(desk.Scope{Tasks: tasks, Near: true})
	if err != nil {
		return nil, err
	}
	return troubleWith(d, l, slices.DeleteFunc(l.AllMoves(), func(m *ledger.Move) bool { return !l.OnTour(m.Leg) }))
}

func (n *notes) noteConflicts(l *ledger.Ledger, moves []*ledger.Move, advice advice) {
	var (
		texts  []string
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
			texts = append(texts, fmt.Sprintf("%s does not hold: %s; %s", describe(l, m), l.Why(m), advice.on(l, m)))
		}
	}
	n.noteSome(Conflict, texts, 0, "moves on sheets do not hold; `drayd plan --running` mends those not begun")
	if len(drafts) > 0 {
		count := words.Count(len(drafts), "draft move")
		slices.Sort(drafts)
		n.note(Conflict, fmt.Sprintf("%s will have to change (%s); the next run sees to that, or `drayd plan` now", count, words.Some(slices.Compact(drafts), mostShown)))
		(*n)[len(*n)-1].Quiet = true
	}
}

func describeLate(l *ledger.Ledger, m *ledger.Move) string {
	return fmt.Sprintf("%s is expected at %s, %s after its deadline", describe(l, m), l.Calendar.Format(m.Expected.End), m.Late)
}

func (n *notes) noteLateness(l *ledger.Ledger, moves []*ledger.Move, urgent []*ledger.Account, advice advice) {
	var texts []string
	told := map[model.TaskID]bool{}
	for _, m := range moves {
		switch {
		case !m.Endangered() || m.Trouble == ledger.Cancelled:
		case m.Begun:
			texts = append(texts, describeLate(l, m)+"; it is under way, so tell the customer")
		default:
			texts, told[m.Task] = append(texts, describeLate(l, m)+"; "+advice.on(l, m)), true
		}
	}
	for _, a := range urgent {
		if !told[a.ID] {
			texts = append(texts, fmt.Sprintf("task %s is due at %s, too soon for the next shift; %s", a.ID, l.Calendar.Format(a.Deadline), cmp.Or(advice[a.ID], replans[true]+" tries this one")))
		}
	}
	n.noteSome(WillBeLate, texts, 0, "will be late; `drayd tasks` shows by how much, and `drayd plan --running` saves those that it can")
}

// notePlannedLate lists the moves on sheets that a run has weighed, and left late.
func (n *notes) notePlannedLate(l *ledger.Ledger, moves []*ledger.Move) {
	var texts []string
	for _, m := range moves {
		if m.Late > 0 && m.Carries() && m.Outcome == store.Unreported && !m.Over && !m.Draft && !m.Endangered() && !m.Conflicts() {
			texts = append(texts, describeLate(l, m)+"; the last plan found no way to have it on time, so tell the customer")
		}
	}
	n.noteSome(Late, texts, 0, "are planned late; `drayd tasks` shows by how much")
}

func (n *notes) noteUnconfirmed(l *ledger.Ledger, moves []*ledger.Move, unread int) {
	const settleAll = "`drayd tasks --state unconfirmed` lists them, and `drayd report done --unconfirmed` or `drayd report failed --unconfirmed` settles all"
	var texts []string
	unprinted := 0
	for _, m := range moves {
		if !m.Unconfirmed() || m.Trouble.IsDispute() {
			continue
		}
		if texts = append(texts, fmt.Sprintf("%s is unconfirmed: %s; %s", describe(l, m), l.Why(m), remedy(l, m))); m.Trouble == ledger.Unprinted {
			unprinted++
		}
	}
	n.noteSome(UnconfirmedMove, texts, unread, "are unconfirmed; "+settleAll)
	if unprinted > 0 {
		n.note(Unconfirmed, fmt.Sprintf("%s of a draft went by with no sheet published; %s", words.Count(unprinted, "move"), settleAll))
	}
}
