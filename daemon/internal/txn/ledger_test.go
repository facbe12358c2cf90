package txn_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestALedgerCoversWhatItsScopeAsksFor(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "other,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "draft,D,A,1,2026-03-03 09:00,2026-03-03 10:00")
	for task, truck := range map[string]string{"x": "T001", "other": "T002", "draft": "T001"} {
		send(t, p, planner.Pin{Subject: task, Truck: truck})
	}
	day := p.MustPlan().Start
	p.SetTime("2026-03-02 09:30")
	send(t, p, planner.Report{Subjects: []string{"x"}, Outcome: store.FactLoaded, When: "09:25"})
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\nNEW,20,20\nC,20,20\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,10,20\nD,NEW,20,40\nD,C,30,60\nA,NEW,10,20\nA,C,20,40\nNEW,C,10,20\n")
	p.Configure(`import.aliases.B = "NEW"`)
	p.Restart()

	within(t, p, func(tx *txn.Txn) {
		whole, err := tx.Ledger(txn.Scope{})
		require.NoError(t, err)
		assert.ElementsMatch(t, []model.TaskID{"x", "other", "draft"}, slices.Collect(maps.Keys(whole.Tasks)))
		assert.Equal(t, p.At("2026-03-03 09:00"), whole.Tasks["draft"].Moves[0].Start)
		assert.True(t, whole.Tasks["draft"].Moves[0].Draft)

		near, moves, err := tx.LedgerOfSheet(model.SheetID{Shift: day, Truck: "T001"})
		require.NoError(t, err)
		assert.Equal(t, []model.TaskID{"x"}, slices.Collect(maps.Keys(near.Tasks)))
		require.Len(t, moves, 3)
		assert.Equal(t, []model.TerminalCode{"NEW", "NEW"}, []model.TerminalCode{near.Tasks["x"].To, moves[1].To})
		assert.Equal(t, p.At("2026-03-02 10:05"), moves[1].Expected.End)

		require.NoError(t, tx.TakeOff(slices.Concat(whole.Tasks["other"].Moves, whole.Tasks["draft"].Moves), nil))
		recalled, err := tx.Recalled()
		require.NoError(t, err)
		assert.Equal(t, map[model.TaskID]int{"other": 1}, recalled, "no driver had the draft")
		legs, err := tx.LegsOfTasks([]model.TaskID{"other", "draft"})
		require.NoError(t, err)
		assert.Empty(t, legs)
	})

	p.SetTime("2026-03-09 07:00")
	p.MustPlan()
	within(t, p, func(tx *txn.Txn) {
		named, err := tx.Name("x")
		require.NoError(t, err)
		l, err := tx.Ledger(txn.Scope{Tasks: named.Tasks})
		require.NoError(t, err)
		assert.Equal(t, p.At("2026-03-07 08:00"), l.Tours.Start, "the shift of 36 hours ago is read whole")
		assert.Equal(t, p.At("2026-03-02 10:05"), l.Tasks["x"].Moves[0].Expected.End, "an old move keeps its judgement")
		last, err := tx.LastMove(l, "T002", nil)
		require.NoError(t, err)
		assert.Equal(t, model.Period{Start: p.At("2026-03-02 10:00"), End: p.At("2026-03-02 11:00")}, last.Expected)
	})
}
