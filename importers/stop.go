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
				delete(h.columns, name)
				if h.named[i].field == name {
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
	// Where trips have stops, an appointment beside the deadline's date is not the deadline's time.
	if i, found := h.columns["appointment"]; found && t.has("via") && t.has("deadline"+clockSuffix) && h.columns["deadline"+clockSuffix] == i {
		delete(h.columns, "deadline"+clockSuffix)
		h.named[i].field = "appointment"
	}
	for _, field := range []string{"via_min", "via_from", "via_by", "appointment"} {
		i, found := h.columns[field]
		isOwnName := h.named[i].sureness >= byName && (field != "appointment" || t.partial)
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
	// On a row with no stop, the door is its destination.
	if t := r.table; t.has("via") && !r.isFilled("via") && task.UnloadMin.IsZero() && t.header.at(t.header.columns["via_min"]) != "via_min" {
		task.UnloadMin, task.ViaMin = task.ViaMin, model.OwnTime{}
	}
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
		slot := r.appointment(task, "appointment", windowOpens)
		if slot.End == 0 && slot.Start != 0 {
			// A time is just that, and a date alone the whole day.
			slot.End = max(slot.Start, r.appointment(task, "appointment", windowCloses).End)
		}
		if r.isFilled("via") || !r.table.has("via") {
			task.ViaFrom, task.ViaBy = slot.Start, slot.End
		} else {
			task.DeliverFrom, task.ArriveBy = slot.Start, slot.End
		}
	}
	if r.isFilled("via_from") {
		slot := r.appointment(task, "via_from", windowOpens)
		task.ViaFrom, task.ViaBy = slot.Start, slot.End
	}
	if r.isFilled("via_by") {
		task.ViaBy = r.appointment(task, "via_by", windowCloses).End
	}
	if r.isFilled("arrive_by") {
		slot := r.appointment(task, "arrive_by", windowCloses)
		task.DeliverFrom, task.ArriveBy = cmp.Or(slot.Start, task.DeliverFrom), slot.End
	}
	if task.Via != "" && task.From == task.To && task.ArriveBy != 0 && task.ViaBy == 0 {
		r.warnOnce("arrive_by", "round trip", once.Advise("cell.arrival_is_not_at_stop"))
	}
}

// appointment is slot, where a time of day alone has the one day on which the task's window holds it.
func (r *row) appointment(task *TaskRow, column string, side edge) model.Period {
	clock := r.text(column)
	if r.text(column+clockSuffix) != "" || !isClock(clock) {
		return r.slot(column, side)
	}
	var fitting []model.Period
	from, until := cmp.Or(task.Available, r.table.options.Now), cmp.Or(task.Deadline, task.Available.Add(model.Day-1))
	for day := from.In(r.table.options.Zone); len(fitting) < 2 && model.InstantOf(day) < until.Add(model.Day); day = day.AddDate(0, 0, 1) {
		slot, bad := r.table.dates.readSlot(column, day.Format(dateLayout), clock, side)
		if bad == nil && max(slot.Start, slot.End) >= from && cmp.Or(slot.Start, slot.End) <= until {
			fitting = append(fitting, slot)
		}
	}
	if len(fitting) != 1 {
		r.reject(column, once.Advise("date.which_day"))
		return model.Period{}
	}
	return fitting[0]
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
