package planner_test

import (
	"os"
	"path/filepath"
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

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func explain(t *testing.T, p *porttest.Port, subject string) planner.TaskStatus {
	t.Helper()
	status, err := p.Explain(t.Context(), subject)
	require.NoError(t, err)
	return status
}

func truckOf(t *testing.T, p *porttest.Port, subject string) model.TruckID {
	t.Helper()
	legs := explain(t, p, subject).Legs
	require.NotEmpty(t, legs)
	return legs[len(legs)-1].Truck
}

func history(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.History(t.Context())
	require.NoError(t, err)
	return legs
}

func TestTheEveningRunStartsEachTruckWhereItsDaySheetLeavesIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,C,1,2026-03-02 18:00,2026-03-02 19:30")
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	night := p.MustPlan()

	require.Len(t, night.Plan.Legs, 1, "the container is not planned twice")
	home := night.Plan.Legs[0]
	assert.Equal(t, []model.TerminalCode{"C", "D"}, []model.TerminalCode{home.From, home.To})
	assert.Equal(t, p.At("2026-03-02 20:00"), home.Start)
	assert.Equal(t, planner.StatePlanned, explain(t, p, "x").State)
	p.SetTime("2026-03-02 19:30")
	assert.Equal(t, planner.StateDone, explain(t, p, "x").State)
}

func TestASecondRunWithNoChangeReprintsNothingThoughItCouldDoBetter(t *testing.T) {
	p := porttest.MustOpenBusy(t, 20, 200)
	poor := p.MustRun(planner.Request{})
	again := p.MustRun(planner.Request{Options: solver.Options{Iterations: 100, Seed: 5}})
	assert.Empty(t, again.Reprint)
	printed := model.Period{End: poor.PrintedUntil}
	assert.Equal(t, model.LegsIn(poor.Plan.Legs, printed), model.LegsIn(again.Plan.Legs, printed))
	assert.Less(t, again.Figures.Empty, poor.Figures.Empty, "the draft still improves")
}

func TestAQuietPortPutsNothingOffUnlessTheDiscountIsSet(t *testing.T) {
	for setting, want := range map[string]string{"": "2026-03-02 08:00", "planning.later_day_weight = 0.85": "2026-03-03 08:00"} {
		p := porttest.MustOpen(t, setting, "fleet.trucks = 5")
		p.MustImport("x,A,B,1,2026-03-02 08:00,2026-03-03 20:00")
		assert.Equal(t, p.At(want), p.MustPlan().Plan.Legs[0].Start)
	}
}

func TestOnlyTheSheetsThatChangeAreReprintedAndMarked(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	first := p.MustPlan()
	x, y := model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "x")}, model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "y")}

	p.MustImport(morningRush[0] + ",,use gate 4")
	noted := p.MustPlan()
	assert.Equal(t, []model.SheetID{x}, noted.Reprint)

	_, err := p.Cancel(t.Context(), []string{"y"})
	require.NoError(t, err)
	cancelled := p.MustPlan()
	assert.Equal(t, []model.SheetID{y}, cancelled.Reprint)
	assert.Equal(t, 1, cancelled.Marks()[x].Revision, "a mark outlasts the run that made it")
	assert.Equal(t, []planner.SheetDiff{{SheetID: y, Change: "withdrawn"}}, planner.Compare(noted, cancelled).Sheets)
	assert.EqualExportedValues(t, []planner.TaskDiff{{Task: "y", Before: string(y.Truck) + " Mon 09:00", After: "none"}}, planner.Compare(noted, cancelled).Tasks)
}

func TestAFailedMoveReturnsToThePool(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,D,A,1,2026-03-02 08:00,2026-03-02 23:00,CSQU3054383")
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	_, err := p.Report(t.Context(), importers.Report{Subject: "csqu 305438-3", Failed: true, Containers: 1}, false)
	require.NoError(t, err)
	assert.Equal(t, planner.StatePending, explain(t, p, "x").State)
	assert.Equal(t, 1, p.MustPlan().Figures.Moved)

	again, err := p.Report(t.Context(), importers.Report{Subject: "x", Failed: true, Containers: 1}, false)
	require.NoError(t, err)
	assert.Contains(t, again[0].Detail, "was reported failed already")
}

