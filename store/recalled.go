package store

import "drayd/solver/model"

// NoteRecalled records that a container of each task was taken off a driver's sheet, and put on no other.
func (t *Tx) NoteRecalled(ids []model.TaskID) error {
	return t.exec("INSERT OR IGNORE INTO recalled SELECT value FROM json_each(?)", jsonList(ids))
}

// Recalled returns, in order, those of the tasks that NoteRecalled has been given.
func (t *Tx) Recalled(ids []model.TaskID) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, "SELECT task FROM recalled WHERE task IN (SELECT value FROM json_each(?)) ORDER BY task", jsonList(ids))
}
