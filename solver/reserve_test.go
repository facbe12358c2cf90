package solver_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver"
	"drayd/solver/model"
)

// brief is enough where all containers are alike.
var brief = solver.Options{Iterations: 40, Workers: 2}

func movesByDay(plan model.Plan) map[int]int {
	days := map[int]int{}
	for _, leg := range plan.Legs {
		if leg.Kind == model.Loaded {
			days[int(leg.Start.Sub(monday)/model.Day)]++
		}
	}
	return days
}

func TestWorkIsPutOffOnlyOntoTrucksOutsideTheReserve(t *testing.T) {
	// A truck makes 11 of these a day.
	p := linePort(4, several(24, task("J", "A", "C", at(8, 0), at(56, 0))))
	p.HorizonShifts, p.Rules.LaterDayWeight = 4, 0.85
	assert.Equal(t, map[int]int{1: 24}, movesByDay(mustSolve(t, p, brief).Plan))
	p.Rules.Reserve = 0.7
	result := mustSolve(t, p, brief)
	assert.Equal(t, map[int]int{0: 13, 1: 11}, movesByDay(result.Plan))
	assert.Empty(t, result.Advice.Days, "trucks stand idle on both days")
	p.Rules.Drivers = []model.DriverLimit{{Weekday: 2, Drivers: 2}, {Weekday: 2, Night: true, Drivers: 2}}
	assert.Equal(t, map[int]int{0: 24}, movesByDay(mustSolve(t, p, brief).Plan))
}

func TestWorkIsDeferredOnlyIfThereIsRoomAfterTheHorizon(t *testing.T) {
	deferred := func(containers int, vary func(*model.Problem)) int {
		p := linePort(4, several(containers, task("J", "A", "C", at(8, 0), at(56, 0))))
		vary(p)
		return mustSolve(t, p, brief).Plan.Figures().Deferred
	}
	asItIs := func(*model.Problem) {}
	assert.Equal(t, 20, deferred(20, asItIs))
	assert.Zero(t, deferred(30, asItIs))
	assert.Equal(t, 16, deferred(60, asItIs), "what the horizon cannot take is deferred, not unserved")
	assert.Zero(t, deferred(20, func(p *model.Problem) { p.Rules.Drivers = []model.DriverLimit{{Weekday: 2, Night: true}} }))
	assert.Zero(t, deferred(20, func(p *model.Problem) { p.Fleet[0].Outages = []model.Period{{Start: at(32, 0), End: at(56, 0)}} }))
	assert.Zero(t, deferred(10, func(p *model.Problem) { p.Fleet[0].Can, p.Tasks[0].Requires = "adr", "adr" }))
	assert.Equal(t, 20, deferred(10, func(p *model.Problem) {
		p.Tasks = append(p.Tasks, several(20, task("K", "A", "C", at(33, 0), at(56, 0))))
	}), "only K waits")
}
