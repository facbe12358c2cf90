package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestStatsCountEachContainerOnce(t *testing.T) {
	t.Parallel()
	p := portAfterADay(t)
	stats, err := p.Stats(t.Context(), model.Period{Start: p.at("08:00"), End: p.at("20:00")})
	require.NoError(t, err)

	// The 20 km of the move that failed were driven empty. The sheet runs from 08:40 to 15:40.
	byTruck := questions.Tally{Delivered: 2, Late: 1, Confirmed: 1, PresumedOnTime: 1, Failed: 1, Loaded: 20_000, Empty: 40_000, Sheets: 1, OnDuty: 420}
	total := byTruck
	total.Outside, total.OutsideLate, total.Missed, total.Hired = 1, 1, 2, 1
	assert.Equal(t, total, stats.Total)
	assert.Equal(t, []int{1, 5}, []int{stats.Total.OnTime(), stats.Total.Judged()})
	assert.Equal(t, map[string]*questions.Tally{"2026-03-02": &total}, stats.Days)
	assert.Equal(t, map[string]*questions.Tally{"T001": &byTruck}, stats.Trucks)
	assert.Equal(t, map[model.TerminalCode]*questions.GateTally{
		"A": {Loading: questions.Stays{Visits: 1, Timed: 1, Minutes: 35}},
		"B": {Loading: questions.Stays{Visits: 1}, Unloading: questions.Stays{Visits: 1}},
		"C": {Unloading: questions.Stays{Visits: 1}},
	}, stats.Terminals)
}

func TestAReportWithNoTimeShowsADeliveryOnTimeOnlyIfItComesByTheDeadline(t *testing.T) {
	t.Parallel()
	for clock, presumed := range map[string]int{"10:30": 0, "10:31": 1} {
		p := portAtWork(t, j1)
		p.set(clock)
		p.send(planner.Report{Subjects: []string{"J1"}, Outcome: store.FactDone})
		stats, err := p.Stats(t.Context(), model.Period{Start: p.at("08:00"), End: p.at("20:00")})
		require.NoError(t, err)
		assert.Equal(t, []int{1, 1, presumed}, []int{stats.Total.OnTime(), stats.Total.Confirmed, stats.Total.PresumedOnTime}, clock)
	}
}
