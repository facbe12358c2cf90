package edits_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/planner"
)

func TestADispatchersReportCorrectsButAFileIsOnlyEvidence(t *testing.T) {
	t.Parallel()
	const twoTimes = "first: …; warning: the reports cannot all be true: one step is reported at two times (done 09:30, done 10:10); …"
	d := round.at(t, "10:30")
	d.must(done("first").when("09:30"))
	d.does(gateLog("id,outcome,time", "first,done,10:10"), twoTimes)
	d.would(gateLog("id,outcome,time", "first,done,09:30"), "first: was reported done at 09:30 already")
	d.does(done("first").when("09:30"), "first: the move by T001 at 08:30 done, 09:30")
	assert.Equal(t, d.instant("09:30"), d.task("first").ETA)
	d.does(done("first").when("09:20"), "first: the move by T001 at 08:30 done, 09:20")
	d.does(done("first").when("09:30"), "first: the move by T001 at 08:30 done, 09:30")
	d.must(loaded("first").when("08:40"), loaded("first").when("08:50"))
	d.does(loaded("first").when("08:40"), "first: the move by T001 at 08:30 loaded, 08:40")
}

func TestATimedOutcomeIsOverturnedOnlyBySayingSoTwice(t *testing.T) {
	t.Parallel()
	const disputed = "first: …warning: the reports cannot all be true: it is reported both failed and delivered (failed 09:15, done 09:40); say which is true: `report done first` or `report failed first`"
	delivery, failure := done("first").when("09:40"), failed("first").when("09:15")
	var moves [][]planner.MoveStatus
	for _, order := range [][]report{{delivery, failure}, {failure, delivery}} {
		d := round.at(t, "09:50")
		d.must(order[0])
		d.does(order[1], disputed)
		d.has("first", "done T001")
		moves = append(moves, slices.Concat(d.task("first").Moves, d.task("second").Moves))
		d.would(done("first"), "first: the move by T001 at 08:30 done, 09:40")
		d.would(failed("first"), "first: the move by T001 at 08:30 failed, 09:15; the container is back in the pool")
		d.does(failure, "first: the move by T001 at 08:30 failed, 09:15; the container is back in the pool")
		d.has("first", "pending")
	}
	assert.Equal(t, moves[0], moves[1], "the order in which they came")
	d := round.at(t, "09:50")
	d.must(done("first"))
	d.does(failure, "first: the move by T001 at 08:30 failed, 09:15; the container is back in the pool")
}

func TestAContainerThatIsTakenInExchangeCanBePutRight(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "08:45")
	d.does(loaded("J1.3").by("T001"), "J1: the move by T001 at 08:30 loaded, 08:45, container J1.3; delivery is expected at 09:30; "+
		"the sheet of T002 names that container, and is now for "+csqu+" instead; `plan --running` reprints it")
	d.has("J1", csqu+" planned T002", msku+" planned T002", tghu+" planned T001")
	d.does(loaded("J1.1").by("T001").when("08:44"), "J1: the move by T001 at 08:30 loaded, 08:44, container J1.1; delivery is expected at 09:29")
	d.has("J1", csqu+" planned T001", msku+" planned T002", tghu+" planned T002")
}

func TestADisputeIsListedUntilTheDispatcherSaysWhichIsTrue(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:50")
	d.must(done("first").when("09:40"), failed("first").when("09:15"))
	d.at("05 07:00").plan()
	d.at("20 07:00").plan()
	d.attention("the reports of task first … cannot all be true…`report done first`…")
	d.must(done("first"))
	d.attention()
	assert.Equal(t, d.instant("09:40"), d.task("first").ETA)
}
