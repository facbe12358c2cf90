package edits_test

import (
	"testing"

	"drayd/daemon/internal/changes"
	"drayd/store"
)

func TestAReportThatDoesNotFitItsMoveIsRefused(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.would(arrived("first").when("01 20:29"), "refused: 01 20:29 is long before the move by T001 at 08:30 of task first; check the time")
	d.would(arrived("first").when("01 20:30"), "first: the move by T001 at 08:30 arrived at A to load…")
	d.would(left("first"), "refused: the move by T001 at 08:30 of task first has no stop on the way; if it has unloaded, `report done first --truck T001 --when TIME`")
	d.would(arrived("first").to(store.ToStop), "refused: … has no stop on the way; …")
	d.would(arrived("first").at("C"), "refused: the move by T001 at 08:30 of task first goes from A to B, and has no such step at C")
	d.must(amend("second", "to", "A"))
	d.at("10:40").would(done("second"), "refused: the move by T001 at 09:30 goes to C, but task second is now for A; say with `report done second --truck T001 --at TERMINAL`, …")
	d.would(done("second").at("A"), "second: the move by T001 at 09:30 done")
	d.would(done("second").at("C"), "second: the move by T001 at 09:30 failed; the container is at C, and is to be fetched from there")
}

func TestAReportOfNoMoveSaysWhatElseMayBeMeant(t *testing.T) {
	t.Parallel()
	const none = "has no move to report on in a shift that has begun; "
	d := thrice.at(t, "08:10")
	d.must(tasks(window+",containers", "J2,B,C,21:00,23:00,2"))
	d.would(failed("J2"), "refused: task J2 "+none+"`explain J2` lists its moves")
	d.would(loaded("J2.2"), "refused: container J2.2 "+none+"`explain J2.2` lists its moves")
	d.would(done("J1").by("T002"), "refused: task J1 has no move by truck T002 …, and `report done J1 --outside` says that it went by other means")
	d.would(loaded("J1").by("T002"), "refused: … lists its moves, and `report loaded J1.3 --truck T002 --when 02T08:10:00Z` says that the truck has taken one all the same")
	d.would(arrived("J1").by("T002"), "refused: … lists its moves")
	d.would(gateLog("id,outcome", "J2,done"), "refused: gate.csv, line 2: task J2 "+none+"…")
	d.does(done("J2"), "J2: one container moved outside the plan: J2.2", "note: J2 has no move in a shift that has begun, so it is taken to have gone by other means")
	d.must(done("J2.1").when("08:05"))
	d.would(failed("J2.2"), `J2: the report "done outside the plan" of J2.2 is taken back`)
	d.does(failed("J2"), `J2: the report "done outside the plan at 08:05" of J2.1 is taken back`)
	d.has("J2", "pending", "done")
}

func TestAReportThatIsSentAgainChangesNothing(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "09:40")
	d.must(arrived("J1").at("A").when("08:30"), loaded("J1").when("08:45"), done("J1").when("09:30"))
	d.does(loaded("J1").when("08:45"), "J1: was reported loaded at 08:45 already, container J1.1", noChange)
	d.would(arrived("J1.1").by("T001").at("A").when("08:30"), "J1: was reported arrived at 08:30 already, container J1.1")
	d.would(done("J1").at("B").when("09:30"), "J1: was reported done at 09:30 already, container J1.1")
	d.would(arrived("J1.1").at("B").when("08:30"), "J1: the move by T001 at 08:30 arrived at B to unload…")
	d.would(done("J1.2").when("09:30"), "J1: the move by T001 at 10:00 done, 09:30, container J1.2…")
	d.would(done("J1.1"), "J1: the move by T001 at 08:30 was reported done already; …")
	d.does(done("J1").when("09:30").number(csqu), "J1: the move by T001 at 08:30 done, 09:30, container J1.1 "+csqu)
	d.does(done("J1.1").number(msku), "J1: the move by T001 at 08:30 done, 09:30, container J1.1 "+msku)
	d.at("10:40").must(done("J1.2").at("C").when("10:40"))
	d.would(done("J1").at("C").when("10:40"), "J1: was reported done at 10:40 already, container J1.2")
	d.would(failed("J1.2").number(tghu), "J1: the move by T001 at 10:00 failed, 10:40, container J1.2 "+tghu+"; the container is at C, …")
}

