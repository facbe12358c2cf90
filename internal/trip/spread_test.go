package trip_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// draw returns, in order, the times that work takes on many days, if its second half may not start before a time.
func draw(first, second trip.Trip, notBefore float64) []float64 {
	ends, rng := make([]float64, 50_000), rand.New(rand.NewPCG(1, 1))
	for i := range ends {
		for k, step := range slices.Concat(first, second) {
			if k == len(first) {
				ends[i] = max(ends[i], notBefore)
			}
			ends[i] = step.Dice().End(ends[i], rng)
		}
	}
	slices.Sort(ends)
	return ends
}

func shareAbove(ends []float64, t float64) float64 {
	i, _ := slices.BinarySearch(ends, t)
	return 1 - float64(i)/float64(len(ends))
}

func varyingTrip() trip.Trip {
	p := twoTerminals()
	p.Rules.Delays = &model.Delays{Handling: 0.4, Driving: 0.2}
	return trip.PortOf(p).Loaded(&aToB, 1)
}

func TestDrawsHaveTheTripsMeanAndVariance(t *testing.T) {
	move, sum, squares := varyingTrip(), 0.0, 0.0
	ends := draw(move, nil, 0)
	for _, end := range ends {
		sum, squares = sum+end, squares+(end-95)*(end-95)
	}
	assert.InDelta(t, 8*8+9*9+12*12, move.Variance(), 1e-9)
	assert.InDelta(t, 95, sum/float64(len(ends)), 0.3)
	assert.InEpsilon(t, move.Variance(), squares/float64(len(ends)), 0.03)
}

func TestTheQuickSumsAgreeWithTheDraws(t *testing.T) {
	move := varyingTrip()
	ends, variance := draw(move, move, 0), 2*move.Variance()
	for _, z := range []float64{0, 1, 2, 3} {
		assert.InDelta(t, shareAbove(ends, 190+z*math.Sqrt(variance)), trip.ChanceBeyond(z), 0.01, z)
	}
	assert.InDelta(t, 0.1, shareAbove(ends, 190+float64(trip.Margin(variance))), 0.02)
}

func TestAWaitAbsorbsTheDriftBeforeIt(t *testing.T) {
	move := varyingTrip()
	for _, notBefore := range []float64{0, 100, 200} {
		var drift trip.Drift
		drift.Work(95, move.Variance())
		drift.WaitFor(notBefore)
		drift.Work(95, move.Variance())
		due := max(95, notBefore) + 120
		assert.InDelta(t, shareAbove(draw(move, move, notBefore), due), drift.ChanceAfter(due), 0.015, notBefore)
	}
}

func TestHardlyAnyDrawBeatsTheQuickestTime(t *testing.T) {
	move := varyingTrip()
	ends, quickest := draw(move, move, 0), float64(slices.Concat(move, move).Quickest())
	assert.Greater(t, shareAbove(ends, quickest), 0.999)
	assert.Less(t, shareAbove(ends, 1.2*quickest), 0.999)
	assert.Equal(t, move.Quickest(), trip.PortOf(twoTerminals()).Loaded(&aToB, 1).Quickest())
}

func TestEachStepVariesByItsOwnSpread(t *testing.T) {
	p := twoTerminals()
	assert.Zero(t, trip.PortOf(p).Loaded(&aToB, 1).Variance())
	assert.Zero(t, trip.PortOf(p).DriveVariance(50))
	p.Rules.Delays = &model.Delays{Handling: 0.5, Driving: 0.2, Terminals: map[model.TerminalCode]float64{"B": 0.1}}
	assert.InDelta(t, 10*10+9*9+3*3, trip.PortOf(p).Loaded(&aToB, 1).Variance(), 1e-9)
	assert.InDelta(t, 10*10, trip.PortOf(p).DriveVariance(50), 1e-9)
}

func TestTheQuickestTimeGoesByTheBestHourAndTheWiderSpread(t *testing.T) {
	// At 3.5 deviations below its mean, a lognormal time of spread 0.2 is 0.490 of that, and one of spread 0.4 is 0.241.
	p := twoTerminals()
	assert.Equal(t, model.Minutes(24), trip.PortOf(p).Empty("B", "A").Quickest())
	assert.Equal(t, model.Minutes(4), trip.PortOf(p).Loaded(&aToB, 1)[:1].Quickest())
	assert.Zero(t, trip.PortOf(p).Empty("A", "A").Quickest())

	p.Network.RushHours = []model.RushHour{{Where: allRoads, Days: model.Daily, End: 60, Factor: 0.5}}
	assert.Equal(t, model.Minutes(12), trip.PortOf(p).Empty("B", "A").Quickest())
	p.Rules.Delays = &model.Delays{Driving: 0.4}
	assert.Equal(t, model.Minutes(6), trip.PortOf(p).Empty("B", "A").Quickest())
}
