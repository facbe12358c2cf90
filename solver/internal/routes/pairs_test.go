package routes

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func pairPort(tasks ...model.Task) *model.Problem {
	p := linePort(1, tasks...)
	p.Rules.Pairs = model.Pairs{Allowed: true, Extra: 10}
	for i := range p.Tasks {
		p.Tasks[i].Size = 20
	}
	return p
}

func TestTwoLightShortContainersShareALeg(t *testing.T) {
	p := pairPort(task("x", "D", "A", at(8, 0), at(12, 0)), task("y", "D", "A", at(9, 0), at(12, 0)))
	p.Rules.Pairs.Heaviest, p.Tasks[0].Weight, p.Tasks[1].Weight = 13_000, 9000, 13_000
	plan := solved(t, p)
	assert.Equal(t, []string{"T001 x D-A 09:00-10:20", "T001 y D-A 09:00-10:20", "T001 empty A-D 10:20-10:40"}, story(plan.Legs))
	assert.Equal(t, model.Figures{Empty: 10_000, Loaded: 10_000, Moved: 2, DriverShifts: 1}, plan.Figures())
	assert.Equal(t, Score{20 * Km, driverShiftTie + 2*int64(timeAt(10, 20))}, Adopt(Compile(p), plan.Legs).Score)

	p.Tasks[1].Weight = 0
	require.ErrorContains(t, model.Verify(p, plan), "carries containers that cannot share a truck")
	assert.Equal(t, model.Metres(20_000), solved(t, p).Figures().Loaded)
	assert.Equal(t, model.Metres(20_000), Adopt(Compile(p), plan.Legs).Render().Figures().Loaded, "a warm start keeps both, one by one")
}

func TestContainersPairOnlyIfOneTripSuitsBoth(t *testing.T) {
	// A pair takes 80 minutes, and x must be delivered by 12:00.
	for name, c := range map[string]struct {
		differ func(x, y *model.Task)
		want   bool
	}{
		"just in time":      {func(_, y *model.Task) { y.Available = at(10, 40) }, true},
		"a minute late":     {func(_, y *model.Task) { y.Available = at(10, 41) }, false},
		"at its slot":       {func(x, y *model.Task) { x.PickupBy, y.Available = at(10, 0), at(10, 0) }, true},
		"after its slot":    {func(x, y *model.Task) { x.PickupBy, y.Available = at(10, 0), at(10, 1) }, false},
		"another origin":    {func(_, y *model.Task) { y.From = "C" }, false},
		"another end":       {func(_, y *model.Task) { y.To = "C" }, false},
		"a time of its own": {func(_, y *model.Task) { y.LoadMin = model.Own(5) }, false},
		"one pin":           {func(_, y *model.Task) { y.Pin.Truck = "T001" }, true},
		"the same pin":      {func(x, y *model.Task) { x.Pin.Truck, y.Pin.Truck = "T001", "T001" }, true},
		"two pins":          {func(x, y *model.Task) { x.Pin.Truck, y.Pin.Truck = "T001", "T002" }, false},
	} {
		p := pairPort(task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "B", at(9, 0), at(19, 0)))
		c.differ(&p.Tasks[0], &p.Tasks[1])
		in := Compile(p)
		x, y := classNamed(in, "x"), classNamed(in, "y")
		_, xWithY := x.PairWith(in.classOf["y"])
		_, yWithX := y.PairWith(in.classOf["x"])
		assert.Equal(t, []bool{c.want, c.want, c.want, c.want}, []bool{x.Pairs(), y.Pairs(), xWithY, yWithX}, name)
	}
}

func TestContainersThatAreAlikeAloneMayPairDifferently(t *testing.T) {
	p := pairPort(task("x", "A", "B", at(10, 0), at(19, 0)), task("y", "A", "B", at(8, 0), at(19, 0)))
	p.Tasks[1].DeliverFrom = at(10, 40)
	in := Compile(p)
	assert.Equal(t, classNamed(in, "x").Activity, classNamed(in, "y").Activity)
	assert.Len(t, in.Classes, 3)
}

func TestAPairCostsItsLaneOnceAndTheTimesOfBoth(t *testing.T) {
	p := pairPort(several(2, task("x", "A", "C", at(8, 0), at(12, 0))), task("y", "A", "C", at(8, 0), at(13, 0)), task("later", "A", "C", at(8, 0), at(200, 0)), task("long", "A", "C", at(8, 0), at(200, 0)))
	p.Tasks[3].Size, p.Rules.Slack = 40, 90
	in := Compile(p)
	// What can wait would be driven later anyway: half the lane if it can pair, and otherwise all of it.
	for name, want := range map[string]Cost{"x": 20 * Km, "x+x": 20 * Km, "later": 10 * Km, "x+later": 10 * Km, "long": 0} {
		assert.Equal(t, want, classNamed(in, name).Carry, name)
	}
	pair := classNamed(in, "y+x")
	assert.Equal(t, []Cost{0, slackCost, 2 * slackCost}, []Cost{pair.TimeCost(timeAt(10, 30)), pair.TimeCost(timeAt(11, 30)), pair.TimeCost(timeAt(11, 31))})
	assert.Equal(t, []Time{timeAt(8, 50), timeAt(9, 50)}, pair.Tiers)
	assert.Len(t, classNamed(in, "x").pairs, 3)
}

func TestAPairThatMayNoLongerBeOneDoesNotHoldAsPrinted(t *testing.T) {
	p := pairPort(task("x", "D", "A", at(8, 0), at(12, 0)), task("y", "D", "A", at(9, 0), at(12, 0)))
	legs := solved(t, p).Legs
	p.Tasks[1].Size = 40
	in := Compile(p)
	loads, exact := in.loadsOf(legs)
	assert.Equal(t, loadsNamed(in, "x y"), loads)
	assert.False(t, exact)
}

func TestTooManyPairsAreCutToThoseNearInTime(t *testing.T) {
	if testing.Short() {
		t.Skip("it lists tens of thousands of pairs")
	}
	t.Parallel()
	// 245 containers make 29,890 pairs. Each of 246 goes with at most the next 122.
	for containers, want := range map[int]int{245: 245 * 244 / 2, 246: 124*122 + 122*121/2} {
		var tasks []model.Task
		for i := range containers {
			tasks = append(tasks, task(model.TaskID(fmt.Sprint("J", i)), "A", "B", at(8, i), at(19, 0)))
		}
		in := Compile(pairPort(tasks...))
		assert.Equal(t, want, len(in.Classes)-containers)
		assert.Equal(t, containers == 246, in.LacksPairs)
	}
}
