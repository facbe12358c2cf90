package changes_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/store"
)

func TestAnUndoIsRefusedOnlyForWhatRestsOnTheChange(t *testing.T) {
	added := changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "B", "deadline": "18:00"}}
	for name, c := range map[string]struct {
		change, later changes.Change
		refused       bool
	}{
		"an amendment of a new task":     {added, amended("J4", "note", "x"), true},
		"a report of a new task":         {added, reported("J4", store.FactDone), true},
		"a report after a new note":      {amended("J2", "note", "x"), reported("J2", store.FactLoaded), false},
		"a report after a new route":     {amended("J2", "to", "A"), reported("J2", store.FactLoaded), true},
		"the container's next step":      {reported("J1.1", store.FactLoaded), reported("J1.1", store.FactDone), true},
		"another container's":            {reported("J1.1", store.FactLoaded), reported("J1.2", store.FactDone), false},
		"the truck's return":             {changes.TakeOut{Truck: "T001"}, changes.BringBack{Truck: "T001"}, true},
		"another truck's outage":         {changes.TakeOut{Truck: "T001"}, changes.TakeOut{Truck: "T002"}, false},
		"one of the gates opening again": {changes.Close{All: true, For: "1h"}, changes.Reopen{Terminal: "B"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := morning(t)
			id, later := d.must(c.change).ID, d.must(c.later).ID
			if c.refused {
				_, err := d.Send(t.Context(), changes.Undo{ID: id}, changes.Terms{})
				require.ErrorContains(t, err, fmt.Sprintf("rests on it: change %d ", later))
				d.undo(later)
			}
			d.undo(id)
			assert.Zero(t, d.must(changes.Undo{ID: id}).ID, "sent twice, it is done once")
		})
	}
}

func TestAnOldChangeStaysInTheLogButCannotBeUndone(t *testing.T) {
	d := morning(t)
	cancelled := d.must(changes.Cancel{Subjects: []string{"J3"}}).ID
	undo := d.undo(cancelled)
	d.advance(80 * 24 * time.Hour)
	recent := d.must(amended("J2", "note", "x")).ID
	d.advance(11 * 24 * time.Hour)
	before := d.views()
	require.NoError(t, d.Upkeep(t.Context()))
	d.requireViews(before, "after forgetting", nil)
	_, err := d.Send(t.Context(), changes.Undo{ID: undo}, changes.Terms{})
	assert.ErrorContains(t, err, "over 90 days old")
	log, err := d.Log(t.Context(), "J3", 10)
	require.NoError(t, err)
	assert.Equal(t, "1 container cancelled", log[0].Said.In("zh"))
	d.undo(recent)
}

func TestAnUndoInPartSaysWhatItLeftAndHowToTakeBackAll(t *testing.T) {
	d := morning(t)
	id := d.must(changes.Amend{Where: []string{"priority=0"}, Set: changes.Row{"note": "x"}}).ID
	later := d.must(amended("J3", "priority", "1")).ID
	part := d.must(changes.Undo{ID: id, Partly: true}).ID
	d.undo(later)
	undoneBy := func(task string) store.EntryID {
		log, err := d.Log(t.Context(), task, 20)
		require.NoError(t, err)
		assert.Equal(t, store.Action("import"), log[0].Action, "the file that added it")
		return log[slices.IndexFunc(log, func(e store.Entry) bool { return e.Change == id })].UndoneBy
	}
	assert.Equal(t, []store.EntryID{part, 0}, []store.EntryID{undoneBy("J2"), undoneBy("J3")})
	assert.Contains(t, d.must(changes.Undo{ID: id}).Lines[0].Said.String(), fmt.Sprintf("left J3; to take back all of it, `drayd undo %d` and then `drayd undo %d`", part, id))
	d.undo(part)
	all := d.undo(id)
	assert.Equal(t, all, undoneBy("J3"))
}

func TestOnceAClosureIsOffWhatItMadeLateAsksForTheRunningShift(t *testing.T) {
	d := morning(t)
	d.must(changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "B", "available": "14:00", "deadline": "18:00"}})
	d.plan(true)
	closed := d.must(changes.Close{All: true, From: "13:00", For: "18h"}).ID
	d.plan(true)
	d.undo(closed)
	status, err := d.Status(t.Context())
	require.NoError(t, err)
	for _, item := range status.Attention {
		assert.NotContains(t, item.Text, "`drayd plan`")
	}
	assert.Contains(t, fmt.Sprint(status.Attention), "`drayd plan --running`")
}

func TestAnUndoWithNoIDTakesTheLatestChangeThatStands(t *testing.T) {
	d := dawn(t)
	d.would(changes.Undo{}, "refused: there is no change to take back")
	d.must(changes.Close{Terminal: "A", For: "1h"})
	d.must(changes.Close{Terminal: "B", For: "1h"})
	d.must(changes.Undo{})
	d.would(changes.Undo{}, "A: change 1 (by tester at 07:00) is taken back; it was: closed from 07:00 until 08:00")
}
