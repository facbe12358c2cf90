package routes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// riskyPort gives a move between neighbours a variance of 100 + 25 + 100, and has a typical leg of 10 km for such moves.
func riskyPort(tasks ...model.Task) *model.Problem {
	p := linePort(1, tasks...)
	p.Rules.Delays = &model.Delays{Handling: 0.5, Driving: 0.25}
	return p
}

// riskyRate is its variance for each minute: that of a move and half a drive back, over their minutes.
const riskyRate = (225 + 25.0/2) / (60 + 20/2)

func lateCostAt(spare, deviation float64) Cost {
	return Cost(float64(lateLegs*10*Km) * trip.ChanceBeyond(spare/deviation))
}

func overrunCostAt(spare, minutesOfVariance float64) float64 {
	return overrunLegs * float64(10*Km) * trip.ChanceBeyond((spare+float64(model.Overrun))/math.Sqrt(riskyRate*minutesOfVariance))
}

func TestTheRiskOfALoadFallsWithItsTimeToSpareAndWithAWait(t *testing.T) {
	// By its last start, 180 minutes have added 0.7 × 3.39 × 180 to its variance of 225. So it deviates by 26, of which a wait absorbs 11.
	class := &Compile(riskyPort(task("x", "A", "B", at(8, 0), at(12, 0)))).Classes[0]
	assert.Equal(t, []Time{timeAt(12, 0) - 91, 11}, []Time{class.Safe, class.Absorbs()})
	for _, c := range []struct {
		wait, finish Time
		want         Cost
	}{
		{0, timeAt(10, 29), 0},
		{0, timeAt(10, 30), lateCostAt(90, 26)},
		{1, timeAt(10, 30), 0},
		{0, timeAt(12, 0), lateCostAt(0, 26)},
		{0, timeAt(13, 0), lateCostAt(0, 26)},
		{5, timeAt(11, 50), lateCostAt(15, 26)},
		{100, timeAt(11, 50), lateCostAt(21, 26)},
	} {
		assert.Equal(t, c.want, class.Risk(c.finish-60-c.wait, c.finish), c)
	}
}

func TestALoadInheritsTheDelayOfTheShiftBeforeItsLastChance(t *testing.T) {
	allDay := func(site model.Site) model.RushHour {
		return model.RushHour{Where: site, Days: model.Daily, End: model.Day, Factor: 2}
	}
	for name, c := range map[string]struct {
		change  change
		due     Time
		absorbs Time
		// deviation is the root of 225 + 0.7 × 3.39 × the minutes before.
		deviation float64
	}{
		"one hour of a replan":   {func(p *model.Problem) { p.Start = at(10, 0) }, timeAt(12, 0), 4, 19},
		"one hour before a slot": {func(p *model.Problem) { p.Tasks[0].PickupBy = at(9, 0) }, timeAt(10, 0), 4, 19},
		"a handover":             {func(p *model.Problem) { p.Tasks[0].Deadline = at(21, 0) }, timeAt(21, 0), 4, 19},
		"the start of a day":     {func(p *model.Problem) { p.Tasks[0].Deadline = at(33, 0) }, timeAt(33, 0), 0, 15},
		"the night before it":    {func(p *model.Problem) { p.Tasks[0].Deadline = at(32, 59) }, timeAt(32, 59), 29, 44},
		"all twice as slow": {
			func(p *model.Problem) {
				p.Network.RushHours = []model.RushHour{allDay(model.Site{}), allDay(model.Site{Road: true})}
			}, timeAt(12, 0), 8, 38,
		},
	} {
		p := riskyPort(task("x", "A", "B", at(8, 0), at(12, 0)))
		p.HorizonShifts = 4
		class := &Compile(c.change.of(p)).Classes[0]
		assert.Equal(t, []Time{c.due - Time(math.Ceil(trip.Safe*c.deviation)), c.absorbs}, []Time{class.Safe, class.Absorbs()}, name)
	}
}

func TestTheRiskOfAnOverrunGrowsTowardsTheShiftsEnd(t *testing.T) {
	p := riskyPort(task("x", "A", "B", at(8, 0), at(12, 0)))
	p.HorizonShifts, p.Rules.LaterDayWeight, p.Rules.Reserve = 4, 0.5, 1
	in := Compile(p)
	today := &in.Days[0]
	assert.InDelta(t, overrunCostAt(0, 719), float64(today.Overrun(timeAt(20, 0))), 1)
	assert.InDelta(t, overrunCostAt(60, 719), float64(today.Overrun(timeAt(19, 0))), 1)
	assert.InDelta(t, overrunCostAt(0, 719+60), float64(today.Overrun(timeAt(32, 0))), 1)
	assert.InDelta(t, overrunCostAt(0, 719)/2, float64(in.Vehicles[1].Day.Overrun(timeAt(44, 0))), 1)
	// 3.5 deviations of 49.4 are 173 minutes, of which 30 are no overrun yet.
	assert.Equal(t, timeAt(20, 0)-143, today.SafeEnd(0))
	assert.Zero(t, today.Overrun(today.SafeEnd(0)))
	assert.Positive(t, today.Overrun(today.SafeEnd(0)+1))
}

