package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnUnlikelyTimeIsTakenWithAWarning(t *testing.T) {
	t.Parallel()
	d := round.at(t, "10:35")
	d.would(done("first").when("08:10"), "first: the move by T001 at 08:30 done, 08:10; warning: that is sooner than the move can have been made; if the time is wrong: `report done first --when TIME`")
	d.must(loaded("first").when("08:55"))
	d.does(done("first").when("08:50"), "first: …; warning: the reports cannot all be true: a step is timed before one that must come first (done 08:50, loaded 08:55); report the wrong step again …")
	d.attention("the reports of task first on T001 … cannot all be true…")
	assert.Equal(t, d.instant("10:40"), d.task("second").ETA, "the impossible time makes nothing early")
	d.does(done("first").when("09:30"), "first: the move by T001 at 08:30 done, 09:30")
	d.attention()
}

func TestAReportWithNoTimeCannotBeOfAMoveThatEndsLaterThanNow(t *testing.T) {
	t.Parallel()
	d := round.at(t, "08:10")
	d.would(done("first"), "first: the move by T001 at 08:30 done; warning: that is sooner than the move can have been made; if it is another move that is done: `undo`")
	d.at("09:25").would(done("first"), "first: the move by T001 at 08:30 done")
}

func TestTwoDeliveriesThatOneTruckCannotBothHaveMadeAreWarnedOf(t *testing.T) {
	t.Parallel()
	const warned = "second: …; warning: the same truck delivered task first at 09:30, and cannot have made this move since; if the truck, task or time is wrong: `undo`"
	d := round.at(t, "09:35")
	d.must(done("first").when("09:30"))
	d.would(done("second"), warned)
	d.at("10:35").would(done("second").when("09:30"), warned)
	d.would(done("second").when("10:15"), "second: the move by T001 at 09:30 done, 10:15")
}

func TestAReportThatLeavesNoTimeForAnotherMoveSaysSoOnce(t *testing.T) {
	t.Parallel()
	d := round.at(t, "10:35")
	d.must(done("first").when("09:30"))
	d.does(done("third").when("10:25"), "third: the move by T001 at 10:30 done, 10:25; "+
		"warning: the move by T001 at 09:30 of task second is now unconfirmed: … (if this report is the mistake, take it back with `undo`)")
	d.has("second", "unconfirmed T001")
	d.attention("task second on T001 … is unconfirmed: the truck was reported further on…`report failed second…")
	d.does(loaded("first").when("08:45"), "first: the move by T001 at 08:30 loaded, 08:45")
	d.must(failed("second"))
	d.has("second", "pending")
}

func TestANumberThatIsNotTheOneExpectedIsTakenWithAWarning(t *testing.T) {
	t.Parallel()
	const move, other = "J1: the move by T001 at 08:30 loaded, 08:45, container J1.1 ", "ABCD1234"
	d := listed.at(t, "08:45")
	d.would(loaded("J1.1").number(csqu), move+csqu+"; delivery is expected at 09:30")
	d.would(loaded("J1.1").number(tghu), move+tghu+"; delivery is expected at 09:30; the sheet of T002 names that container, and is now for "+csqu+" instead; …")
	d.would(loaded("J1.1").number(other), move+other+"; delivery is expected at 09:30; warning: the task is for "+csqu+", "+msku+", "+tghu+", not "+other)
	d.must(tasks(window+",container", "onward,B,C,03 09:00,03 18:00,"+other))
	d.would(loaded("J1.1").number(other), move+"…, not "+other)
	d.would(loaded("J2").number(other), "J2: … delivery is expected at 09:30; warning: task onward is to fetch "+other+" from B")
	d.must(cancel("onward"))
	d.would(loaded("J2").number(other), "J2: … delivery is expected at 09:30")
}

func TestTakingACancelledContainerIsWarnedOf(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "08:05")
	d.must(cancel(msku))
	d.at("09:45").would(loaded("J1.2"), "J1: the move by T002 at 09:30 loaded…; warning: container J1.2 is cancelled")
	d.at("08:06").replan()
	d.at("08:45").does(loaded("J1.1").number(msku), "J1: …it took a container that is cancelled…`cancel --undo J1.2`")
	d.must(reinstate("J1.2"))
	d.has("J1", msku+" planned T001", csqu+" pending", tghu+" planned T00…")
}
