package changes

import (
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Cancel takes out of planning what has not moved of some tasks or containers. Exactly one field says which.
type Cancel struct {
	Subjects   []string `json:"tasks,omitempty" doc:"Tasks, or containers by name or number"`
	Where      []string `json:"where,omitempty" doc:"Every open task of which each COLUMN=VALUE holds"`
	OffNetwork bool     `json:"off_network,omitempty" doc:"Every open task that uses a terminal which the network lacks"`
}

func (c Cancel) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	filter, named, chosen := f.filter(c.Where), len(c.Subjects) > 0, len(c.Where) > 0
	if named && chosen || (named || chosen) == c.OffNetwork {
		f.refuse("", say.Of("change.which_to_cancel"))
	}
	return f.then(func(a *attempt) error {
		targets, err := c.targets(a.Txn, filter)
		if err != nil {
			return err
		}
		return a.did(edits.Cancel(a.Txn, targets))
	})
}

func (c Cancel) targets(tx *txn.Txn, filter Filter) ([]edits.Target, error) {
	var (
		tasks []store.Task
		err   error
	)
	switch {
	case len(c.Subjects) > 0:
		return edits.Targets(tx, c.Subjects)
	case c.OffNetwork:
		tasks, err = offNetwork(tx)
	default:
		tasks, err = filter.openTasks(tx)
	}
	return edits.EachOf(tasks), err
}

func offNetwork(tx *txn.Txn) ([]store.Task, error) {
	off, err := runs.OffNetwork(tx)
	if err != nil {
		return nil, err
	}
	ids := make([]model.TaskID, len(off))
	for i, task := range off {
		ids[i] = task.ID
	}
	return tx.TasksWithIDs(ids)
}

// onTargets is the step that finds what the subjects mean, and edits that.
func onTargets(subjects []string, edit func(*txn.Txn, []edits.Target) ([]edits.Line, error)) step {
	return func(a *attempt) error {
		targets, err := edits.Targets(a.Txn, subjects)
		if err != nil {
			return err
		}
		return a.did(edit(a.Txn, targets))
	}
}

// Reinstate brings cancelled tasks or containers back.
type Reinstate struct {
	Subjects []string `json:"-"`
}

func (c Reinstate) check(txn.Env) (step, error) {
	return onTargets(c.Subjects, edits.Reinstate), nil
}

// Pin ties a task, or one container, to a truck, a shift or both. What it leaves empty stays as it was.
type Pin struct {
	Subject string `json:"-"`
	Truck   string `json:"truck,omitempty"`
	Shift   string `json:"shift,omitempty" doc:"A time in the shift"`
}

func (c Pin) check(env txn.Env) (step, error) {
	if c.Truck == "" && c.Shift == "" {
		return nil, FieldError{Cause: say.Of("change.truck_or_shift")}
	}
	f := fieldsOf(env)
	pin := model.Pin{Shift: f.timeAfter(f.now-1, "shift", c.Shift)}
	if c.Truck != "" {
		pin.Truck = f.truck(c.Truck)
	}
	return f.then(onTargets([]string{c.Subject}, func(tx *txn.Txn, targets []edits.Target) ([]edits.Line, error) { return edits.Pin(tx, targets, pin) }))
}

// Unpin frees tasks or containers from their trucks and shifts.
type Unpin struct {
	Subjects []string `json:"-"`
}

func (c Unpin) check(txn.Env) (step, error) { return onTargets(c.Subjects, edits.Unpin), nil }
