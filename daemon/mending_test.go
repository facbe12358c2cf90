package daemon

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/store"
)

func (h *harness) explain(subject string) planner.TaskStatus {
	task, err := h.Explain(h.t.Context(), subject)
	require.NoError(h.t, err)
	return task
}

func TestTheDaemonFlagsOrMendsTheRunningShift(t *testing.T) {
	for mode, want := range map[string]triggers{"ask": nil, "auto": {planner.Disruption}} {
		t.Run(mode, func(t *testing.T) {
			h := planned(t)
			h.WriteFile("closures.csv", "terminal,start,end\n")
			h.Configure(fmt.Sprintf("planning.replan_running = %q", mode), `network.closures = "closures.csv"`)
			h.d.reload(t.Context())
			h.SetTime("2026-03-02 08:10")
			h.WriteFile("closures.csv", "terminal,start,end\nA,2026-03-02 08:00,2026-03-02 13:00\n")
			assert.Equal(t, want, h.at("2026-03-02 08:10"))
			assert.Equal(t, []alertKind{alertConflict}, h.alerts())
			assert.Empty(t, h.at("2026-03-02 08:20"))
			assert.Empty(t, h.alerts())
			assert.Equal(t, mode == "auto", h.explain("day").ETA == h.At("2026-03-02 14:00"))
			assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"))
		})
	}
}

func TestWorkThatNoTruckCanSaveIsTriedOnceAndStoresNoMoreVersions(t *testing.T) {
	h := planned(t, `planning.replan_running = "auto"`, "fleet.trucks = 1")
	h.SetTime("2026-03-02 09:10")
	h.MustImport("rush,C,B,1,2026-03-02 09:00,2026-03-02 11:15")
	assert.Equal(t, triggers{planner.Disruption}, h.at("2026-03-02 09:10"), "a container is newly unserved")
	assert.Equal(t, planner.StateUnserved, h.explain("rush").State)
	h.boot()
	assert.Empty(t, h.at("2026-03-02 09:11"))

	h.MustImport("next week,A,B,1,2026-03-09 09:00,2026-03-09 18:00")
	assert.Empty(t, h.at("2026-03-02 09:11"))
	assert.NotContains(t, h.Concerns(), planner.FailedRun)
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"))
	assert.Equal(t, planner.StateDeferred, h.explain("next week").State)
}

func TestRepairsDoNotStarveTheNextShiftsRun(t *testing.T) {
	h := planned(t, `planning.replan_running = "auto"`, "fleet.trucks = 1", `planning.cron = "0 7,17 * * *"`)
	h.SetTime("2026-03-02 16:30")
	h.MustImport("rush,D,A,5,2026-03-02 16:30,2026-03-02 19:30")
	h.settle()

	// An order comes in during every run, and each has the unserved containers tried again.
	const orders = 4
	var tried triggers
	h.d.scheduler.plan = func(ctx context.Context, p *planner.Planner, request planner.Request) (*store.Version, error) {
		v, err := quickPlan(ctx, p, request)
		tried = append(tried, request.Trigger)
		if len(tried) < orders {
			h.MustImport(fmt.Sprint("W", len(tried), ",A,B,1,2026-03-09 09:00,2026-03-09 18:00"))
		}
		return v, err
	}
	h.MustImport("W0,A,B,1,2026-03-09 09:00,2026-03-09 18:00")
	h.at("2026-03-02 17:00")
	assert.Equal(t, triggers{planner.Scheduled, planner.Disruption, planner.Changed, planner.Disruption}, tried[:4])
	assert.FileExists(t, h.sheet("2026-03-02_2000"))
}

func TestAFirstStartInMidShiftServesWhatItStillCan(t *testing.T) {
	h := newHarness(t)
	h.SetTime("2026-03-02 11:00")
	h.MustImport("today,A,B,1,2026-03-02 09:00,2026-03-02 15:00")
	assert.Equal(t, triggers{planner.CatchUp}, h.at("2026-03-02 11:00"))
	assert.Equal(t, h.At("2026-03-02 12:50"), h.explain("today").ETA, "after the call-out, the drive and the move")
	assert.FileExists(t, h.sheet("2026-03-02_0800"))
}

func TestADelayThatReachesTheNextShiftsSheetsHasThemReplanned(t *testing.T) {
	h := planned(t)
	h.at("2026-03-02 19:00")
	late := h.explain("night").Legs[0].Truck
	_, err := h.Report(t.Context(), importers.Report{Event: importers.Delayed, Truck: string(late), Delay: 300}, false)
	require.NoError(t, err)
	assert.Equal(t, triggers{planner.Changed}, h.at("2026-03-02 19:01"))
	assert.NotEqual(t, late, h.explain("night").Legs[0].Truck)
}

func TestTheInboxTakesReportsAndChangesAndPassesWarningsOn(t *testing.T) {
	h := planned(t)
	h.at("2026-03-02 10:30")
	h.drop("gate.csv", "Task,From,To,Status,Time\nday,A,B,Delivered,10:20\n")
	h.drop("cut-off.csv", "id,deadline\nnight,2026-03-02 22:10\n")
	h.after(settled)
	assert.Equal(t, h.At("2026-03-02 10:20"), h.explain("day").ETA)
	assert.Equal(t, h.At("2026-03-02 22:10"), h.explain("night").Deadline)
	assert.Contains(t, h.Concerns(), planner.ImportWarning)
	assert.Contains(t, h.alerts(), alertWarning)
	h.at("2026-03-03 11:00")
	assert.NotContains(t, h.Concerns(), planner.ImportWarning)
}
