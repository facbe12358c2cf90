package changes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestAnAmendmentAsksAboutAMoveThatIsOnlyPresumedBegun(t *testing.T) {
	for answer, want := range map[string]planner.State{"no": planner.StatePending, "yes": planner.StatePlanned} {
		d := morning(t)
		putOff := changes.Amend{Task: "J2", Set: changes.Row{"available": "2026-03-03 08:00", "deadline": "2026-03-03 18:00"}}
		_, err := d.Send(t.Context(), putOff, changes.Terms{})
		require.ErrorContains(t, err, "--was-moved no")
		putOff.WasMoved = answer
		d.must(putOff)
		task, err := d.Explain(t.Context(), "J2")
		require.NoError(t, err)
		assert.Equal(t, want, task.State, answer)
	}
}

// times lists those of a task that are set.
func (d day) times(id model.TaskID) string {
	task := stored(d, func(tx *store.Tx) ([]store.Task, error) { return tx.TasksWithIDs([]model.TaskID{id}) })[0]
	var times []string
	for _, at := range []model.Instant{task.Available, task.PickupBy, task.ViaFrom, task.ViaBy, task.ArriveBy, task.Deadline} {
		if at != 0 {
			times = append(times, strings.TrimPrefix(d.Config.Calendar.Format(at), "2026-03-"))
		}
	}
	return strings.Join(times, ", ")
}

func TestTimesOfDayMakeTheWindowThatEndsNext(t *testing.T) {
	d := dawn(t)
	for i, c := range []struct {
		row  changes.Row
		want string
	}{
		{changes.Row{"deadline": "18:00"}, "02 07:00, 02 18:00"},
		{changes.Row{"available": "22:30", "deadline": "23:45"}, "02 22:30, 02 23:45"},
		{changes.Row{"available": "22:00", "deadline": "11:00"}, "01 22:00, 02 11:00"},
		{changes.Row{"available": "23:00", "deadline": "23:00"}, "01 23:00, 02 23:00"},
		{changes.Row{"available": "22:30", "arrive_by": "23:45"}, "02 22:30, 02 23:45, 02 23:45"},
		{changes.Row{"available": "2026-03-04 22:00", "pickup_by": "23:00", "deadline": "06:00"}, "04 22:00, 04 23:00, 05 06:00"},
		{changes.Row{"available": "2026-03-04 08:00", "via": "C", "appointment": "10:00-10:45", "deadline": "18:00"}, "04 08:00, 04 10:00, 04 10:45, 04 18:00"},
	} {
		id := fmt.Sprint("J", i)
		c.row["from"], c.row["to"] = "A", "B"
		d.must(changes.Add{ID: id, Row: c.row})
		assert.Equal(t, c.want, d.times(model.TaskID(id)))
	}
	d.would(amended("J5", "deadline", "07:30"), "J5: deadline 05 06:00 → 05 07:30")
	d.would(amended("J5", "available", "21:00"), "J5: available 04 22:00 → 04 21:00")
	d.would(amended("J6", "appointment", "11:00"), "J6: via_from 04 10:00 → 04 11:00, via_by 04 10:45 → 04 11:00")
	d.would(amended("J6", "available", "soon"), `refused: form, column available ("soon")…`)
}

func TestAnIDCanBeAddedAgainOnlyOnceItsTaskIsDone(t *testing.T) {
	d := morning(t)
	again := changes.Add{ID: "J2", Row: changes.Row{"from": "C", "to": "A", "deadline": "18:00"}}
	d.would(again, "refused: task J2 exists already; change it with `drayd amend J2 --set 'COLUMN=VALUE'`, or choose another id")
	d.setTime("2026-03-02 10:00")
	d.would(again, "J2#2: added")
	d.would(changes.Add{ID: "J4", Source: "form", Row: changes.Row{"from": "A", "to": "Z", "deadline": "18:00"}}, `refused: form, column to ("Z"): unknown terminal…`)
}

