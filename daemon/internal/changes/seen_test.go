package changes_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/store"
)

func TestOnlyNewsOfWhatAChangeTouchesRefusesIt(t *testing.T) {
	closed := changes.Close{Terminal: "A", For: "1h"}
	for name, c := range map[string]struct {
		news, change changes.Change
		refused      bool
	}{
		"the same order":                {amended("J3", "note", "x"), amended("J3", "priority", "1"), true},
		"another order":                 {amended("J2", "note", "x"), amended("J3", "note", "y"), false},
		"the same container":            {reported("J1.1", store.FactDone), reported("J1.1", store.FactFailed), true},
		"another truck's container":     {reported("J1.2", store.FactLoaded), reported("J1.1", store.FactLoaded), false},
		"any, if the task is named":     {reported("J1.2", store.FactDone), reported("J1", store.FactDone), true},
		"the last report, twice":        {reported("J1.2", store.FactDone), changes.Retract{Subject: "J1"}, true},
		"a report, against its order":   {reported("J2", store.FactLoaded), amended("J2", "note", "x"), true},
		"an order, against its report":  {amended("J2", "note", "x"), reported("J2", store.FactLoaded), true},
		"the same truck":                {delayed("T001"), changes.TakeOut{Truck: "T001"}, true},
		"another truck":                 {changes.TakeOut{Truck: "T003"}, delayed("T001"), false},
		"the same gate":                 {closed, changes.Close{All: true, For: "2h"}, true},
		"another gate":                  {closed, changes.Close{Terminal: "B", For: "2h"}, false},
		"one of many":                   {amended("J3", "note", "x"), changes.Cancel{Where: []string{"from=c"}}, true},
		"the latest change, to undo it": {closed, changes.Undo{}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := morning(t)
			seen := d.must(c.news).ID - 1
			before := d.views()
			_, err := d.Send(t.Context(), c.change, changes.Terms{Seen: &seen})
			if !c.refused {
				assert.NoError(t, err)
				return
			}
			require.ErrorAs(t, err, &changes.Overtaken{})
			assert.ErrorContains(t, err, fmt.Sprintf("change %d (by tester at 2026-03-02 09:30)", seen+1))
			d.requireViews(before, "after refusing", c.change)
			seen++
			_, err = d.Send(t.Context(), c.change, changes.Terms{Seen: &seen})
			assert.NoError(t, err)
		})
	}
}

func TestAChangeThatWasTakenBackIsNoNews(t *testing.T) {
	d := morning(t)
	id := d.must(amended("J3", "note", "x")).ID
	d.undo(id)
	_, err := d.Send(t.Context(), amended("J3", "note", "y"), changes.Terms{Seen: new(id - 1)})
	assert.NoError(t, err)
}

func TestALineThatTheLogDoesNotHaveCannotHaveBeenSeen(t *testing.T) {
	d := morning(t)
	_, err := d.Send(t.Context(), amended("J3", "note", "x"), changes.Terms{Seen: new(store.EntryID(9999))})
	assert.ErrorAs(t, err, &changes.Overtaken{})
}

func TestARefusalSaysHowFarItsNewsGoes(t *testing.T) {
	d := morning(t)
	first := d.must(changes.Report{Subjects: []string{"J1.2"}, Outcome: store.FactLoaded, Number: "CSQU3054383"}).ID
	last := d.must(reported("J1.1", store.FactLoaded)).ID
	send := func(change changes.Change, seen store.EntryID) error {
		_, err := d.Send(t.Context(), change, changes.Terms{Seen: &seen, DryRun: true, Unwatched: true})
		return err
	}
	var overtaken changes.Overtaken
	require.ErrorAs(t, send(amended("J1", "note", "x"), first-1), &overtaken)
	assert.Equal(t, last, overtaken.Upto)
	require.EqualError(t, send(amended("J3", "note", "x"), last+1), "this has changed since you last saw it: the log ends at line 7, not 8; look again, and send yours again if it still holds")
	require.NoError(t, send(reported("CSQU3054383", store.FactDone), first), "a number says which container is meant")
	require.NoError(t, send(changes.Report{Subjects: []string{"J1"}, Outcome: store.FactDone, Truck: "T002"}, first), "and so does a truck")
	require.ErrorAs(t, send(changes.Report{Subjects: []string{"J1"}, Outcome: store.FactFailed}, first), &overtaken)
	require.ErrorIs(t, send(reported("J9", store.FactDone), last), store.ErrNotFound)
	assert.ErrorIs(t, send(changes.Retract{Subject: "J9"}, last), store.ErrNotFound)
}

func TestAnyReportOfATaskIsNewsToOneThatNamesNoContainer(t *testing.T) {
	d := morning(t)
	seen := d.must(reported("J1.1", store.FactDone)).ID - 1
	_, err := d.Send(t.Context(), reported("J1", store.FactDone), changes.Terms{Seen: &seen})
	assert.ErrorAs(t, err, &changes.Overtaken{})
}
