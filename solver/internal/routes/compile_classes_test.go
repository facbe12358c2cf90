package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestOnlyContainersThatNoPlanCanTellApartAreOneClass(t *testing.T) {
	classes := func(differ func(*model.Task)) int {
		x, y := task("x", "A", "B", at(9, 0), at(12, 0)), task("y", "A", "B", at(9, 0), at(12, 0))
		differ(&y)
		p := linePort(1, x, y)
		p.Fleet[0].Can, p.Rules.Pairs.Allowed = "adr", true
		return len(Compile(p).Classes)
	}
	for name, differ := range map[string]func(*model.Task){
		"origin":      func(t *model.Task) { t.From = "C" },
		"destination": func(t *model.Task) { t.To = "D" },
		"release":     func(t *model.Task) { t.Available++ },
		"deadline":    func(t *model.Task) { t.Deadline++ },
		"pickup":      func(t *model.Task) { t.PickupBy = at(10, 59) },
		"priority":    func(t *model.Task) { t.Priority = 1 },
		"slack":       func(t *model.Task) { t.Slack = 1 },
		"pin":         func(t *model.Task) { t.Pin.Truck = "T001" },
		"equipment":   func(t *model.Task) { t.Requires = "adr" },
		"own time":    func(t *model.Task) { t.LoadMin = model.Own(20) },
		"size":        func(t *model.Task) { t.Size = 20 },
	} {
		assert.Equal(t, 2, classes(differ), name)
	}
	assert.Equal(t, 1, classes(func(t *model.Task) { t.Note, t.Size, t.PickupBy = "fragile", 40, at(11, 0) }))
}

func TestClassesDoNotDependOnTheOrderOfTasks(t *testing.T) {
	p := linePort(1, task("c", "B", "A", at(8, 0), at(12, 0)), several(2, task("b", "A", "B", at(8, 0), at(12, 0))), several(3, task("a", "A", "B", at(8, 0), at(12, 0))))
	in := Compile(p)
	require.Len(t, in.Classes, 2)
	assert.Equal(t, []model.Task{p.Tasks[2], p.Tasks[1]}, in.Classes[0].Tasks())
	assert.Equal(t, []int32{5, 1}, []int32{in.Classes[0].Quantity, in.Classes[1].Quantity})
	assert.Equal(t, 6, in.Containers)
	slices.Reverse(p.Tasks)
	assert.Equal(t, in.Classes, Compile(p).Classes)
}

func TestAContainerThatNoRouteCouldCarryHasNoClass(t *testing.T) {
	slowDirect := func(p *model.Problem) {
		p.Network.Roads[placeD][placeC].Time, p.Network.Roads[placeC][placeD].Time = 600, 600
	}
	for name, c := range map[string]struct {
		task   model.Task
		change change
		want   int
	}{
		"just in reach":      {task("x", "C", "B", at(8, 0), at(10, 0)), asItIs, 1},
		"out of reach":       {task("x", "C", "B", at(8, 0), at(9, 59)), asItIs, 0},
		"for a truck nearby": {task("x", "C", "B", at(8, 0), at(9, 0)), func(p *model.Problem) { p.Fleet[0].At = "C" }, 1},
		"by a detour":        {task("x", "C", "B", at(8, 0), at(10, 0)), slowDirect, 1},
		"just home":          {task("x", "A", "C", at(29, 40), at(32, 0)), asItIs, 1},
		"not home":           {task("x", "A", "C", at(29, 41), at(32, 0)), asItIs, 0},
		"home by a detour":   {task("x", "A", "C", at(29, 40), at(32, 0)), slowDirect, 1},
		"no containers":      {several(0, task("x", "A", "B", at(8, 0), at(12, 0))), asItIs, 0},
		"no equipment":       {task("x", "A", "B", at(8, 0), at(12, 0)), func(p *model.Problem) { p.Tasks[0].Requires = "adr" }, 0},
	} {
		assert.Len(t, Compile(c.change.of(linePort(1, c.task))).Classes, c.want, name)
	}
}

func TestAContainerIsOptionalIfItCanBeMovedAfterTheHorizon(t *testing.T) {
	// Tomorrow's first delivery is at 09:20.
	for _, c := range []struct {
		deadline model.Instant
		priority model.Priority
		optional bool
		penalty  Cost
	}{
		{at(33, 19), 0, false, unservedCost},
		{at(33, 20), 0, true, slackCost},
		{at(33, 49), 0, true, slackCost},
		{at(33, 50), 0, true, 0},
		{at(33, 50), 1, true, slackCost},
	} {
		p := linePort(4, task("x", "A", "B", at(8, 0), c.deadline))
		p.Rules.Slack, p.Tasks[0].Priority = 30, c.priority
		class := Compile(p).Classes[0]
		assert.Equal(t, c.optional, class.Optional, c)
		assert.Equal(t, c.penalty, class.Penalty, c)
	}
}

func TestAPinNamesATruckByItsPlaceInTheFleet(t *testing.T) {
	for pin, want := range map[model.TruckID]TruckIndex{"": AnyTruck, "T001": 0, "T002": 1, "sold": 2} {
		p := linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)))
		p.Tasks[0].Pin.Truck = pin
		assert.Equal(t, want, Compile(p).Classes[0].Truck, pin)
	}
}
