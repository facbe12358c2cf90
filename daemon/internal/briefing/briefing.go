// Package briefing words what a driver must know of a load, so that the paper and the phone say the same.
package briefing

import (
	"strings"
	"time"

	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/internal/trip"
	"drayd/solver/model"
)

// Writer words one shift's sheets.
type Writer struct {
	Language say.Language
	Shift    model.Shift
	Port     trip.Port
}

// zone is the one in which the shift's sheets went out, though the config may have another since.
func (w Writer) zone() *time.Location { return w.Port.Calendar.AsAt(w.Shift.Start).Zone }

// Clock names the zone of a time of day that comes twice, when the clocks go back.
func (w Writer) Clock(t model.Instant) string {
	zone := w.zone()
	text := t.In(zone).Format("15:04")
	if t.Add(model.Hour).In(zone).Format("15:04") == text || t.Add(-model.Hour).In(zone).Format("15:04") == text {
		return text + t.In(zone).Format(" MST")
	}
	return text
}

// When adds the date to a time outside the shift.
func (w Writer) When(t model.Instant) string {
	if t >= w.Shift.Start && t <= w.Shift.End {
		return w.Clock(t)
	}
	local := t.In(w.zone())
	return w.Language.Date(local) + local.Format(" 15:04")
}

// Span writes two times of day.
func (w Writer) Span(start, end model.Instant) string { return w.Clock(start) + "–" + w.Clock(end) }

// Markings returns a container's number with whatever else its task's column holds, such as a size or a remark.
func Markings(task model.Task, number string, named bool) string {
	if !named || len(boxes.NumbersOf(task)) == 0 {
		return strings.TrimSpace(number + " " + task.Container)
	}
	return number
}

// Terms returns the size, the equipment and the windows, and how late the load is planned to be.
func (w Writer) Terms(task model.Task, late model.Minutes) (terms []string) {
	if task.Size != 0 {
		terms = append(terms, w.Language.Say("label.feet", "feet", task.Size))
	}
	if task.Requires != "" {
		terms = append(terms, w.Language.Say("label.needs", "equipment", task.Requires))
	}
	terms = append(terms, w.slot("label.not_before", "sheet.slot_load", task.Available, task.PickupBy))
	if task.ArriveBy != 0 {
		terms = append(terms, w.slot("sheet.arrive_by", "sheet.slot_arrive", task.DeliverFrom, task.ArriveBy))
		task.DeliverFrom = 0
	}
	if !task.NoDeadline {
		terms = append(terms, w.slot("label.deliver", "sheet.slot_unload", task.DeliverFrom, task.Deadline))
	}
	if late > 0 {
		terms = append(terms, w.Language.Say("sheet.late_by", "length", late.Message().In(w.Language)))
	}
	return terms
}

// slot words a window with both ends as a range, and one with a single end as that limit.
func (w Writer) slot(limit, between say.Key, from, until model.Instant) string {
	if from == 0 || until == 0 {
		return w.Language.Say(limit, "time", w.When(max(from, until)))
	}
	if from == until {
		return w.Language.Say(between, "time", w.When(from))
	}
	return w.Language.Say(between, "time", w.When(from)+"–"+w.When(until))
}

// Stop is a load's on the way, at its printed times.
type Stop struct {
	Arrives, Leaves model.Instant
	// Terms are its appointment, and that it counts as the driver's break.
	Terms []string
}

// StopOf takes a leg that has one, and its task.
func (w Writer) StopOf(leg model.Leg, task model.Task) Stop {
	steps := w.Port.OfLeg(leg, 1)
	stop := Stop{Arrives: steps.BeforeStop().End(leg.Start), Leaves: steps.StayIn(model.Period{Start: leg.Start, End: leg.End}).End}
	// The container has been brought there already, if the load starts there.
	if task.Via != leg.Via || leg.From == leg.Via && task.From != leg.From {
		task.ViaBy = 0
	}
	switch {
	case task.ViaBy != 0:
		stop.Terms = []string{w.slot("sheet.appointment_by", "sheet.appointment", leg.ViaFrom, task.ViaBy)}
	case leg.ViaFrom != 0:
		stop.Terms = []string{w.Language.Say("label.not_before", "time", w.When(leg.ViaFrom))}
	}
	stop.Terms = append(stop.Terms, w.Language.Say("sheet.stay_with_it", "length", steps.Stay().Usual().Message().In(w.Language)))
	if steps.RestsAtStop(w.Port.Rules.Break) {
		stop.Terms = append(stop.Terms, w.Language.Say("sheet.is_your_break"))
	}
	return stop
}

// Remarks returns a line of the task's details, such as its customer, and one of its note, as far as it has them.
func (w Writer) Remarks(task model.Task) (lines []string) {
	var details []string
	for label, value := range task.Details.All() {
		details = append(details, say.Detail(label).In(w.Language)+": "+value)
	}
	if len(details) > 0 {
		lines = append(lines, strings.Join(details, " · "))
	}
	if task.Note != "" {
		lines = append(lines, w.Language.Say("label.note")+": "+task.Note)
	}
	return lines
}

// GateHours names the hours that the first trip among the legs has at gates with a quota, or is empty.
func (w Writer) GateHours(legs []model.Leg) string {
	var hours []string
	for _, visit := range w.visitsOf(legs) {
		hour := w.Port.Calendar.HourOf(visit.At)
		hours = append(hours, string(visit.Terminal)+" "+w.Span(hour, hour.Add(model.Hour)))
	}
	if len(hours) == 0 {
		return ""
	}
	return w.Language.Say("sheet.gate_hour", "hours", strings.Join(hours, " · "))
}

// HourToWaitFor explains the wait before the first of the legs, whose task it is given, if only a quota does.
func (w Writer) HourToWaitFor(legs []model.Leg, task model.Task) string {
	for _, visit := range w.visitsOf(legs) {
		if visit.At == w.Port.Calendar.HourOf(visit.At) && legs[0].Start > task.Available && visit.At != task.DeliverFrom {
			return w.Language.Say("sheet.wait_hour_no_visit", "terminal", visit.Terminal, "time", w.Clock(visit.At))
		}
	}
	return ""
}

func (w Writer) visitsOf(legs []model.Leg) []model.Visit {
	return w.Port.Visits(legs[0], trip.CountSharing(legs))
}
