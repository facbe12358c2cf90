package trip_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

var (
	eight = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	aToB  = model.Task{From: "A", To: "B"}
)

// twoTerminals loads at A in 20 minutes, drives to B in 45, and unloads there in 30.
func twoTerminals() *model.Problem {
	return &model.Problem{
		Calendar: model.Calendar{Zone: time.UTC},
		Network: model.Network{
			Terminals: []model.Terminal{{Code: "A", Load: 20, Unload: 5}, {Code: "B", Load: 5, Unload: 30}},
			Roads:     [][]model.Road{{{}, {Time: 45}}, {{Time: 50}, {}}},
		},
		Rules: model.Rules{Pairs: model.Pairs{Extra: 10}, Break: model.Break{Length: 35}},
	}
}

func TestATripTakesTheSumOfItsSteps(t *testing.T) {
	port := trip.PortOf(twoTerminals())
	for name, c := range map[string]struct {
		trip    trip.Trip
		minutes model.Minutes
	}{
		"one container":       {port.Loaded(&aToB, 1), 95},
		"a pair":              {port.Loaded(&aToB, 2), 115},
		"the way back":        {port.Empty("B", "A"), 50},
		"a break":             {port.OfLeg(model.Leg{Kind: model.OnBreak, From: "A", To: "A"}, 1), 35},
		"to a place now gone": {port.OfLeg(model.Leg{Kind: model.Loaded, From: "A", To: "GONE"}, 1), 20},
	} {
		assert.Equal(t, c.minutes, c.trip.Least(), name)
		assert.Equal(t, eight.Add(c.minutes), c.trip.End(eight), name)
		assert.Equal(t, eight, c.trip.LatestStart(eight.Add(c.minutes)), name)
	}
}
