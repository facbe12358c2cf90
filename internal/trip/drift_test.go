package trip_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
)

// momentsOf integrates a function of a normal time whose mean is 100 and whose deviation is 10.
func momentsOf(f func(float64) float64) trip.Drift {
	const step = 0.005
	var sum, squares float64
	for z := -8.0; z < 8; z += step {
		value, weight := f(100+10*z), step*math.Exp(-z*z/2)/math.Sqrt(2*math.Pi)
		sum, squares = sum+weight*value, squares+weight*value*value
	}
	return trip.Drift{Mean: sum, Variance: squares - sum*sum}
}

func assertNear(t *testing.T, want, got trip.Drift) {
	t.Helper()
	assert.InDeltaSlice(t, []float64{want.Mean, want.Variance}, []float64{got.Mean, got.Variance}, 0.01)
}

func TestAWaitGivesTheMomentsOfTheLaterTime(t *testing.T) {
	for _, until := range []float64{70, 90, 100, 110, 130} {
		drift := trip.Drift{Mean: 100, Variance: 100}
		drift.WaitFor(until)
		assertNear(t, momentsOf(func(at float64) float64 { return max(at, until) }), drift)
	}
}

func TestAWaitThatIsSafelyOverOrSafelyAheadIsCertain(t *testing.T) {
	for until, want := range map[float64]trip.Drift{65: {Mean: 100, Variance: 100}, 135: {Mean: 135}} {
		drift := trip.Drift{Mean: 100, Variance: 100}
		drift.WaitFor(until)
		assert.Equal(t, want, drift)
	}
}

func TestWorkThatDependsOnItsHourStretchesTheDrift(t *testing.T) {
	for _, end := range []func(float64) float64{
		func(start float64) float64 { return start + 30 },
		func(start float64) float64 { return 2 * start },
		func(start float64) float64 { return start * start / 100 },
	} {
		drift, want := trip.Drift{Mean: 100, Variance: 100}, momentsOf(end)
		drift.Pass(end, 9)
		want.Variance += 9
		assertNear(t, want, drift)
	}
}

func TestNoRiskIsCountedWithNoSpreadOrBeyondTheSafeMargin(t *testing.T) {
	certain, varying := trip.Drift{Mean: 100}, trip.Drift{Mean: 100, Variance: 100}
	assert.Zero(t, certain.ChanceAfter(100))
	assert.Zero(t, varying.ChanceAfter(135))
	assert.Positive(t, varying.ChanceAfter(134))
}