func TestAFileOfReportsAppliesWhollyAndOnce(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	p.MustPlan()
	p.SetTime("2026-03-02 12:00")
	report := func(content string) error {
		_, err := p.ReportFile(t.Context(), importers.File{Name: "gate.csv", Data: []byte(content)}, false)
		return err
	}
	require.ErrorContains(t, report("task,status\nx,failed\nnobody,done\n"), "gate.csv, line 3")
	assert.Equal(t, planner.StateDone, explain(t, p, "x").State)

	require.NoError(t, report("task,status\nx,failed\ny,done\n"))
	assert.Equal(t, planner.StatePending, explain(t, p, "x").State)
	assert.ErrorIs(t, report("task,status\nx,failed\ny,done\n"), planner.ErrAlreadyApplied)
}

func TestAContainerReportedDoneAheadOfThePlanIsNotMovedAgain(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,3,2026-03-02 08:00,2026-03-02 20:00")
	_, err := p.Report(t.Context(), importers.Report{Subject: "x", Containers: 2}, false)
	require.NoError(t, err)
	assert.Equal(t, 1, p.MustPlan().Figures.Moved)
}

func TestCuttingAQuantityLeavesWhatHasMoved(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,3,2026-03-02 08:00,2026-03-02 20:00")
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	before := history(t, p)
	result := p.MustImport("x,A,B,1,2026-03-02 08:00,2026-03-02 20:00")
	assert.Contains(t, result.Warnings.Error(), "3 containers already moved")
	assert.Zero(t, p.MustPlan().Figures.Moved)
	assert.Equal(t, before, history(t, p))
}

func TestABreakdownReplansTheRestOfTheShiftAndDisturbsNobodyElse(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 4", `planning.call_out = "0s"`)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 12:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00")
	p.MustPlan()
	p.SetTime("2026-03-02 09:30")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 11:00")
	broken, before := truckOf(t, p, "x"), history(t, p)

	change, err := p.TruckOut(t.Context(), store.Outage{Truck: broken, Period: model.Period{Start: p.Now(), End: model.Never}, Position: "A"})
	require.NoError(t, err)
	require.True(t, change.Disrupts)
	v := p.MustRun(planner.Request{Running: true, Options: porttest.Quick()})

	assert.Empty(t, v.Plan.Unserved)
	assert.Equal(t, []model.SheetID{{Shift: v.FirstShift, Truck: broken}, {Shift: v.FirstShift, Truck: "T004"}}, v.Reprint)
	for _, leg := range before {
		if leg.Truck != broken {
			assert.Contains(t, v.Legs(), leg.Leg)
		}
	}
	assert.Contains(t, p.Concerns(), planner.TruckOut)

	p.SetTime("2026-03-02 19:00")
	_, err = p.TruckBack(t.Context(), broken, p.Now(), "")
	require.NoError(t, err)
	home := p.MustPlan().Plan.Legs
	require.Len(t, home, 1)
	assert.Equal(t, model.TerminalCode("A"), home[0].From, "it comes home from where it stood")
}

func TestAPositionOutlastsALaterOutageThatGivesNone(t *testing.T) {
	p := porttest.MustOpen(t)
	for _, outage := range []store.Outage{
		{Period: model.Period{Start: p.At("2026-03-05 08:00"), End: p.At("2026-03-06 08:00")}},
		{Period: model.Period{Start: p.Now(), End: model.Never}, Position: "C"},
		{Period: model.Period{Start: p.Now() + 20, End: p.Now() + 30}},
	} {
		outage.Truck = "T001"
		_, err := p.TruckOut(t.Context(), outage)
		require.NoError(t, err)
		if outage.Position != "" {
			_, err = p.TruckBack(t.Context(), "T001", p.Now()+10, "")
			require.NoError(t, err)
		}
	}
	assert.Equal(t, model.TerminalCode("C"), p.MustPlan().Plan.Legs[0].From)
}

func TestPins(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,2,2026-03-02 08:00,2026-03-03 08:00")
	night := p.At("2026-03-02 20:00")
	_, err := p.Pin(t.Context(), "x", model.Pin{Truck: "T003", Shift: night + 90})
	require.NoError(t, err)
	p.MustImport("x,A,B,2,2026-03-02 08:00,2026-03-03 07:00")
	for _, leg := range p.MustPlan().Plan.Legs {
		assert.Equal(t, model.SheetID{Shift: night, Truck: "T003"}, leg.Sheet())
	}
	_, err = p.Pin(t.Context(), "x", model.Pin{Shift: p.At("2026-03-04 08:00")})
	require.ErrorContains(t, err, "cannot be moved in the shift")

	_, err = p.Unpin(t.Context(), []string{"x"})
	require.NoError(t, err)
	assert.Zero(t, explain(t, p, "x").Pin)
}

