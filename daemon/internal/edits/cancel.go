package edits

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/store"
)

// Cancel takes tasks' unmoved containers, or single ones, out of planning.
func Cancel(tx *txn.Txn, targets []Target) ([]Line, error) {
	return edit(tx, txn.ActionCancel, targets, func(task *ledger.Task, b *ledger.Box) (say.Message, error) {
		switch {
		case task.Cancelled:
			task.Withdrawn = false
			return say.Of("order.cancelled_already"), nil
		case b != nil:
			return cancelBox(b)
		// One that may yet turn out not to have gone would be planned again.
		case task.Unmoved() == 0 && task.Moved() < task.Containers && task.Count(mayYetFail) == 0:
			return say.Of("order.none_to_cancel"), nil
		case task.Unmoved() == 0:
			return say.Message{}, say.Of("order.all_moved", "containers", say.Count(task.Moved(), say.ContainerCount))
		}
		if presumed := task.Count(isPresumed); presumed > 0 {
			tx.Presume(say.Of("presume.moved", "task", task.ID, "count", presumed, "failed", say.Do(say.ReportFailed, task.ExactName())))
		}
		return cancel(task), nil
	})
}

func mayYetFail(m *ledger.Move) bool { return m.Carries() && m.Begun && m.Outcome == store.Unreported }

func isUnderWay(m *ledger.Move) bool { return mayYetFail(m) && !m.Over }

func cancelBox(b *ledger.Box) (say.Message, error) {
	switch {
	case b.Moved():
		return say.Message{}, say.Of("order.box_moved", "box", b.Name(), "failed", say.Do(say.ReportFailed, b.Subject()))
	case b.Order.Cancelled:
		return say.Of("order.box_cancelled_already", "box", b.Name()), nil
	}
	detail := say.Of("order.box_cancelled", "box", b.Name()).And(callOff(b))
	if m := b.Carrier; m != nil && b.Task.Waits(m) {
		detail = detail.And(say.Of("order.still_on_sheet", "truck", m.Truck, "replan", say.PlanRunning))
	}
	b.Order.Cancelled = true
	keepNumber(b)
	b.Task.KeepBoxOrders()
	return detail, nil
}

// keepNumber makes it the container with this number that is set apart, whichever the drivers take.
func keepNumber(b *ledger.Box) {
	if slices.Contains(boxes.NumbersOf(b.Task.Task.Task), b.Number) {
		b.Order.Number = b.Number
	}
}

func cancel(task *ledger.Task) say.Message {
	detail := say.Of("order.cancelled", "containers", say.Count(task.Unmoved(), say.ContainerCount)).And(callOff(task.Boxes...))
	task.Cancelled = true
	if waiting := task.OnRunningSheets(); waiting > 0 {
		detail = detail.And(say.Of("order.still_on_sheets", "count", waiting, "replan", say.PlanRunning))
	}
	if underWay := task.Count(isUnderWay); underWay > 0 {
		detail = detail.And(say.Of("order.under_way", "count", underWay))
	}
	if next := task.Follower(); next != nil {
		detail = detail.And(say.Of("order.still_expected", "task", next.ID, "terminal", next.From))
	}
	return detail
}

// Reinstate undoes Cancel. Containers that were cancelled singly stay so while there is a cancelled task to bring back.
func Reinstate(tx *txn.Txn, targets []Target) ([]Line, error) {
	return edit(tx, txn.ActionReinstate, targets, func(task *ledger.Task, b *ledger.Box) (say.Message, error) {
		defer task.KeepBoxOrders()
		switch singly := task.CountBoxes(func(b *ledger.Box) bool { return b.Order.Cancelled && !b.Moved() }); {
		case b != nil && b.Moved() && !b.Order.Cancelled:
			return say.Of("order.box_stays_moved", "box", b.Name()), nil
		case b != nil && b.Cancelled():
			for _, other := range task.Boxes {
				other.Order.Cancelled = other != b && other.Cancelled()
			}
			task.Cancelled, task.Withdrawn = false, false
			return say.Of("order.box_reinstated", "box", b.Name()), nil
		case b != nil:
			return say.Of("order.box_not_cancelled", "box", b.Name()), nil
		case task.Cancelled:
			task.Cancelled = false
			return say.Of("order.back_in_pool", "containers", say.Count(task.Unmoved(), say.ContainerCount)), nil
		case singly > 0:
			for _, b := range task.Boxes {
				b.Order.Cancelled = false
			}
			return say.Of("order.back_in_pool", "containers", say.Count(singly, say.ContainerCount)), nil
		}
		return say.Of("order.not_cancelled"), nil
	})
}
