package runs_test

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// recordSheets notes that a version's first sheets have gone out.
func recordSheets(t *testing.T, p *porttest.Port, v *store.Version) {
	t.Helper()
	require.NoError(t, p.Store.Write(t.Context(), func(tx *store.Tx) error {
		return tx.PutPublication(store.Publication{Version: v.ID, Shift: v.FirstShift})
	}))
}

func TestARunSupersedesVersionsThatWereMadeAsAtALaterTime(t *testing.T) {
	const notYet = ", which has not come yet, and is superseded"
	for name, c := range map[string]struct {
		request runs.Request
		made    []string
		now     string
		want    []store.VersionID
		said    string
	}{
		"as its shift starts":  {plain, []string{"02 07:59", "02 08:00"}, "02 07:30", []store.VersionID{2}, "version 2: version 2 was made as at 2026-03-02 08:00" + notYet + "; throw away any sheets printed for 2026-03-02 20:00"},
		"in the running shift": {running, []string{"02 09:00", "02 12:00"}, "02 10:00", []store.VersionID{2}, "version 2: version 2 was made as at 2026-03-02 12:00" + notYet},
		"days ahead": {
			plain, []string{"04 07:00", "04 19:00"}, "02 10:00", []store.VersionID{1, 2},
			"version 2: version 2 was made as at 2026-03-04 19:00" + notYet + " with the 1 before it; throw away any sheets printed for 2026-03-04 08:00, 2026-03-04 20:00",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := porttest.MustOpen(t)
			p.SetTime("2026-03-" + c.made[0])
			p.MustImport("x,A,B,1,2026-03-09 09:00,2026-03-09 18:00")
			for _, made := range c.made {
				p.SetTime("2026-03-" + made)
				recordSheets(t, p, plan(t, p, c.request))
			}
			p.SetTime("2026-03-" + c.now)
			assert.Equal(t, c.want, plan(t, p, c.request).Supersedes)
			assert.Equal(t, []string{c.said}, logged(t, p, txn.ActionSupersede))
			assert.FileExists(t, filepath.Join(p.Dir.Backups(), "before-superseding-v2.db"))
			state := stateOf(t, p)
			assert.Equal(t, min(p.Now(), p.At("2026-03-"+c.made[0])), model.InstantOf(state.FirstImport))
			assert.Equal(t, p.Now().Add(-36*model.Hour), state.SealedUntil)
		})
	}
}

func TestAClockThatFallsWeeksBehindDoesNotWipeWhatWasDriven(t *testing.T) {
	p := porttest.MustOpen(t)
	for range 28 {
		p.MustRun(planner.Request{})
		p.Advance(12 * time.Hour)
	}
	trueTime := p.Now()
	p.SetTime("2026-03-01 07:00")
	propose(t, p, plain)

	p.SetInstant(trueTime)
	p.MustRun(planner.Request{})
	p.SetTime("2026-03-01 07:00")
	_, err := p.Plan(t.Context(), planner.Request{})
	assert.ErrorIs(t, err, planner.ErrPast)
	assert.ErrorContains(t, err, "29 shifts were planned in between")
}

func TestAPretendedClockSupersedesOnlyWhatWasPretended(t *testing.T) {
	p := porttest.MustOpen(t)
	pretend := func(now string) (*store.Version, error) {
		env := envOf(p)
		env.Pretend = true
		p.SetTime(now)
		return runs.Plan(t.Context(), env, plain)
	}
	_, err := pretend("2024-03-05 07:00")
	require.NoError(t, err)
	v, err := pretend("2024-03-04 07:00")
	require.NoError(t, err)
	assert.True(t, v.Pretended)
	assert.Equal(t, []store.VersionID{1}, v.Supersedes)

	p.SetTime("2024-03-05 07:00")
	plan(t, p, plain)
	_, err = pretend("2024-03-04 07:00")
	assert.ErrorIs(t, err, runs.ErrPast)
	assert.ErrorContains(t, err, "leave out --now")
}

func TestADayOffThatIsTakenBackWithdrawsTheSheetsOfTheShiftAfterIt(t *testing.T) {
	p := porttest.MustOpen(t, `shifts.days_off = ["2026-03-02"]`)
	recordSheets(t, p, plan(t, p, plain))
	assert.Empty(t, logged(t, p, txn.ActionWarning))
	reconfigure(p)
	assert.Equal(t, p.At("2026-03-02 08:00"), plan(t, p, plain).Start)
	assert.Equal(t, []string{
		"version 1: the config now has an earlier shift to plan first, so throw away the sheets for 2026-03-03 08:00 that were printed before 2026-03-02 07:00",
	}, logged(t, p, txn.ActionWarning))
}
