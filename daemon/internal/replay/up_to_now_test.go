package replay_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/importers"
	"drayd/store"
)

func TestADayIsPlayedUpToNowButNeverIntoRealPlans(t *testing.T) {
	p := porttest.MustOpen(t)
	p.SetTime("2026-03-02 12:00")
	file := importers.File{Name: "tasks.csv", Data: []byte(porttest.Header + "EARLY,A,B,1,2026-03-01 21:00,2026-03-02 03:00\nLATER,A,B,1,2026-03-02 15:00,2026-03-02 19:00")}
	require.NoError(t, p.PlayUpToNow(t.Context(), file, porttest.Quick()))
	for id, want := range map[string]store.Outcome{"EARLY": store.Done, "LATER": store.Unreported} {
		task, err := p.Explain(t.Context(), id)
		require.NoError(t, err)
		assert.Equal(t, want, task.Moves[0].Outcome, id)
	}
	assert.ErrorContains(t, p.PlayUpToNow(t.Context(), file, porttest.Quick()), "no plan")
}
