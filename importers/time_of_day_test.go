package importers

import (
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestATimeOfDayIsTheLatestOrTheNextWhenClocksChange(t *testing.T) {
	zone, err := time.LoadLocation("Europe/Amsterdam")
	require.NoError(t, err)
	for _, c := range []struct{ now, clock, latest, next string }{
		{"2026-03-02T09:00:00+01:00", "09:00", "2026-03-02T09:00:00+01:00", "2026-03-03T09:00:00+01:00"},
		{"2026-10-25T01:30:00+02:00", "02:05", "2026-10-24T02:05:00+02:00", "2026-10-25T02:05:00+02:00"},
		{"2026-10-25T02:30:00+02:00", "02:05", "2026-10-25T02:05:00+02:00", "2026-10-25T02:05:00+01:00"},
		{"2026-10-25T02:30:00+01:00", "02:05", "2026-10-25T02:05:00+01:00", "2026-10-26T02:05:00+01:00"},
		{"2026-03-29T08:00:00+02:00", "01:30", "2026-03-29T01:30:00+01:00", "2026-03-30T01:30:00+02:00"},
		{"2026-10-25T12:00:00+01:00", "12:30", "2026-10-24T12:30:00+02:00", "2026-10-25T12:30:00+01:00"},
	} {
		moment, err := time.Parse(time.RFC3339, c.now)
		require.NoError(t, err)
		options := Options{Zone: zone, Now: model.InstantOf(moment)}
		latest, latestErr := ParseTimeBy(c.clock, options.Now, options)
		next, nextErr := ParseTimeAfter(c.clock, options.Now, options)
		reports, err := ReadReports(File{Name: "gate.csv", Data: []byte("id,outcome,time\nJ1,done," + c.clock)}, options)
		require.NoError(t, errors.Join(err, latestErr, nextErr), c)
		assert.Equal(t, []string{c.latest, c.next}, []string{latest.In(zone).Format(time.RFC3339), next.In(zone).Format(time.RFC3339)}, c)
		assert.Equal(t, latest, reports[0].When, c)
	}
}
