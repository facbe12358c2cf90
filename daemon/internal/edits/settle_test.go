package edits_test

import (
	"testing"

	"drayd/daemon/internal/changes"
	"drayd/store"
)

func TestSettlingOneTrucksMovesOrOneShiftsLeavesTheOthersInDoubt(t *testing.T) {
	t.Parallel()
	d := unpresumed.at(t, "10:00")
	d.must(tasks(window, "noon,A,B,12:00,15:00", "night,A,B,21:00,23:00"), pin("noon", "T002", ""), pin("night", "T002", ""))
	d.replan()
	d.at("19:00").plan()
	d.at("03 01:00").would(changes.Settle{Truck: "T009"}, "refused: …T009…")
	d.does(changes.Settle{Truck: "T001"}, "first: the move by T001 at 08:30 done", "second: … done", "third: … done")
	d.does(changes.Settle{Failed: true, Shift: dated("09:00")}, "noon: the move by T002 at 12:00 failed; the container is back in the pool")
	d.has("first", "done T001")
	d.has("noon", "pending")
	d.has("night", "unconfirmed T002")
	d.would(changes.Settle{Truck: "T001"}, "refused: no such move is unconfirmed")
}

func TestPresumedMovesAreSettledOnlyIfAskedFor(t *testing.T) {
	t.Parallel()
	d := round.at(t, "11:00")
	d.must(done("first"))
	d.would(changes.Settle{Shift: dated("09:00")}, "refused: no such move is unconfirmed")
	d.would(changes.Settle{Shift: dated("09:00"), Presumed: true}, "second: the move by T001 at 09:30 done")
}

func TestAMoveThatNeedsAWordOfItsOwnStaysUnconfirmed(t *testing.T) {
	t.Parallel()
	d := unpresumed.at(t, "09:20")
	d.must(amend("second", "to", "A"), d.tap(store.FactFailed, "first", stillAboard))
	d.at("13:00").does(changes.Settle{},
		"first: stays unconfirmed: its driver could not deliver it, so report it by itself: `report done first --truck T001`",
		"second: stays unconfirmed: the move by T001 at 09:30 goes to C, but task second is now for A; …",
		"third: the move by T001 at 10:30 done, 20 min late")
}

func TestAMoveThatIsNotYetDueIsNotSettledAsMade(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.must(amend("second", "available", "09:31"))
	d.at("09:29").must(done("first").when("09:10"), loaded("third").when("09:29"))
	d.would(changes.Settle{}, "second: stays unconfirmed: it is not available yet, and its move is at 09:30")
	d.at("09:30").would(changes.Settle{}, "second: the move by T001 at 09:30 done…")
}
