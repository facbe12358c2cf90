package pricing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// A label packs its clock into one word. If that forgot a resource, it would drop routes that only the other label can drive.
func TestALabelBeatsAnotherOnlyIfItsClockCoversTheOthers(t *testing.T) {
	rng, beaten := rand.New(rand.NewPCG(1, 1)), 0
	draw := func() timing.Clock {
		allowance := func() timing.Allowance {
			return timing.Allowance{Left: routes.Time(100 * rng.IntN(3)), By: routes.Time(1000 + 200*rng.IntN(3))}
		}
		return timing.Clock{At: 500, Duty: timing.Duty(rng.IntN(int(timing.Duties))), Sheet: allowance(), Stretch: allowance()}
	}
	for range 5000 {
		first, second := draw(), draw()
		f := front{fresh: 100, least: 100}
		f.add(standingOf(&first, 1, 0, 0), first.At)
		beats := f.beats(standingOf(&second, 2, 0, 0), 1)
		require.Equal(t, first.Covers(second), beats, "%+v, %+v", first, second)
		require.False(t, f.beats(standingOf(&second, 0, 0, 0), 1), "a cheaper label is never beaten")
		if beats {
			beaten++
		}
	}
	assert.Positive(t, beaten)
}

// driverWith has so many minutes left, which end at a time.
func driverWith(cost float64, left, by routes.Time) standing {
	allowance := timing.Allowance{Left: left, By: by}
	return standingOf(&timing.Clock{Duty: timing.Clear, Sheet: allowance, Stretch: allowance}, cost, 0, 0)
}

func TestAFrontKeepsOnlyLabelsThatAreUnbeatenAndHaveTimeLeft(t *testing.T) {
	var f front
	f.clear()
	all := []standing{driverWith(5, 90, 100), driverWith(3, 10, 200), driverWith(2, 5, 200)}
	for _, s := range all {
		f.add(s, 0)
	}
	f.add(driverWith(4, 95, 99), 0)
	f.add(driverWith(3, 20, 200), 100)
	assert.Equal(t, front{fresh: math.MaxFloat64, least: 2, atWork: []standing{all[0], all[2], driverWith(3, 20, 200)}}, f)

	f.clear()
	assert.Equal(t, front{math.MaxFloat64, math.MaxFloat64, []standing{}}, f)
}

func TestAFreshDriverBeatsAnyThatCostsAsMuchAndIsBeatenOnlyByAnother(t *testing.T) {
	var f front
	f.clear()
	f.add(driverWith(1, fieldMax, fieldMax), 0)
	assert.False(t, f.beats(standing{5, isFresh}, 9))
	f.add(standing{5, isFresh}, 0)
	assert.True(t, f.beats(standing{5, isFresh}, 9))
	assert.False(t, f.beats(standing{4.99, isFresh}, 9))
	assert.True(t, f.beats(driverWith(5, 10, 10), 0))
}

func TestOnlyTheNewestLabelsAreAsked(t *testing.T) {
	var f front
	f.clear()
	f.add(driverWith(5, 90, 200), 0)
	f.add(driverWith(1, 10, 200), 0)
	assert.False(t, f.beats(driverWith(5, 50, 200), 1))
	assert.True(t, f.beats(driverWith(5, 50, 200), 2))
}

func TestABlurredLabelCountsAsHavingThatManyMinutesLess(t *testing.T) {
	allowance := timing.Allowance{Left: 70, By: 1260}
	assert.Equal(t, driverWith(1, 10, 200), standingOf(&timing.Clock{Duty: timing.Clear, Sheet: allowance, Stretch: allowance}, 1, 1000, 60))
	assert.Equal(t, driverWith(1, 0, fieldMax), driverWith(1, -1, fieldMax+1), "no field spills into the next")
}
