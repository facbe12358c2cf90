package edits_test

import (
	"testing"
)

func TestAReportThatNamesNoTruckIsTheCarriers(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "rush,A,C,08:00,09:00,3"), hire("Delta", "rush"))
	d.at("09:30").does(done("rush").when("09:10"), "rush: container rush.1 delivered by Delta, 09:10, 10 min late",
		"note: the report on rush is taken to be of rush.1, which is hired out to Delta")
	d.does(gateLog("id,outcome,time", "rush,done,09:00"), "rush: container rush.2 delivered by Delta, 09:00")
	d.does(done("rush").when("09:00"), "rush: was reported done at 09:00 already", noChange)
	d.does(done("rush.2"), "rush: container rush.2 is reported delivered already", noChange)
	d.does(loaded("rush.3"), "rush: container rush.3 is hired out to Delta, so only its delivery or failure is recorded", noChange)
	d.would(failed("rush.3").at("C"), "rush: container rush.3 delivered by Delta")
	d.would(done("rush.3").at("B"), "rush: container rush.3 not delivered by Delta; the container is at B, and is to be fetched from there")
	d.does(failed("rush.3"), "rush: container rush.3 not delivered by Delta; the container is back in the pool")
	d.has("rush", "done Delta", "done Delta", "pending")
	d.does(retract("rush.3"), `rush: the report "not made by the other haulier" of rush.3 is taken back`)
	d.has("rush", "done Delta", "done Delta", "hired Delta")
}

func TestADispatcherCorrectsWhatWasSaidOfACarriersDelivery(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "rush,A,C,08:00,10:00,2"), hire("Delta", "rush"))
	d.at("09:30").does(done("rush").times(2).when("09:00"), "rush: container rush.1 delivered by Delta, 09:00", "rush: container rush.2 delivered by Delta, 09:00")
	d.does(done("rush.1").number(csqu), `rush: the report "done outside the plan at 09:00" of rush.1 is taken back`, "rush: container rush.1 delivered by Delta, 09:00")
	d.does(done("rush").number(csqu).when("09:10"), `rush: the report "… 09:00" of rush.1 is taken back`, "rush: container rush.1 delivered by Delta, 09:10", "note: …")
	d.would(done("rush").times(2), "rush: has no container left to move…", "rush: has no container left to move…", "note: …", "note: …")
	d.does(failed("rush"), `rush: the report "… 09:00" of rush.2 is taken back`, "rush: container rush.2 not delivered by Delta; …", "note: … rush.2, …")
	d.has("rush", csqu+" done Delta", "pending")
}

func TestACarrierThatHadDeliveredBeforeItWasSaidToFailHasNotFailed(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window, "rush,A,C,08:00,10:00"), hire("Delta", "rush"))
	d.at("09:30").does(failed("rush").when("09:10"), "rush: container rush.1 not delivered by Delta; …")
	d.would(done("rush").outside().when("09:10"), "rush: one container moved outside the plan")
	d.would(done("rush").outside(), "rush: one container moved outside the plan")
	d.does(done("rush").outside().when("09:09"), `rush: the report "not made by the other haulier at 09:10" is taken back`, "rush: one container moved outside the plan")
	d.has("rush", "done Delta")
}

func TestOfASharedTaskTheFleetsOwnMovesComeFirst(t *testing.T) {
	t.Parallel()
	d := abreast.at(t, "07:30")
	d.must(hire("Delta", "J1.2"))
	d.plan()
	d.at("09:40").would(done("J1").outside(), "J1: container J1.2 delivered by Delta", "note: …")
	d.does(done("J1"), "J1: the move by T00… at 08:30 done, container J1.1")
	d.does(done("J1"), "J1: container J1.2 delivered by Delta", "note: …")
}

func TestAHiredContainerThatIsStillOnASheetIsTheDriversOnlyByName(t *testing.T) {
	t.Parallel()
	d := round.at(t, "08:01")
	d.must(hire("Delta", "first", "second"))
	d.at("09:50").does(loaded("second").by("T001"), "second: the move by T001 at 09:30 loaded, 09:50; …; tell Delta that it is no longer theirs to move")
	d.does(failed("first"), "first: container first.1 not delivered by Delta; the container is back in the pool",
		"note: the move by T001 at 08:30 stayed on its sheet while first.1 was hired out, and is taken not to have been made; if it was, `report done first --truck T001`")
}
