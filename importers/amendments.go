package importers

import (
	"cmp"
	"errors"
	"slices"

	"drayd/internal/say"
	"drayd/solver/model"
)

// ReadTasksOrChanges is ReadTasks, but also takes a file that has only an id and
// the columns to change. Its rows are not whole until Complete has been called.
func ReadTasksOrChanges(file File, options Options, terminals *Directory) (*TaskFile, error) {
	whole, err := ReadTasks(file, options, terminals)
	if _, refused := errors.AsType[Problems](err); !refused {
		return whole, err
	}
	t, partialErr := readTable(file, options, taskSchema.with(func(f *field) { f.required = false }))
	if partialErr == nil {
		t.partial = true
		whole, partialErr = t.tasks(terminals)
	}
	// A column that is not understood may be a misspelling of one that a whole file needs.
	if partialErr != nil || t.hasUnknownColumn() || len(t.header.columns) < 2 || t.has("from") && t.has("to") && t.has("available") && t.has("deadline") {
		return nil, err
	}
	return whole, nil
}

func (t *table) hasUnknownColumn() bool {
	return slices.ContainsFunc(t.unused, func(i int) bool { key := fold(t.header.cells[i]); return !t.words.ignored[key] && !isProblemTitle(key) })
}

// Partial reports whether the file has only some columns, and so can only change tasks.
func (f *TaskFile) Partial() bool { return f.table != nil && f.table.partial }

// Complete fills in the columns that a partial file lacks, from the task that each row means.
// It refuses a row that means none, or that would leave its task meaningless.
func (f *TaskFile) Complete(current func(TaskRow) (model.Task, bool)) {
	causes := map[int]flaw{}
	for i := range f.Rows {
		row := &f.Rows[i]
		task, known := current(*row)
		task = f.Over(task, *row)
		switch _, bad := windowFlaw(task); {
		case !known:
			causes[row.Line] = *once.Advise("row.no_task_to_change", "columns", taskSchema.requiredNames())
			continue
		case task.From == task.To:
			causes[row.Line] = *once.Advise("row.change_to_same_terminal")
		case task.Deadline < task.Available:
			causes[row.Line] = *once.Advise("row.change_to_early_deadline")
		case bad != nil:
			causes[row.Line] = flaw{Cause: bad.Cause, Remedy: once.Of("row.give_both_times")}
		}
		row.Task = task
	}
	f.RefuseWith(func(row TaskRow) say.Advice { return causes[row.Line] })
}

// Over returns a task with those of a row's columns that the file has. The others stay as they are.
func (f *TaskFile) Over(task model.Task, row TaskRow) model.Task {
	t := f.table
	if t == nil {
		row.Pin = task.Pin
		return row.Task
	}
	take(t, "from", &task.From, row.From)
	take(t, "to", &task.To, row.To)
	take(t, "available", &task.Available, row.Available)
	take(t, "deadline", &task.Deadline, row.Deadline)
	take(t, "container", &task.Container, row.Container)
	take(t, "priority", &task.Priority, row.Priority)
	take(t, "note", &task.Note, row.Note)
	take(t, "late_ok", &task.LateOK, row.LateOK)
	take(t, "weight_kg", &task.Weight, row.Weight)
	take(t, "requires", &task.Requires, row.Requires)
	// A range sets both ends of a slot, and one time leaves the other end as it was. A count may give a size likewise.
	task.PickupBy, task.DeliverFrom, task.Size = cmp.Or(row.PickupBy, task.PickupBy), cmp.Or(row.DeliverFrom, task.DeliverFrom), cmp.Or(row.Size, task.Size)
	take(t, "pickup_by", &task.PickupBy, row.PickupBy)
	take(t, "deliver_from", &task.DeliverFrom, row.DeliverFrom)
	take(t, "size", &task.Size, row.Size)
	if !t.partial {
		task.Order = row.Order
	}
	// One number is one container, unless it only amends a task.
	if row.counted || row.Containers > 1 || row.Container != "" && (!t.partial || row.Order != "") {
		task.Containers = row.Containers
	}
	for _, name := range t.kept {
		task.Details = task.Details.With(labelOf(name), row.Details.Of(labelOf(name)))
	}
	return task
}

// Consistent reports whether a task's route and times can go together.
func Consistent(task model.Task) bool {
	_, bad := windowFlaw(task)
	return bad == nil && task.From != task.To
}

// SaysWhatIsOpen reports whether a row that is not closed means that its task is wanted.
func (f *TaskFile) SaysWhatIsOpen() bool {
	return !f.Partial() || f.table.has("status") || f.table.has("cancelled")
}

func take[T any](t *table, column string, field *T, value T) {
	if t.has(column) {
		*field = value
	}
}