func TestTwoLikeRowsMayBeOfTwoContainers(t *testing.T) {
	t.Parallel()
	d, twice := abreast.at(t, "09:40"), gateLog("id,outcome,time", "J1,done,09:30", "J1,done,09:30")
	d.would(gateLog("id,outcome,time,truck", "J1,done,09:30,T001", "J1,done,09:30,T001"), "J1: the move by T001 …", "J1: was reported done at 09:30 already…")
	d.does(twice, "J1: the move by T001 at 08:30 done…", "J1: the move by T002 at 08:30 done…")
	d.does(twice, "J1: was reported done at 09:30 already, container J1.1", "J1: was reported done at 09:30 already, container J1.2", noChange)
	d.must(loaded("J1").by("T001").when("08:45").number(csqu))
	d.would(loaded("J1").when("08:45").number(msku), "J1: the move by T002 at 08:30 loaded, 08:45, container J1.2 "+msku, "note: …")

	d = pair.at(t, "10:20")
	d.does(done("twin").by("T001").times(2).when("10:10"), "twin: … done, 10:10, container twin.1", "twin: … done, 10:10, container twin.2")
	round.at(t, "09:40").would(gateLog("id,outcome,time", "first,done,09:30", "first,done,09:30"), "first: the move …", "first: was reported done at 09:30 already")
}

func TestANumberIsPutRightWithoutLosingItsTime(t *testing.T) {
	t.Parallel()
	d := abreast.at(t, "08:50")
	d.does(loaded("J1.1").when("08:45").number("msku9070324"),
		"J1: …; warning: the ISO 6346 check digit of MSKU9070324 should be 3, so look for a typing slip, and give the right one: `report loaded J1.1 --number NUMBER`")
	d.does(loaded("J1.1").number(msku), "J1: the move by T001 at 08:30 loaded, 08:45, container J1.1 "+msku+"; delivery is expected at 09:30")
	d.would(done("MSKU9070324"), "refused: container MSKU9070324 not found; a report of task J1 gave that number, but it was corrected")
	d.has(msku, msku+" planned T001")
	d.does(loaded("J1.2").when("08:46").number(msku), "J1: …; warning: the reports cannot all be true: "+msku+" is reported both as J1.2 on T002 and as J1.1…--number NUMBER`")
	d.attention("…cannot all be true… --number NUMBER`", "…cannot all be true… --number NUMBER`")
	d.does(loaded("J1.2").when("08:46").number(csqu), "J1: the move by T002 at 08:30 loaded, 08:46, container J1.2 "+csqu+"; delivery is expected at 09:31")
	d.attention()
	d.at("09:40").would(done(csqu).when("09:31"), "J1: the move by T002 at 08:30 done, 09:31, container J1.2 "+csqu)
}

func TestANumberThatOneRowGivesMayBeTheSubjectOfAnother(t *testing.T) {
	t.Parallel()
	round.at(t, "12:00").would(gateLog("id,container,outcome,time", ","+tghu+",done,10:29", "second,"+tghu+",loaded,09:45"),
		"second: the move by T001 at 09:30 loaded, 09:45, container "+tghu, "second: the move by T001 at 09:30 done, 10:29")
}

func TestADateAloneIsEnoughOnlyForTheDayOfTheMove(t *testing.T) {
	t.Parallel()
	const onlyADate = "refused: gate.csv, line 2: it has only a date, …"
	dateOnly := func(row string) changes.Change { return gateLog("id,status,date", row) }
	d := round.at(t, "09:00")
	d.would(dateOnly("first,loaded,2026-03-02"), "first: the move by T001 at 08:30 loaded, 09:00…")
	d.at("03 09:00").would(dateOnly("first,loaded,2026-03-02"), onlyADate)
	d.would(dateOnly("first,delivered,2026-03-02"), "first: the move by T001 at 08:30 done")
	d.would(dateOnly("first,delivered,2026-03-03"), onlyADate)

	d = blank.at(t, "06:00")
	d.planWith(tasks(window, "midnight,A,B,23:00,03 00:00"), "midnight", "T001")
	d.at("03 09:00").would(dateOnly("midnight,delivered,2026-03-03"), "midnight: the move by T001 at 23:00 done")
}
