package importers

import (
	"cmp"
	"slices"
	"strings"

	"drayd/solver/model"
)

// TaskRow is a task and where it was read.
type TaskRow struct {
	model.Task
	Line int
	// Announced is when the port learnt of the task; it is read only by ReadStream.
	Announced model.Instant
	// NamedByContainer says that the container's number stands in for an id.
	NamedByContainer bool
	// AtOnce says that the row has a word such as ASAP, and that Available is only the time of reading.
	AtOnce bool

	// sharesID says that its id is a cell merged with the row above.
	sharesID bool
	// counted says that the row gives its count, which is not merely taken to be one.
	counted bool
	// part tells it from the other tasks of its row.
	part string
}

func (r *row) idColumn() string {
	if r.text("id") == "" && (r.text("container") != "" || !r.table.has("id")) {
		return "container"
	}
	return "id"
}

// task reads all of a row but its count.
func (r *row) task(terminals *Directory, numbers int) TaskRow {
	t := r.table
	task := TaskRow{Line: r.record.line, NamedByContainer: r.idColumn() == "container", sharesID: t.mergedWith(r.record, "id") != 0}
	task.Containers, task.Container, task.Note = 1, ContainerNumber(r.containerText()), r.text("note")
	switch {
	case !task.NamedByContainer:
		task.ID = model.TaskID(r.name("id"))
	case r.describesCargo():
		r.reject("container", once.Advise("cell.size_as_name"))
	case numbers < 2:
		task.ID = model.TaskID(ContainerNumber(r.name("container")))
	}
	if r.reads("from") {
		task.From = r.terminal("from", terminals)
	}
	if r.reads("to") {
		task.To = r.terminal("to", terminals)
	}
	r.shape(&task, terminals)
	if task.GoesNowhere() && task.From != "" && (!t.partial || t.has("via")) && (task.Via != "" || !r.isFilled("via")) {
		r.reject("to", once.Advise("cell.same_terminal"))
	}
	r.window(&task)
	if r.text("priority") != "" {
		task.Priority = r.priority()
	}
	task.Weight, task.Requires = r.weight(), r.equipment("requires")
	task.LateOK = r.lateOK()
	for _, label := range t.kept {
		if text := r.text(label); text != "" {
			task.Details = task.Details.With(labelOf(label), text)
		}
	}
	return task
}

func labelOf(field string) string {
	return strings.ReplaceAll(strings.TrimPrefix(field, keptPrefix), "_", " ")
}

func (r *row) reads(column string) bool { return !r.table.partial || r.table.has(column) }

func (r *row) slot(column string, side edge) model.Period {
	text, ok := r.required(column)
	if !ok {
		return model.Period{}
	}
	slot, bad := r.table.dates.readSlot(column, text, r.text(column+clockSuffix), side)
	if bad != nil {
		r.reject(column, bad)
		return model.Period{}
	}
	return slot
}

// window reads a task's times. A range under available is the slot for loading, and one under deadline that for unloading.
func (r *row) window(task *TaskRow) {
	now := r.table.options.Now
	if r.table.has("announced") {
		task.Announced = r.time("announced", windowOpens)
		now = task.Announced
	}
	task.AtOnce = now != 0 && isAtOnce(r.text("available")+r.text("available"+clockSuffix))
	if r.reads("available") && !task.AtOnce {
		slot := r.slot("available", windowOpens)
		task.Available, task.PickupBy = slot.Start, slot.End
	}
	if isAtOnce(r.text("deadline")) {
		r.reject("deadline", once.Advise("date.deadline_at_once"))
	} else if r.text("deadline") != "" || !r.table.partial && !r.mayLackDeadline() {
		slot := r.slot("deadline", windowCloses)
		task.DeliverFrom, task.Deadline = slot.Start, slot.End
	}
	if r.text("pickup_by") != "" {
		task.PickupBy = r.time("pickup_by", windowCloses)
	}
	if r.text("deliver_from") != "" {
		task.DeliverFrom = r.time("deliver_from", windowOpens)
	}
	r.appointments(task)
	task.NoDeadline = r.text("deadline") == "" && (task.ArriveBy != 0 || r.table.has("deadline"))
	if task.NoDeadline {
		task.Deadline = task.ArriveBy
	}
	if task.AtOnce {
		task.Available = min(now, cmp.Or(task.Deadline, now), cmp.Or(task.PickupBy, now), cmp.Or(task.ViaBy, now), cmp.Or(task.ArriveBy, now))
	}
	judged := task.Task
	if r.isFilled("via") || r.table.partial {
		// It has a stop that is refused already, or may have one that the row does not name.
		judged.Via = "any"
	}
	if column, bad := windowFlaw(judged); bad != nil {
		r.reject(r.table.columnFor(column), bad)
	}
}

func (r *row) mayLackDeadline() bool {
	return r.isFilled("arrive_by") || r.isFilled("appointment") && !r.isFilled("via")
}

// columnFor returns the column that a limit was read from.
func (t *table) columnFor(limit string) string {
	if !t.has(limit) && t.has("appointment") && slices.Contains([]string{"via_from", "via_by", "arrive_by"}, limit) {
		return "appointment"
	}
	return limit
}

// windowFlaw returns what contradicts itself in those of a task's times that are set.
func windowFlaw(t model.Task) (column string, bad *flaw) {
	switch {
	case t.ArriveBy != 0 && t.ArriveBy < max(t.Available, t.DeliverFrom):
		return "arrive_by", once.Advise("date.arrival_too_early")
	case t.Deadline != 0 && t.Deadline < t.Available:
		return "deadline", once.Advise("date.deadline_too_early")
	case t.PickupBy != 0 && t.PickupBy < t.Available:
		return "pickup_by", once.Advise("date.pickup_too_early")
	case t.Deadline != 0 && t.DeliverFrom > t.Deadline:
		return "deliver_from", once.Advise("date.delivery_too_late")
	}
	return stopFlaw(t)
}

var priorityWords = map[string]model.Priority{
	"low": -1, "低": -1, "normal": 0, "medium": 0, "standard": 0, "普通": 0, "中": 0, "high": 1, "高": 1, "urgent": 2, "紧急": 2, "加急": 2,
}

func (r *row) priority() model.Priority {
	const largest = 999
	if priority, known := priorityWords[fold(r.text("priority"))]; known {
		return priority
	}
	return model.Priority(r.whole("priority", -largest, largest))
}

func (r *row) lateOK() model.LateOK {
	text := r.text("late_ok")
	switch yes, known := yesWords[strings.ToLower(text)]; {
	// A dash is how many people leave a cell empty, and "no" would let a container be dropped.
	case text == "" || text == "-":
		return ""
	case !known:
		r.reject("late_ok", once.Advise("cell.late_ok_unclear"))
		return ""
	case yes:
		return model.LateAllowed
	}
	return model.LateForbidden
}