func TestAPairRunsTheRisksOfBothItsContainers(t *testing.T) {
	p := riskyPort(task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "B", at(8, 0), at(13, 0)))
	p.Rules.Pairs.Allowed, p.Tasks[0].Size, p.Tasks[1].Size = true, 20, 20
	pair := classNamed(Compile(p), "x+y")
	// With four hours before its last start, y deviates by 28.
	assert.Equal(t, []Time{timeAt(12, 0) - 91, 13}, []Time{pair.Safe, pair.Absorbs()})
	assert.Equal(t, lateCostAt(0, 26)+lateCostAt(60, 28), pair.Risk(timeAt(11, 0), timeAt(12, 0)))
}

func TestARouteIsChargedForEachLoadAndTheEndOfEachSheet(t *testing.T) {
	p := riskyPort(task("day", "D", "A", at(19, 0), at(20, 0)), task("night", "D", "A", at(20, 0), at(21, 20)), task("last", "D", "A", at(30, 0), at(31, 30)))
	plan := planOf(t, p, "day night last")
	in, today := plan.In, &plan.In.Days[0]
	want := classNamed(in, "day").Risk(0, timeAt(20, 0)) + today.Overrun(timeAt(20, 0)) +
		classNamed(in, "night").Risk(timeAt(20, 20), timeAt(21, 20)) + classNamed(in, "last").Risk(timeAt(21, 40), timeAt(31, 0)) + today.Overrun(timeAt(31, 20))
	assert.Equal(t, []Cost{want, 30*Km + want}, []Cost{plan.Routes[0].Risk, plan.Routes[0].Cost})

	printSheets(t, p, at(32, 0), "day night last")
	assert.Equal(t, want, planOf(t, p, "day night last").Routes[0].Risk, "as printed")
}

func TestAPrintedSheetHasAWaitToSpareUnlessItStartsLateToNeedNoBreak(t *testing.T) {
	p := linePort(1)
	p.Rules.Break = lunch
	in := Compile(p)
	for want, sheets := range map[Time][]model.Period{
		timeAt(8, 0):  {{Start: at(11, 59), End: at(15, 1)}, {Start: at(12, 0), End: at(15, 0)}},
		timeAt(12, 0): {{Start: at(12, 0), End: at(15, 1)}},
	} {
		for _, sheet := range sheets {
			legs := []model.Leg{{Shift: monday, Start: sheet.Start, End: at(13, 0)}, {Shift: monday, End: sheet.End}, {Shift: at(20, 0), End: at(21, 0)}}
			assert.Equal(t, want, in.soonestStart(legs))
		}
	}
}

func TestAPrintedLoadAfterABreakHasNoWaitToSpare(t *testing.T) {
	p := riskyPort(task("x", "D", "A", at(11, 0), at(12, 0)), several(2, task("y", "A", "D", at(12, 30), at(13, 30))), task("z", "D", "A", at(14, 30), at(19, 0)))
	p.Rules.Break, p.Rules.Pairs.Allowed, p.Tasks[1].Size = model.Break{Length: 30, Earliest: 240, Latest: 240}, true, 20
	printSheets(t, p, at(20, 0), "x y+y z")
	in := Compile(p)
	want := classNamed(in, "x").Risk(0, timeAt(12, 0)) + 2*classNamed(in, "y").Risk(timeAt(12, 30), timeAt(13, 30))
	assert.Equal(t, want, in.Vehicles[0].printed[0].risk)
}

func TestOnlyAnUnreliableTerminalIsGivenAMargin(t *testing.T) {
	// One truck can just make both moves, and saves 40 km by it.
	p := linePort(2, task("out", "A", "C", at(8, 0), at(10, 0)), task("back", "C", "A", at(8, 0), at(11, 5)))
	p.Rules.Delays = &model.Delays{Terminals: map[model.TerminalCode]float64{"B": 1}}
	assert.Equal(t, 1, solved(t, p).Figures().DriverShifts)
	p.Rules.Delays.Terminals["C"], p.Rules.Delays.Care = 1, 10
	assert.Equal(t, 2, solved(t, p).Figures().DriverShifts)
}

func TestADriveThatWouldRiskAnOverrunIsLeftToTheNextDriver(t *testing.T) {
	p := linePort(1, task("day", "A", "B", at(18, 10), at(19, 59)), task("night", "A", "B", at(23, 0), at(30, 0)))
	assert.Contains(t, story(solved(t, p).Legs), "T001 empty B-A 19:10-19:30")
	p.Rules.Delays = usualDelays()
	assert.Contains(t, story(solved(t, p).Legs), "T001 empty B-A 22:32-22:52")
}
