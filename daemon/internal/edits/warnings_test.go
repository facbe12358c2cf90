package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
)

// warns checks the one warning that an amendment gets, or with "" that it gets none.
func (d *dispatcher) warns(task, column, value, want string) {
	d.t.Helper()
	lines := []string{"… 1 amended…", task + ": …"}
	if want != "" {
		lines = append(lines, "warning on "+task+": "+want)
	}
	d.would(tasks("id,"+column, task+","+value), lines...)
}

const asItWas = "sheets of the running shift still carry the task as it was; `plan --running` changes them"

func TestATaskThatCanNeverBeMetIsTakenWithAWarning(t *testing.T) {
	t.Parallel()
	const never = "this task can never be on time: the window is 15 min shorter than the move; amend it; a plan says how soon it can be delivered"
	d := blank.at(t, "07:00")
	receipt, err := d.Send(t.Context(), tasks(window, "x,A,B,09:00,10:00", "short,A,B,09:00,09:45"), changes.Terms{})
	require.NoError(t, err)
	assert.Len(t, receipt.Files[0].Added, 2)
	require.EqualError(t, receipt.Warnings(), `tasks.csv, line 3, column id ("short"): `+never)
	d.warns("x", "deadline", "09:45", never)
	d.must(hire("Delta", "short"))
	d.warns("short", "note", "x", "")
	d.at("10:00").would(tasks(window, "rush,A,B,09:00,15:00"), "…", "rush: added",
		"warning on rush: the next shift is too late for this task; `plan --running` fits it into the running one, if a truck is free")
}

func TestAnAmendmentThatASheetNoLongerFitsSaysSo(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	// Its move is from 10:30 to 11:30.
	for _, c := range [][3]string{{"available", "10:30", "10:31"}, {"pickup_by", "10:30", "10:29"}, {"deliver_from", "11:30", "11:31"}, {"deadline", "11:30", "11:29"}} {
		d.warns("third", c[0], c[1], "")
		d.warns("third", c[0], c[2], asItWas)
	}
	d.warns("third", "to", "B", asItWas)
	d.warns("third", "load_min", "20", asItWas)
	d.warns("third", "requires", "reefer", asItWas)
	d.warns("first", "to", "C", "a container is on its way to B; call the driver; …")
	thrice.at(t, "09:00").warns("J1", "containers", "2", asItWas)
	pair.at(t, "08:10").warns("twin", "weight_kg", "20000", asItWas)
}

func TestAnotherStopOrAppointmentSaysHowFarTheContainerHasCome(t *testing.T) {
	t.Parallel()
	d := door.at(t, "08:10")
	d.warns("R1", "via_by", "10:00", "")
	d.at("11:29").warns("R1", "via", "B", "a container is on its way to C; call the driver; …")
	d.at("11:30").warns("R1", "via", "B", "a container has made its stop at C already, and does not stop again; if it must, add a task for that")
	d.at("14:30").warns("D1", "via", "A", "a container is on its way to C; call the driver; …")
	d.at("16:00").warns("D1", "via", "A", "the task counts as moved, though nobody has reported that; …")
}

func TestAnAmendmentOfWhatCountsAsMovedSaysWhatStays(t *testing.T) {
	t.Parallel()
	const presumed = "the task counts as moved, though nobody has reported that; if it is still to be moved: `report failed first`"
	d := round.at(t, "13:00")
	d.warns("first", "available", "08:30", "")
	d.warns("first", "deadline", "13:00", "")
	d.warns("first", "deadline", "13:01", presumed)
	d.warns("first", "to", "C", presumed)
	d.does(tasks("id,available", "first,08:31"), "…", "first: …", "warning on first: the task was taken as moved before this time, so its moves are in doubt; …")
	d.has("first", "unconfirmed T001")
	d.must(amend("third", "deadline", "11:00"))
	d.has("third", "done T001")

	d = thrice.at(t, "13:00")
	d.must(done("J1").times(3))
	d.warns("J1", "note", "x", "")
	d.warns("J1", "containers", "2", "3 containers already moved, and stay so")
	d.warns("J1", "to", "C", "3 containers already moved, and stay so")
	d.warns("J1", "available,deadline", "17:59,23:00", "")
	d.warns("J1", "available,deadline", "18:00,23:00", "3 containers already moved, and stay so")
}

func TestTwoOrdersForOneMoveAreQueried(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "07:30")
	d.would(tasks(window+",container", "twin,A,B,08:00,10:00,"+csqu), "…", "twin: added",
		"warning on twin: task in also takes container "+csqu+" from A…; `cancel twin` if they are one order; …")
	d.would(tasks(window+",container", "a,A,B,08:00,10:00,"+csqu), "…", "a: added",
		"warning on a: task in also takes container "+csqu+" from A at that time, and is held for this one; `cancel in` if they are one order; …")
	d.must(tasks(window+",container", "twin,A,B,08:00,10:00,"+csqu))
	d.plan()
	d.has("in", csqu+" planned T00…")
	d.has("twin", csqu+" unserved")
}

func TestAMoveThatNoLongerBringsItsContainerToTheNextIsQueried(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "07:30")
	d.warns("in", "to", "DEPOT", "task out still expects the container at B; if it should follow the container, `amend out --from DEPOT`")
	d.warns("in", "note", "x", "")
	d.would(tasks("id,from,to", "in,A,DEPOT", "out,DEPOT,C"), "…", "in: to B → DEPOT", "out: from B → DEPOT")
}

func TestWarningsThatNobodySeesAreKeptInTheOrderOfTheirLines(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "10:00")
	unattended := func(rows ...string) changes.Import {
		return inMode(edits.ImportMode{Unattended: true}, tasks(append([]string{window}, rows...)...))
	}
	d.must(unattended("rush,A,B,09:00,15:00"))
	d.logged("import tasks.csv: …")
	d.must(unattended("short,A,B,03 09:00,03 09:45"))
	d.logged(`warning tasks.csv: tasks.csv, line 2, column id ("short"): this task can never be on time: … delivered`)
	d.must(cancel("rush"), unattended("brief,A,B,03 09:00,03 09:45", "rush,A,B,09:00,15:00"))
	d.logged(`warning tasks.csv: tasks.csv, line 2, column id ("brief"): … (and 1 more warning, in the file's report in inbox/done)`)
}
