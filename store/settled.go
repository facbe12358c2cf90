package store

import (
	"errors"

	"drayd/solver/model"
)

// Settled is the state of a task that time alone can no longer change, kept so that a list need not judge all history.
// Any change to the task, its legs, their seals or its reports unsettles it.
type Settled string

// The ways in which a task is settled, or not.
const (
	Unsettled        Settled = ""
	SettledDone      Settled = "done"
	SettledCancelled Settled = "cancelled"
)

func (s Settled) sql() string {
	if s == SettledDone || s == SettledCancelled {
		return "'" + string(s) + "'"
	}
	return "''"
}

// settleCancelled settles those to which nothing has happened, for that needs no ledger.
func (t *Tx) settleCancelled(tasks []Task) error {
	var ids []model.TaskID
	for _, task := range tasks {
		if task.Cancelled {
			ids = append(ids, task.ID)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return t.exec(`UPDATE tasks SET settled = 'cancelled' WHERE id IN (SELECT value FROM json_each(?)) AND boxes = ''
		AND NOT EXISTS (SELECT 1 FROM legs WHERE task = tasks.id) AND NOT EXISTS (SELECT 1 FROM standing_facts WHERE task = tasks.id)`, jsonList(ids))
}

// TasksToSettle returns, by id, the unsettled tasks that are cancelled or were due before an instant, and have no leg that is still judged.
func (t *Tx) TasksToSettle(due model.Instant) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, `SELECT id FROM tasks WHERE settled = '' AND (cancelled OR deadline < ?)
		AND NOT EXISTS (SELECT 1 FROM legs, state WHERE task = tasks.id AND starts >= sealed_until) ORDER BY id`, due)
}

// Settle records how the ledger finds some tasks. It passes over one with a leg that is still judged.
func (t *Tx) Settle(as Settled, ids []model.TaskID) error {
	return t.exec(`UPDATE tasks SET settled = ?, indexed = 0 WHERE id IN (SELECT value FROM json_each(?))
		AND NOT EXISTS (SELECT 1 FROM legs, state WHERE task = tasks.id AND starts >= sealed_until)`, as, jsonList(ids))
}

// IndexSettled puts up to limit settled tasks into the search index, and says how many.
func (t *Tx) IndexSettled(limit int) (int, error) {
	ids, err := list(t, func(id *model.TaskID) []any { return []any{id} }, "SELECT id FROM tasks INDEXED BY tasks_to_index WHERE settled != '' AND NOT indexed LIMIT ?", limit)
	if err != nil || len(ids) == 0 {
		return 0, err
	}
	return len(ids), errors.Join(
		t.exec(`INSERT INTO search_index SELECT id, search || coalesce((
			SELECT group_concat(char(10) || drayd_fold(number), '') FROM standing_facts WHERE task = orders.id AND number != ''), '')
			FROM orders WHERE id IN (SELECT value FROM json_each(?))`, jsonList(ids)),
		t.exec("UPDATE tasks SET indexed = 1 WHERE id IN (SELECT value FROM json_each(?))", jsonList(ids)),
	)
}
