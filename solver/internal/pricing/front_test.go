package pricing

import (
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
