package timelimit

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestARefusalNamesALimitThatLeavesTimeToSearch(t *testing.T) {
	require.NoError(t, Planning.Check(2*time.Second, Size{Containers: 12_000}))
	require.NoError(t, Planning.Check(0, Size{Containers: 250_000}))
	require.NoError(t, Solving.Check(time.Millisecond, Size{10_000, 30}))
	for size, advised := range map[Size]time.Duration{{12_001, 0}: 6 * time.Second, {250_000, 9}: 125 * time.Second, {1, 1000}: 7 * time.Second} {
		require.ErrorContains(t, Planning.Check(2*time.Second, size), "give --time "+advised.String())
		require.NoError(t, Planning.Check(advised, size))
		assert.Greater(t, Planning.ForSearch(advised, size, 0), advised/2)
	}
}

func TestTheSearchLeavesTimeForWhatFollowsIt(t *testing.T) {
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		limit, search      time.Duration
		containers, trucks int
	}{
		"little work takes nothing":         {300 * ms, 300 * ms, 50, 4},
		"storing and printing":              {2000 * ms, 2000*ms - 700*ms - 200*ms + 125*ms, 4000, 100},
		"idle trucks have no sheets":        {2000 * ms, 2000*ms - 140*ms - 200*ms + 125*ms, 800, 5000},
		"half is kept within the grace":     {300 * ms, 150 * ms, 1000, 100},
		"vast work leaves the least of all": {1000 * ms, leastSearch, 100_000, 100},
		"no limit stays none":               {0, 0, 100_000, 100},
	} {
		assert.Equal(t, c.search, Planning.ForSearch(c.limit, Size{Containers: c.containers}, c.trucks), name)
	}
}
