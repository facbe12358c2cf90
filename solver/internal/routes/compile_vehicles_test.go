package routes

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestATruckHasAVehicleForEachStretchInWhichItIsInService(t *testing.T) {
	for name, c := range map[string]struct {
		truck model.Truck
		want  []string
	}{
		"always":             {model.Truck{}, []string{"T 08:00-32:00", "T 32:00-56:00"}},
		"free later":         {model.Truck{FreeFrom: at(9, 0)}, []string{"T 09:00-32:00", "T 32:00-56:00"}},
		"around an outage":   {model.Truck{Outages: between(at(11, 0), at(16, 0))}, []string{"T 08:00-11:00", "T 16:00-32:00", "T 32:00-56:00"}},
		"an empty outage":    {model.Truck{Outages: between(at(11, 0), at(11, 0))}, []string{"T 08:00-32:00", "T 32:00-56:00"}},
		"out overnight":      {model.Truck{Outages: between(at(30, 0), at(34, 0))}, []string{"T 08:00-30:00", "T 34:00-56:00"}},
		"just gets home":     {model.Truck{At: "C", FreeFrom: at(31, 0)}, []string{"T 31:00-32:00", "T 32:00-56:00"}},
		"cannot get home":    {model.Truck{At: "C", FreeFrom: at(31, 1)}, []string{"T 32:00-56:00"}},
		"at work":            {model.Truck{OnDutySince: at(8, 0), FreeFrom: at(19, 59)}, []string{"T 19:59-32:00 clear", "T 32:00-56:00"}},
		"at work until then": {model.Truck{OnDutySince: at(8, 0), FreeFrom: at(20, 0)}, []string{"T 20:00-32:00", "T 32:00-56:00"}},
		"at work yesterday":  {model.Truck{OnDutySince: at(7, 59)}, []string{"T 08:00-32:00", "T 32:00-56:00"}},
		"at work tomorrow":   {model.Truck{OnDutySince: at(32, 0)}, []string{"T 08:00-32:00", "T 32:00-56:00 clear"}},
	} {
		p := linePort(0)
		c.truck.ID = "T"
		p.HorizonShifts, p.Fleet = 4, []model.Truck{c.truck}
		assert.Equal(t, c.want, hoursOfService(Compile(p)), name)
	}
}

func TestTrucksAreOneKindOnlyIfTheyCanDriveTheSameRoutes(t *testing.T) {
	for name, c := range map[string]struct {
		change change
		kinds  int
		// standsIn says whether the first truck can drive the second's routes, and the second the first's.
		standsIn [2]bool
	}{
		"alike":              {asItIs, 1, [2]bool{true, true}},
		"needless equipment": {func(p *model.Problem) { p.Fleet[1].Can = "adr" }, 1, [2]bool{true, true}},
		"needed equipment":   {func(p *model.Problem) { p.Fleet[1].Can, p.Tasks[0].Requires = "adr", "adr" }, 2, [2]bool{false, true}},
		"a pin":              {func(p *model.Problem) { p.Tasks[0].Pin.Truck = "T001" }, 2, [2]bool{true, false}},
		"another yard":       {func(p *model.Problem) { p.Fleet[1].Yard, p.Fleet[1].At = "A", "D" }, 2, [2]bool{}},
		"another place":      {func(p *model.Problem) { p.Fleet[1].At = "A" }, 2, [2]bool{}},
		"free later":         {func(p *model.Problem) { p.Fleet[1].FreeFrom = at(8, 1) }, 2, [2]bool{}},
		"home sooner":        {func(p *model.Problem) { p.Fleet[1].Outages = between(at(31, 59), at(33, 0)) }, 2, [2]bool{}},
		"at work":            {func(p *model.Problem) { p.Fleet[1].OnDutySince = monday }, 2, [2]bool{}},
	} {
		in := Compile(c.change.of(linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)))))
		first, second := &in.Vehicles[0], &in.Vehicles[1]
		assert.Equal(t, c.kinds, in.Kinds, name)
		assert.Equal(t, []int32{0, 0, int32(c.kinds - 1), int32(c.kinds - 1)}, []int32{first.Kind, first.Twin, second.Kind, second.Twin}, name)
		if first.Truck > second.Truck {
			first, second = second, first
		}
		got := [2]bool{first.StandsInFor(second), second.StandsInFor(first)}
		assert.Equal(t, c.standsIn, got, name)
		assert.True(t, first.StandsInFor(first), name)
	}
}

func TestATruckStartsFromItsYardAndCarriesOnlyWhatItMay(t *testing.T) {
	p := linePort(2, task("x", "B", "C", at(8, 0), at(12, 0)))
	p.Fleet[0].Can, p.Fleet[1].Yard = "adr reefer", "C"
	assert.Equal(t, []string{"T002 empty C-B 08:00-08:20", "T002 x B-C 08:20-09:20"}, story(solved(t, p).Legs))

	p.Tasks[0].Requires = "reefer"
	assert.Equal(t, "T001 x B-C 08:40-09:40", story(solved(t, p).Legs)[1])
	p.Tasks[0].Containers = 4
	assert.Contains(t, whyUnserved(t, p), "no truck that may carry reefer is free")
	p.Tasks[0].Pin.Truck = "T002"
	assert.Equal(t, "it needs reefer, which truck T002 lacks; `drayd unpin` it", whyUnserved(t, p))
	p.Tasks[0].Requires = "tank"
	assert.Contains(t, whyUnserved(t, p), "it needs tank, and no truck")
}

func TestADriverIsSetAsideForEachTruckThatMustGetHome(t *testing.T) {
	p := linePort(3, task("x", "D", "A", at(8, 0), at(12, 0)))
	p.Fleet[1].At, p.Fleet[2].At = "B", "C"
	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday, Drivers: 1}, {Weekday: time.Monday, Night: true, Drivers: 1}}
	plan := planOf(t, p)
	assert.Equal(t, []Drivers{{0, 0, Unlimited}}, plan.Spare)
	assert.Equal(t, []string{"T002 empty B-D 08:00-08:40", "T003 empty C-D 20:00-21:00"}, story(verified(t, p, plan).Legs))
	assert.False(t, plan.Set(0, loadsNamed(plan.In, "x")))
}
