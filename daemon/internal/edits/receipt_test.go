package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/store"
)

const presumedOnTime = "note: with no time, the move is presumed to have ended …"

func TestAReceiptNamesTheMoveAndSaysWhatFollows(t *testing.T) {
	t.Parallel()
	const move = "first: the move by T001 at 08:30 "
	d := round.at(t, "09:50")
	d.would(loaded("first").when("08:55"), move+"loaded, 08:55; delivery is expected at 09:40")
	d.would(loaded("first").when("09:01"), move+"loaded, 09:01; delivery is expected at 09:46, 1 min late")
	d.would(done("first"), move+"done", presumedOnTime)
	d.would(done("first").when("09:45"), move+"done, 09:45")
	d.would(done("first").when("09:46").number(csqu), move+"done, 09:46, container "+csqu+", 1 min late")
	d.would(failed("first"), move+"failed; the container is back in the pool")
	d.would(failed("first").at("C"), move+"failed; the container is at C, and is to be fetched from there")
	d.would(done("first").at("C"), move+"failed; the container is at C, and is to be fetched from there")
	d.would(done("first").at("B"), move+"done", presumedOnTime)
	d.would(arrived("first").when("08:30").at("A"), move+"arrived at A to load, 08:30; delivery is expected at 09:30")
	d.would(arrived("first").when("08:30").to(store.ToLoad), move+"arrived at A to load, 08:30; delivery is expected at 09:30")
	d.does(arrived("first").when("09:10"), move+"arrived at A to load (if it is at B: `report arrived first --truck T001 --at B --when 02T09:10:00Z`), 09:10; …")
	d.does(arrived("first").by("T001").at("B").when("09:10"), move+"arrived at B to unload, 09:10; delivery is expected at 09:25")
	d.must(cancel("third"))
	d.would(failed("third"), "third: the move by T001 at 10:30 failed")
}

func TestTheStepsOfATripWithAStopAreToldApart(t *testing.T) {
	t.Parallel()
	const move = "R1: the move by T001 at 09:15 "
	d := door.at(t, "09:37")
	d.would(arrived("R1").when("09:36"), move+"arrived at A to load, 09:36; …")
	d.would(arrived("R1"), "refused: task R1 goes from A by C to A, and nothing shows how far it has come; if it is to load, `… --for load`; if it is at its stop, `… --for stop`")
	d.at("10:45").would(arrived("R1").at("A").when("10:44"), move+"arrived at A to load, 10:44; …")
	d.would(arrived("R1").at("A"), move+"arrived at A to load (if it is at A to unload: `report arrived R1 --truck T001 --at A --when 02T10:45:00Z --for unload`), 10:45; …")
	d.would(arrived("R1").at("C").when("10:30"), move+"arrived at its stop, C, 10:30; delivery is expected at 12:45")
	d.does(arrived("R1").to(store.ToStop).when("10:31"), move+"arrived at its stop, C, 10:31; that is 1 min after its appointment; delivery is expected at 12:46")
	d.would(failed("R1"), "refused: the driver of T001 had R1.1 aboard, so say where it was left: `report failed R1 --truck T001 --at TERMINAL`")
	d.would(failed("R1").at("A"), move+"failed; the container is back in the pool; its stop at C is taken as still to be made …")
	d.would(done("R1").at("C"), move+"failed; the container is at C, and is to be fetched from there; its stop at C is taken as still to be made …")
	d.at("12:10").does(left("R1"), move+"left its stop, 12:10; delivery is expected at 12:55")
	d.at("12:40").does(arrived("R1").at("A"), move+"arrived at A to unload, 12:40; delivery is expected at 12:55")
	d.would(failed("R1").at("B"), move+"failed; the container is at B, and is to be fetched from there; its work at C is done, so it does not stop there again")
	d.would(done("R1"), move+"done")
	d.at("12:41").must(amend("R1", "to", "B"), done("R1").at("A"))
	assert.Equal(t, store.ToUnload, d.facts("R1")[3].Purpose, "a trip that ends at the wrong place was driven to its end")
}

func TestADeliveryWithNoTimeCountsNoWaitingAtTheDoor(t *testing.T) {
	t.Parallel()
	const move = "D1: the move by T002 at 14:15 "
	d := door.at(t, "16:00")
	d.would(done("D1"), move+"done", presumedOnTime)
	d.must(arrived("D1").at("C").when("15:00"))
	d.would(done("D1").when("15:50"), move+"done, 15:50")
	d.would(done("D1"), move+"done; with no time, no waiting at the door is counted (to count it: `report done D1 --truck T002 --when TIME`)", presumedOnTime)
}

func TestABatchIsAnsweredAndLoggedInTheOrderOfItsReports(t *testing.T) {
	t.Parallel()
	d, all := round.at(t, "12:00"), done("third")
	all.Subjects = []string{"third", "first", "third"}
	d.does(all, "third: … done", "first: … done", "third: … was reported done already; for a later move, give its time with `report done third --when TIME`")
	d.logged("done third: the move by T001 at 10:30 done", "done first: the move by T001 at 08:30 done")
}

func TestADeliveryWithNoTimeAfterItsDeadlineSaysWhatIsPresumed(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "10:00")
	d.would(done("in"), "in: the move by T001 at 08:30 done")
	d.at("10:01").does(done("in"), "in: the move by T001 at 08:30 done",
		"note: with no time, the move is presumed to have ended at 09:30, and so on time; if it was later: `report done in --truck T001 --when TIME`")
	d.does(done("in").when("10:01"), "in: the move by T001 at 08:30 done, 10:01, 1 min late")
}
