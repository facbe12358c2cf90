package briefing_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/briefing"
	"drayd/internal/say"
	"drayd/internal/trip"
	"drayd/solver/model"
)

func berlin(t *testing.T) *time.Location {
	zone, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	return zone
}

// at is a time of 2 March 2026 in Berlin.
func at(hour, minute int) model.Instant {
	return model.InstantOf(time.Date(2026, 3, 2, hour-1, minute, 0, 0, time.UTC))
}

// newWriter is of the shift from 08:00 to 20:00, at a port where handling takes 15 minutes and a drive 30.
func newWriter(t *testing.T) briefing.Writer {
	network := &model.Network{Roads: slices.Repeat([][]model.Road{slices.Repeat([]model.Road{{Time: 30}}, 3)}, 3)}
	for _, code := range []model.TerminalCode{"A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 15, Unload: 15})
	}
	calendar := model.Calendar{Zone: berlin(t), Day: 8 * model.Hour, Night: 20 * model.Hour}
	return briefing.Writer{Language: say.English, Shift: calendar.ShiftAt(at(8, 0)), Port: trip.Port{Network: network, Calendar: calendar, Rules: &model.Rules{}}}
}

func TestATimeOutsideTheShiftHasItsDate(t *testing.T) {
	w := newWriter(t)
	for instant, want := range map[model.Instant]string{at(7, 59): "2 Mar 07:59", at(8, 0): "08:00", at(20, 0): "20:00", at(20, 1): "2 Mar 20:01"} {
		assert.Equal(t, want, w.When(instant))
	}
}

func TestATimeThatComesTwiceNamesItsZone(t *testing.T) {
	w, clocksGoBack := newWriter(t), model.InstantOf(time.Date(2026, 10, 25, 1, 0, 0, 0, time.UTC))
	for minutes, want := range map[model.Minutes]string{-61: "01:59", -60: "02:00 CEST", 59: "02:59 CET", 60: "03:00"} {
		assert.Equal(t, want, w.Clock(clocksGoBack.Add(minutes)))
	}
}

func TestASheetKeepsTheZoneInWhichItWentOut(t *testing.T) {
	w := newWriter(t)
	moved := w.Port.Calendar
	moved.Zone = time.UTC
	w.Port.Calendar = moved.After(w.Port.Calendar, w.Shift.End)
	assert.Equal(t, "09:00–10:00", w.Span(at(9, 0), at(10, 0)))
}

func TestMarkingsShowOnlyTheLoadsOwnNumber(t *testing.T) {
	listed, remarked := model.Task{Containers: 2, Container: "CSQU3054383 MSKU9070323"}, model.Task{Containers: 2, Container: "40HC"}
	assert.Equal(t, "MSKU9070323", briefing.Markings(listed, "MSKU9070323", true))
	assert.Equal(t, "CSQU3054383 MSKU9070323", briefing.Markings(listed, "", false), "a line that names no container may take any")
	assert.Equal(t, "MSKU9070323 40HC", briefing.Markings(remarked, "MSKU9070323", true))
	assert.Equal(t, "40HC", briefing.Markings(remarked, "", true))
}

func TestTermsGiveEachWindowOnce(t *testing.T) {
	for want, c := range map[string]struct {
		task model.Task
		late model.Minutes
	}{
		"not before 09:00; deliver by 15:00":                                      {},
		"40 ft; needs reefer; not before 09:00; deliver by 15:00; LATE by 1 h 05": {model.Task{Size: 40, Requires: "reefer"}, 65},
		"SLOT to load 09:00–09:30; SLOT to unload 14:00–15:00":                    {task: model.Task{PickupBy: at(9, 30), DeliverFrom: at(14, 0)}},
		"SLOT to load 09:00; deliver by 15:00":                                    {task: model.Task{PickupBy: at(9, 0)}},
		"not before 09:00; ARRIVE to unload by 14:00":                             {task: model.Task{ArriveBy: at(14, 0), NoDeadline: true}},
		"not before 09:00; ARRIVE to unload 13:00–14:00; deliver by 15:00":        {task: model.Task{DeliverFrom: at(13, 0), ArriveBy: at(14, 0)}},
	} {
		c.task.Available, c.task.Deadline = at(9, 0), at(15, 0)
		assert.Equal(t, want, strings.Join(newWriter(t).Terms(c.task, c.late), "; "))
	}
}

