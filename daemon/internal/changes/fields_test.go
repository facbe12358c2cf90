package changes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestATimeOfDayIsThePastOneOnlyIfItIsRecentOrTheChangeNeedsIt(t *testing.T) {
	d := dawn(t)
	closed := func(from, length string) changes.Change { return changes.Close{Terminal: "A", From: from, For: length} }
	d.would(closed("04:00", "1h"), "A: closed from 04:00 until 05:00")
	d.would(closed("03:59", "3h1m"), "A: closed from 03 03:59 until 03 07:00", "note: 03:59 is taken as 03 03:59; if you mean 03:59, give the date")
	d.would(closed("03:59", "3h2m"), "A: closed from 03:59 until 07:01", "note: 03:59 is taken as 03:59; if you mean 03 03:59, give the date")
	d.would(changes.Close{Terminal: "A", From: "02:00", Until: "12:00"}, "A: closed from 02:00 until 12:00", "note: …")
	d.would(closed("19:01", "13h"), "A: closed from 01 19:01 until 08:01", "note: …")
	d.would(closed("19:00", "13h"), "A: closed from 19:00 until 03 08:00")
	d.would(closed("2026-03-01 22:00", "1h"), "A: closed from 01 22:00 until 01 23:00")
	d.would(changes.TakeOut{Truck: "T001", From: "20:00", Until: "10:00"}, "T001: out of service from 20:00 until 03 10:00", "note: 20:00 is taken as 20:00; if you mean 01 20:00, give the date")
	d.would(changes.TakeOut{Truck: "T001", From: "03:00", At: "C"}, "refused: …03 03:00 has not come yet; give the date…")

	d = morning(t)
	d.setTime("2026-03-02 17:00")
	d.must(changes.TakeOut{Truck: "T003", From: "06:00"})
	d.must(changes.Close{Terminal: "B", From: "08:30", For: "3h"})
	assert.Equal(t, planner.StateDone, d.explain("J2").State, "the one to come rewrites nothing")
}

func TestALengthIsRoundedUpToTheMinute(t *testing.T) {
	d := dawn(t)
	d.would(changes.Close{Terminal: "A", For: "60s"}, "A: closed from 07:00 until 07:01")
	d.would(changes.Close{Terminal: "A", For: "61s"}, "A: closed from 07:00 until 07:02")
}

