package edits_test

import (
	"testing"
)

func TestHiringGivesAwayWhatHasNotMoved(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "07:30")
	d.would(hire("Delta", "J1"), "J1: 3 containers hired out to Delta")
	d.at("13:00").would(hire("Delta", "J1"), "refused: task J1: none of its containers is left to hire out; see `explain J1`")
	d.at("08:45").would(hire("Delta", "J1"), "J1: 2 containers hired out to Delta; 2 still on sheets of the running shift, and `plan --running` changes them")
	d.at("09:45").would(hire("Delta", "J1.1"), "refused: task J1: container J1.1 is moved or under way; `report failed J1.1` if it is not")
	d.does(hire("Delta", "J1.3"), "J1: container J1.3 hired out to Delta; 1 still on sheets…")
	d.does(hire("DELTA", "J1.3"), "J1: hired out to Delta already", noChange)
	d.does(hire("Echo", "J1"), "J1: 2 containers hired out to Echo; tell Delta that it is no longer theirs to move; 1 still on sheets…",
		"note: 1 container of task J1 is only presumed moved…")
	d.would(cancel("J1"), "J1: 2 containers cancelled; tell Echo that it is no longer theirs to move", "note: …")
	d.would(amend("J1", "note", "x"), "J1: note none → x")
	d.would(amend("J1", "deadline", "17:00"), "J1: deadline 18:00 → 17:00", "warning on J1: this is hired out to Echo; tell Echo of the change")
	d.does(cancel("J1.2"), "J1: container J1.2 cancelled; tell Echo that it is no longer theirs to move")
	d.would(hire("Delta", "J1.2"), "refused: task J1: it is cancelled; first `cancel --undo J1.2`")
	d.must(cancel("J1"))
	d.would(hire("Delta", "J1"), "refused: task J1: it is cancelled; first `cancel --undo J1`")
}

func TestAContainersNextMoveWaitsForItsHaulier(t *testing.T) {
	t.Parallel()
	chain.at(t, "07:30").would(hire("Delta", "in"), "in: 1 container hired out to Delta; the container's next move, task out, waits for …")
}