func TestAStopHasItsTimesAndTheAppointmentThatStillApplies(t *testing.T) {
	const stay = "stay with the container, 1 h 00 of work"
	for name, c := range map[string]struct {
		change func(*model.Leg, *model.Task, *model.Rules)
		leaves model.Instant
		terms  []string
	}{
		"no appointment": {func(*model.Leg, *model.Task, *model.Rules) {}, at(10, 45), []string{stay}},
		"a latest start": {func(_ *model.Leg, task *model.Task, _ *model.Rules) { task.ViaBy = at(11, 0) }, at(10, 45), []string{"APPOINTMENT by 11:00", stay}},
		"an earliest":    {func(leg *model.Leg, _ *model.Task, _ *model.Rules) { leg.ViaFrom = at(10, 0) }, at(11, 0), []string{"not before 10:00", stay}},
		"both": {
			func(leg *model.Leg, task *model.Task, _ *model.Rules) { leg.ViaFrom, task.ViaBy = at(10, 0), at(11, 0) },
			at(11, 0), []string{"APPOINTMENT 10:00–11:00", stay},
		},
		"at another door":     {func(_ *model.Leg, task *model.Task, _ *model.Rules) { task.Via, task.ViaBy = "C", at(11, 0) }, at(10, 45), []string{stay}},
		"brought there since": {func(leg *model.Leg, task *model.Task, _ *model.Rules) { leg.From, task.ViaBy = "B", at(11, 0) }, at(10, 45), []string{stay}},
		"as long as a break": {
			func(_ *model.Leg, _ *model.Task, rules *model.Rules) {
				rules.Break = model.Break{Length: 60, OnlyDriving: true}
			},
			at(10, 45), []string{stay, "counts as your break"},
		},
	} {
		w, shape := newWriter(t), model.Shape{Via: "B", ViaMin: model.Own(60)}
		leg, task := model.Leg{Kind: model.Loaded, From: "A", To: "C", Shape: shape, Start: at(9, 0), End: at(11, 45)}, model.Task{From: "A", To: "C", Shape: shape}
		c.change(&leg, &task, w.Port.Rules)
		assert.Equal(t, briefing.Stop{Arrives: at(9, 45), Leaves: c.leaves, Terms: c.terms}, w.StopOf(leg, task), name)
	}
}

func TestRemarksAreInTheSheetsLanguage(t *testing.T) {
	w, task := newWriter(t), model.Task{Note: "gate 4", Details: model.Details("").With("customer", "Acme").With("seal", "77")}
	assert.Empty(t, w.Remarks(model.Task{}))
	assert.Equal(t, []string{"customer: Acme · seal: 77", "Note: gate 4"}, w.Remarks(task))
	w.Language = "zh"
	assert.Equal(t, []string{"客户: Acme · seal: 77", "备注: gate 4"}, w.Remarks(task))
}

func loadAt(start model.Instant) []model.Leg {
	return []model.Leg{{Kind: model.Loaded, From: "A", To: "B", Start: start, End: start + 60}}
}

func TestGateHoursAreThoseOfTheGatesWithAQuota(t *testing.T) {
	w := newWriter(t)
	assert.Empty(t, w.GateHours(loadAt(at(9, 15))))
	w.Port.Network.Terminal("B").VisitsPerHour = 2
	assert.Equal(t, "GATE HOUR B 09:00–10:00", w.GateHours(loadAt(at(9, 14))))
	w.Port.Network.Terminal("A").VisitsPerHour = 2
	assert.Equal(t, "GATE HOUR A 09:00–10:00 · B 10:00–11:00", w.GateHours(loadAt(at(9, 15))))
}

func TestAWaitIsPutDownToAQuotaOnlyIfNoWindowExplainsIt(t *testing.T) {
	w := newWriter(t)
	w.Port.Network.Terminal("B").VisitsPerHour = 2
	onTheHour := loadAt(at(9, 15))
	assert.Equal(t, "Wait for the hour: B has no visit for this truck before 10:00", w.HourToWaitFor(onTheHour, model.Task{Available: at(9, 14)}))
	assert.Empty(t, w.HourToWaitFor(onTheHour, model.Task{Available: at(9, 15)}))
	assert.Empty(t, w.HourToWaitFor(onTheHour, model.Task{DeliverFrom: at(10, 0)}))
	assert.Empty(t, w.HourToWaitFor(loadAt(at(9, 16)), model.Task{}))
}
