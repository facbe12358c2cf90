package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
)

// Pin ties a task, or one container, to a truck, a shift or both. What the pin leaves empty stays as it was.
func Pin(tx *txn.Txn, targets []Target, pin model.Pin) ([]Line, error) {
	calendar := tx.Config.Calendar
	if pin.Shift != 0 {
		pin.Shift = calendar.ShiftFrom(pin.Shift).Start
	}
	return edit(tx, txn.ActionPin, targets, func(task *ledger.Task, b *ledger.Box) (say.Message, error) {
		defer task.KeepBoxOrders()
		if b != nil && (b.Cancelled() || b.Moved()) {
			return say.Message{}, say.Of("pin.box_gone", "box", b.Name())
		}
		if b != nil && b.Hired() || task.Unmoved() > 0 && task.Unmoved() == task.CountBoxes((*ledger.Box).Hired) {
			return say.Message{}, say.Of("hire.cannot_pin", "failed", say.Do(say.ReportFailed, cmp.Or(b, task.Boxes[slices.IndexFunc(task.Boxes, (*ledger.Box).Hired)]).Subject()))
		}
		if err := checkPin(tx, task, pin); err != nil {
			return say.Message{}, err
		}
		if b != nil {
			b.Order.Pin = ledger.PinOver(b.Order.Pin, pin)
			return say.Of("pin.box_pinned", "box", b.Name(), "pin", DescribePin(b.Pin(), calendar)), nil
		}
		// The last word is about all its containers.
		for _, b := range task.Boxes {
			if pin.Truck != "" {
				b.Order.Pin.Truck = ""
			}
			if pin.Shift != 0 {
				b.Order.Pin.Shift = 0
			}
		}
		task.Pin = ledger.PinOver(task.Pin, pin)
		return say.Of("pin.pinned", "pin", DescribePin(task.Pin, calendar)), nil
	})
}

func checkPin(tx *txn.Txn, tracked *ledger.Task, pin model.Pin) error {
	switch {
	case tracked.Cancelled || tracked.Unmoved() == 0:
		return say.Of("pin.nothing_to_pin")
	case !tx.Config.Port.HasAll(tracked.Places()):
		return model.Reason{Cause: model.OffNetwork}.Message(tx.Config.Calendar)
	case slices.ContainsFunc(tx.Config.Trucks, func(t model.Truck) bool { return t.ID == pin.Truck && !t.Can.Covers(tracked.Requires) }):
		return say.Of("pin.truck_lacks", "equipment", tracked.Requires, "truck", pin.Truck)
	case pin.Shift == 0:
		return nil
	}
	task := tracked.Task.Task
	task.Pin = ledger.PinOver(task.Pin, pin)
	reason, impossible := solver.Obstacles(tx.Config.Problem(tx.Now, []model.Task{task}))[tracked.ID]
	if tx.Config.Calendar.ShiftAt(pin.Shift).End <= tx.Now || impossible && reason.Cause == model.PinnedAway {
		return say.Of("pin.outside_window", "shift", tx.Format(pin.Shift), "start", tx.Format(tracked.Available), "end", tx.Format(tracked.Deadline))
	}
	return nil
}

// Unpin undoes Pin. Freeing a task frees each of its containers; freeing one container leaves the others as they were.
func Unpin(tx *txn.Txn, targets []Target) ([]Line, error) {
	calendar := tx.Config.Calendar
	return edit(tx, txn.ActionUnpin, targets, func(task *ledger.Task, b *ledger.Box) (say.Message, error) {
		defer task.KeepBoxOrders()
		if b != nil && b.Pin() == (model.Pin{}) {
			return say.Of("pin.box_not_pinned", "box", b.Name()), nil
		}
		if b != nil {
			detail := say.Of("pin.box_unpinned", "box", b.Name(), "pin", DescribePin(b.Pin(), calendar))
			for _, other := range task.Boxes {
				other.Order.Pin = other.Pin()
			}
			task.Pin, b.Order.Pin = model.Pin{}, model.Pin{}
			return detail, nil
		}
		var were []model.Pin
		for _, b := range task.Boxes {
			if was := b.Pin(); was != (model.Pin{}) && !slices.Contains(were, was) {
				were = append(were, was)
			}
			b.Order.Pin = model.Pin{}
		}
		task.Pin = (model.Pin{})
		if len(were) == 0 {
			return say.Of("pin.not_pinned"), nil
		}
		freed := []say.Message{say.Of("pin.unpinned", "pin", DescribePin(were[0], calendar))}
		for _, was := range were[1:] {
			freed = append(freed, say.Of("pin.also_unpinned", "pin", DescribePin(was, calendar)))
		}
		return say.List(freed...), nil
	})
}

// DescribePin words a pin, and says nothing of none.
func DescribePin(pin model.Pin, calendar model.Calendar) say.Message {
	switch {
	case pin == model.Pin{}:
		return say.Message{}
	case pin.Shift == 0:
		return say.Of("pin.truck", "truck", pin.Truck)
	case pin.Truck == "":
		return say.Of("pin.shift", "shift", calendar.Format(pin.Shift))
	}
	return say.Of("pin.truck_and_shift", "truck", pin.Truck, "shift", calendar.Format(pin.Shift))
}
