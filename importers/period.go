package importers

import (
	"slices"
	"strings"

	"drayd/solver/model"
)

// Rounding goes outwards, since a period is something to keep clear of.
var periodEnds = edge{endOfDay: true, roundUp: true}

// period reads a start and an end, a range, or a whole day. A time of day alone has the row's date, and an end that of its start.
func (r *row) period(start, end string) model.Period {
	if r.text(start)+r.text(end) == "" && r.text("date") != "" {
		start = "date"
	}
	if _, filled := r.required(start); !filled {
		return model.Period{}
	}
	dates := r.table.dates
	date, clock := r.text(start), r.text(start+clockSuffix)
	if clock == "" && isClock(date) && r.text("date") != "" {
		date, clock = r.text("date"), date
	}
	period, isRange, bad := dates.readRange(start, date, clock)
	if !isRange || r.text(end) != "" {
		period.Start, bad = dates.read(start, date, clock, edge{})
	}
	switch {
	case bad != nil:
		r.reject(start, bad)
		return model.Period{}
	case start == "date" && !isRange:
		period.End, _ = dates.read(start, date, clock, periodEnds)
		if period.End.Sub(period.Start) < model.Hour {
			r.reject(start, once.Advise("date.no_whole_day"))
		}
	case !isRange:
		period.End = r.endAfter(period.Start, end)
	}
	if !r.bad && period.End <= period.Start {
		r.reject(end, once.Advise("date.not_after_start"))
	}
	return period
}

func (r *row) endAfter(start model.Instant, column string) model.Instant {
	clock := r.text(column)
	if r.text(column+clockSuffix) != "" || !isClock(clock) {
		return r.time(column, periodEnds)
	}
	day := start.In(r.table.dates.zoneOf(column))
	end, bad := r.table.dates.read(column, day.Format(dateLayout), clock, periodEnds)
	// One that starts by noon and ends earlier still is more likely a slip than overnight.
	if bad == nil && end < start && (day.Hour() > 12 || end.In(day.Location()).Format(clockLayout) == "00:00") {
		end, bad = r.table.dates.read(column, day.AddDate(0, 0, 1).Format(dateLayout), clock, periodEnds)
	}
	if bad != nil {
		r.reject(column, bad)
	}
	return end
}

// refuseUnreadClocks is for a file whose periods would be whole days, though a column that is not understood has times of day.
func (t *table) refuseUnreadClocks(start string) {
	timed := slices.ContainsFunc(t.rows, func(r record) bool {
		return hasTimeOfDay(t.cell(r, start)) || isClock(t.cell(r, start)) || t.cell(r, start+clockSuffix)+t.cell(r, "date"+clockSuffix) != ""
	})
	if timed || !t.has(start) && !t.has("date") {
		return
	}
	field := start
	if t.has(start) {
		field += clockSuffix
	}
	if problem, found := t.unreadColumn(field, func(text string) bool { return isClock(text) && strings.Contains(text, ":") }); found {
		t.problems = append(t.problems, problem)
	}
}
