package trip_test

import (
	"math/rand/v2"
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

func TestTimeToSpareOnASheetIsAWaitToUnload(t *testing.T) {
	starts := trip.PortOf(twoTerminals()).Loaded(&aToB, 1).StepStarts(model.Period{Start: eight, End: eight + 200})
	assert.Equal(t, []model.Instant{eight, eight + 20, eight + 170}, starts)
}

func TestVisitsAreThoseThatVerifyCounts(t *testing.T) {
	p := twoTerminals()
	leg := model.Leg{Kind: model.Loaded, From: "A", To: "B", Start: eight, End: eight + 130}
	assert.Empty(t, trip.PortOf(p).Visits(leg, 1))
	for i := range p.Network.Terminals {
		p.Network.Terminals[i].VisitsPerHour = 1
		assert.Len(t, trip.PortOf(p).Visits(leg, 1), i+1)
		assert.Equal(t, p.Visits([]model.Leg{leg, leg}), trip.PortOf(p).Visits(leg, 2))
	}
}

func TestHandlingMustBeOverBeforeTheGateCloses(t *testing.T) {
	p := twoTerminals()
	p.Network.Terminals[0].Closures = []model.Period{{Start: eight + 100, End: eight + 130}, {Start: eight + 60, End: eight + 90}}
	loading := trip.PortOf(p).Loaded(&aToB, 1).Loading()
	for arrival, want := range map[model.Instant]model.Instant{40: 40, 41: 130, 95: 130, 130: 130} {
		start, admitted := loading.Admits(eight+arrival, 89)
		assert.True(t, admitted)
		assert.Equal(t, eight+want, start, arrival)
	}
	_, admitted := loading.Admits(eight+41, 88)
	assert.False(t, admitted)
}

func TestATripsGateHasEveryStartThatMeetsAClosure(t *testing.T) {
	for seed := range uint64(50) {
		rng, p := rand.New(rand.NewPCG(seed, 1)), twoTerminals()
		for i := range p.Network.Terminals {
			start := eight + model.Instant(rng.IntN(300))
			p.Network.Terminals[i].Closures = []model.Period{{Start: start, End: start + 1 + model.Instant(rng.IntN(90))}}
		}
		gate := trip.PortOf(p).Loaded(&aToB, 1).Gate(model.Period{Start: eight, End: eight.Add(model.Day)})
		for start := eight; start < eight+400; start++ {
			meets := p.Network.Terminals[0].Closures[0].Overlaps(model.Period{Start: start, End: start + 20}) ||
				p.Network.Terminals[1].Closures[0].Overlaps(model.Period{Start: start + 65, End: start + 95})
			assert.Equal(t, meets, gate[0].Contains(start) || gate[1].Contains(start), "seed %d", seed)
		}
	}
}
