package routes

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func TestAnInstanceSaysWhichRulesTheSearchMustMind(t *testing.T) {
	drivers := func(n int) change {
		return func(p *model.Problem) { p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday, Drivers: n}} }
	}
	for name, c := range map[string]struct {
		change change
		want   string
	}{
		"no rules":                {asItIs, ""},
		"a break":                 {func(p *model.Problem) { p.Rules.Break = lunch }, "detailed"},
		"a break for driving":     {func(p *model.Problem) { p.Rules.Break = model.Break{Length: 30, After: 60, OnlyDriving: true} }, "detailed driving"},
		"driving with no stretch": {func(p *model.Problem) { p.Rules.Break.OnlyDriving = true }, ""},
		"a limit on duty":         {func(p *model.Problem) { p.Rules.MaxDuty = 600 }, "detailed"},
		"slack":                   {func(p *model.Problem) { p.Rules.Slack = 1 }, "detailed"},
		"a driver for each truck": {drivers(2), ""},
		"fewer drivers":           {drivers(1), "detailed shifts"},
		"drivers who cost":        {func(p *model.Problem) { p.Rules.DriverShiftCost = 1 }, "detailed shifts"},
		"delays":                  {func(p *model.Problem) { p.Rules.Delays = usualDelays() }, "detailed risky"},
		"delays and no work":      {func(p *model.Problem) { p.Rules.Delays, p.Tasks = usualDelays(), nil }, ""},
		"a quota":                 {func(p *model.Problem) { p.Network.Terminal("C").VisitsPerHour = 1 }, "detailed"},
		"sheets that are out":     {func(p *model.Problem) { p.Printed.Until = at(20, 0) }, "detailed printed"},
		"sheets that are over":    {func(p *model.Problem) { p.Printed.Until = p.Start }, ""},
		"pairs":                   {func(p *model.Problem) { p.Rules.Pairs.Allowed, p.Tasks[0].Size = true, 20 }, "loaded"},
		"pairs of nothing":        {func(p *model.Problem) { p.Rules.Pairs.Allowed, p.Tasks[0].Size, p.Tasks[0].Containers = true, 20, 0 }, ""},
		"rush hours":              {func(p *model.Problem) { p.Network.RushHours = slowRoads(9, 10) }, "rush"},
		"rush hours and a limit":  {func(p *model.Problem) { p.Network.RushHours, p.Rules.MaxDuty = slowRoads(9, 10), 600 }, "detailed limits rush"},
	} {
		in := Compile(c.change.of(linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)))))
		flags := map[string]bool{
			"detailed": in.Detailed, "shifts": in.ChoosesShifts, "printed": in.HasPrinted, "risky": in.Risky, "staged": in.Staged, "driving": in.Rules.OnlyDriving,
			"loaded": in.CountsLoaded, "lacks": in.LacksPairs, "split": in.Split, "rush": in.HasRushHours(), "limits": in.MayBreakLimits(),
		}
		maps.DeleteFunc(flags, func(_ string, isSet bool) bool { return !isSet })
		assert.Equal(t, c.want, strings.Join(slices.Sorted(maps.Keys(flags)), " "), name)
	}
}

func TestEachDayHasItsOwnCostsAndDrivers(t *testing.T) {
	p := linePort(4)
	p.HorizonShifts, p.Rules.LaterDayWeight, p.Rules.DriverShiftCost = 4, 0.8, 5000
	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday, Drivers: 3}, {Weekday: time.Tuesday, Night: true, Drivers: 1}}
	p.Fleet[0].OnDutySince = monday
	in := Compile(p)
	require.Len(t, in.Days, 2)
	today, tomorrow := &in.Days[0], &in.Days[1]
	assert.Equal(t, []Cost{Km / 1000, 5 * Km, 20 * Km}, []Cost{today.MetreCost, today.DriverCost, today.Empty[in.Arc(placeD, placeB)]})
	assert.Equal(t, []Cost{Km * 8 / 10_000, 4 * Km, 16 * Km}, []Cost{tomorrow.MetreCost, tomorrow.DriverCost, tomorrow.Empty[in.Arc(placeD, placeB)]})
	assert.Equal(t, []Drivers{{2, Unlimited, Unlimited}, {Unlimited, 1, Unlimited}}, []Drivers{today.Drivers, tomorrow.Drivers})
	assert.Equal(t, []timing.Span{{From: timeAt(32, 0), Until: timeAt(44, 0)}, {From: timeAt(44, 0), Until: timeAt(56, 0)}}, tomorrow.Shifts)
	assert.Equal(t, timing.NewStint(tomorrow.Shifts[1]), *tomorrow.Only(1))
	assert.Equal(t, []Time{20, 0, 20, 40}, in.DrivesFrom(placeA))
}

func TestTheTypicalLegRunsFromAnyDropToAnyPickup(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(19, 0)), several(3, task("y", "C", "D", at(8, 0), at(19, 0))))
	// Of 16 such drives, one is from B to A, three from B to C, three from D to A and nine from D to C.
	assert.Equal(t, (10+3*10+3*10+9*30)*Km/16, Compile(p).TypicalLeg)
	assert.Equal(t, Km, Compile(linePort(1)).TypicalLeg)
}

func TestTheGrainDividesEveryCost(t *testing.T) {
	for want, c := range map[Cost]change{
		10 * Km: asItIs,
		2 * Km:  func(p *model.Problem) { p.Rules.DriverShiftCost = 4000 },
		Km:      func(p *model.Problem) { p.HorizonShifts, p.Rules.LaterDayWeight = 4, 0.9 },
		5 * Km:  func(p *model.Problem) { p.Rules.Pairs.Allowed, p.Tasks[0].Size = true, 20 },
		1:       func(p *model.Problem) { p.Rules.Delays = usualDelays() },
	} {
		assert.Equal(t, want, Compile(c.of(linePort(1, task("x", "A", "B", at(8, 0), at(200, 0))))).CostGrain())
	}
}
