package routes

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestNoTruckIsFreeIsSaidOnlyOfTrucks(t *testing.T) {
	p := linePort(2, task("x", "D", "A", at(8, 0), at(9, 0)))
	p.Tasks[0].Pin.Truck, p.Fleet[0].Outages = "T001", []model.Period{{Start: at(7, 0), End: model.Never}}
	assert.Equal(t, "it is pinned to truck T001, which is out of service; `drayd unpin` it", whyUnserved(t, p))

	p.Tasks[0].Pin.Truck, p.Tasks[0].Containers, p.Fleet[0].Outages = "", 2, nil
	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday, Drivers: 1}}
	assert.Contains(t, whyUnserved(t, p), "no driver is free")

	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday}, {Weekday: time.Monday, Night: true}, {Weekday: time.Tuesday}}
	assert.Equal(t, "the shifts in which it could be moved have no drivers; a deadline of 2026-03-03 21:00 would work", whyUnserved(t, p))
}

func TestAnAppointmentThatCannotBeKeptIsNamed(t *testing.T) {
	for name, by := range map[string]model.Instant{"too soon for the trip": at(8, 30), "too soon from the yard": at(9, 10)} {
		p := linePort(1, roundTrip())
		p.Tasks[0].ViaBy = by
		assert.Equal(t, "no truck can keep the appointment at its stop; agree a new one, and amend it; an appointment by 2026-03-02 09:35 would work", whyUnserved(t, p), name)
	}
}

func TestAnObstacleInTimeIsNamedToTheMinute(t *testing.T) {
	// The move takes an hour, and a truck from the yard delivers at 09:20.
	first := at(9, 20)
	for name, c := range map[string]struct {
		now, pickupBy, deliverFrom, deadline model.Instant
		want                                 model.Reason
	}{
		"none":                        {deadline: first},
		"a minute too far":            {deadline: first - 1, want: model.Reason{Cause: model.Unreachable, Deadline: first}},
		"just long enough":            {now: at(7, 0), deadline: at(9, 0), want: model.Reason{Cause: model.Unreachable, Deadline: first}},
		"a minute short":              {deadline: at(8, 59), want: model.Reason{Cause: model.WindowTooShort, Short: 1, Deadline: first}},
		"due just after the start":    {deadline: at(8, 1), want: model.Reason{Cause: model.WindowTooShort, Short: 59, Deadline: first}},
		"due at the start":            {deadline: at(8, 0), want: model.Reason{Cause: model.DeadlinePast, Deadline: first}},
		"which is still to come":      {now: at(7, 59), deadline: at(8, 0), want: model.Reason{Cause: model.BeforePlan, Deadline: first}},
		"due now":                     {now: at(7, 0), deadline: at(7, 0), want: model.Reason{Cause: model.DeadlinePast, Deadline: first}},
		"long enough from now":        {now: at(7, 30), deadline: at(8, 30), want: model.Reason{Cause: model.BeforePlan, Deadline: first}},
		"too short even from now":     {now: at(7, 31), deadline: at(8, 30), want: model.Reason{Cause: model.WindowTooShort, Short: 30, Deadline: first}},
		"a pickup that is past":       {pickupBy: at(7, 59), deadline: at(12, 0), want: model.Reason{Cause: model.SlotMissed}},
		"a pickup at the start":       {pickupBy: at(8, 0), deadline: at(12, 0), want: model.Reason{Cause: model.SlotsInTheWay}},
		"a pickup now":                {now: at(7, 30), pickupBy: at(7, 30), deadline: at(12, 0), want: model.Reason{Cause: model.BeforePlan}},
		"a pickup a minute ago":       {now: at(7, 31), pickupBy: at(7, 30), deadline: at(12, 0), want: model.Reason{Cause: model.SlotMissed}},
		"pickup and deadline past":    {pickupBy: at(7, 0), deadline: at(8, 0), want: model.Reason{Cause: model.DeadlinePast}},
		"no time to unload":           {deliverFrom: at(11, 41), deadline: at(12, 0), want: model.Reason{Cause: model.WindowTooShort, Short: 1, Deadline: at(12, 1)}},
		"just time, but out of reach": {deliverFrom: at(8, 50), deadline: at(9, 10), want: model.Reason{Cause: model.Unreachable, Deadline: first}},
		"a slot that is past":         {deliverFrom: at(9, 0), deadline: at(8, 0), want: model.Reason{Cause: model.DeadlinePast, Deadline: first}},
	} {
		p := linePort(1, task("x", "A", "B", at(1, 0), c.deadline))
		p.Now, p.Tasks[0].PickupBy, p.Tasks[0].DeliverFrom = c.now, c.pickupBy, c.deliverFrom
		assert.Equal(t, c.want, Obstacles(p)["x"], name)
	}
}

