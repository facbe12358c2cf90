package routes

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func movesByDay(plan model.Plan) map[int]int {
	days := map[int]int{}
	for _, leg := range plan.Legs {
		if leg.Kind == model.Loaded {
			days[int(leg.Start.Sub(monday)/model.Day)]++
		}
	}
	return days
}

// discounted lists the trucks whose km count less than today's, for each day that has any.
func discounted(in *Instance) (trucks []TruckIndex) {
	for _, vehicle := range in.Vehicles {
		if vehicle.Day.Empty[in.Arc(placeD, placeA)] < 10*Km {
			trucks = append(trucks, vehicle.Truck)
		}
	}
	return slices.Sorted(slices.Values(trucks))
}

func TestTheReserveOfALaterDayHasNoDiscount(t *testing.T) {
	drive := func(truck model.TruckID, distance model.Metres) model.Leg {
		return model.Leg{Shift: at(32, 0), Truck: truck, Kind: model.Empty, Start: at(33, 0), Distance: distance}
	}
	for name, c := range map[string]struct {
		change change
		known  []model.Leg
		want   []TruckIndex
	}{
		"none":           {func(p *model.Problem) { p.Rules.Reserve = 0 }, nil, []TruckIndex{0, 1, 2, 3}},
		"half":           {asItIs, nil, []TruckIndex{0, 1}},
		"rounded up":     {func(p *model.Problem) { p.Rules.Reserve = 0.51 }, nil, []TruckIndex{0}},
		"of each sort":   {func(p *model.Problem) { p.Fleet[0].Yard, p.Fleet[1].Yard = "C", "C" }, nil, []TruckIndex{0, 2}},
		"of the dearest": {asItIs, []model.Leg{drive("T002", 1000), drive("T003", 3000), drive("T004", 2000)}, []TruckIndex{2, 3}},
		"of the drivers": {func(p *model.Problem) {
			p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Tuesday, Drivers: 2}, {Weekday: time.Tuesday, Night: true, Drivers: 1}}
		}, nil, []TruckIndex{0}},
	} {
		p := linePort(4)
		p.HorizonShifts, p.Rules.LaterDayWeight, p.Rules.Reserve = 4, 0.8, 0.5
		assert.Equal(t, c.want, discounted(CompileStaged(c.change.of(p), Staging{Known: c.known})), name)
	}
}

func TestTheReserveIsAKindOfItsOwnWhoseTrucksStillTakeTurns(t *testing.T) {
	p := linePort(2, task("x", "D", "A", at(32, 0), at(40, 0)))
	p.HorizonShifts, p.Rules.LaterDayWeight, p.Rules.Reserve, p.Fleet[0].Worked[0] = 4, 0.8, 0.5, 600
	plan := bestPlan(Compile(p))
	assert.Equal(t, 3, plan.In.Kinds)
	assert.Equal(t, 8*Km, plan.Distance())
	assert.Equal(t, model.TruckID("T002"), verified(t, p, plan).Legs[0].Truck)
}

func TestAnUrgentTaskCostsMoreForEachMinuteAfterItsFirstDay(t *testing.T) {
	p := linePort(1, task("x", "A", "D", at(31, 0), at(56, 0)))
	p.HorizonShifts, p.Rules.Reserve, p.Tasks[0].Priority = 4, 0.5, 1
	class := &Compile(p).Classes[0]
	assert.Equal(t, []Cost{0, slackCost + 10*Km}, []Cost{class.TimeCost(timeAt(32, 0)), class.TimeCost(timeAt(33, 40))})

	p.Rules.Reserve = 0
	assert.Zero(t, Compile(p).Classes[0].TimeCost(timeAt(33, 40)))
}

func TestTheLastDayIsSparedOnlyIfTheHorizonShowsIt(t *testing.T) {
	for name, c := range map[string]struct {
		change change
		want   Time
	}{
		"due at the horizon's end": {asItIs, timeAt(32, 0)},
		"due after it":             {func(p *model.Problem) { p.Tasks[0].Deadline++ }, timeAt(56, 0)},
		"first done as a day ends": {func(p *model.Problem) { p.Tasks[0].Available = at(31, 0) }, timeAt(32, 0)},
		"with only one day":        {func(p *model.Problem) { p.Tasks[0].Available = at(31, 1) }, timeAt(56, 0)},
		"on a sheet already":       {func(p *model.Problem) { printSheets(t, p, at(32, 0), "x") }, timeAt(32, 0)},
	} {
		p := linePort(1, task("x", "A", "D", at(8, 0), at(56, 0)))
		p.HorizonShifts, p.Rules.SpareLastDay = 4, true
		assert.Equal(t, c.want, Compile(c.change.of(p)).Classes[0].Soft, name)
	}
}

func TestWithTheLastDaySparedWorkIsPutOffOnlyToTheDayBefore(t *testing.T) {
	p := linePort(4, task("J", "A", "C", at(8, 0), at(80, 0)))
	p.HorizonShifts, p.Rules.LaterDayWeight = 6, 0.85
	assert.Equal(t, map[int]int{2: 1}, movesByDay(solved(t, p)))
	p.Rules.SpareLastDay = true
	assert.Equal(t, map[int]int{1: 1}, movesByDay(solved(t, p)))
	p.Tasks[0].Deadline = at(56, 0)
	assert.Equal(t, map[int]int{0: 1}, movesByDay(solved(t, p)))
	p.Printed = model.Printed{Until: at(32, 0), ChangeCost: 10_000}
	assert.Equal(t, map[int]int{1: 1}, movesByDay(solved(t, p)), "it is no reason to change a sheet")
}

func TestAnUrgentTaskIsNeverPutOff(t *testing.T) {
	for _, deadline := range []model.Instant{at(56, 0), at(200, 0)} {
		p := linePort(10, task("usual", "A", "C", at(8, 0), deadline), task("back", "C", "A", at(33, 0), at(56, 0)))
		p.HorizonShifts, p.Rules.LaterDayWeight, p.Rules.Reserve = 4, 0.85, 0.5
		assert.Zero(t, movesByDay(solved(t, p))[0])
		p.Tasks[0].Priority = 1
		assert.Equal(t, map[int]int{0: 1, 1: 1}, movesByDay(solved(t, p)))
	}
}
