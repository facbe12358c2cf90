package questions

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// HiredBox is a container that waits for word from another haulier.
type HiredBox struct {
	BoxStatus
	Task store.Task
	// Rest is what that still asks of it.
	Rest model.Task
	// Subject is what to call it in a change.
	Subject string
}

// HiredOut returns them all, by carrier and deadline.
func HiredOut(tx *txn.Txn) (hired []HiredBox, err error) {
	ids, err := tx.TasksHiredOut(model.Never)
	if err != nil {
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
	for _, b := range hiredIn(l) {
		hired = append(hired, HiredBox{boxStatusOf(l, b, ledger.StateHired), b.Task.Task, b.RestOf(b.Task.Task.Task), b.Subject()})
	}
	slices.SortStableFunc(hired, func(a, b HiredBox) int { return cmp.Compare(a.Carrier, b.Carrier) })
	return hired, nil
}

// hiredIn returns them by deadline.
func hiredIn(l *ledger.Ledger) (hired []*ledger.Box) {
	for _, task := range l.Tasks {
		for _, b := range task.Boxes {
			if b.Hired() {
				hired = append(hired, b)
			}
		}
	}
	slices.SortStableFunc(hired, func(a, b *ledger.Box) int {
		return cmp.Or(cmp.Compare(a.Task.Deadline, b.Task.Deadline), cmp.Compare(a.Task.ID, b.Task.ID))
	})
	return hired
}

func (n *notes) noteHired(l *ledger.Ledger) {
	var items []say.Message
	for _, b := range hiredIn(l) {
		if b.Task.Deadline <= l.Now {
			items = append(items, say.Of("hire.overdue", "box", b.Name(), "carrier", b.Haulier(), "time", l.Calendar.Format(b.Task.Deadline),
				"done", say.Do(say.ReportDone, b.Subject()), "failed", say.Do(say.ReportFailed, b.Subject())))
		}
	}
	list := say.Remedy{Action: say.Tasks}.With("state", string(ledger.StateHired))
	n.noteSome(Hired, items, say.Of("hire.more_overdue", "count", notShown(items), "list", list))
}
