package replay

import (
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver/model"
)

// Stored returns the tasks that are due in a period, as they now stand, with when each first came in.
// unknown counts those from before that was kept, which are taken as announced a day before they were available.
func Stored(tx *txn.Txn, due model.Period) (rows []importers.TaskRow, unknown int, err error) {
	tasks, err := tx.TasksDue(due)
	if err != nil {
		return nil, 0, err
	}
	ids, announced := make([]model.TaskID, len(tasks)), map[model.TaskID]model.Instant{}
	for i, task := range tasks {
		ids[i] = task.ID
	}
	announcements, err := tx.Announcements(ids)
	for _, a := range announcements {
		announced[a.Task] = a.At
	}
	for _, task := range tasks {
		row := importers.TaskRow{Task: task.Task, Announced: announced[task.ID]}
		row.From, row.Via, row.To, row.Pin = tx.Terminal(row.From), tx.Terminal(row.Via), tx.Terminal(row.To), (model.Pin{})
		if row.Announced == 0 {
			row.Announced, unknown = row.Available.Add(-model.Day), unknown+1
		}
		if tx.Config.Port.HasAll(row.Places()) {
			rows = append(rows, row)
		}
	}
	return rows, unknown, err
}
