package replay_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/replay"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

var days = flag.Int("days", 2, "days of work that are replayed through delays")

func TestReplayAcrossEachChangeOfTheClocksInBerlin(t *testing.T) {
	for saturday, night := range map[string]model.Minutes{"2026-03-28": 11 * model.Hour, "2026-10-24": 13 * model.Hour} {
		t.Run(saturday, func(t *testing.T) {
			p := porttest.MustOpen(t, "fleet.trucks = 1")
			calendar := p.Config.Calendar
			shift := calendar.ShiftAt(p.At(saturday + " 20:00"))
			require.Equal(t, night, shift.Length())
			// One truck shuttles all night, an hour each way, and must end at the depot.
			window := fmt.Sprintf("%s,%s,%s", calendar.RFC3339(shift.Start), calendar.RFC3339(shift.End), saturday+" 06:00")
			stream := importers.File{Name: "night.csv", Data: []byte("id,from,to,containers,available,deadline,announced\nout,D,A,7," + window + "\nback,A,D,7," + window)}

			replayed, err := replay.Replay{Config: p.Config, Options: porttest.Quick(), Start: p.At(saturday + " 08:00")}.Run(t.Context(), stream)
			require.NoError(t, err)
			assert.Equal(t, int(night/model.Hour), replayed.Moved)
			assert.Equal(t, 14-replayed.Moved, replayed.Unserved)
		})
	}
}

func TestAReplaysHistoryIsAValidPlanThatNeverLooksAhead(t *testing.T) {
	p := porttest.MustOpen(t)
	stream := importers.File{Name: "week.csv", Data: []byte(`id,from,to,containers,available,deadline,announced
early,A,C,4,2026-03-02 08:00,2026-03-03 12:00,2026-03-01 12:00
after the run,C,A,2,2026-03-02 08:00,2026-03-02 18:00,2026-03-02 07:30
too late,B,A,1,2026-03-02 08:00,2026-03-02 18:00,2026-03-02 09:00
tomorrow,B,C,3,2026-03-02 08:00,2026-03-04 08:00,2026-03-02 22:00
`)}
	replayed, err := replay.Replay{Config: p.Config, Options: porttest.Quick()}.Run(t.Context(), stream)
	require.NoError(t, err)
	assert.Equal(t, 1, replayed.Unserved)
	assert.Positive(t, replayed.SheetsChanged)

	tasks, err := importers.ReadTasks(stream, p.Config.ImportOptions(p.Clock()), p.Config.Directory())
	require.NoError(t, err)
	driven := planner.PlanFile{Rolling: true}
	for _, leg := range store.Driven(replayed.History) {
		driven.Rows = append(driven.Rows, importers.LegRow{Leg: leg})
		assert.False(t, leg.Task == "tomorrow" && leg.Start < p.At("2026-03-03 08:00"))
	}
	plan, faults := planner.Check(p.Config, tasks.Tasks(), driven)
	assert.Empty(t, faults)
	assert.Equal(t, replayed.Figures, plan.Figures())
}

func TestLiveReplanningSavesContainersFromDelays(t *testing.T) {
	if testing.Short() {
		t.Skip("fewer days have too few delays to compare")
	}
	p := porttest.MustOpen(t, "fleet.trucks = 12", "planning.horizon_shifts = 2", `planning.call_out = "10m"`)
	// On paper one truck can just make each day's chain of moves.
	stream := importers.File{Name: "chains.csv", Data: []byte("id,from,to,containers,available,deadline,announced\n")}
	for day := range *days {
		for hour := range 10 {
			start := p.At("2026-03-02 08:30").Add(model.Minutes(day)*model.Day + model.Minutes(hour)*model.Hour)
			stream.Data = fmt.Appendf(stream.Data, "J%d-%d,%s,1,%s,%s,2026-03-01 12:00\n", day, hour, []string{"A,B", "B,A"}[hour%2], p.Config.Calendar.Format(start), p.Config.Calendar.Format(start.Add(95)))
		}
	}
	p.Config.Rules.Delays = &model.Delays{Handling: 0.6, Driving: 0.2, Care: 0.1}
	missed := map[bool]int{}
	for _, handsOff := range []bool{true, false} {
		replayed, err := replay.Replay{Config: p.Config, Options: porttest.Quick(), Delays: true, HandsOff: handsOff}.Run(t.Context(), stream)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, replayed.Unserved, 0, "a container was moved twice")
		assert.GreaterOrEqual(t, replayed.Reports, 4*replayed.Moved)
		assert.Zero(t, replayed.Refused)
		assert.Equal(t, handsOff, replayed.SheetsChanged == 0)
		missed[handsOff] = replayed.Late + replayed.Unserved
	}
	assert.Less(t, 2*missed[false], missed[true])
}
