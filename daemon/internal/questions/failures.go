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

// failureShownFor is how long a failure stays in sight though a replan has mended it at once.
const failureShownFor = 2 * model.Hour

// driversFailures returns those of the last day's sheets, the newest first.
func driversFailures(tx *txn.Txn) ([]store.Fact, error) {
	failures, err := tx.DriversFailures(tx.Config.Calendar.ShiftAt(tx.Now.Add(-model.Day)).Start)
	slices.SortFunc(failures, func(a, b store.Fact) int { return cmp.Compare(b.ID, a.ID) })
	return failures, err
}

// noteFailures lists what drivers have not made, until the container is on its way again. It returns those containers.
func (n *notes) noteFailures(l *ledger.Ledger, failures []store.Fact) (told []*ledger.Box) {
	var items []say.Message
	for _, fact := range failures {
		task := l.Tasks[fact.Task]
		if task == nil {
			continue
		}
		b := task.Box(l.BoxOf(fact))
		if b == nil || slices.Contains(told, b) {
			continue
		}
		if now := describeFailed(l, fact, b); !now.IsZero() {
			failure := say.Of("status.driver_failed", "truck", fact.Truck, "box", say.Words(say.Text(string(b.Name())), say.Text(b.Number)), "time", l.Calendar.Format(fact.Entered))
			if fact.Obstacle != "" {
				failure = say.Labelled(failure, ledger.DescribeObstacle(fact))
			}
			if fact.Obstacle == store.TruckTrouble {
				now = now.And(say.Of("status.if_broken", "out", say.Do(say.TruckOut, fact.Truck)))
			}
			items, told = append(items, failure.And(now)), append(told, b)
		}
	}
	n.noteSome(NotMade, items, say.Of("status.more_not_made", "count", notShown(items), "log", say.Log))
	return told
}

// describeFailed says where a failure has left its container, or nothing if that is no news any more.
func describeFailed(l *ledger.Ledger, fact store.Fact, b *ledger.Box) say.Message {
	m, isRecent := l.Move(fact.Leg), l.Now < fact.Entered.Add(failureShownFor)
	switch {
	case m != nil && m.Reported.Undeliverable:
		return adviseOnAboard(l, m)
	case m == nil && fact.Kind != store.FactFailed && b.Adrift():
		return say.Of("report.still_aboard")
	case fact.Kind != store.FactFailed || m != nil && m.Outcome != store.Failed || b.Cancelled():
		return say.Message{}
	case b.Hired() && isRecent:
		return say.Of("status.failed_is_hired", "carrier", b.Haulier())
	case b.Moved() && isRecent:
		return say.Of("status.failed_is_gone")
	case b.Moved() || b.Hired():
		return say.Message{}
	}
	return say.Of("report.box_is_at", "terminal", b.Place()).And(describeFetching(l, b))
}

func adviseOnAboard(l *ledger.Ledger, m *ledger.Move) say.Message {
	return say.Of("status.still_aboard", "done", reportDelivery(l, m), "failed", l.Report(store.FactFailed, m).Asking("at", "TERMINAL"))
}
