package store

import "drayd/solver/model"

// TasksDeliveredOffSheet returns those with a container that was reported done by no line of a sheet: in the period, or at no known time.
func (t *Tx) TasksDeliveredOffSheet(period model.Period) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE id IN (SELECT task FROM standing_facts WHERE leg = 0 AND kind = 'done'
		AND (iif(happened, happened, entered) BETWEEN ? AND ? OR entered = 0))`, period.Start, period.End-1)
}
