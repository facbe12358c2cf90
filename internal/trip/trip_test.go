package trip_test

import (
	"fmt"
	"strings"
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

func describe(steps trip.Trip) string {
	kinds := map[trip.Kind]string{trip.Load: "load", trip.Drive: "drive", trip.Unload: "unload", trip.Rest: "rest", trip.Stay: "stay"}
	var said []string
	for _, step := range steps {
		said = append(said, fmt.Sprintf("%s %s%s %d", kinds[step.Kind], step.From, step.To, step.Usual()))
	}
	return strings.Join(said, ", ")
}

func TestALegHasTheStepsOfItsKindAndShape(t *testing.T) {
	port := trip.PortOf(twoTerminals())
	for want, leg := range map[string]model.Leg{
		"load AA 20, drive AB 45, unload BB 30":                         {Kind: model.Loaded, From: "A", To: "B"},
		"load BB 5, drive BA 50, unload AA 5":                           {Kind: model.Loaded, From: "B", To: "A"},
		"load AA 0, drive AB 45, unload BB 7":                           {Kind: model.Loaded, From: "A", To: "B", Shape: model.Shape{LoadMin: model.Own(0), UnloadMin: model.Own(7)}},
		"load AA 20, drive AB 45, stay BB 30, drive BA 50, unload AA 5": {Kind: model.Loaded, From: "A", To: "A", Shape: model.Shape{Via: "B"}},
		"load XX 0, drive XB 0, unload BB 30":                           {Kind: model.Loaded, From: "X", To: "B"},
		"drive AB 45":                                                   {Kind: model.Empty, From: "A", To: "B"},
		"rest BB 35":                                                    {Kind: model.OnBreak, From: "B", To: "B"},
	} {
		assert.Equal(t, want, describe(port.OfLeg(leg, 1)))
	}
}

func TestALoadedTripSplitsAtItsGates(t *testing.T) {
	move := trip.PortOf(twoTerminals()).Loaded(&aToB, 2)
	assert.Equal(t, "load AA 30, unload BB 40", describe(trip.Trip{move.Loading(), move.Unloading()}))
	assert.Equal(t, "load AA 30, drive AB 45", describe(move.BeforeUnloading()))
	assert.Equal(t, "drive AB 45, unload BB 40", describe(move.AfterLoading()))
	assert.Equal(t, []model.Minutes{115, 45}, []model.Minutes{move.Usual(), move.Driving()})
}

func TestATruckWaitsForItsSlotToUnload(t *testing.T) {
	move := trip.PortOf(twoTerminals()).Loaded(&aToB, 1)
	waiting := move.UnloadingFrom(eight + 100)
	assert.Equal(t, eight+100, waiting.Unloading().Opens())
	assert.Zero(t, move.Unloading().Opens(), "the trip that it was made from is as it was")
	for start, end := range map[model.Instant]model.Instant{0: 130, 35: 130, 36: 131} {
		assert.Equal(t, eight+end, waiting.End(eight+start), start)
	}
	assert.Equal(t, eight+35, waiting.LatestStart(eight+130))
	assert.Zero(t, waiting.LatestStart(eight+129), "no start is early enough")
}
