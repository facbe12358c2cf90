package edits_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/store"
)

func TestAReportRestsOnlyOnAChangeThatMadeItsMoveAnother(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	for _, c := range []struct {
		change changes.Change
		rests  bool
	}{
		{amend("third", "note", "x"), false},
		{amend("third", "to", "B"), true},
		{amend("third", "containers", "2"), true},
		{amend("third", "containers", "1"), false},
		{cancel("third"), false},
		{reinstate("third"), true},
	} {
		id, later := d.must(c.change), d.must(arrived("third").at("C"))
		if c.rests {
			d.would(undo(id), fmt.Sprintf("refused: change %d cannot be taken back, since something later rests on it: change %d …`undo %[2]d`", id, later))
		} else {
			d.would(undo(id), "third: change … is taken back…")
		}
		d.must(undo(later))
	}
}

func TestTheLastFiveLaterChangesAreNamedWithWhoMadeThem(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window, "J1,A,B,09:00,18:00"))
	for i, actor := range []string{"dispatcher", "user ana", "token orders", "driver of T001", "inbox"} {
		d.Actor = actor
		d.must(amend("J1", "note", fmt.Sprint(i)))
	}
	d.would(undo(1), "refused: … rests on it: change 2 (by dispatcher at 06:00), J1: note none → 0; change 3 (by user ana …; change 4 (by token orders …; "+
		"change 5 (by driver of T001 …; change 6 (by inbox at 06:00), J1: note 3 → 4; take that back first with `undo 6`")
	d.must(amend("J1", "note", "5"))
	d.would(changes.Undo{ID: 1, Partly: true}, "refused: … rests on it: change 3 …; change 7 (by inbox at 06:00), J1: note 4 → 5; and 1 more; take that back first with `undo 7`")
}

func TestALaterChangeToManyIsToldByWhatItDidToTheThingInQuestion(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "J1,A,B,09:00,18:00,1", "J2,A,B,09:00,18:00,2", "J3,A,B,09:00,18:00,3"))
	noted := d.must(changes.Amend{Where: []string{"to=B"}, Set: changes.Row{"note": "x"}})
	d.must(cancel("J3"), cancel("J2"), amend("J3", "note", "y"))
	d.does(changes.Undo{ID: noted, Partly: true}, "J1: change 2 … is taken back; it was: note none → x; but 2 are left as they are", "J2: stays as it is…", "J3: stays as it is…")
	assert.Equal(t, []string{"", "x", "y"}, []string{d.task("J1").Note, d.task("J2").Note, d.task("J3").Note})
	back := d.must(reinstate("J2"))
	d.must(cancel("J1", "J2"))
	d.would(undo(back), "refused: … rests on it: change … (by dispatcher at 06:00), J2: 2 containers cancelled; take that back first with `undo …`")
}

func TestAPlanThatGoesOnFromWhereATruckWasSaidToBeRestsOnThat(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	broken := d.must(changes.TakeOut{Truck: "T001", At: "C", Until: "10:00"})
	d.would(undo(broken), "T001: change … is taken back; it was: out of service from 09:00 until 10:00, at C")
	d.replan()
	d.would(undo(broken), "refused: this cannot be taken back, since version 2 has T001 go on from C; say where it really is with `truck back T001 --at TERMINAL`")
	sooner := d.must(back("T001", "09:50", ""))
	d.would(changes.Undo{ID: broken, Partly: true}, "refused: … something later rests on it: …`undo …`")
	d.replan()
	d.would(undo(sooner), "T001: change … is taken back; it was: back in service from 09:50…")
}

func TestUndoingAnOutagePutsTheTruckAndItsLoadOnTheirWayAgain(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.must(undo(d.must(out("T001", "", "C"))))
	d.outages()
	d.has("first", "planned T001")
	d.has("third", "planned T001")
}

func TestAnUndoThatTheSenderHasNotSeenIsNewsOnlyIfTheyHadSeenItsChange(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window, "J1,A,B,09:00,18:00"))
	cancelled := d.must(cancel("J1"))
	undone := d.must(undo(cancelled))
	d.must(changes.Checked(func(tx *txn.Txn) ([]edits.Line, error) {
		order := store.Touch{Kind: store.TouchOrder, Name: "J1"}
		before, errBefore := edits.StandingSince(tx, cancelled-1, []store.Touch{order})
		after, errAfter := edits.StandingSince(tx, cancelled, []store.Touch{order})
		assert.Empty(t, before)
		require.Len(t, after, 1)
		assert.Equal(t, undone, after[0].Change)
		return nil, errors.Join(errBefore, errAfter)
	}))
}
