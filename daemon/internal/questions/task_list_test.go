package questions_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func listedIDs(t *testing.T, p *porttest.Port, query planner.TaskQuery) (ids []model.TaskID) {
	t.Helper()
	list, err := p.ListTasks(t.Context(), query)
	require.NoError(t, err)
	for _, task := range list.Tasks {
		ids = append(ids, task.ID)
	}
	return ids
}

// portWithHistory has J1 and J2 done days ago, J3 cancelled, J4 unserved since then, and J5 to come.
func portWithHistory(t *testing.T) *porttest.Port {
	p := porttest.MustOpen(t)
	p.MustImportFile(`id,from,to,available,deadline,container,customer,vessel,note
J1,A,B,2026-03-02 09:00,2026-03-02 14:00,MSKU9070323,MÜLLER GmbH,Ever Far,
J2,B,C,2026-03-02 09:00,2026-03-02 15:00,,中远海运,Nordic Star,"5% ""off"""
J3,A,C,2026-03-02 09:00,2026-03-02 16:00,,Acme,Ever Far,for Müller
J4,A,B,2026-03-02 09:00,2026-03-02 09:05,,Acme,,
J5,C,A,2026-03-08 09:00,2026-03-08 23:59,,Müller AG,Ever Far,
`)
	mustSend(t, p, planner.Cancel{Subjects: []string{"J3"}})
	p.MustPlan()
	p.SetTime("2026-03-02 16:00")
	mustSend(t, p, planner.Report{Subjects: []string{"J2"}, Outcome: "done", Number: "CSQU3054383"})
	p.Advance(4 * 24 * time.Hour)
	p.MustPlan()
	return p
}

func TestListsAreTheSameBeforeAndAfterTasksAreSettled(t *testing.T) {
	t.Parallel()
	p := portWithHistory(t)
	for range 2 {
		for want, queries := range map[string][]planner.TaskQuery{
			"[J1]":             {{Search: "MSKU 907032-3"}, {Customer: "muller", State: "done"}, {Where: []string{"customer=müller gmbh"}}},
			"[J2]":             {{Search: "中远"}, {Search: "远海运"}, {Search: "csqu 305"}, {Search: `% "off"`}, {Vessel: "nordicstar"}, {Search: "j-2"}},
			"[J1 J3 J5]":       {{Search: "müller"}, {Vessel: "EVER"}},
			"[J4 J5]":          {{State: planner.OpenTasks}},
			"[J5]":             {{Day: "2026-03-08"}, {Offset: 4, Limit: 2}},
			"[J2 J3 J5]":       {{Terminal: "c"}},
			"[J3 J2]":          {{Sort: "-deadline", Offset: 1, Limit: 2}},
			"[J4 J3 J5 J1 J2]": {{Sort: "customer"}},
			"[J1 J2 J3]":       {{Where: []string{`state=["done","cancelled"]`}}},
			"[J3 J4]":          {{Where: []string{`id=["J3","J4","j5"]`}}, {Where: []string{`customer=["acme","nobody"]`}}},
			"[]":               {{Search: "customer"}, {Search: "gmbhever"}, {Offset: 9}, {State: "done", Where: []string{"state=cancelled"}}},
		} {
			for _, query := range queries {
				assert.Equal(t, want, fmt.Sprint(listedIDs(t, p, query)), "%+v", query)
			}
		}
		for _, column := range planner.TaskOrders() {
			var paged []model.TaskID
			for offset := range 5 {
				paged = append(paged, listedIDs(t, p, planner.TaskQuery{Sort: "-" + column, Offset: offset, Limit: 1})...)
			}
			slices.Reverse(paged)
			assert.Equal(t, listedIDs(t, p, planner.TaskQuery{Sort: column}), paged, column)
		}
		count, err := p.CountFound(t.Context(), "MULLER")
		require.NoError(t, err)
		assert.Equal(t, 3, count)
		require.NoError(t, p.SettleTasks(t.Context()))
	}
}

func TestAChangeToASettledTaskShowsInTheList(t *testing.T) {
	t.Parallel()
	p := portWithHistory(t)
	openAfter := func(change planner.Edit) string {
		require.NoError(t, p.SettleTasks(t.Context()))
		mustSend(t, p, change)
		return fmt.Sprint(listedIDs(t, p, planner.TaskQuery{State: planner.OpenTasks}))
	}
	require.NoError(t, p.SettleTasks(t.Context()))
	require.NoError(t, p.Store.Read(t.Context(), func(tx *store.Tx) error {
		done, cancelled, err := tx.CountSettled(store.Match{})
		assert.Equal(t, []int{2, 1}, []int{done, cancelled})
		return err
	}))
	assert.Equal(t, "[J1 J4 J5]", openAfter(planner.Report{Subjects: []string{"J1"}, Outcome: "failed"}))
	assert.Equal(t, "[J4 J5]", openAfter(planner.Undo{}))
	assert.Equal(t, "[J3 J4 J5]", openAfter(planner.Reinstate{Subjects: []string{"J3"}}))
	assert.Equal(t, "[J3 J5]", openAfter(planner.Report{Subjects: []string{"J4"}, Outcome: "done", Outside: true}))
	assert.Equal(t, "[J3 J4 J5]", openAfter(planner.Retract{Subject: "J4"}))

	openAfter(planner.Amend{Task: "J2", Set: map[string]string{"vessel": "Southern Cross"}})
	require.NoError(t, p.SettleTasks(t.Context()))
	assert.Empty(t, listedIDs(t, p, planner.TaskQuery{Search: "nordic"}))
	assert.Len(t, listedIDs(t, p, planner.TaskQuery{Search: "southern"}), 1)

	p.MustImport("J6,A,B,1,2026-03-08 09:00,2026-03-08 18:00")
	assert.Equal(t, "[J3 J4 J5]", openAfter(planner.Undo{}))
	require.NoError(t, p.SettleTasks(t.Context()))
	assert.Empty(t, listedIDs(t, p, planner.TaskQuery{Search: "J6"}))
}

func TestASearchThatFindsVeryManyIsWhole(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs thousands of tasks")
	}
	const many = 3100
	p, file := portWithHistory(t), []string{"id,from,to,available,deadline,vessel"}
	for i := range many {
		file = append(file, fmt.Sprintf("M%d,A,B,2026-03-08 09:00,2026-03-08 18:00,CSQU Line", i))
	}
	p.MustImportFile(strings.Join(file, "\n"))
	mustSend(t, p, planner.Cancel{Where: []string{"vessel=csqu line"}})
	require.NoError(t, p.SettleTasks(t.Context()))
	list, err := p.ListTasks(t.Context(), planner.TaskQuery{Search: "csqu", Limit: 2})
	require.NoError(t, err)
	assert.Equal(t, map[planner.State]int{planner.StateDone: 1, planner.StateCancelled: many}, list.Counts)
	assert.Len(t, list.Cancelled, many)
	assert.Equal(t, model.TaskID("J2"), list.Tasks[0].ID, "by the number that was reported")
}