func TestAnObstacleIsTheFirstRuleInTheWay(t *testing.T) {
	window := func(available, deadline model.Instant) change {
		return func(p *model.Problem) {
			p.Calendar.Pattern, p.Tasks[0].Available, p.Tasks[0].Deadline = shiftsAt(8, 16), available, deadline
		}
	}
	stopBy := func(now, by model.Instant) change {
		return func(p *model.Problem) {
			p.Now, p.Tasks[0].Available, p.Tasks[0].Via, p.Tasks[0].ViaBy = now, at(1, 0), "C", by
		}
	}
	for name, c := range map[string]struct {
		change change
		want   model.Reason
	}{
		"nobody works":        {window(at(16, 0), at(32, 0)), model.Reason{Cause: model.NoShift, Deadline: at(33, 20)}},
		"no window at all":    {window(at(17, 0), at(17, 0)), model.Reason{Cause: model.WindowTooShort, Short: 60, Deadline: at(33, 20)}},
		"a minute of work":    {window(at(15, 59), at(32, 0)), model.Reason{Cause: model.NoSingleShift, Deadline: at(33, 20)}},
		"a stop too soon":     {stopBy(0, at(8, 59)), model.Reason{Cause: model.StopMissed}},
		"a stop from now":     {stopBy(at(7, 59), at(8, 59)), model.Reason{Cause: model.BeforePlan}},
		"a stop out of reach": {stopBy(at(7, 0), at(9, 0)), model.Reason{Cause: model.StopMissed}},
		"a gate":              {func(p *model.Problem) { p.Network.Terminal("A").Closures = between(at(8, 0), at(11, 1)) }, model.Reason{Cause: model.GateClosed, Deadline: at(12, 1)}},
		"a break":             {func(p *model.Problem) { p.Rules.Break = model.Break{Length: 30, After: 59} }, model.Reason{Cause: model.BreakInTheWay}},
		"a duty":              {func(p *model.Problem) { p.Rules.MaxDuty = 59 }, model.Reason{Cause: model.DutyTooLong}},
		"equipment":           {func(p *model.Problem) { p.Tasks[0].Requires = "adr" }, model.Reason{Cause: model.NoEquipment, Needs: "adr"}},
		"equipment far away": {func(p *model.Problem) {
			p.Tasks[0].Requires, p.Tasks[0].Deadline, p.Fleet[1].Can, p.Fleet[1].Yard = "adr", at(9, 20), "adr", "C"
		}, model.Reason{Cause: model.NoEquipment, Needs: "adr", Deadline: at(9, 40)}},
		"drivers": {func(p *model.Problem) { p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday}} }, model.Reason{Cause: model.NoDrivers, Deadline: at(21, 20)}},
		"outages": {func(p *model.Problem) {
			p.Fleet[0].Outages, p.Fleet[1].Outages = between(at(9, 59), at(15, 0)), between(at(8, 0), at(13, 0))
		}, model.Reason{Cause: model.TrucksOut, Deadline: at(14, 20)}},
		"home for an outage": {func(p *model.Problem) { p.Fleet, p.Fleet[0].Outages = p.Fleet[:1], between(at(10, 0), at(15, 0)) }, model.Reason{}},
		"one truck's outage": {func(p *model.Problem) { p.Fleet[0].Outages = between(at(8, 0), at(15, 0)) }, model.Reason{}},
		"a pin to a shift":   {func(p *model.Problem) { p.Tasks[0].Pin.Shift = at(20, 0) }, model.Reason{Cause: model.PinnedAway, Deadline: at(21, 0)}},
		"a pin to no truck":  {func(p *model.Problem) { p.Tasks[0].Pin.Truck = "sold" }, model.Reason{Cause: model.PinnedAway}},
		"a pin to a far truck": {func(p *model.Problem) {
			p.Tasks[0].Pin.Truck, p.Tasks[0].Deadline, p.Fleet[1].Yard = "T002", at(9, 20), "C"
		}, model.Reason{Cause: model.PinnedAway, Deadline: at(9, 40)}},
	} {
		assert.Equal(t, c.want, Obstacles(c.change.of(linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)))))["x"], name)
	}
}

