package txn

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"drayd/daemon/internal/ledger"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Named is what a dispatcher may mean by a task's id, or by a container's name or number.
type Named struct {
	// Tasks are earliest first. An id that was used again means each of its uses, and an order's each of its parts.
	Tasks []store.Task
	// Box is set if a container was named, and Number if it was called by that.
	Box    store.Box
	Number string
}

// Name finds what a subject means. A task's own id comes before a container's name.
func (tx *Txn) Name(subject string) (Named, error) {
	subject = strings.TrimSpace(subject)
	number := importers.ContainerNumber(subject)
	ordered, err := tx.TasksOfContainers([]string{number})
	if err != nil {
		return Named{}, err
	}
	// A container's number that is also the id of one of its moves still means them all.
	if !slices.ContainsFunc(ordered, func(t store.Task) bool { return t.ID == model.TaskID(number) }) {
		if tasks, err := tx.tasksWithID(subject); err != nil || len(tasks) > 0 {
			return Named{Tasks: tasks}, err
		}
	}
	if id, box := store.BoxName(subject).Split(); box != 0 {
		if tasks, err := tx.TasksWithIDs([]model.TaskID{id, model.TaskID(strings.TrimSuffix(string(id), "#1"))}); err != nil || len(tasks) > 0 {
			return Named{Tasks: tasks[max(0, len(tasks)-1):], Box: box}, err
		}
	}
	tasks, err := tx.tasksOfNumber(number, ordered)
	if err == nil && len(tasks) == 0 {
		err = tx.unknownTask(subject)
	}
	if !boxes.IsNumber(number) {
		number = ""
	}
	return Named{Tasks: tasks, Number: number}, err
}

func (tx *Txn) tasksWithID(id string) ([]store.Task, error) {
	uses, usesErr := tx.usesOf(id)
	parts, err := tx.PartsOfOrders([]model.TaskID{model.TaskID(id)})
	return append(slices.DeleteFunc(uses, func(t store.Task) bool { return t.Order == model.TaskID(id) }), parts...), errors.Join(usesErr, err)
}

// usesOf takes "J1#1" for the first use of J1 alone.
func (tx *Txn) usesOf(id string) ([]store.Task, error) {
	tasks, err := tx.UsesOfIDs([]model.TaskID{model.TaskID(id)})
	if first, isFirst := strings.CutSuffix(id, "#1"); err == nil && len(tasks) == 0 && isFirst {
		return tx.TasksWithIDs([]model.TaskID{model.TaskID(first)})
	}
	return tasks, err
}

// tasksOfNumber adds to those that are ordered by it the ones that list it among others, or were reported with it.
func (tx *Txn) tasksOfNumber(number string, ordered []store.Task) (tasks []store.Task, err error) {
	tasks = ordered
	if len(tasks) == 0 && boxes.IsStandard(number) {
		tasks, err = tx.TasksListing(number)
		if err != nil {
			return nil, err
		}
	}
	reported, err := tx.TasksReportedWith([]string{number})
	tasks = append(tasks, reported...)
	slices.SortFunc(tasks, func(a, b store.Task) int {
		return cmp.Or(cmp.Compare(a.Available, b.Available), cmp.Compare(a.ID, b.ID))
	})
	return slices.Compact(tasks), err
}

func (tx *Txn) unknownTask(subject string) error {
	similar, err := tx.SearchTasks(subject, 1)
	if err != nil {
		return err
	}
	hint := say.Of("find.see_tasks", "tasks", say.Tasks)
	if len(similar) > 0 && subject != "" {
		hint = say.Of("find.did_you_mean", "task", similar[0].ID)
	}
	return say.Of("find.unknown", "subject", strconv.Quote(subject)).And(hint).OfKind(store.ErrNotFound)
}

// Check refuses a number that a report once gave a container, and that has since been corrected.
func (n Named) Check(l *ledger.Ledger) error {
	for _, task := range l.TasksOf(n.Tasks) {
		if n.Number == "" || strings.Contains(task.Container, n.Number) || slices.Contains(boxes.NumbersOf(task.Task.Task), n.Number) || slices.ContainsFunc(task.Facts(), func(f store.Fact) bool {
			return f.Number == n.Number && (l.Move(f.Leg) == nil || l.Move(f.Leg).Reported.Number == n.Number || l.Move(f.Leg).Trouble == ledger.TwoNumbers)
		}) {
			return nil
		}
	}
	return say.Of("find.number_corrected", "number", n.Number, "task", n.Tasks[0].ID).OfKind(store.ErrNotFound)
}

// In returns the task that is meant, which is the first that is still open or else the last, and the container if only one is.
func (n Named) In(l *ledger.Ledger) (*ledger.Task, *ledger.Box, error) {
	tasks := l.TasksOf(n.Tasks)
	if n.Box != 0 {
		task := tasks[0]
		if b := task.Box(n.Box); b != nil {
			return task, b, nil
		}
		names := make([]store.BoxName, len(task.Boxes))
		for i, b := range task.Boxes {
			names[i] = b.Name()
		}
		const shown = 8
		return nil, nil, say.Of("find.unknown_box", "box", n.Box.Of(task.ID), "boxes", say.Some(names, shown)).OfKind(store.ErrNotFound)
	}
	var last *ledger.Box
	for _, task := range tasks {
		for _, b := range task.Boxes {
			if n.Number == "" || b.Number != n.Number {
				continue
			}
			last = b
			if !b.Cancelled() && (!b.Moved() || b.Adrift() || b.Carrier != nil && !b.Carrier.Over) {
				return task, b, nil
			}
		}
	}
	if last != nil {
		return last.Task, last, nil
	}
	return ledger.Current(tasks), nil, nil
}
