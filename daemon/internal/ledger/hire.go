package ledger

import (
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Haulier returns the one that it was hired out to, unless that has since been reported to have failed.
func (b *Box) Haulier() string {
	if !b.Task.isHired(b.Order, model.Never) {
		return ""
	}
	return b.Order.Hire.Carrier
}

// Hired reports whether it waits for word from another haulier. No time that passes ends that.
func (b *Box) Hired() bool { return b.Haulier() != "" && !b.Moved() && !b.Cancelled() }

// DeliveredByHaulier reports whether that word has come, and it is delivered.
func (b *Box) DeliveredByHaulier() bool {
	return b.Haulier() != "" && b.Arrived() && b.Reported.By.Outcome == store.Done && b.Reported.By.Truck == ""
}

// HireFailure returns the report that has ended its hire, or false.
func (b *Box) HireFailure() (store.Fact, bool) {
	for _, fact := range b.Task.OffSheet {
		if fact.Box == b.Order.Box && b.Order.Hire.EndedBy(fact) {
			return fact, true
		}
	}
	return store.Fact{}, false
}

// isHired reports whether a container's order has a hire that nobody had ended by the instant.
func (task *Task) isHired(order store.BoxOrder, at model.Instant) bool {
	return order.Hire.Carrier != "" && !slices.ContainsFunc(task.OffSheet, func(f store.Fact) bool {
		return f.Box == order.Box && order.Hire.EndedBy(f) && f.Entered <= at
	})
}

// AwaitedFromHaulier returns when another haulier is to have brought the task's container to its origin, or zero if none is to.
func (task *Task) AwaitedFromHaulier() model.Instant {
	if earlier := task.Follows; earlier != nil && earlier.To == task.From && earlier.Boxes[0].Hired() {
		return earlier.Due()
	}
	return 0
}
