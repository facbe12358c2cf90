package pricing

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
)

func TestMixingMovesEveryDualButTheTrucksAndLeavesACloneAlone(t *testing.T) {
	duals := &Duals{Class: []float64{0, 8}, Driver: [][3]float64{{4, 0, 8}}, Truck: []float64{-4}, Visit: []float64{0, 12}}
	clone := duals.clone()
	duals.mix(&Duals{Class: []float64{4, 0}, Driver: [][3]float64{{0, 4, 8}}, Truck: []float64{0}, Visit: []float64{0, 0}}, 0.75)
	assert.Equal(t, &Duals{Class: []float64{3, 2}, Driver: [][3]float64{{1, 3, 8}}, Truck: []float64{-4}, Visit: []float64{0, 3}}, duals)
	assert.Equal(t, &Duals{Class: []float64{0, 8}, Driver: [][3]float64{{4, 0, 8}}, Truck: []float64{-4}, Visit: []float64{0, 12}}, clone)
}

func TestARoutesReducedCostHasItsDrivingDriversTruckAndTollsLessItsLoads(t *testing.T) {
	p := scarcePort()
	p.Rules.DriverShiftCost, p.Rules.Drivers[0].Drivers = 7000, 1
	for i := range p.Tasks {
		p.Tasks[i].Deadline = monday.Add(60)
	}
	plan := routes.NewPlan(routes.Compile(p))
	require.True(t, plan.Set(0, classesOf(plan.In, "AB", "BA")))
	duals := &Duals{Goal: testGoal, Class: []float64{11, 13, 17}, Truck: []float64{-4}, Driver: [][3]float64{{5, 100}}, Visit: []float64{0, 3, 100, 100, 100, 100}}
	assert.InDelta(t, 20+7+5+4+2*3-11-13, duals.ReducedCost(plan.In, &plan.Routes[0]), rounding)
}

func TestADriverWhoIsAtWorkAlreadyIsNotHired(t *testing.T) {
	vehicle := &routes.Vehicle{Day: &routes.Day{DriverCost: 7 * routes.Km}, OnDuty: 0b001}
	duals := &Duals{Driver: [][3]float64{{1, 2, 4}}}
	for shifts, want := range map[routes.Shifts]float64{0b001: 0, 0b011: 7 + 2, 0b111: 14 + 6} {
		assert.InDelta(t, want, duals.hiring(vehicle, shifts), rounding)
	}
	duals.Goal.CountOnly = true
	assert.InDelta(t, 6, duals.hiring(vehicle, 0b111), rounding)
}

func TestAPairEarnsForBothItsContainersAndPaysForOneLoadedLeg(t *testing.T) {
	duals, pair := &Duals{Class: []float64{11, 13}}, &routes.Class{Boxes: []routes.ClassID{0, 1}, Carry: 5 * routes.Km}
	assert.InDelta(t, 19, duals.worth(pair), rounding)
	duals.Goal.CountOnly = true
	assert.InDelta(t, 24, duals.worth(pair), rounding)
}
