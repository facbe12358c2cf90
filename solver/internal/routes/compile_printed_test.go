package routes

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// oneChange is what printSheets makes a changed sheet cost.
const oneChange = 5*Km + 1

// printSheets hands out the sheets of planOf up to a time, and returns all its legs.
func printSheets(t *testing.T, p *model.Problem, until model.Instant, routes ...string) []model.Leg {
	t.Helper()
	legs := verified(t, p, planOf(t, p, routes...)).Legs
	p.Printed = model.Printed{Until: until, Legs: model.LegsIn(legs, model.Period{End: until}), ChangeCost: 5000}
	return legs
}

func dayAndNightPort(trucks int) *model.Problem {
	return linePort(trucks, task("day", "A", "B", at(8, 0), at(12, 0)), task("night", "C", "A", at(22, 0), at(30, 0)))
}

func TestARoutePaysForEachPrintedSheetThatItChanges(t *testing.T) {
	p := dayAndNightPort(1)
	printSheets(t, p, at(32, 0), "day night")
	for route, c := range map[string]struct {
		changed  int
		distance Cost
	}{
		"day night": {0, 30 * Km},
		// The day sheet ends with the drive to C, so keeping it would cost 20 km more.
		"day":   {2, 30 * Km},
		"night": {2, 40 * Km},
		"":      {2, 0},
	} {
		plan := planOf(t, p, route)
		assert.Equal(t, c.changed, plan.ChangedSheets(), route)
		assert.Equal(t, c.distance, plan.Distance(), route)
		assert.Equal(t, Cost(c.changed)*oneChange, plan.In.ChangeCost(&plan.Routes[0]), route)
		assert.Equal(t, c.distance+Cost(c.changed)*oneChange, plan.Routes[0].Cost, route)
	}

	p.Printed.ChangeCost = 20_000
	assert.Equal(t, []string{"T001 empty D-A 08:00-08:20", "T001 day A-B 08:20-09:20", "T001 empty B-C 09:20-09:40", "T001 empty C-D 20:00-21:00"}, sheetsFor(t, p, "day"))
	assert.Equal(t, 50*Km, planOf(t, p, "day").Distance())
}

func TestAFrozenSheetCannotBeChanged(t *testing.T) {
	p := dayAndNightPort(1)
	legs := printSheets(t, p, at(20, 0), "day")
	p.Printed.Frozen = true
	plan := Adopt(Compile(p), legs)
	assert.False(t, plan.Clear(0))
	assert.True(t, plan.Set(0, loadsNamed(plan.In, "day night")))
	assert.Equal(t, largestPenalty+unservedCost*2, NewPlan(plan.In).Score.Cost)
}

func TestOnlySheetsThatStillHoldAreKept(t *testing.T) {
	for name, c := range map[string]struct {
		change change
		kept   int
	}{
		"both":                  {asItIs, 2},
		"only the day's is out": {func(p *model.Problem) { p.Printed.Until = at(31, 59) }, 1},
		"just in time":          {func(p *model.Problem) { p.Tasks[1].Deadline = at(23, 20) }, 2},
		"the night's is late":   {func(p *model.Problem) { p.Tasks[1].Available = at(22, 1) }, 1},
		"the day's is early":    {func(p *model.Problem) { p.Tasks[0].Available = at(8, 21) }, 0},
		"a task is cancelled":   {func(p *model.Problem) { p.Tasks = p.Tasks[:1] }, 1},
		"the truck is not free": {func(p *model.Problem) { p.Fleet[0].FreeFrom = at(8, 1) }, 0},
		"the truck has moved":   {func(p *model.Problem) { p.Fleet[0].At = "A" }, 0},
		"home for an outage":    {func(p *model.Problem) { p.Fleet[0].Outages = between(at(23, 40), at(40, 0)) }, 2},
		"not home for it":       {func(p *model.Problem) { p.Fleet[0].Outages = between(at(23, 39), at(40, 0)) }, 1},
		"a terminal is gone":    {func(p *model.Problem) { p.Printed.Legs[4].To = "Z" }, 1},
	} {
		p := dayAndNightPort(1)
		printSheets(t, p, at(32, 0), "day night")
		in := Compile(c.change.of(p))
		assert.Len(t, in.Vehicles[0].printed, c.kept, name)
		assert.Len(t, in.Vehicles[0].PrintedLoads(), c.kept, name)
	}
}

