package edits_test

import (
	"testing"

	"drayd/daemon/internal/changes"
)

// chooses checks the start of the move that a report is taken to be about.
func (d *dispatcher) chooses(r report, start string) {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), r, changes.Terms{Unwatched: true, DryRun: true})
	d.reads(answer(r, receipt, err)[:1], "…: the move by T00… at "+start+" "+string(r.Outcome)+"…")
}

func TestAReportWithATimeIsOfTheNearestMoveLeaningToTheEarlier(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "13:00")
	// At 10:42 the first is 72 minutes late, and the second 18 early, which counts four times.
	d.chooses(done("J1").when("10:42"), "08:30")
	d.chooses(done("J1").when("10:43"), "10:00")
	d.would(done("J1").when("12:30"), "J1: the move by T001 at 11:30 done, 12:30, container J1.3",
		"note: J1 has 3 moves, and this is taken to be of the move by T001 at 11:30 (J1.3); name the container to choose another")
	d.chooses(done("J1.1").when("12:30"), "08:30")
}

func TestAReportWithNoTimeConfirmsTheFirstMoveAndFailsTheLast(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "10:30")
	d.chooses(done("J1"), "08:30")
	d.chooses(failed("J1"), "10:00")
	d.would(failed("J1").times(3), "J1: … at 10:00 failed…", "J1: … at 08:30 failed…", "J1: … at 11:30 failed…")
	d.would(done("J1").times(3), "J1: … at 08:30 done…", "J1: … at 10:00 done…", "J1: … at 11:30 done…")
	d.must(done("J1"))
	d.chooses(done("J1"), "10:00")
}

func TestANumberLeansToTheMoveThatListsItAndMeansTheOneThatReportedIt(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "12:30")
	d.chooses(done(tghu), "11:00")
	d.chooses(done(msku).when("10:15"), "09:30")
	d.chooses(done(tghu).when("09:30"), "08:30")
	d.must(loaded("J1.1").when("08:45").number(tghu))
	d.chooses(done(tghu).when("12:00"), "08:30")
}

func TestOfAContainersMovesTheEarlierIsMeantWhileItMayBeOpen(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "08:10")
	d.chooses(failed(csqu), "08:30")
	d.at("12:40").chooses(done(csqu), "08:30")
	d.chooses(failed(csqu), "12:00")
	d.chooses(done(csqu).when("12:30"), "08:30")
	d.chooses(done(csqu).when("12:31"), "12:00")
	d.chooses(done(csqu).when("12:30").at("C"), "12:00")
	d.chooses(loaded(csqu).when("11:59"), "08:30")
	d.chooses(loaded(csqu).when("12:00"), "12:00")
	d.must(done("in"))
	d.would(done(csqu), "refused: this could be of task in, which was reported done already, or of task out, which is under way; name the task, or give the time")
	d.at("13:00").chooses(done(csqu), "12:00")
}

func TestANamedContainerWhoseMoveIsHoursAwayIsTakenInExchange(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "09:30")
	d.chooses(loaded("J1.3").when("09:29"), "08:30")
	d.chooses(loaded("J1.3"), "11:30")
	d.chooses(failed("J1.3").when("09:00"), "11:30")

	// The move of T001 has loaded by 09:00.
	d = abreast.at(t, "12:01")
	d.would(loaded("J1.2").by("T001").when("12:00"), "J1: the move by T001 at 08:30 loaded, 12:00, container J1.2…")
	d.would(loaded("J1.2").by("T001"), "J1: container J1.2 loaded, 12:01; warning: it is aboard T001, whose sheet does not have it…")
}

func TestAMoveOfTheNextShiftIsInReachOnlyOnceItIsPrintedAndNear(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.planWith(tasks(window, "night,A,B,21:00,22:00"), "night", "T001")
	d.at("19:01").would(arrived("night"), "refused: task night has no move to report on…")
	d.plan()
	d.would(arrived("night").when("19:00"), "refused: task night has no move to report on…")
	d.chooses(arrived("night"), "21:00")
	d.at("20:00").chooses(arrived("night").when("19:00"), "21:00")
}
