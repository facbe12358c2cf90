package trip_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// rushPort has a road of 30 minutes from A to B, in a zone whose clocks change at 02:00 on 29 March and 03:00 on 25 October 2026.
func rushPort(t *testing.T, hours ...model.RushHour) (trip.Port, func(string) model.Instant) {
	zone, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	network := &model.Network{Terminals: []model.Terminal{{Code: "A"}, {Code: "B"}}, Roads: [][]model.Road{{{}, {Time: 30}}, {{Time: 30}, {}}}, RushHours: hours}
	return trip.Port{Network: network, Calendar: model.Calendar{Zone: zone}, Rules: &model.Rules{}}, func(text string) model.Instant {
		at, err := time.Parse("2006-01-02 15:04 -07", text)
		require.NoError(t, err)
		return model.InstantOf(at)
	}
}

var allRoads = model.Site{Road: true}

func TestADriveIsSlowedOnlyWhileTheRushLasts(t *testing.T) {
	port, at := rushPort(t,
		model.RushHour{Where: allRoads, Days: 1 << time.Monday, Start: 7 * 60, End: 9 * 60, Factor: 1.5},
		model.RushHour{Where: model.Site{Road: true, From: "A", To: "B"}, Days: model.Daily, Start: 8 * 60, End: 8*60 + 15, Factor: 3},
		model.RushHour{Where: allRoads, Days: 1 << time.Saturday, Start: 23 * 60, End: 26*60 + 30, Factor: 2},
	)
	for start, minutes := range map[string]model.Minutes{
		"2026-03-02 06:30 +01": 30, "2026-03-02 06:50 +01": 40, "2026-03-02 07:00 +01": 45, "2026-03-03 07:00 +01": 30,
		"2026-03-02 06:31 +01": 31, "2026-03-02 08:00 +01": 53,
		// Saturday's row runs on into Sunday, but Sunday has none of its own.
		"2026-03-08 00:10 +01": 60, "2026-03-09 00:10 +01": 30,
		// The clocks skip the end of the rush, and then they bring it back.
		"2026-03-29 01:40 +01": 40, "2026-10-25 02:50 +02": 45,
	} {
		assert.Equal(t, minutes, port.Empty("A", "B").End(at(start)).Sub(at(start)), start)
	}
	assert.Equal(t, at("2026-03-02 08:45 +01"), port.Empty("B", "A").End(at("2026-03-02 08:00 +01")), "the other way has no row of its own")
}

func TestAllWaysOfTimingAStepAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for draw := range 40 {
		var hours []model.RushHour
		for start := model.Minutes(rng.IntN(200)); start < model.Day; start += 200 {
			hours = append(hours, model.RushHour{Where: allRoads, Days: model.Daily, Start: start, End: start + model.Minutes(1+rng.IntN(30)*5), Factor: 0.25 + model.Factor(rng.IntN(60))/20})
		}
		port, at := rushPort(t, hours[:7]...)
		step, first := port.Empty("A", "B")[0], at([]string{"2026-03-28 20:00 +01", "2026-10-24 20:00 +02"}[draw%2])
		for i, end := range step.Ends(model.Period{Start: first, End: first.Add(model.Day)}) {
			start := first + model.Instant(i)
			require.Equal(t, end, step.End(start))
			require.True(t, step.LatestStart(end) >= start && step.LatestStart(end-1) < start)
			require.GreaterOrEqual(t, end.Sub(start), step.Least())
			require.InDelta(t, float64(end)-0.5, step.Dice().End(float64(start), rng), 0.501)
		}
	}
}
