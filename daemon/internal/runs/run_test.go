package runs_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// during returns options that call act in the middle of the first solve.
func during(act func()) solver.Options {
	options, once := porttest.Quick(), sync.OnceFunc(act)
	options.Progress = func(solver.Progress) { once() }
	return options
}

func TestATaskCancelledDuringASolveIsNotPlanned(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	v := p.MustRun(planner.Request{Options: during(func() {
		_, err := p.Cancel(t.Context(), []string{"y"})
		assert.NoError(t, err)
		p.MustImport("w,B,A,1,2026-03-02 14:00,2026-03-02 18:00")
	})})
	assert.Equal(t, store.VersionID(1), v.ID)
	assert.Equal(t, map[model.TaskID]int{"x": 1, "z": 1, "w": 1}, model.Moves(v.Plan.Legs))
}

func TestARunKeepsItsSearchUnlessTheNewsTouchesIt(t *testing.T) {
	delayed := func(by model.Minutes) func(*porttest.Port) {
		return func(p *porttest.Port) {
			_, err := p.Report(t.Context(), importers.Report{Event: importers.Delayed, Truck: "T001", Delay: by}, false)
			assert.NoError(t, err)
		}
	}
	for name, c := range map[string]struct {
		meanwhile func(*porttest.Port)
		searches  int
		loadsAt   string
	}{
		"a delay that a wait absorbs": {delayed(20), 1, "2026-03-02 20:00"},
		"a delay past the handover":   {delayed(70), 2, "2026-03-02 20:10"},
		"one more order":              {func(p *porttest.Port) { p.MustImport("more,A,B,1,2026-03-03 09:00,2026-03-03 19:00") }, 2, "2026-03-02 20:00"},
	} {
		p := porttest.MustOpen(t, "fleet.trucks = 1")
		p.MustImport("dusk,A,B,1,2026-03-02 18:00,2026-03-02 19:00", "night,B,C,1,2026-03-02 20:00,2026-03-02 23:00")
		p.MustPlan()
		p.SetTime("2026-03-02 18:30")
		// The first plan is the best, so each search reports just once.
		options, searches := porttest.Quick(), 0
		options.Progress = func(solver.Progress) {
			searches++
			if searches == 1 {
				c.meanwhile(p)
			}
		}
		v := p.MustRun(planner.Request{Options: options})
		assert.Equal(t, c.searches, searches, name)
		assert.Equal(t, p.At(c.loadsAt), v.Plan.Legs[0].Start, name)
		assert.NotNil(t, v.Proof, name)
		assert.NotContains(t, p.Concerns(), planner.NotPlanned, name)
	}
}

func TestARunThatEndsAfterItsShiftHasBegunPlansTheNextInstead(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,1,2026-03-02 08:00,2026-03-03 08:00")
	v := p.MustRun(planner.Request{Options: during(func() { p.SetTime("2026-03-02 08:10") })})
	assert.Equal(t, p.At("2026-03-02 20:00"), v.Start)
}

func TestPlannersAtOnceEachBuildOnTheOneBefore(t *testing.T) {
	p := porttest.MustOpenBusy(t, 15, 20)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			_, err := p.Plan(t.Context(), planner.Request{Options: porttest.Quick()})
			assert.NoError(t, err)
		})
	}
	group.Wait()
	summaries, err := p.Summaries(t.Context(), -1)
	require.NoError(t, err)
	require.Len(t, summaries, 4)
	for _, s := range summaries {
		assert.Equal(t, s.ID-1, s.Parent)
	}
	legs, err := p.Timeline(t.Context(), model.Period{End: model.Never})
	require.NoError(t, err)
	assert.Equal(t, 20, model.Plan{Legs: store.Driven(legs)}.Figures().Moved)
}

func TestATimeLimitIsCutSoThatSheetsAreReadyBeforeTheShift(t *testing.T) {
	p := porttest.MustOpen(t)
	p.SetTime("2026-03-02 07:58")
	v := p.MustRun(planner.Request{Options: solver.Options{Time: time.Hour, Iterations: 1}})
	assert.Contains(t, string(v.Settings), `"time":12000000000`)
}

func TestMuchNewsGetsOneMoreSearchAndThenARepair(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 18:00")
	request, searches := plain, 0
	// The first plan is the best, so each search reports just once.
	request.Options.Progress = func(solver.Progress) {
		searches++
		// The third holds the lock, so that no more can come.
		if searches < 3 {
			p.MustImport(fmt.Sprint("W", searches, ",A,B,21,2026-03-09 09:00,2026-03-09 18:00"))
		}
	}
	request.Options.Time = 8 * time.Minute
	v := plan(t, p, request)
	assert.Equal(t, 3, searches)
	assert.Equal(t, []int{1, 42}, []int{v.Figures.Moved, v.Figures.Deferred})
	var settings solver.Options
	require.NoError(t, json.Unmarshal(v.Settings, &settings))
	assert.Greater(t, settings.Time, 2*time.Minute, "the settings are those of the first search")
}

func TestARunThatIsStoppedStoresItsBestPlan(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	for _, when := range []string{"in its search", "before it began"} {
		v, err := runs.Plan(ctx, envOf(p), runs.Request{Options: during(stop)})
		require.NoError(t, err, when)
		assert.Equal(t, 3, v.Figures.Moved, when)
	}
	require.NoError(t, runs.RecordFailure(ctx, envOf(p), runs.Scheduled, errors.New("no luck")))
	assert.Equal(t, []string{": schedule run: no luck"}, logged(t, p, txn.ActionRunFailed))
}

func TestAReplanStartsAfterTheNoticeIfTheShiftLastsThatLong(t *testing.T) {
	p := porttest.MustOpen(t, `shifts.pattern = [{name = "day", start = "08:00", end = "16:00"}]`)
	for now, want := range map[string]string{"2026-03-02 15:54": "2026-03-02 15:59", "2026-03-02 15:55": "2026-03-03 08:00"} {
		p.SetTime(now)
		assert.Equal(t, p.At(want), propose(t, p, running).Version.Start)
	}
}

func TestARunStartsFromThePlanInForceAndSoKeepsItsDrafts(t *testing.T) {
	p := porttest.MustOpenBusy(t, 8, 60)
	first := plan(t, p, plain)
	again := plan(t, p, runs.Request{Trigger: runs.Manual, Options: solver.Options{Seed: 9}})
	// On the last days it may add what the search had chosen to defer.
	days := model.Period{End: first.Start.Add(2 * model.Day)}
	assert.Equal(t, model.LegsIn(first.Plan.Legs, days), model.LegsIn(again.Plan.Legs, days))
}
