package importers

import (
	"cmp"
	"slices"

	"drayd/internal/say"
	"drayd/solver/model"
)

// findStopColumns settles which columns are of a stop on the way. A title such as "Warehouse" may only say whose the goods are.
func (t *table) findStopColumns(terminals *Directory) {
	h := &t.header
	leave := func(field string, why say.Message) {
		for _, name := range []string{field, field + clockSuffix} {
			if i, found := h.columns[name]; found {
				if delete(h.columns, name); h.named[i].field == name {
					h.named[i].field, h.named[i].why = "", why
				}
			}
		}
	}
	namesAThirdPlace := func(r record) bool {
		via, _ := terminals.find(t.cell(r, "via"))
		from, _ := terminals.find(t.cell(r, "from"))
		to, _ := terminals.find(t.cell(r, "to"))
		return via != "" && via != from && via != to
	}
	if t.has("via") && h.named[h.columns["via"]].sureness == byHint && !slices.ContainsFunc(t.rows, namesAThirdPlace) {
		leave("via", say.Of("column.no_third_place"))
	}
	for _, field := range []string{"via_min", "via_from", "via_by", "appointment"} {
		i, found := h.columns[field]
		isOwnName := h.named[i].sureness >= byName && field != "appointment"
		// "Appointment" beside a date may be that date's time of day.
		if found && (h.named[i].field != field && h.named[i].field != field+clockSuffix || !t.has("via") && !isOwnName) {
			leave(field, say.Of("column.no_via"))
		}
	}
}

// shape reads a task's stop, and its own handling times.
func (r *row) shape(task *TaskRow, terminals *Directory) {
	if r.isFilled("via") {
		task.Via = r.terminal("via", terminals)
	}
	task.LoadMin, task.ViaMin, task.UnloadMin = r.ownTime("load_min"), r.ownTime("via_min"), r.ownTime("unload_min")
}

// isFilled is false of a dash too, which is how many people leave a cell empty.
func (r *row) isFilled(column string) bool { return r.text(column) != "" && r.text(column) != "-" }

func (r *row) ownTime(column string) model.OwnTime {
	if !r.isFilled(column) {
		return model.OwnTime{}
	}
	return model.Own(r.minutes(column))
}

// appointments reads when the truck is to be at the stop, and at the destination.
func (r *row) appointments(task *TaskRow) {
	if r.isFilled("appointment") {
		slot := r.slot("appointment", windowOpens)
		if by := cmp.Or(slot.End, r.endOfAppointment(slot.Start)); r.isFilled("via") {
			task.ViaFrom, task.ViaBy = slot.Start, by
		} else {
			task.DeliverFrom, task.ArriveBy = slot.Start, by
		}
	}
	if r.isFilled("via_from") {
		slot := r.slot("via_from", windowOpens)
		task.ViaFrom, task.ViaBy = slot.Start, slot.End
	}
	if r.isFilled("via_by") {
		task.ViaBy = r.time("via_by", windowCloses)
	}
	if r.isFilled("arrive_by") {
		slot := r.slot("arrive_by", windowCloses)
		task.DeliverFrom, task.ArriveBy = cmp.Or(slot.Start, task.DeliverFrom), slot.End
	}
}

// endOfAppointment is for one that is no range: a time is just that, and a date alone the whole day.
func (r *row) endOfAppointment(start model.Instant) model.Instant {
	end, _ := r.table.dates.read("appointment", r.text("appointment"), r.text("appointment"+clockSuffix), windowCloses)
	return max(start, end)
}

// stopFlaw returns what contradicts itself in a task's stop.
func stopFlaw(t model.Task) (column string, bad *flaw) {
	switch {
	case t.Via == "" && (t.ViaFrom != 0 || t.ViaBy != 0 || !t.ViaMin.IsZero()):
		return "via", once.Advise("cell.times_without_stop")
	case t.ViaBy != 0 && t.ViaBy < max(t.ViaFrom, t.Available):
		return "via_by", once.Advise("date.stop_too_early")
	case t.Deadline != 0 && t.ViaFrom > t.Deadline:
		return "via_from", once.Advise("date.stop_too_late")
	}
	return "", nil
}
