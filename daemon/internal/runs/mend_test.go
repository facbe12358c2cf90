package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

func repairOf(t *testing.T, p *porttest.Port) runs.Repair {
	t.Helper()
	return read(t, p, func(tx *txn.Txn) (runs.Repair, error) {
		overdue, err := tx.TasksDue(model.Period{End: tx.Now + 1})
		require.NoError(t, err)
		l, err := runs.LedgerOfToday(tx, overdue)
		require.NoError(t, err)
		return runs.RepairOf(tx, l)
	})
}

func TestAConflictCallsForTheRunThatCanStillMendIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("day,A,B,1,2026-03-02 14:00,2026-03-02 15:00", "draft,A,B,1,2026-03-02 22:00,2026-03-02 23:00")
	plan(t, p, plain)
	reach := func() model.Instant {
		return read(t, p, func(tx *txn.Txn) (*ledger.Ledger, error) { return runs.LedgerOfToday(tx, nil) }).Tours.End
	}
	assert.Equal(t, p.At("2026-03-03 08:00"), reach(), "far drafts hold while nothing changes")

	send(t, p, planner.Cancel{Subjects: []string{"draft"}})
	assert.Equal(t, model.Never, reach())
	assert.Zero(t, repairOf(t, p))
	send(t, p, planner.Cancel{Subjects: []string{"day"}})
	assert.Equal(t, runs.Repair{Next: true}, repairOf(t, p))
	p.SetTime("2026-03-02 08:00")
	assert.Equal(t, runs.Repair{Running: true}, repairOf(t, p))
}

func TestATaskIsUrgentIfOnlyTheRunningShiftCanSaveItAndNoRunHasTried(t *testing.T) {
	p := porttest.MustOpen(t)
	urgent := func() (ids []model.TaskID) {
		repair := repairOf(t, p)
		for _, task := range repair.Urgent {
			ids = append(ids, task.ID)
			assert.Equal(t, task.Boxes, task.Waiting)
			assert.True(t, repair.IsUrgent(task.ID))
		}
		assert.False(t, repair.IsUrgent("can wait"))
		assert.Equal(t, ids != nil, repair.Running)
		return ids
	}
	const header = "id,from,to,available,deadline,late_ok\n"
	p.SetTime("2026-03-02 12:00")
	p.MustImportFile(header + `b,A,B,2026-03-02 09:00,2026-03-02 18:00,
a,A,B,2026-03-02 09:00,2026-03-02 18:00,
far from the depot,C,B,2026-03-02 09:00,2026-03-02 13:10,
less late today,A,B,2026-03-02 09:00,2026-03-02 11:00,yes
as late tonight,A,B,2026-03-02 22:00,2026-03-02 22:30,yes
past,A,B,2026-03-02 09:00,2026-03-02 12:00,
too short,A,B,2026-03-02 15:00,2026-03-02 15:30,
can wait,A,B,2026-03-02 09:00,2026-03-02 23:00,
cancelled,A,B,2026-03-02 09:00,2026-03-02 18:00,`)
	send(t, p, planner.Cancel{Subjects: []string{"cancelled"}})
	assert.Equal(t, []model.TaskID{"less late today", "far from the depot", "a", "b"}, urgent())
	plan(t, p, running)
	assert.Empty(t, urgent())

	p.SetTime("2026-03-02 19:54")
	p.MustImportFile(header + "today's,C,B,2026-03-02 19:59,2026-03-02 21:10,\ntonight's,C,B,2026-03-02 20:00,2026-03-02 21:10,")
	assert.Equal(t, []model.TaskID{"today's"}, urgent())
	p.SetTime("2026-03-02 19:55")
	assert.Empty(t, urgent(), "the notice reaches the next shift")
}
