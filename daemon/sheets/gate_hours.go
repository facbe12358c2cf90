package sheets

import (
	"strings"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// visitsOf returns those of the first trip among the legs.
func (w writer) visitsOf(legs []model.Leg) []model.Visit {
	return trip.PortOf(&w.version.Problem).Visits(legs[0], trip.CountSharing(legs))
}

func (w writer) bookedHours(legs []model.Leg) string {
	var hours []string
	for _, visit := range w.visitsOf(legs) {
		hour := w.calendar().HourOf(visit.At)
		hours = append(hours, string(visit.Terminal)+" "+w.span(hour, hour.Add(model.Hour)))
	}
	if len(hours) == 0 {
		return ""
	}
	return w.say("sheet.gate_hour", "hours", strings.Join(hours, " · "))
}

// hourToWaitFor explains the wait before the first of the legs, if only a quota does.
func (w writer) hourToWaitFor(legs []model.Leg) string {
	task := w.tasks[legs[0].Task]
	for _, visit := range w.visitsOf(legs) {
		if visit.At == w.calendar().HourOf(visit.At) && legs[0].Start > task.Available && visit.At != task.DeliverFrom {
			return w.say("sheet.wait_hour_no_visit", "terminal", visit.Terminal, "time", w.clock(visit.At))
		}
	}
	return ""
}
