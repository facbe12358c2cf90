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
	draws := 40
	if testing.Short() {
		draws = 4
	}
	for draw := range draws {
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

// busyMorning has all roads twice as slow from 08:00 to 10:00, A to B quick from 09:00 to 09:30, and handling at B slow from 08:00 to 09:00.
func busyMorning() trip.Port {
	p := twoTerminals()
	p.Network.RushHours = []model.RushHour{
		{Where: allRoads, Days: model.Daily, Start: 8 * 60, End: 9 * 60, Factor: 2},
		{Where: allRoads, Days: model.Daily, Start: 9 * 60, End: 10 * 60, Factor: 2},
		{Where: roadAToB, Days: model.Daily, Start: 9 * 60, End: 9*60 + 30, Factor: 0.5},
		{Where: model.Site{From: "B"}, Days: model.Daily, Start: 8 * 60, End: 9 * 60, Factor: 3},
	}
	return trip.PortOf(p)
}

var roadAToB = model.Site{Road: true, From: "A", To: "B"}

func TestSpellsAreJoinedAndCutToThePeriod(t *testing.T) {
	spell := func(start, end model.Instant, factor model.Factor) trip.Spell {
		return trip.Spell{Period: model.Period{Start: eight + start, End: eight + end}, Factor: factor}
	}
	for name, c := range map[string]struct {
		site       model.Site
		start, end model.Instant
		want       []trip.Spell
	}{
		"two rows of one factor":    {allRoads, -60, 180, []trip.Spell{spell(0, 120, 2)}},
		"a road's own row":          {roadAToB, -60, 180, []trip.Spell{spell(0, 60, 2), spell(60, 90, 0.5), spell(90, 120, 2)}},
		"cut at both ends":          {roadAToB, 10, 70, []trip.Spell{spell(10, 60, 2), spell(60, 70, 0.5)}},
		"ending as the rush begins": {allRoads, -60, 0, nil},
		"two days":                  {allRoads, 0, 1500, []trip.Spell{spell(0, 120, 2), spell(1440, 1500, 2)}},
		"a terminal with none":      {model.Site{From: "A"}, 0, 180, nil},
	} {
		assert.Equal(t, c.want, busyMorning().Spells(c.site, model.Period{Start: eight + c.start, End: eight + c.end}), name)
	}
}

func TestWorkInARushHourNeedNotTakeWholeMinutes(t *testing.T) {
	for _, c := range []struct {
		at                model.TerminalCode
		start, usual, end float64
	}{{"A", 0.5, 10, 10.5}, {"B", 0.5, 10, 30.5}, {"B", -2.5, 10, 22.5}, {"B", 45, 10.25, 65.25}} {
		assert.InDelta(t, float64(eight)+c.end, busyMorning().EndOfWork(model.Site{From: c.at}, float64(eight)+c.start, c.usual), 1e-6, "%+v", c)
	}
}

func TestOnlyAStepsOwnRushHoursBearOnIt(t *testing.T) {
	port := busyMorning()
	move, back, nowhere := port.Loaded(&aToB, 1), port.Empty("B", "A")[0], port.Empty("A", "A")[0]
	assert.Equal(t, []bool{false, true, true, false}, []bool{move[0].Varies(), move[1].Varies(), move[2].Varies(), nowhere.Varies()})
	assert.Equal(t, []model.Minutes{20, 23, 30, 50}, []model.Minutes{move[0].Least(), move[1].Least(), move[2].Least(), back.Least()})
	assert.Equal(t, []model.Instant{eight + 20, eight + 21}, move[0].Ends(model.Period{Start: eight, End: eight + 2}))
}

func TestStepsHaveOnePaceOnlyIfTheyAlwaysTakeAsLong(t *testing.T) {
	loading := func(at model.TerminalCode, minutes model.Minutes) trip.Pace {
		return busyMorning().Loaded(&model.Task{From: at, To: "A", Shape: model.Shape{LoadMin: model.Own(minutes)}}, 1).Loading().Pace()
	}
	assert.Equal(t, loading("A", 45), trip.PortOf(twoTerminals()).Empty("A", "B")[0].Pace())
	assert.NotEqual(t, loading("A", 45), loading("A", 46))
	assert.NotEqual(t, loading("A", 45), loading("B", 45))
}
