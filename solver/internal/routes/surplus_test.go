package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestAVastIdleFleetSendsTheTrucksThatHaveWorkedLeast(t *testing.T) {
	p := linePort(600, several(250, task("x", "A", "B", at(9, 0), at(10, 0))))
	for i := range 350 {
		p.Fleet[i].Worked[0] = 600
	}
	plan := verified(t, p, planOf(t, p, slices.Repeat([]string{"x"}, 250)...))
	assert.Empty(t, plan.Unserved)
	for _, leg := range plan.Legs {
		assert.Greater(t, leg.Truck, p.Fleet[349].ID)
	}
}

func TestAVastFleetKeepsAVehicleForEachContainerOfTheDayAndOneOver(t *testing.T) {
	for name, c := range map[string]struct {
		available, deadline model.Instant
		want                [2]int
	}{
		"today":        {at(8, 0), at(32, 59), [2]int{211, fewVehicles}},
		"on both days": {at(8, 0), at(33, 0), [2]int{211, 211}},
		"tomorrow":     {at(32, 0), at(40, 0), [2]int{fewVehicles, 211}},
	} {
		p := linePort(220, several(210, task("x", "A", "B", c.available, c.deadline)))
		p.HorizonShifts = 4
		var vehicles [2]int
		for _, vehicle := range Compile(p).Vehicles {
			vehicles[vehicle.Day.Index]++
		}
		assert.Equal(t, c.want, vehicles, name)
	}
}

func TestAVastFleetKeepsEveryTruckThatHasSomewhereToGo(t *testing.T) {
	p := linePort(fewVehicles + 2)
	known := []model.Leg{{Truck: "T202", Start: at(9, 0)}}
	vehicles := CompileStaged(p, Staging{Known: known}).Vehicles
	require.Len(t, vehicles, fewVehicles+1)
	assert.Equal(t, TruckIndex(201), vehicles[fewVehicles].Truck)

	for i := range p.Fleet {
		p.Fleet[i].At = "A"
	}
	assert.Len(t, Compile(p).Vehicles, len(p.Fleet))
}
