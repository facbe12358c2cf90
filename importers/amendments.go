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
	return slices.ContainsFunc(t.unused, func(i int) bool { key := fold(t.header.cells[i]); return !t.words.ignored[key] && key != "problem" })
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
		take(f.table, "from", &task.From, row.From)
		take(f.table, "to", &task.To, row.To)
		f.completeCargo(&task, *row)
		take(f.table, "available", &task.Available, row.Available)
		take(f.table, "deadline", &task.Deadline, row.Deadline)
		take(f.table, "container", &task.Container, row.Container)
		take(f.table, "priority", &task.Priority, row.Priority)
		take(f.table, "note", &task.Note, row.Note)
		take(f.table, "late_ok", &task.LateOK, row.LateOK)
		// A range sets both ends of a slot, and one time leaves the other end as it was.
		task.PickupBy, task.DeliverFrom = cmp.Or(row.PickupBy, task.PickupBy), cmp.Or(row.DeliverFrom, task.DeliverFrom)
		take(f.table, "pickup_by", &task.PickupBy, row.PickupBy)
		take(f.table, "deliver_from", &task.DeliverFrom, row.DeliverFrom)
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

func (f *TaskFile) completeCargo(task *model.Task, row TaskRow) {
	t := f.table
	if t.has("containers") || len(t.sized) > 0 || row.Containers > 1 {
		task.Containers, task.Size = row.Containers, cmp.Or(row.Size, task.Size)
	}
	take(t, "size", &task.Size, row.Size)
	take(t, "weight_kg", &task.Weight, row.Weight)
	take(t, "requires", &task.Requires, row.Requires)
	for _, name := range t.kept {
		task.Details = task.Details.With(labelOf(name), "")
	}
	for label, value := range row.Details.All() {
		task.Details = task.Details.With(label, value)
	}
}

func take[T any](t *table, column string, field *T, value T) {
	if t.has(column) {
		*field = value
	}
}