func TestAReasonCountsWhereTheTrucksReallyAre(t *testing.T) {
	free := func(from model.Instant, more change) change {
		return func(p *model.Problem) {
			p.Fleet[0].FreeFrom, p.Fleet[1].FreeFrom, p.Tasks[0].Containers = from, from, 1
			more(p)
		}
	}
	closes := func(gates ...model.TerminalCode) change {
		return func(p *model.Problem) {
			p.Tasks[0].Deadline = at(15, 0)
			for _, gate := range gates {
				p.Network.Terminal(gate).Closures = between(at(10, 0), at(16, 0))
			}
		}
	}
	today := []model.Instant{monday}
	for name, c := range map[string]struct {
		change change
		want   model.Reason
	}{
		"all are busy": {asItIs, model.Reason{Cause: model.NoTruckFree, Shifts: today}},
		"in both shifts": {func(p *model.Problem) {
			p.Tasks[0].Available, p.Tasks[0].Deadline, p.Tasks[0].Containers = at(19, 0), at(21, 0), 3
		},
			model.Reason{Cause: model.NoTruckFree, Shifts: []model.Instant{monday, at(20, 0)}}},
		"two kinds are busy":    {func(p *model.Problem) { p.Fleet[1].Yard = "A" }, model.Reason{Cause: model.NoTruckFree, Shifts: today}},
		"the idle one is far":   {func(p *model.Problem) { p.Fleet[1].Yard = "C" }, model.Reason{Cause: model.NoTruckFree, Shifts: today, OfNear: true}},
		"its own truck is busy": {func(p *model.Problem) { p.Tasks[0].Pin.Truck = "T002" }, model.Reason{Cause: model.NoTruckFree, Shifts: today, Truck: "T002"}},
		"drivers, not trucks": {func(p *model.Problem) {
			p.Fleet[1].Yard, p.Rules.Drivers = "C", []model.DriverLimit{{Weekday: time.Monday, Drivers: 1}}
		}, model.Reason{Cause: model.NoTruckFree, Shifts: today, OfDrivers: true}},
		"drivers to spare": {func(p *model.Problem) { p.Rules.DriverShiftCost = 1000 }, model.Reason{Cause: model.NoTruckFree, Shifts: today}},
		"none is free yet": {free(at(8, 1), asItIs), model.Reason{Cause: model.OutOfReach}},
		"none has the duty left": {free(at(8, 0), func(p *model.Problem) {
			p.Rules.MaxDuty, p.Start, p.Fleet[0].OnDutySince, p.Fleet[1].OnDutySince, p.Tasks[0].Deadline = 200, at(11, 0), monday, monday, at(15, 0)
		}), model.Reason{Cause: model.OutOfReach}},
		"a gate closes first": {free(at(9, 0), closes("B")), model.Reason{Cause: model.OutOfReach, Gate: "B"}},
		"both gates do":       {free(at(10, 0), closes("A", "B")), model.Reason{Cause: model.OutOfReach, Gate: "A"}},
		"an appointment comes first": {free(at(8, 1), func(p *model.Problem) {
			p.Tasks[0].Via, p.Tasks[0].ViaBy, p.Tasks[0].Deadline = "C", at(9, 20), at(15, 0)
		}),
			model.Reason{Cause: model.StopMissed}},
	} {
		p := c.change.of(linePort(2, several(3, task("x", "A", "B", at(8, 0), at(9, 20)))))
		reason := reasonIn(t, p)
		reason.Deadline, reason.ViaBy = 0, 0
		assert.Equal(t, c.want, reason, name)
	}
}

func TestADeadlineIsNotTheReasonForAContainerThatMayBeLate(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(1, 0), at(7, 0)))
	p.Rules.DeliverLate, p.Fleet[0].Outages = true, between(at(8, 0), at(40, 0))
	assert.Equal(t, model.Reason{Cause: model.TrucksOut, Deadline: at(41, 20)}, reasonIn(t, p))
}
