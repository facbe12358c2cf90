package planner_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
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

func history(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.History(t.Context())
	require.NoError(t, err)
	return legs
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
