// Package edits applies what dispatchers change and report.
package edits

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Line says what a change did to one task, truck or terminal.
type Line struct {
	Subject string
	Said    say.Message
}

// Target is a task or container to edit.
type Target struct {
	txn.Named
	// amongOthers says that it was not named itself, and so is passed over if it has gone.
	amongOthers bool
}

// Targets finds what the subjects mean. An order's id means each of its parts.
func Targets(tx *txn.Txn, subjects []string) (targets []Target, err error) {
	for _, subject := range subjects {
		named, err := tx.Name(subject)
		if err != nil {
			return nil, err
		}
		isPart := func(t store.Task) bool { return t.Order == model.TaskID(subject) }
		parts := slices.DeleteFunc(slices.Clone(named.Tasks), func(t store.Task) bool { return !isPart(t) })
		targets, named.Tasks = append(targets, EachOf(parts)...), slices.DeleteFunc(named.Tasks, isPart)
		if len(named.Tasks) > 0 {
			targets = append(targets, Target{named, len(parts) > 0})
		}
	}
	return targets, nil
}

// EachOf makes a target of each of many tasks.
func EachOf(tasks []store.Task) []Target {
	targets := make([]Target, len(tasks))
	for i, task := range tasks {
		targets[i] = Target{txn.Named{Tasks: []store.Task{task}}, true}
	}
	return targets
}

// edit changes each task by fn, which returns what it did, and logs that. fn is given a container if one of several is named.
func edit(tx *txn.Txn, action store.Action, targets []Target, fn func(*ledger.Task, *ledger.Box) (say.Message, error)) (lines []Line, err error) {
	var tasks []store.Task
	for _, target := range targets {
		tasks = append(tasks, target.Tasks...)
	}
	l, err := tx.Ledger(txn.Scope{Tasks: tasks, Until: tx.NextShift().End})
	if err != nil {
		return nil, err
	}
	var (
		were, are []store.Task
		logged    []Line
	)
	for _, target := range targets {
		task, box, err := target.In(l)
		err = cmp.Or(err, target.Check(l))
		if err != nil {
			return nil, err
		}
		if target.amongOthers && task.Unmoved() == 0 {
			lines = append(lines, Line{string(task.ID), say.Of("order.stays_moved")})
			continue
		}
		if len(task.Boxes) == 1 {
			box = nil
		}
		before := task.Task
		said, err := fn(task, box)
		if err != nil {
			return nil, say.Of("order.refused", "task", task.ID, "why", err)
		}
		lines = append(lines, Line{string(task.ID), said})
		if task.Task != before {
			were, are, logged = append(were, before), append(are, task.Task), append(logged, Line{string(task.ID), said})
		}
	}
	return lines, errors.Join(tx.KeepOrders(tx.Now, were), tx.PutTasks(are...), logLines(tx, action, logged))
}

func logLines(tx *txn.Txn, action store.Action, lines []Line) error {
	entries := make([]store.Entry, len(lines))
	for i, line := range lines {
		entries[i] = tx.Entry(action, line.Subject, line.Said)
	}
	return tx.Log(entries...)
}
