// Package edits applies what dispatchers change and report.
package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/words"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Line says what a dispatcher's command did to one task or truck.
type Line struct {
	Subject string
	Detail  string
}

// edit changes each task by fn, which returns what it did, and logs that. fn is given a container if one of several is named.
func edit(d *desk.Desk, action store.Action, subjects []string, fn func(*ledger.Account, *ledger.Box) (string, error)) (changes []Line, err error) {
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
			changes = append(changes, Line{string(a.ID), "is moved or under way, and stays so"})
			continue
		}
		if len(a.Boxes) == 1 {
			box = nil
		}
		before := a.Task
		detail, err := fn(a, box)
		if err != nil {
			return nil, fmt.Errorf("task %s: %w", a.ID, err)
		}
		if changes = append(changes, Line{string(a.ID), detail}); a.Task == before {
			continue
		}
		if err := errors.Join(d.KeepOrders(d.Now, []store.Task{before}), d.PutTasks(a.Task), d.Note(action, string(a.ID), say.Text(detail))); err != nil {
			return nil, err
		}
	}
	return changes, nil
}

// Cancel takes tasks' unmoved containers, or single ones, out of planning.
func Cancel(d *desk.Desk, subjects []string) ([]Line, error) {
	return edit(d, desk.ActionCancel, subjects, func(a *ledger.Account, b *ledger.Box) (string, error) {
		switch {
		case a.Cancelled:
			a.Withdrawn = false
			return "was cancelled already", nil
		case b != nil:
			return cancelBox(b)
		case a.Unmoved() == 0 && a.Moved() < a.Containers:
			return "has no container left to cancel", nil
		case a.Unmoved() == 0:
			return "", fmt.Errorf("all its %s moved or under way; report a move failed if it was not made", words.Count(a.Containers, "container"))
		}
		return cancel(a), nil
	})
}

func cancelBox(b *ledger.Box) (string, error) {
	switch {
	case b.Moved():
		return "", fmt.Errorf("container %s is moved or under way; `drayd report failed %s` if it is not", b.Name(), words.Argument(b.Subject()))
	case b.Order.Cancelled:
		return fmt.Sprintf("container %s was cancelled already", b.Name()), nil
	}
	detail := fmt.Sprintf("container %s cancelled", b.Name())
	if m := b.Carrier; m != nil && b.Account.Waits(m) {
		detail += fmt.Sprintf("; it is still on the sheet of %s, and `drayd plan --running` changes that", m.Truck)
	}
	// It is the container with this number that is not to go, whichever the other drivers take.
	if b.Order.Cancelled = true; slices.Contains(boxes.NumbersOf(b.Account.Task.Task), b.Number) {
		b.Order.Number = b.Number
	}
	b.Account.KeepBoxOrders()
	return detail, nil
}

func cancel(a *ledger.Account) string {
	a.Cancelled = true
	detail := words.Count(a.Unmoved(), "container") + " cancelled"
	if waiting := a.OnRunningSheets(); waiting > 0 {
		detail += fmt.Sprintf("; %d still on sheets of the running shift, and `drayd plan --running` changes them", waiting)
	}
	if next := a.Follower(); next != nil {
		detail += fmt.Sprintf("; task %s still expects the container at %s", next.ID, next.From)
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
	return edit(d, desk.ActionReinstate, subjects, func(a *ledger.Account, b *ledger.Box) (string, error) {
		defer a.KeepBoxOrders()
		switch singly := a.CountBoxes(func(b *ledger.Box) bool { return b.Order.Cancelled && !b.Moved() }); {
		case b != nil && b.Moved() && !b.Order.Cancelled:
			return fmt.Sprintf("container %s is moved or under way, and stays so", b.Name()), nil
		case b != nil && b.Cancelled():
			for _, other := range a.Boxes {
				other.Order.Cancelled = other != b && other.Cancelled()
			}
			a.Cancelled, a.Withdrawn = false, false
			return fmt.Sprintf("container %s is no longer cancelled", b.Name()), nil
		case b != nil:
			return fmt.Sprintf("container %s was not cancelled", b.Name()), nil
		case a.Cancelled:
			a.Cancelled = false
			return words.Count(a.Unmoved(), "container") + " back in the pool", nil
		case singly > 0:
			for _, b := range a.Boxes {
				b.Order.Cancelled = false
			}
			return words.Count(singly, "container") + " back in the pool", nil
		}
		return "was not cancelled", nil
	})
}
