package edits_test

import (
	"testing"

	"drayd/daemon/internal/changes"
)

func TestABreakdownMaySayThatTheLoadIsElsewhere(t *testing.T) {
	t.Parallel()
	stops := func(from, load string) changes.Change {
		return changes.TakeOut{Truck: "T001", From: dated(from), Container: load}
	}
	d := round.at(t, "09:20")
	d.would(stops("", "delivered"), "first: the move by T001 at 08:30 done, 09:20", "T001: out of service from 09:20; "+twoPooled, disrupts)
	d.would(stops("09:21", "C"), "refused: by its sheet, T001 had no container to account for at 09:21; leave out where the container is")
	d.would(stops("08:00", "C"), "refused: by its sheet, T001 had no container …")
	d.would(stops("08:10", "C"), "refused: by its sheet, T001 had no container …")
	d = pair.at(t, "09:30")
	d.must(stops("", "C"))
	d.has("twin", "pending at C", "pending at C")
}
