package delays_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/delays"
	"drayd/solver/model"
)

// shuttle has one move out and one back, each of an hour, of which only loading at A varies.
func shuttle(wait model.Minutes) (*model.Problem, []model.Leg) {
	start := model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	road, back := model.Road{Time: 20}, start.Add(60+wait)
	return &model.Problem{
			Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour},
			Network:  model.Network{Terminals: []model.Terminal{{Code: "A", Load: 40}, {Code: "B", Load: 40}}, Roads: [][]model.Road{{{}, road}, {road, {}}}},
			Tasks:    []model.Task{{ID: "out", Deadline: model.Never}, {ID: "back", Available: back, Deadline: back.Add(60)}},
			Rules:    model.Rules{Delays: &model.Delays{Terminals: map[model.TerminalCode]float64{"A": 0.4}}},
		}, []model.Leg{
			{Shift: start, Truck: "T", Kind: model.Loaded, Task: "out", From: "A", To: "B", Start: start, End: start.Add(60)},
			{Shift: start, Truck: "T", Kind: model.Loaded, Task: "back", From: "B", To: "A", Start: back, End: back.Add(60)},
		}
}

func TestADelayCarriesOnUnlessAWaitAbsorbsIt(t *testing.T) {
	// A lognormal time with a spread of 0.4 is above its mean 42.4% of the time.
	forecast := delays.Forecast(shuttle(0))
	assert.InDelta(t, 1-0.424/2, forecast.OnTime, 0.015)
	require.Len(t, forecast.Riskiest, 1)
	assert.Equal(t, model.TaskID("back"), forecast.Riskiest[0].Task)
	assert.Equal(t, &model.Forecast{OnTime: 1}, delays.Forecast(shuttle(300)))
}

func TestATruckThatMissesAGateWaitsForItToOpen(t *testing.T) {
	p, legs := shuttle(0)
	p.Tasks[1].Deadline = legs[1].End.Add(5 * model.Hour)
	p.Network.Terminals[0].Unload = 1
	p.Network.Terminals[0].Closures = []model.Period{{Start: legs[1].End + 1, End: legs[1].End.Add(model.Day)}}
	assert.InDelta(t, 0.4, delays.Forecast(p, legs).Overruns, 0.04)
}

func TestATruckThatComesJustBeforeAClosureDoesNotLoadThroughIt(t *testing.T) {
	p, legs := shuttle(0)
	p.Tasks[1].Deadline = legs[1].End.Add(2 * model.Hour)
	// Loading at B fits only if the truck is on time.
	p.Network.Terminals[1].Closures = []model.Period{{Start: legs[1].Start.Add(40), End: legs[1].Start.Add(5 * model.Hour)}}
	assert.InDelta(t, 1-0.424/2, delays.Forecast(p, legs).OnTime, 0.015)
}
