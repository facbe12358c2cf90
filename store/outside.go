package store

import "drayd/solver/model"

// TasksDeliveredOffSheet returns those with a container that was reported done by no line of a sheet: in the period or,
// if they fall due no sooner than it starts, at no known time.
func (t *Tx) TasksDeliveredOffSheet(period model.Period) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE id IN (SELECT task FROM standing_facts WHERE leg = 0 AND kind = 'done'
		AND iif(happened, happened, entered) BETWEEN ?1 AND ?2)
		OR id IN (SELECT t.id FROM tasks t WHERE t.deadline >= ?1 AND EXISTS (SELECT 1 FROM standing_facts WHERE task = t.id AND leg = 0 AND kind = 'done' AND entered = 0))`, period.Start, period.End-1)
}
