// Package edits applies what dispatchers change and report.
package edits

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Line says what a dispatcher's command did to one task or truck.
type Line struct {
	Subject string
	Said    say.Message
}

// edit changes each task by fn, which returns what it did, and logs that. fn is given a container if one of several is named.
func edit(d *desk.Desk, action store.Action, subjects []string, fn func(*ledger.Account, *ledger.Box) (say.Message, error)) (changes []Line, err error) {
	var (
		named []desk.Named
		tasks []store.Task
	)
	inOrder := map[model.TaskID]bool{}
	for _, subject := range subjects {
		found, err := d.Name(subject)
		if err != nil {
			return nil, err
		}
		// An order's id means each of its parts.
		whole := found
		whole.Tasks = slices.DeleteFunc(slices.Clone(found.Tasks), func(t store.Task) bool { return t.Order == model.TaskID(subject) })
		for _, part := range found.Tasks {
			if part.Order == model.TaskID(subject) {
				named, inOrder[part.ID] = append(named, desk.Named{Tasks: []store.Task{part}}), true
			}
		}
		if tasks = append(tasks, found.Tasks...); len(whole.Tasks) > 0 {
			named = append(named, whole)
			for _, task := range whole.Tasks {
				inOrder[task.ID] = len(whole.Tasks) < len(found.Tasks)
			}
		}
	}
	l, err := d.Ledger(desk.Scope{Tasks: tasks, Until: d.NextShift().End})
	if err != nil {
		return nil, err
	}
	for _, n := range named {
		a, box, err := n.In(l)
		if err = cmp.Or(err, n.Check(l)); err != nil {
			return nil, err
		}
		if inOrder[a.ID] && a.Unmoved() == 0 {
			changes = append(changes, Line{string(a.ID), say.Of("order.stays_moved")})
			continue
		}
		if len(a.Boxes) == 1 {
			box = nil
		}
		before := a.Task
		detail, err := fn(a, box)
		if err != nil {
			return nil, say.Of("order.refused", "task", a.ID, "why", err)
		}
		if changes = append(changes, Line{string(a.ID), detail}); a.Task == before {
			continue
		}
		if err := errors.Join(d.KeepOrders(d.Now, []store.Task{before}), d.PutTasks(a.Task), d.Note(action, string(a.ID), detail)); err != nil {
			return nil, err
		}
	}
	return changes, nil
}

// Cancel takes tasks' unmoved containers, or single ones, out of planning.
func Cancel(d *desk.Desk, subjects []string) ([]Line, error) {
	return edit(d, desk.ActionCancel, subjects, func(a *ledger.Account, b *ledger.Box) (say.Message, error) {
		switch {
		case a.Cancelled:
			a.Withdrawn = false
			return say.Of("order.cancelled_already"), nil
		case b != nil:
			return cancelBox(b)
		case a.Unmoved() == 0 && a.Moved() < a.Containers:
			return say.Of("order.none_to_cancel"), nil
		case a.Unmoved() == 0:
			return say.Message{}, say.Of("order.all_moved", "containers", say.Count(a.Containers, say.ContainerCount))
		}
		return cancel(a), nil
	})
}

func cancelBox(b *ledger.Box) (say.Message, error) {
	switch {
	case b.Moved():
		return say.Message{}, say.Of("order.box_moved", "box", b.Name(), "failed", say.Do(say.ReportFailed, b.Subject()))
	case b.Order.Cancelled:
		return say.Of("order.box_cancelled_already", "box", b.Name()), nil
	}
	detail := say.Of("order.box_cancelled", "box", b.Name())
	if m := b.Carrier; m != nil && b.Account.Waits(m) {
		detail = detail.And(say.Of("order.still_on_sheet", "truck", m.Truck, "replan", say.PlanRunning))
	}
	// It is the container with this number that is not to go, whichever the other drivers take.
	if b.Order.Cancelled = true; slices.Contains(boxes.NumbersOf(b.Account.Task.Task), b.Number) {
		b.Order.Number = b.Number
	}
	b.Account.KeepBoxOrders()
	return detail, nil
}

func cancel(a *ledger.Account) say.Message {
	a.Cancelled = true
	detail := say.Of("order.cancelled", "containers", say.Count(a.Unmoved(), say.ContainerCount))
	if waiting := a.OnRunningSheets(); waiting > 0 {
		detail = detail.And(say.Of("order.still_on_sheets", "count", waiting, "replan", say.PlanRunning))
	}
	if next := a.Follower(); next != nil {
		detail = detail.And(say.Of("order.still_expected", "task", next.ID, "terminal", next.From))
	}
	return detail
}

// CancelOffNetwork cancels every open task that uses a terminal which the network lacks.
func CancelOffNetwork(d *desk.Desk) ([]Line, error) {
	off, err := runs.OffNetwork(d)
	if err != nil {
		return nil, err
	}
	ids := make([]string, len(off))
	for i, task := range off {
		ids[i] = string(task.ID)
	}
	return Cancel(d, ids)
}

// Reinstate undoes Cancel. Containers that were cancelled singly stay so while there is a cancelled task to bring back.
func Reinstate(d *desk.Desk, subjects []string) ([]Line, error) {
	return edit(d, desk.ActionReinstate, subjects, func(a *ledger.Account, b *ledger.Box) (say.Message, error) {
		defer a.KeepBoxOrders()
		switch singly := a.CountBoxes(func(b *ledger.Box) bool { return b.Order.Cancelled && !b.Moved() }); {
		case b != nil && b.Moved() && !b.Order.Cancelled:
			return say.Of("order.box_stays_moved", "box", b.Name()), nil
		case b != nil && b.Cancelled():
			for _, other := range a.Boxes {
				other.Order.Cancelled = other != b && other.Cancelled()
			}
			a.Cancelled, a.Withdrawn = false, false
			return say.Of("order.box_reinstated", "box", b.Name()), nil
		case b != nil:
			return say.Of("order.box_not_cancelled", "box", b.Name()), nil
		case a.Cancelled:
			a.Cancelled = false
			return say.Of("order.back_in_pool", "containers", say.Count(a.Unmoved(), say.ContainerCount)), nil
		case singly > 0:
			for _, b := range a.Boxes {
				b.Order.Cancelled = false
			}
			return say.Of("order.back_in_pool", "containers", say.Count(singly, say.ContainerCount)), nil
		}
		return say.Of("order.not_cancelled"), nil
	})
}
