package store

import (
	"encoding/json"
	"strings"

	"drayd/solver/model"
)

// Task is a task as the dispatcher last stated it.
type Task struct {
	model.Task
	Cancelled bool
	// Withdrawn says that a file cancelled it, so that a file can bring it back. ByHand says that no file has named it.
	Withdrawn, ByHand bool
	// MovedOutside counts containers that were reported done with no leg for them.
	MovedOutside int
	// Revision is the one at which the task last changed.
	Revision  Revision
	BoxOrders BoxOrders
	// Undone says that it is cancelled because its adding was taken back.
	Undone   bool
	Imported Imported
}

// Imported is a task as a file last had it, kept once it has been edited by hand. It is a string so that tasks can be compared.
type Imported string

// AsImported returns the task without the edits that were made by hand since a file last had it.
func (t Task) AsImported() model.Task {
	if t.Imported == "" {
		return t.Task
	}
	var task model.Task
	// Only SetImported writes it.
	_ = json.Unmarshal([]byte(t.Imported), &task)
	task.Pin = t.Pin
	return task
}

// SetImported records how a file last had the task.
func (t *Task) SetImported(task model.Task) {
	t.Imported, task.Pin = "", t.Pin
	if task != t.Task {
		// A task always encodes.
		encoded, _ := json.Marshal(task)
		t.Imported = Imported(encoded)
	}
}

func idsOf(tasks []Task) []model.TaskID {
	ids := make([]model.TaskID, len(tasks))
	for i, task := range tasks {
		ids[i] = task.ID
	}
	return ids
}

const taskColumns = "id, origin, destination, containers, available, deadline, container, priority, note, pin_truck, pin_shift, cancelled, revision, " +
	"pickup_by, deliver_from, size, weight_kg, requires, details, part_of_order, by_hand, withdrawn, late_ok, boxes, undone, imported, shape, via_by, arrive_by, no_deadline"

const selectTasks = "SELECT " + taskColumns + ", moved_outside FROM orders "

func taskFields(t *Task) []any {
	return []any{
		&t.ID, &t.From, &t.To, &t.Containers, &t.Available, &t.Deadline, &t.Container, &t.Priority, &t.Note,
		&t.Pin.Truck, &t.Pin.Shift, &t.Cancelled, &t.Revision,
		&t.PickupBy, &t.DeliverFrom, &t.Size, &t.Weight, &t.Requires, &t.Details, &t.Order, &t.ByHand, &t.Withdrawn, &t.LateOK, &t.BoxOrders, &t.Undone, &t.Imported,
		shapeColumn(&t.Shape), &t.ViaBy, &t.ArriveBy, &t.NoDeadline, &t.MovedOutside,
	}
}

// PutTasks adds tasks, or replaces those of the same ids, as one new revision.
func (t *Tx) PutTasks(tasks ...Task) error {
	if len(tasks) == 0 {
		return nil
	}
	revision, err := t.Revise()
	if err != nil {
		return err
	}
	if err := t.beforeTasks(idsOf(tasks)); err != nil {
		return err
	}
	if err := t.putTasks(tasks, func(Task) Revision { return revision }); err != nil {
		return err
	}
	return t.setMovedOutside(tasks)
}

func (t *Tx) putTasks(tasks []Task, revision func(Task) Revision) error {
	err := execEach(t, "INSERT OR REPLACE INTO tasks (search, "+taskColumns+") VALUES (?, ?"+strings.Repeat(", ?", strings.Count(taskColumns, ","))+")", tasks, func(t Task) []any {
		return []any{
			searchText(t.Task), t.ID, t.From, t.To, t.Containers, t.Available, t.Deadline, t.Container, t.Priority, t.Note,
			t.Pin.Truck, t.Pin.Shift, t.Cancelled, revision(t),
			t.PickupBy, t.DeliverFrom, t.Size, t.Weight, t.Requires, t.Details, t.Order, t.ByHand, t.Withdrawn && t.Cancelled, t.LateOK, t.BoxOrders,
			t.Undone && t.Cancelled, t.Imported, shapeColumn(&t.Shape), t.ViaBy, t.ArriveBy, t.NoDeadline,
		}
	})
	if err != nil {
		return err
	}
	return t.settleCancelled(tasks)
}

// Tasks returns every task, by id.
func (t *Tx) Tasks() ([]Task, error) {
	return list(t, taskFields, selectTasks+"ORDER BY id")
}

// TasksWithIDs returns those of the tasks that exist, by id.
func (t *Tx) TasksWithIDs(ids []model.TaskID) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id", jsonList(ids))
}

