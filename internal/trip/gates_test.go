package trip_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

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
