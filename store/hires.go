package store

import "drayd/solver/model"

// Hire gives a container to another haulier. Its zero value is none.
type Hire struct {
	Carrier string `json:"carrier"`
	// After was the last fact by then. Only a later one can be the carrier's.
	After FactID `json:"after"`
}

// EndedBy reports whether a fact about the container says that the carrier has not made the move.
func (h Hire) EndedBy(f Fact) bool {
	return h.Carrier != "" && f.ID > h.After && f.Kind == FactFailed && f.Truck == ""
}

const hiredTasks = `tasks INDEXED BY tasks_hired WHERE instr(boxes, '"hire"')`

// TasksHiredOut returns, by deadline, those due by the instant with a hired container whose carrier is not known to have delivered it or failed.
func (t *Tx) TasksHiredOut(dueBy model.Instant) ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, "SELECT id FROM "+hiredTasks+` AND deadline <= ? AND NOT cancelled AND EXISTS (
		SELECT 1 FROM json_each(boxes, '$.own') own WHERE value ->> '$.hire' IS NOT NULL AND value ->> '$.cancelled' IS NULL AND NOT EXISTS (
			SELECT 1 FROM standing_facts f WHERE task = tasks.id AND leg = 0 AND +truck = '' AND +kind IN ('done', 'failed')
			AND box = own.value ->> '$.box' AND f.id > own.value ->> '$.hire.after'))
		ORDER BY deadline, id`, dueBy)
}

// Carriers returns the names of those that were hired of late, the latest first.
func (t *Tx) Carriers() ([]string, error) {
	const tasksRead = 1000
	return list(t, func(name *string) []any { return []any{name} }, `SELECT value ->> '$.hire.carrier' AS name
		FROM (SELECT boxes, deadline FROM `+hiredTasks+` ORDER BY deadline DESC LIMIT ?), json_each(boxes, '$.own')
		WHERE name IS NOT NULL GROUP BY name ORDER BY max(deadline) DESC, name`, tasksRead)
}
