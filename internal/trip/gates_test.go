package trip_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/trip"
	"drayd/solver/model"
)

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

func TestATripsGateAllowsForAWaitAtItsStop(t *testing.T) {
	for closes := eight + 90; closes < eight+230; closes++ {
		p, closure := twoTerminals(), model.Period{Start: closes, End: closes + 3}
		p.Network.Terminals[1].Closures = []model.Period{closure}
		gate := roundTrip(p, eight+100).Gate(model.Period{Start: eight, End: eight.Add(model.Day)})
		var meeting, shut []model.Instant
		for start := eight; start < eight+200; start++ {
			if stay := max(start+65, eight+100); closure.Overlaps(model.Period{Start: stay, End: stay + 60}) {
				meeting = append(meeting, start)
			}
			if slices.ContainsFunc(gate, func(starts model.Period) bool { return starts.Contains(start) }) {
				shut = append(shut, start)
			}
		}
		require.Equal(t, meeting, shut, "closed from minute %d", closes-eight)
	}
}

func TestAGateShutsOnlyOnHandlingThatTakesTime(t *testing.T) {
	p, morning := twoTerminals(), model.Period{Start: eight, End: eight + 240}
	p.Network.Terminals[0].Closures = []model.Period{{Start: eight + 60, End: eight + 90}}
	move := trip.PortOf(p).Loaded(&aToB, 1)
	instant := trip.PortOf(p).Loaded(&model.Task{From: "A", To: "B", Shape: model.Shape{LoadMin: model.Own(0)}}, 1)

	gate := move.Loading().Gate(morning)
	assert.Equal(t, trip.Gate{{Start: eight + 41, End: eight + 90}}, gate)
	for arrival, start := range map[float64]float64{40: 40, 40.5: 90, 89.5: 90, 90.5: 90.5} {
		assert.InDelta(t, float64(eight)+start, gate.Admits(float64(eight)+arrival), 1e-6, arrival)
	}
	assert.Empty(t, move[1].Gate(morning))
	assert.Empty(t, instant.Loading().Gate(morning))

	assert.False(t, move.Loading().IsClosedDuring(model.Period{Start: eight, End: eight + 60}))
	assert.True(t, move.Loading().IsClosedDuring(model.Period{Start: eight, End: eight + 61}))
	assert.False(t, move[1].IsClosedDuring(morning))
}

func TestEachStepKeepsToItsOwnWindow(t *testing.T) {
	var starts []model.Instant
	for _, step := range roundTrip(twoTerminals(), eight+100) {
		starts = append(starts, step.NotBefore(model.Task{Available: eight, DeliverFrom: eight + 300}))
	}
	assert.Equal(t, []model.Instant{eight, 0, eight + 100, 0, eight + 300}, starts)
}
