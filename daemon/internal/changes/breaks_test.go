package changes_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

func TestAReceiptListsOnlyTheMovesThatStopHolding(t *testing.T) {
	d := morning(t)
	breaks := func(change changes.Change) []string {
		return view.Each(d.must(change).Breaks, func(b changes.Break) string { return fmt.Sprint(b.Kind, " ", b.Box, " ", b.Draft) })
	}
	assert.Equal(t, []string{"conflict J2.1 false"}, breaks(changes.Close{Terminal: "C", For: "1h"}))
	assert.Equal(t, []string{"will_be_late J1.1 false"}, breaks(delayed("T001")))
	assert.Empty(t, breaks(amended("J2", "note", "x")))
	assert.Equal(t, []string{"conflict J3.1 true"}, breaks(amended("J3", "to", "B")))
	task, err := d.Explain(t.Context(), "J3")
	require.NoError(t, err)
	assert.Contains(t, breaks(changes.TakeOut{Truck: string(task.Moves[0].Truck)}), "taken_off J3.1 true")
}

func TestEachKindOfBreakIsPutInWords(t *testing.T) {
	d := morning(t)
	breaks := func(change changes.Change) []changes.Break {
		receipt, err := d.Send(t.Context(), change, changes.Terms{DryRun: true})
		require.NoError(t, err)
		return slices.DeleteFunc(receipt.Breaks, func(b changes.Break) bool { return b.Draft })
	}
	only := func(change changes.Change, kind changes.BreakKind, isDoubt bool, words string) {
		t.Helper()
		found := breaks(change)
		require.Len(t, found, 1)
		assert.Equal(t, changes.Break{Kind: kind, Task: "J2", Box: "J2.1", Truck: "T003", Start: d.instant("2026-03-02 09:00"), Said: found[0].Said}, found[0])
		assert.Equal(t, isDoubt, found[0].IsDoubt())
		assert.Contains(t, found[0].Said.String(), words)
	}
	only(delayed("T003"), changes.WillBeLate, false, "10 min after its deadline")
	d.setTime("2026-03-02 08:10")
	only(changes.Cancel{Subjects: []string{"J2"}}, changes.Conflict, false, "the task is cancelled")
	only(changes.TakeOut{Truck: "T003"}, changes.TakenOff, false, "is taken off its sheet")
	d.must(changes.Close{Terminal: "C", For: "3h"})
	only(changes.Cancel{Subjects: []string{"J2"}}, changes.Conflict, false, "the task is cancelled")
	d.undo(0)

	d.setTime("2026-03-02 11:00")
	only(imported(csv("late.csv", "id,available", "J2,2026-03-02 09:01")), changes.Unconfirmed, true, "unconfirmed")
	assert.Empty(t, breaks(changes.TakeOut{Truck: "T003", From: "08:30"}), "its own line tells of what is in doubt")
	d.must(changes.Report{Subjects: []string{"J2"}, Outcome: store.FactDone, When: "10:00"})
	only(changes.Tap{Sheet: d.sheet("T003"), Kind: store.FactFailed, Task: "J2", Box: 1, When: d.Now()}, changes.Disputed, true, "both failed and delivered")
	assert.Empty(t, breaks(changes.Report{Subjects: []string{"J2"}, Outcome: store.FactFailed, When: "09:30"}))
	assert.Empty(t, breaks(changes.ReportFile{File: csv("gate.csv", "id,outcome,time", "J2,failed,09:30")}))

	receipt, err := d.Send(t.Context(), amended("J3", "to", "B"), changes.Terms{Unwatched: true})
	require.NoError(t, err)
	assert.Empty(t, receipt.Breaks)
}

func TestABreakIsFoundAmongMoreTasksThanAreReadOneByOne(t *testing.T) {
	d, rows := morning(t), []string{"id,from,to,available,deadline", "J3,C,B,2026-03-03 09:00,2026-03-03 18:00"}
	for i := range 50 {
		rows = append(rows, fmt.Sprintf("A%d,A,B,2026-03-09 09:00,2026-03-09 18:00", i))
	}
	breaks := d.must(imported(csv("many.csv", rows...))).Breaks
	require.Len(t, breaks, 1)
	assert.Equal(t, model.TaskID("J3"), breaks[0].Task)
}