func TestTwoSheetsDoNotKeepTheSameContainer(t *testing.T) {
	p := linePort(2, several(2, task("x", "A", "B", at(8, 0), at(12, 0))))
	printSheets(t, p, at(20, 0), "x", "x")
	p.Tasks[0].Containers = 1
	in := Compile(p)
	assert.Equal(t, [][]ClassID{{0}, nil}, [][]ClassID{in.Vehicles[0].PrintedLoads(), in.Vehicles[1].PrintedLoads()})
}

func TestASheetOfAShiftThatIsOverIsNotCounted(t *testing.T) {
	p := dayAndNightPort(1)
	p.Start = at(20, 0)
	printSheets(t, p, at(32, 0), "night")
	assert.Equal(t, 1, planOf(t, p).ChangedSheets())
}

func TestEachSideOfAnOutageKeepsTheSheetsOfItsOwnShifts(t *testing.T) {
	p := dayAndNightPort(1)
	p.Fleet[0].Outages = between(at(20, 0), at(21, 0))
	printSheets(t, p, at(32, 0), "day", "night")
	plan := planOf(t, p)
	assert.Equal(t, []int{1, 1}, []int{plan.Routes[0].ChangedSheets(), plan.Routes[1].ChangedSheets()})
}

func TestTrucksWithLegsOnASheetAreNobodysTwins(t *testing.T) {
	p := linePort(4, several(2, task("x", "A", "B", at(8, 0), at(12, 0))))
	p.HorizonShifts = 4
	printSheets(t, p, at(20, 0), "x", "x")
	sizes := map[int32]int{}
	for _, vehicle := range Compile(p).Vehicles {
		sizes[vehicle.Twin]++
	}
	assert.ElementsMatch(t, []int{1, 1, 2, 4}, slices.Collect(maps.Values(sizes)))
}

func TestDaysArePrintedUpToTheLastSheetThatIsOut(t *testing.T) {
	for until, want := range map[model.Instant]int{0: 0, at(20, 0): 1, at(32, 0): 1, at(44, 0): 2, at(200, 0): 2} {
		p := linePort(1)
		p.HorizonShifts, p.Printed.Until = 4, until
		assert.Equal(t, want, Compile(p).PrintedDays())
	}
}

func TestAWaypointIsTheEndOfASheetThatFinishesEmpty(t *testing.T) {
	p := dayAndNightPort(2)
	p.Tasks[1].To = "D"
	printSheets(t, p, at(32, 0), "day night")
	in := Compile(p)
	assert.Equal(t, []Waypoint{{
		Loads: loadsNamed(in, "day"), Deliveries: []Delivery{{in.classOf["day"], timeAt(9, 20)}}, Driving: 20 * Km, Shifts: 1, At: placeC, Clock: timing.Clock{At: timeAt(20, 0)},
	}}, in.Vehicles[0].Waypoints())
	assert.Empty(t, in.Vehicles[1].Waypoints())
}

func TestAPrintedSheetCostsWhatItsRouteDid(t *testing.T) {
	for name, c := range map[string]change{
		"slack":  func(p *model.Problem) { p.Rules.Slack = 3 * model.Hour },
		"pairs":  func(p *model.Problem) { p.Rules.Pairs.Allowed, p.Tasks[0].Size = true, 20 },
		"quotas": func(p *model.Problem) { p.Network.Terminal("A").VisitsPerHour = 1 },
		"delays": func(p *model.Problem) {
			p.Rules.Delays, p.Tasks[0].Deadline, p.Tasks[1].Available = usualDelays(), at(9, 30), at(30, 0)
			p.Tasks[1].Deadline = at(31, 40)
		},
	} {
		p := c.of(dayAndNightPort(1))
		fresh := planOf(t, p, "day night")
		printSheets(t, p, at(32, 0), "day night")
		kept := planOf(t, p, "day night")
		assert.Zero(t, kept.ChangedSheets(), name)
		assert.Equal(t, []Cost{fresh.Score.Cost, fresh.Distance()}, []Cost{kept.Score.Cost, kept.Distance()}, name)
		assert.Equal(t, fresh.Room, kept.Room, name)
	}
}
