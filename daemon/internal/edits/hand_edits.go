package edits

import (
	"slices"
	"strings"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// A file is often an old export sent again. It changes only the columns in which it differs from what a file last said.

// respectEdits returns the task as a row leaves it, and as the files now have it.
func (m *merger) respectEdits(old store.Task, row importers.TaskRow) (task, imported model.Task) {
	was := old.AsImported()
	imported, task = m.file.Over(was, row), old.Task
	if m.byHand {
		task = m.file.Over(old.Task, row)
		return task, was
	}
	for _, column := range differing(was, imported) {
		column.take(&task, imported)
	}
	// What is left of the old window or route may not go with the new.
	if !importers.Consistent(task) {
		task = m.file.Over(task, row)
	}
	if !importers.Consistent(task) {
		task = withAppointmentsOf(row.Task, task)
	}
	if !importers.Consistent(imported) {
		imported = withAppointmentsOf(row.Task, imported)
	}
	if old.Imported != "" {
		m.tellOfEdits(old.Task, was, task, m.file.Over(task, row), imported != was)
	}
	return task, imported
}

// withAppointmentsOf drops those of a task that a row does not have.
func withAppointmentsOf(row, task model.Task) model.Task {
	task.PickupBy, task.DeliverFrom, task.ViaFrom, task.ViaBy = row.PickupBy, row.DeliverFrom, row.ViaFrom, row.ViaBy
	task.ArriveBy, task.Deadline, task.NoDeadline = row.ArriveBy, row.Deadline, row.NoDeadline
	return task
}

// tellOfEdits is given the task as it stood, as a file last had it, as it becomes, and as the row alone would make it.
func (m *merger) tellOfEdits(old, was, task, asInRow model.Task, rowChanged bool) {
	calendar := m.Config.Calendar
	lost := slices.DeleteFunc(differing(was, old), func(c Column) bool { return c.same(old, task) })
	kept := differing(asInRow, task)
	if len(lost) > 0 {
		m.warn(task.ID, say.Advise("import.edit_replaced", "columns", describeColumns(lost, old, task, calendar), "amend", amendTo(old, lost, calendar)))
	}
	if len(kept) == 0 {
		return
	}
	m.result.EditsKept++
	if rowChanged {
		m.warn(task.ID, say.Advise("import.edit_kept", "columns", describeColumns(kept, asInRow, task, calendar), "amend", amendTo(asInRow, kept, calendar)))
	}
}

// amendTo is the amendment that gives some columns the values that they have in a task.
func amendTo(task model.Task, columns []Column, calendar model.Calendar) say.Remedy {
	remedy := say.Do(say.Amend, task.ID)
	for _, column := range columns {
		remedy = Setting(remedy, column.Name, column.Of(task, calendar))
	}
	return remedy
}

// Setting adds to an amendment a column's new value, by the column's own flag if it has one.
func Setting(amend say.Remedy, column, value string) say.Remedy {
	if value != "" && slices.Contains(TypedColumns, column) {
		return amend.With(strings.ReplaceAll(column, "_", "-"), value)
	}
	return amend.With("set", column+"="+value)
}

// comesBack reports whether a cancelled task does. One that a person has cancelled must be changed in earnest.
func (m *merger) comesBack(old store.Task, task model.Task) bool {
	return old.Withdrawn && !m.byHand && m.file.SaysWhatIsOpen() || inEssence(task) != inEssence(old.Task)
}

// inEssence leaves out what only describes a task.
func inEssence(task model.Task) model.Task {
	return model.Task{
		From: task.From, To: task.To, Containers: task.Containers, Available: task.Available, Deadline: task.Deadline, Container: task.Container,
		Shape: model.Shape{Via: task.Via, ViaFrom: task.ViaFrom}, ViaBy: task.ViaBy, ArriveBy: task.ArriveBy,
	}
}
