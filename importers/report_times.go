package importers

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// A report has its time in the column time, or in a column of its own step, such as "Delivered at". A row may have several of those.

type stepColumn struct {
	field string
	event Event
}

var stepColumns = []stepColumn{{"gate_in", Arrived}, {"loaded", Loaded}, {"gate_out", GateOut}, {"delivered", ""}}

func (t *table) stepColumns() []stepColumn {
	return slices.DeleteFunc(slices.Clone(stepColumns), func(step stepColumn) bool { return !t.has(step.field) })
}

// findReportTimes settles which columns give them. It refuses a file whose only times are not understood, since its moves would pass as punctual.
func (t *table) findReportTimes() error {
	h, columns := &t.header, []string{"time", "date"}
	for _, step := range t.stepColumns() {
		if t.has("time") && t.has("outcome") && h.named[h.columns[step.field]].sureness < byConfig {
			delete(h.columns, step.field)
			delete(h.columns, step.field+clockSuffix)
		} else {
			columns = append(columns, step.field)
			h.takeNextAsClock(step.field)
		}
	}
	timed := t.has("time") || len(t.stepColumns()) > 0 || t.has("date") && h.mostValues(h.columns["date"], hasTimeOfDay)
	if problem, found := t.unreadColumn("time", isSurelyTime); found && !timed {
		return Problems{problem}
	}
	undated := !t.has("date") && slices.ContainsFunc(columns, func(column string) bool { return t.has(column) && h.mostValues(h.columns[column], isClock) })
	if problem, found := t.unreadColumn("date", func(text string) bool { return isSurelyTime(text) && isDate(text) }); found && undated {
		return Problems{problem}
	}
	day := h.qualifierOf("date")
	for _, column := range columns {
		own := h.qualifierOf(column)
		t.dates.headers[column] = qualifier{zone: cmp.Or(own.zone, day.zone), order: cmp.Or(own.order, day.order)}
		for _, r := range t.rows {
			if t.cell(r, column) != "" {
				date, clock := t.dateAndClock(r, column)
				t.dates.survey(column, r.line, date, clock)
			}
		}
	}
	return nil
}

// takeNextAsClock gives a column of bare dates the times of day beside it, whatever their title.
func (h *header) takeNextAsClock(field string) {
	date := h.columns[field]
	if next := date + 1; !h.has(field+clockSuffix) && slices.Contains(h.unused(), next) && h.mostValues(date, isDate) &&
		!slices.ContainsFunc(h.values(date), hasTimeOfDay) && h.mostValues(next, isClock) {
		h.columns[field+clockSuffix] = next
	}
}

func (r *row) hasStep() bool {
	return slices.ContainsFunc(stepColumns, func(step stepColumn) bool { return r.isFilled(step.field) })
}

// withSteps returns a report for each step that the row has a time for, and its own if it has an outcome that is none of those.
func (r *row) withSteps(own Report, hasOutcome bool) (reports []Report) {
	for _, step := range stepColumns {
		if !r.isFilled(step.field) {
			continue
		}
		report := own
		report.When = r.moment(step.field)
		if hasOutcome && step.event == own.Event {
			hasOutcome = false
		} else {
			report.Event, report.Failed = step.event, false
			// The row's place is that of its gate.
			if step.event != Arrived && step.event != GateOut {
				report.At = ""
			}
		}
		// A row has one date, and its later steps may be past midnight.
		if n := len(reports); n > 0 && report.When < reports[n-1].When && r.text("date") != "" && isClock(r.text(step.field)) {
			report.When = model.InstantOf(report.When.In(r.table.dates.zoneOf(step.field)).AddDate(0, 0, 1))
		}
		reports = append(reports, report)
	}
	if hasOutcome {
		reports = append(reports, own)
	}
	return reports
}

// dateAndClock gives a time of day alone the date beside it, or that of the latest such time.
func (t *table) dateAndClock(r record, column string) (date, clock string) {
	date, clock = t.cell(r, "date"), t.cell(r, column)
	var alone stamp
	switch {
	case t.cell(r, column+clockSuffix) != "":
		return clock, t.cell(r, column+clockSuffix)
	case clock == "" || !alone.readClockColumn(normaliseDate(clock)):
		return clock, ""
	case date != "":
		return date, clock
	}
	now := t.options.Now.In(t.dates.zoneOf(column))
	if hour, minute, _ := now.Clock(); alone.seconds/60 > hour*60+minute {
		now = now.AddDate(0, 0, -1)
	}
	return now.Format(dateLayout), clock
}

func (r *row) moment(column string) model.Instant {
	date, clock := r.table.dateAndClock(r.record, column)
	if r.text("date") == "" && IsTimeOfDay(r.text(column)) {
		options := Options{Zone: r.table.dates.zoneOf(column)}
		if instant, err := ParseTimeBy(clock, r.table.options.Now, options); err == nil {
			return instant
		}
	}
	instant, bad := r.table.dates.read(column, date, clock, edge{})
	if bad == nil && !r.table.dates.parse(date, clock).hasClock {
		bad = once.Advise("date.no_time_of_day")
	}
	if bad != nil {
		r.reject(column, bad)
	}
	return instant
}