// UsesOfIDs returns the tasks with those ids and, such as J1#2 for J1, their later uses, earliest first.
func (t *Tx) UsesOfIDs(ids []model.TaskID) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE id IN (SELECT tasks.id FROM json_each(?) AS named CROSS JOIN tasks
		ON tasks.id >= named.value AND tasks.id < named.value || '#:'
		AND (tasks.id = named.value OR substr(tasks.id, length(named.value) + 1, 1) = '#')) ORDER BY available, id`, jsonList(ids))
}

// TasksOfContainers returns the tasks that move the numbered containers, earliest first.
func (t *Tx) TasksOfContainers(numbers []string) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE container != '' AND container IN (SELECT value FROM json_each(?)) ORDER BY available, id", jsonList(numbers))
}

// TasksListing returns the tasks that have an ISO 6346 number among others, or among other text.
func (t *Tx) TasksListing(number string) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE id IN (SELECT id FROM tasks INDEXED BY tasks_listing_numbers "+
		"WHERE length(container) > 11 AND instr(upper(replace(replace(container, ' ', ''), '-', '')), ?))", number)
}

// TasksReportedWith returns the tasks of which a container was reported to have one of the numbers.
func (t *Tx) TasksReportedWith(numbers []string) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE id IN (SELECT task FROM standing_facts WHERE number != '' AND number IN (SELECT value FROM json_each(?)))", jsonList(numbers))
}

// TasksWithNumbersOf returns the tasks that were reported, or ordered, with a number that one of these was reported with,
// and those that were reported with the number of one of these.
func (t *Tx) TasksWithNumbersOf(tasks []Task) ([]Task, error) {
	return list(t, taskFields, `WITH own AS (SELECT value FROM json_each(?)),
		reported AS (SELECT number FROM standing_facts WHERE task IN own AND number != ''),
		ordered AS (SELECT container FROM tasks WHERE id IN own AND container != '') `+selectTasks+`WHERE id IN (
			SELECT task FROM standing_facts WHERE number != '' AND number IN (SELECT * FROM reported UNION SELECT * FROM ordered)
			UNION SELECT id FROM tasks WHERE container != '' AND container IN reported)`, jsonList(idsOf(tasks)))
}

// PartsOfOrders returns the tasks that the orders were split into, by id.
func (t *Tx) PartsOfOrders(orders []model.TaskID) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE part_of_order != '' AND part_of_order IN (SELECT value FROM json_each(?)) ORDER BY id", jsonList(orders))
}

// TasksSharingContainers is TasksOfContainers, but only for those containers that more than one task moves.
func (t *Tx) TasksSharingContainers(numbers []string) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE container != '' AND container IN (SELECT container FROM tasks
		WHERE container != '' AND container IN (SELECT value FROM json_each(?)) GROUP BY container HAVING count(*) > 1) ORDER BY available, id`, jsonList(numbers))
}

// TasksDue returns the tasks whose deadline is in the period.
func (t *Tx) TasksDue(period model.Period) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE deadline >= ? AND deadline < ? AND NOT cancelled", period.Start, period.End)
}

// TasksSince returns, by deadline, the tasks that are due from an instant on, cancelled or not, and older ones with a move in doubt.
func (t *Tx) TasksSince(due model.Instant) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE deadline >= ? OR id IN (SELECT task FROM seals CROSS JOIN timeline ON id = leg WHERE trouble != '' AND outcome = '')
		ORDER BY deadline, id`, due)
}

// TasksNotSurelyDone returns every task that legs before the instant may not have finished, and some that they have.
func (t *Tx) TasksNotSurelyDone(before model.Instant) ([]Task, error) {
	return list(t, taskFields, selectTasks+`WHERE NOT cancelled AND (
		containers > (SELECT count(*) FROM legs WHERE task = orders.id AND starts < ?)
		OR id IN (SELECT task FROM facts WHERE kind = 'failed')
		OR id IN (SELECT task FROM seals CROSS JOIN legs ON id = leg WHERE trouble != ''))`, before)
}

// CountOpenWork counts the containers that no leg before the instant has, and the terminals of their tasks.
func (t *Tx) CountOpenWork(from model.Instant) (containers, terminals int, err error) {
	err = t.row(`WITH open AS MATERIALIZED (
			SELECT origin, destination, containers - moved_outside - (SELECT count(*) FROM legs WHERE task = orders.id AND starts < ?) AS n
			FROM orders WHERE NOT cancelled AND n > 0)
		SELECT (SELECT coalesce(sum(n), 0) FROM open), (SELECT count(*) FROM (SELECT origin FROM open UNION SELECT destination FROM open))`, from).Scan(&containers, &terminals)
	return containers, terminals, err
}

// OpenTasks returns, by id, the tasks with containers that are not spoken for by
// a leg that starts before the given instant or was reported done. Containers counts only those.
func (t *Tx) OpenTasks(from model.Instant) ([]model.Task, error) {
	return list(t, func(t *model.Task) []any {
		return []any{&t.ID, &t.From, &t.To, &t.Containers, &t.Available, &t.Deadline, &t.Container, &t.Priority, &t.Note, &t.Pin.Truck, &t.Pin.Shift, shapeColumn(&t.Shape)}
	}, `SELECT id, origin, destination, containers - moved_outside - (
			SELECT count(*) FROM timeline WHERE task = orders.id AND outcome != 'failed' AND (starts < ? OR outcome = 'done')
		) AS remaining, available, deadline, container, priority, note, pin_truck, pin_shift, shape
		FROM orders WHERE NOT cancelled AND remaining > 0 ORDER BY id`, from)
}
