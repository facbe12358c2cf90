package model_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestNightsAreLongOrShortWhenTheClocksChange(t *testing.T) {
	zone, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	berlin := model.Calendar{Zone: zone, Day: utc.Day, Night: utc.Night}
	nightOf := func(month time.Month, day int) model.Minutes {
		return berlin.ShiftAt(model.InstantOf(time.Date(2026, month, day, 23, 0, 0, 0, zone))).Length()
	}
	assert.Equal(t, 11*model.Hour, nightOf(time.March, 28))
	assert.Equal(t, 13*model.Hour, nightOf(time.October, 24))
	assert.Equal(t, 12*model.Hour, nightOf(time.October, 25))
}

func TestTheHorizonRunsToTheEndOfItsLastWorkingDay(t *testing.T) {
	for _, c := range []struct {
		start  model.Instant
		shifts int
		end    model.Instant
	}{{at(8, 0), 1, at(32, 0)}, {at(8, 0), 2, at(32, 0)}, {at(8, 0), 3, at(56, 0)}, {at(20, 0), 1, at(32, 0)}, {at(20, 0), 2, at(56, 0)}, {at(31, 0), 3, at(56, 0)}} {
		assert.Equal(t, c.end, (&model.Problem{Calendar: utc, Start: c.start, HorizonShifts: c.shifts}).End())
	}
	assert.Equal(t, at(20, 0), utc.NextShift(at(8, 0)).Start, "a shift that starts now has begun")
}

func TestOpeningHoursMayRunPastMidnight(t *testing.T) {
	gate := model.Terminal{Hours: []model.Opening{
		{Weekday: time.Sunday, From: 22 * model.Hour, Until: 33 * model.Hour}, {Weekday: time.Monday, From: 13 * model.Hour, Until: 18 * model.Hour},
	}}
	assert.Equal(t, []model.Period{{Start: at(9, 0), End: at(13, 0)}, {Start: at(18, 0), End: at(20, 0)}},
		gate.ClosedDuring(time.UTC, model.Period{Start: at(8, 0), End: at(20, 0)}))
}

func TestAProofSaysExactlyWhatIsProved(t *testing.T) {
	proof := model.Proof{Objective: 4_751_000, Bound: 4_741_800}
	assert.Equal(t, "at most 0.20% above the best possible", proof.Text(0))
	proof.LeastUnserved, proof.Discounted = 26, true
	assert.Equal(t, "at most 0.20% above the best possible with 27 unserved (later days discounted); every plan leaves at least 26 unserved", proof.Text(27))
	assert.Equal(t, "the best possible", model.Proof{}.Text(0))
	assert.Equal(t, "no useful bound on empty km was proved in the time", model.Proof{Objective: 1}.Text(0))
}
