package view

import (
	"io"
	"slices"
	"strconv"

	"drayd/daemon/internal/edits"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver/model"
)

// WriteTasks writes tasks in the columns of a file of orders and those that the port keeps, and then what has become of each.
func WriteTasks(w io.Writer, tasks []planner.TaskStatus, calendar model.Calendar, kept []string) error {
	var (
		titles  []string
		columns []edits.Column
	)
	for _, name := range slices.Concat([]string{"id"}, edits.TypedColumns, kept) {
		column, _ := edits.ColumnNamed(name, kept)
		if !slices.ContainsFunc(columns, func(other edits.Column) bool { return other.Name == column.Name }) {
			titles, columns = append(titles, name), append(columns, column)
		}
	}
	rows := [][]string{append(titles, "task_state", "containers_done", "last_delivery", "containers_late")}
	for _, task := range tasks {
		row := Each(columns, func(column edits.Column) string { return column.Of(task.Task.Task, calendar) })
		var lastDelivery string
		if task.ETA != 0 {
			lastDelivery = calendar.Format(task.ETA)
		}
		rows = append(rows, append(row, string(task.State), strconv.Itoa(task.Counts[planner.StateDone]), lastDelivery, strconv.Itoa(task.Late)))
	}
	return importers.WriteCSV(w, rows)
}
