package runs_test

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// during returns options that call act in the middle of each of the first so many solves.
func during(times int, act func()) solver.Options {
	options, last := porttest.Quick(), time.Hour
	options.Progress = func(p solver.Progress) {
		if began := p.Elapsed < last; began && times > 0 {
			times--
			act()
		}
		last = p.Elapsed
	}
	return options
}

func TestATaskCancelledDuringASolveIsNotPlanned(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	v := p.MustRun(planner.Request{Options: during(1, func() {
		_, err := p.Cancel(t.Context(), []string{"y"})
		assert.NoError(t, err)
		p.MustImport("w,B,A,1,2026-03-02 14:00,2026-03-02 18:00")
	})})
	assert.Equal(t, store.VersionID(1), v.ID)
	assert.Equal(t, map[model.TaskID]int{"x": 1, "z": 1, "w": 1}, model.Moves(v.Plan.Legs))
}

func TestARunKeepsItsSearchUnlessTheNewsTouchesIt(t *testing.T) {
	delay := func(by model.Minutes) func(*porttest.Port) {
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
		"a delay that a wait absorbs": {delay(20), 1, "2026-03-02 20:00"},
		"a delay past the handover":   {delay(70), 2, "2026-03-02 20:10"},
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
	v := p.MustRun(planner.Request{Options: during(1, func() { p.SetTime("2026-03-02 08:10") })})
	assert.Equal(t, p.At("2026-03-02 20:00"), v.Start)
}

func TestPlannersAtOnceEachBuildOnTheOneBefore(t *testing.T) {
	p := porttest.MustOpenBusy(t, 30, 60)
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
	assert.Equal(t, 60, model.Plan{Legs: store.Driven(legs)}.Figures().Moved)
}

func TestATimeLimitIsCutSoThatSheetsAreReadyBeforeTheShift(t *testing.T) {
	p := porttest.MustOpen(t)
	p.SetTime("2026-03-02 07:58")
	v := p.MustRun(planner.Request{Options: solver.Options{Time: time.Hour, Iterations: 1}})
	assert.Contains(t, string(v.Settings), `"time":12000000000`)
}