func TestAChangeThatMakesNoSenseIsRefusedForItsFirstBadField(t *testing.T) {
	d, one, note := dawn(t), []string{"J1"}, changes.Row{"note": "x"}
	for _, c := range []struct {
		change       changes.Change
		field, cause string
	}{
		{changes.Close{Terminal: "A"}, "", "say either until when"},
		{changes.Close{Terminal: "A", For: "1h", Until: "12:00"}, "", "say either until when"},
		{changes.Close{Terminal: "A", For: "long"}, "for", "long is not a length of time"},
		{changes.Close{Terminal: "A", Until: "soon"}, "until", ""},
		{changes.Close{Terminal: "A", From: "soon", For: "long"}, "from", ""},
		{changes.Close{For: "1h"}, "", "name one terminal, or say all"},
		{changes.Reopen{Terminal: "A", All: true}, "", "name one terminal, or say all"},
		{changes.Cancel{}, "", "name the tasks"},
		{changes.Cancel{Subjects: one, Where: []string{"to=A"}}, "", "name the tasks"},
		{changes.Cancel{Subjects: one, OffNetwork: true}, "", "name the tasks"},
		{changes.Cancel{Where: []string{"vessel"}}, "where", "vessel is no condition"},
		{changes.Cancel{Where: []string{"boat=x"}}, "where", "a task has no column boat; it has id, order, state, from"},
		{changes.Cancel{Where: []string{"state=lost"}}, "where", "there is no state lost"},
		{changes.Cancel{Where: []string{"deadline=soon"}}, "where", ""},
		{changes.Pin{Subject: "J1"}, "", "give a truck, a shift or both"},
		{changes.Pin{Subject: "J1", Shift: "soon"}, "shift", ""},
		{changes.Hire{Carrier: "Delta"}, "", "name the tasks or containers"},
		{changes.Hire{Subjects: one, Carrier: " "}, "carrier", "name the other haulier"},
		{changes.Hire{Subjects: one, Carrier: strings.Repeat("é", 81)}, "carrier", "give a name of at most 80"},
		{changes.Hire{Subjects: one, Carrier: "a\x07"}, "carrier", "give a name"},
		{changes.Hire{Subjects: one, Carrier: "a\xff"}, "carrier", "give a name"},
		{changes.Amend{Set: note}, "", "name one task"},
		{changes.Amend{Task: "J1", Where: []string{"to=A"}, Set: note}, "", "name one task"},
		{changes.Amend{Task: "J1"}, "", "say what to change"},
		{changes.Amend{Task: "J1", Set: note, WasMoved: "maybe"}, "was_moved", "write yes or no"},
		{changes.Report{Outcome: store.FactDelay}, "outcome", "write arrived"},
		{changes.Report{Outcome: store.FactDone, For: store.ToLoad}, "for", "write load"},
		{changes.Report{Outcome: store.FactArrived, For: "lunch"}, "for", "write load"},
		{changes.Report{Outcome: store.FactFailed, Outside: true}, "outside", "goes only with done"},
		{changes.Report{Outcome: store.FactDone, When: "soon"}, "when", ""},
		{changes.Report{Outcome: store.FactDone, Containers: new(0)}, "containers", "must be from 1 to 10000"},
		{changes.Retract{Containers: new(10001)}, "containers", "must be from 1 to 10000"},
		{changes.Settle{Presumed: true}, "presumed", "needs a shift"},
		{changes.Delay{Truck: "T001"}, "", "a delay is from 0 to 720 minutes; for longer, use `drayd truck out T001`"},
		{changes.Delay{Minutes: new(model.Minutes(-1))}, "", "a delay is"},
		{changes.Delay{Minutes: new(model.Minutes(721))}, "", "a delay is"},
		{changes.TakeOut{Truck: "T001", At: "Z"}, "at", "unknown terminal"},
		{changes.TakeOut{Truck: "T001", Container: "Z"}, "container", "unknown terminal"},
		{changes.Place{Code: " "}, "", "give the place a code of 1 to 40"},
		{changes.Place{Code: strings.Repeat("é", 41)}, "", "give the place a code"},
		{changes.Place{Code: "shed\x07"}, "", "give the place a code"},
		{changes.Place{Code: "bravo"}, "", "B is in "},
		{changes.Place{Code: "X", Address: strings.Repeat("é", 201)}, "address", "write at most 200"},
		{changes.Place{Code: "X", Position: "451.92, 4.37"}, "position", "is no position"},
		{changes.Place{Code: "X", Hours: "often"}, "hours", ""},
		{changes.Place{Code: "X", LoadMin: new(-1)}, "load_min", "write whole minutes, from 0 to 1440"},
		{changes.Place{Code: "X", UnloadMin: new(1441)}, "unload_min", "write whole minutes"},
	} {
		_, err := d.Send(t.Context(), c.change, changes.Terms{})
		var bad changes.FieldError
		require.ErrorAs(t, err, &bad, "%+v", c.change)
		assert.Equal(t, c.field, bad.Field, "%+v", c.change)
		assert.Contains(t, bad.Cause.String(), c.cause)
		assert.Equal(t, strings.TrimPrefix(c.field+": "+bad.Cause.String(), ": "), err.Error())
	}
	d.would(changes.Close{Terminal: "Z", For: "1h"}, "refused: …unknown terminal…")
	d.would(changes.TakeOut{Truck: "T009"}, "refused: …T009…")
}
