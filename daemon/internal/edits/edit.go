// Package edits applies what dispatchers change and report.
package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/words"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Change says what a dispatcher's command did to one task or truck.
type Change struct {
	Subject string `json:"subject"`
	Detail  string `json:"detail"`
}

// edit changes each task by fn, which returns what it did, and logs that.
func edit(d *desk.Desk, action store.Action, subjects []string, fn func(*ledger.Account) (string, error)) (changes []Change, err error) {
	var named [][]store.Task
	inOrder := map[model.TaskID]bool{}
	for _, subject := range subjects {
		found, err := d.Name(subject)
		tasks := found.Tasks
		if err != nil {
			return nil, err
		}
		// An order's id means each of its parts.
		whole := slices.DeleteFunc(slices.Clone(tasks), func(t store.Task) bool { return t.Order == model.TaskID(subject) })
		for _, part := range tasks {
			if part.Order == model.TaskID(subject) {
				named, inOrder[part.ID] = append(named, []store.Task{part}), true
			}
		}
		if len(whole) > 0 {
			named = append(named, whole)
			for _, task := range whole {
				inOrder[task.ID] = len(whole) < len(tasks)
			}
		}
	}
	l, err := d.Ledger(desk.Scope{Tasks: slices.Concat(named...), Until: d.NextShift().End})
	if err != nil {
		return nil, err
	}
	for _, tasks := range named {
		a := ledger.Current(l.AccountsOf(tasks))
		if inOrder[a.ID] && a.Unmoved() == 0 {
			changes = append(changes, Change{string(a.ID), "is moved or under way, and stays so"})
			continue
		}
		before := a.Task
		detail, err := fn(a)
		if err != nil {
			return nil, fmt.Errorf("task %s: %w", a.ID, err)
		}
		if changes = append(changes, Change{string(a.ID), detail}); a.Task == before {
			continue
		}
		if err := errors.Join(d.KeepOrders(d.Now, []store.Task{before}), d.PutTasks(a.Task), d.Note(action, string(a.ID), detail)); err != nil {
			return nil, err
		}
	}
	return changes, nil
}

// Cancel takes tasks' unmoved containers out of planning.
func Cancel(d *desk.Desk, subjects []string) ([]Change, error) {
	return edit(d, desk.ActionCancel, subjects, func(a *ledger.Account) (string, error) {
		switch {
		case a.Cancelled:
			a.Withdrawn = false
			return "was cancelled already", nil
		case a.Unmoved() == 0:
			return "", fmt.Errorf("all its %s moved or under way; report a move failed if it was not made", words.Count(a.Containers, "container"))
		}
		return cancel(a), nil
	})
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
func CancelOffNetwork(d *desk.Desk) ([]Change, error) {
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

// Reinstate undoes Cancel.
func Reinstate(d *desk.Desk, subjects []string) ([]Change, error) {
	return edit(d, desk.ActionReinstate, subjects, func(a *ledger.Account) (string, error) {
		if !a.Cancelled {
			return "was not cancelled", nil
		}
		a.Cancelled = false
		return words.Count(a.Unmoved(), "container") + " back in the pool", nil
	})
}

// Pin ties a task to a truck, a shift or both. What the pin leaves empty stays as it was.
func Pin(d *desk.Desk, subject string, pin model.Pin) ([]Change, error) {
	calendar := d.Config.Calendar
	return edit(d, desk.ActionPin, []string{subject}, func(a *ledger.Account) (string, error) {
		switch {
		case a.Cancelled || a.Unmoved() == 0:
			return "", errors.New("it is cancelled, moved or under way, so there is nothing to pin")
		case !d.Config.Port.Has(a.From) || !d.Config.Port.Has(a.To):
			return "", errors.New(model.Reason{Cause: model.OffNetwork}.Text(calendar))
		}
		if slices.ContainsFunc(d.Config.Trucks, func(t model.Truck) bool { return t.ID == pin.Truck && !t.Can.Covers(a.Requires) }) {
			return "", fmt.Errorf("it needs %s, which truck %s lacks", a.Requires, pin.Truck)
		}
		if a.Pin.Truck = cmp.Or(pin.Truck, a.Pin.Truck); pin.Shift != 0 {
			shift := calendar.ShiftFrom(pin.Shift)
			a.Pin.Shift = shift.Start
			reason, impossible := solver.Obstacles(d.Config.Problem(d.Now, []model.Task{a.Task.Task}))[a.ID]
			if shift.End <= d.Now || impossible && reason.Cause == model.PinnedAway {
				return "", fmt.Errorf("it cannot be moved in the shift of %s; its window is %s to %s", d.Format(shift.Start), d.Format(a.Available), d.Format(a.Deadline))
			}
		}
		return "pinned to " + DescribePin(a.Pin, calendar), nil
	})
}

// Unpin undoes Pin.
func Unpin(d *desk.Desk, subjects []string) ([]Change, error) {
	return edit(d, desk.ActionUnpin, subjects, func(a *ledger.Account) (string, error) {
		if a.Pin == (model.Pin{}) {
			return "was not pinned", nil
		}
		detail := "no longer pinned to " + DescribePin(a.Pin, d.Config.Calendar)
		a.Pin = model.Pin{}
		return detail, nil
	})
}

// DescribePin words a pin, or returns "" for none.
func DescribePin(pin model.Pin, calendar model.Calendar) string {
	var parts []string
	if pin.Truck != "" {
		parts = append(parts, "truck "+string(pin.Truck))
	}
	if pin.Shift != 0 {
		parts = append(parts, "the shift of "+calendar.Format(pin.Shift))
	}
	return strings.Join(parts, " and ")
}
