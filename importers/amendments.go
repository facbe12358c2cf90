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
	if partialErr != nil || t.hasUnknownColumn() || len(t.header.columns) < 2 || t.has("from") && t.has("to") && t.has("available") && (t.has("deadline") || t.has("arrive_by")) {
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
		switch column, bad := windowFlaw(task); {
		case !known:
			causes[row.Line] = *once.Advise("row.no_task_to_change", "columns", taskSchema.requiredNames())
			continue
		case task.Deadline == 0:
			causes[row.Line] = *once.Advise("row.change_to_no_deadline")
		case task.GoesNowhere():
			causes[row.Line] = *once.Advise("row.change_to_same_terminal")
		case task.Deadline < task.Available && !task.NoDeadline:
			causes[row.Line] = *once.Advise("row.change_to_early_deadline")
		case column == "via":
			causes[row.Line] = *bad
		case column == "via_from":
			causes[row.Line] = flaw{Cause: bad.Cause, Remedy: once.Of("row.give_deadline_too")}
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
	take(t, "deadline", &task.NoDeadline, row.NoDeadline)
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
	task = t.shapeOver(task, row.Task)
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

// shapeOver is Over for the stop, the task's own times and its latest arrival.
func (t *table) shapeOver(task, row model.Task) model.Task {
	take(t, "via", &task.Via, row.Via)
	if t.has("via") && row.Via == "" {
		task.ViaMin, task.ViaFrom, task.ViaBy = model.OwnTime{}, 0, 0
	}
	take(t, "load_min", &task.LoadMin, row.LoadMin)
	take(t, "via_min", &task.ViaMin, row.ViaMin)
	take(t, "unload_min", &task.UnloadMin, row.UnloadMin)
	if t.has("via_min") && !row.UnloadMin.IsZero() {
		task.UnloadMin = row.UnloadMin
	}
	// Only the task tells whose an appointment is that comes without via.
	if t.has("appointment") && !t.has("via") && task.Via == "" {
		row.ViaFrom, row.ViaBy, task.DeliverFrom, row.ArriveBy = 0, 0, row.ViaFrom, row.ViaBy
	}
	task.ViaBy = cmp.Or(row.ViaBy, task.ViaBy)
	take(t, t.columnFor("via_from"), &task.ViaFrom, row.ViaFrom)
	take(t, t.columnFor("via_by"), &task.ViaBy, row.ViaBy)
	take(t, t.columnFor("arrive_by"), &task.ArriveBy, row.ArriveBy)
	if task.NoDeadline {
		task.Deadline = task.ArriveBy
	}
	return task
}

// Consistent reports whether a task's route and times can go together.
func Consistent(task model.Task) bool {
	_, bad := windowFlaw(task)
	return bad == nil && task.Deadline != 0 && !task.GoesNowhere()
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
