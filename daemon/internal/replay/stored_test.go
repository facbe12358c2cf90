package replay_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/replay"
	"drayd/importers"
	"drayd/solver/model"
)

func TestStoredTasksAreReplayedAsTheyCameInAndWithNoPins(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,2,2026-03-03 09:00,2026-03-03 18:00", "due later,A,B,1,2026-03-03 09:00,2026-03-09 18:00", "off the network,A,C,1,2026-03-03 09:00,2026-03-03 18:00")
	announced := p.Now()
	p.SetTime("2026-03-02 12:00")
	_, err := p.Pin(t.Context(), "x", model.Pin{Truck: "T002"})
	require.NoError(t, err)
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\nNEW,20,20\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,10,20\nD,NEW,20,40\nA,NEW,10,20\n")
	p.Configure(`import.aliases.B = "NEW"`)
	p.Restart()

	rows, unknown, err := p.Announced(t.Context(), model.Period{Start: announced, End: p.At("2026-03-04 00:00")})
	require.NoError(t, err)
	assert.Zero(t, unknown)
	assert.Equal(t, []importers.TaskRow{{
		Task:      model.Task{ID: "x", From: "A", To: "NEW", Containers: 2, Available: p.At("2026-03-03 09:00"), Deadline: p.At("2026-03-03 18:00")},
		Announced: announced,
	}}, rows)

	_, err = replay.Replay{Config: p.Config}.RunRows(t.Context(), "the database", nil)
	assert.EqualError(t, err, "the database has no tasks to replay")
}