func TestAnAmendmentIsOfAWholeTaskOrOfEachPartOfAnOrder(t *testing.T) {
	d := morning(t)
	d.would(amended("J9", "note", "x"), `refused: task or container "J9" not found…`)
	d.would(amended("J1.3", "note", "x"), "refused: container J1.3 not found…")
	d.would(amended("J1.2", "note", "x"), "refused: J1.2 is one of 2 containers, which share a route and times; …")
	d.would(amended("J2.1", "note", "x"), "J2: note none → x")
	d.would(amended("J2", "boat", "x"), "refused: a task has no column boat; it has from, to, …")
	d.must(imported(csv("order.csv", header+",size", "K"+goodRow[2:]+",20", "K"+goodRow[2:]+",40")))
	d.would(amended("K", "note", "x"), "K/20…: note none → x", "K/40…: note none → x")
}

func TestManyTasksAreAmendedAsOneChangeOrNotAtAll(t *testing.T) {
	d := dawn(t)
	d.must(imported(csv("tasks.csv", header+",vessel", goodRow+",Ever Far", "J2,A,C,2026-03-02 11:00,2026-03-02 18:00,EVER FAR", "J3"+goodRow[2:]+",Ever Near")))
	far := func(set changes.Row) changes.Change {
		return changes.Amend{Where: []string{"vessel=ever far"}, Set: set, Source: "form"}
	}
	d.would(far(changes.Row{"deadline": "2026-03-02 10:00"}), `refused: form, column id ("J2"): the deadline would be before…`)
	d.would(far(changes.Row{"to": "Z"}), "refused: J1, column to…", "J2, column to…")
	d.would(changes.Amend{Where: []string{"vessel=Other"}, Set: changes.Row{"note": "x"}}, "refused: no open task has vessel=Other; …")
	late := far(changes.Row{"deadline": "2026-03-03 18:00", "customer": "Acme"})
	d.would(late, "J1: deadline 18:00 → 03 18:00, customer none → Acme", "J2: deadline 18:00 → 03 18:00, customer none → Acme")
	d.undo(d.must(late).ID)
	assert.Equal(t, []string{"02 09:00, 02 18:00", "02 11:00, 02 18:00"}, []string{d.times("J1"), d.times("J2")})
	warnings := d.must(far(changes.Row{"deadline": "11:30"})).Warnings()
	assert.Equal(t, []string{"form 0"}, places(warnings), "a warning about an id names no task in place of a file")
}

func TestTheQuestionAboutPresumedMovesRepeatsTheWholeChange(t *testing.T) {
	morning(t).would(changes.Amend{Where: []string{"to=C"}, Set: changes.Row{"from": "A", "note": ""}},
		"refused: …if it was moved: `drayd amend --where 'to=C' --from A --set 'note=' --was-moved yes`; …")
}

func TestATypedValueThatCannotBeReadIsRefusedByItsOwnName(t *testing.T) {
	d := morning(t)
	for _, column := range []string{"pickup_by", "deliver_from", "arrive_by", "load_min", "via_min"} {
		for _, change := range []changes.Change{
			changes.Add{ID: "N1", Row: changes.Row{"from": "A", "to": "B", "deadline": "18:00", column: "soon"}},
			changes.Amend{Task: "J2", Set: changes.Row{column: "soon"}},
		} {
			_, err := d.Send(t.Context(), change, changes.Terms{DryRun: true})
			assert.ErrorContains(t, err, column+` ("soon")`, "%T", change)
		}
	}
}

func TestATypedSizeOrWeightThatCannotBeReadIsWarnedOf(t *testing.T) {
	d := morning(t)
	for _, column := range []string{"size", "weight_kg"} {
		receipt, err := d.Send(t.Context(), changes.Amend{Task: "J2", Set: changes.Row{column: "big"}}, changes.Terms{DryRun: true})
		require.NoError(t, err)
		assert.ErrorContains(t, receipt.Files[0].Warnings, column+` ("big")`)
	}
}