func TestRollbackMakesANewVersionOrNamesWhatContradictsIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[:2]...)
	first := p.MustPlan()
	p.MustImport(morningRush[2])
	p.MustPlan()

	back, err := p.Rollback(t.Context(), first.ID)
	require.NoError(t, err)
	assert.Equal(t, store.VersionID(3), back.ID)
	assert.Equal(t, first.Plan.Legs, back.Plan.Legs)
	assert.Equal(t, planner.StateUnserved, explain(t, p, "z").State, "what the old plan lacks is not forgotten")
	assert.Empty(t, p.MustPlan().Plan.Unserved)

	_, err = p.Cancel(t.Context(), []string{"x"})
	require.NoError(t, err)
	_, err = p.Rollback(t.Context(), first.ID)
	assert.ErrorContains(t, err, "task x, which is unknown, cancelled or already moved")
}

func TestExplainGivesTheReasonAndADeadline(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("short,A,B,1,2026-03-02 09:00,2026-03-02 09:45", "later,A,B,1,2026-03-02 09:00,2026-03-09 09:00")
	p.MustPlan()
	assert.Equal(t, model.Reason{Cause: model.WindowTooShort, Short: 15, Deadline: p.At("2026-03-02 10:00"), Lapses: p.At("2026-03-02 09:00")}, explain(t, p, "short").Reason)
	later := explain(t, p, "later")
	assert.Equal(t, planner.StateDeferred, later.State)
	assert.Equal(t, p.At("2026-03-02 10:00"), later.Reason.Deadline)

	_, err := p.Explain(t.Context(), "late")
	assert.ErrorContains(t, err, "did you mean later?")
}

func TestAfterAMissedRunTheLastPlanStaysInForceAndStatusSaysSo(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,1,2026-03-02 22:00,2026-03-02 23:00")
	p.MustPlan()
	assert.Empty(t, p.Concerns())
	require.NoError(t, p.Health(t.Context()))

	p.SetTime("2026-03-03 01:00")
	status, err := p.Status(t.Context())
	require.NoError(t, err)
	missed := status.Attention[0]
	assert.EqualExportedValues(t, planner.Attention{Kind: planner.MissedRun, Text: "the run for the shift of 2026-03-02 20:00 was missed; version 1 stays in force"}, missed)
	assert.Equal(t, "2026-03-02 20:00 班漏排；版本 1 继续有效", missed.Message().In("zh"))
	require.Error(t, p.Health(t.Context()))
	assert.Equal(t, planner.StateUnconfirmed, explain(t, p, "x").State)

	p.SetTime("2026-04-03 07:00")
	assert.Zero(t, p.MustPlan().Figures.Moved)
	assert.Equal(t, []planner.Concern{planner.UnconfirmedMove, planner.Unconfirmed}, p.Concerns(), "no driver was given that move")
	_, err = p.Report(t.Context(), importers.Report{Subject: "x", Containers: 1}, false)
	require.NoError(t, err)
	assert.NotContains(t, p.Concerns(), planner.Unconfirmed)
}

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

func TestPublishingWritesEachVersionOnceAndOnlyChangedSheetsToPrint(t *testing.T) {
	p := porttest.MustOpen(t, `sheets.print_command = ["lp"]`)
	publish := func() int {
		p.MustPlan()
		published, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		again, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		require.Empty(t, again)
		return len(published)
	}
	p.MustImport(morningRush...)
	assert.Equal(t, 1, publish())
	assert.Equal(t, 1, publish())
	p.MustImport(morningRush[0] + ",,use gate 4")
	assert.Equal(t, 1, publish())

	jobs, err := p.PrintJobs(t.Context())
	require.NoError(t, err)
	require.Len(t, jobs, 2)
	assert.Equal(t, []string{"2026-03-02_0800/print-v1.pdf", "2026-03-02_0800/reprint-v3.pdf"}, []string{jobs[0].ToPrint, jobs[1].ToPrint})
	text, err := os.ReadFile(filepath.Join(p.Dir.Sheets(), "2026-03-02_0800", "sheets.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(text), "REVISED 1")
}

func TestAClockThatFallsWeeksBehindDoesNotWipeWhatWasDriven(t *testing.T) {
	p := porttest.MustOpen(t)
	for range 30 {
		p.MustRun(planner.Request{})
		p.Advance(12 * time.Hour)
	}
	p.SetTime("2026-03-01 07:00")
	_, err := p.Plan(t.Context(), planner.Request{})
	assert.ErrorIs(t, err, planner.ErrPast)
}
