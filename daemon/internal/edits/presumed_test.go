package edits_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
)

func wasMoved(answer string, change changes.Amend) changes.Amend {
	change.WasMoved = answer
	return change
}

func TestAnAmendmentThatPutsAPresumedMoveInQuestionAsksWhetherItWasMade(t *testing.T) {
	t.Parallel()
	d, putOff := round.at(t, "15:00"), amend("first", "available", "03 09:00", "deadline", "03 12:00")
	d.would(amend("first", "note", "paid"), "first: note none → paid")
	d.would(putOff, "refused: nobody has reported first on T001 at 08:30, which is only presumed moved; if it was moved: `…--was-moved yes`; "+
		"if it is still to be moved: `amend first --available '03 09:00' --deadline '03 12:00' --was-moved no`")
	d.does(wasMoved("no", putOff), "first: the move by T001 at 08:30 failed; the container is back in the pool", "first: available 08:00 → 03 09:00, deadline 09:45 → 03 12:00")
	d.has("first", "pending")

	d.must(changes.Undo{})
	d.has("first", "done T001")
	assert.Equal(t, d.instant("09:45"), d.task("first").Deadline, "the report and the amendment are one change")
	d.does(wasMoved("yes", amend("first", "deadline", "18:00")), "first: the move by T001 at 08:30 done", "first: deadline 09:45 → 18:00")
	d.would(amend("first", "deadline", "19:00"), "first: deadline 18:00 → 19:00")
}

func TestAMoveThatIsOnlyPresumedBegunIsInQuestionIfItCannotHaveBegun(t *testing.T) {
	t.Parallel()
	d, elsewhere := round.at(t, "09:00"), amend("first", "from", "C")
	d.would(amend("first", "available", "08:30"), "first: available 08:00 → 08:30")
	d.would(amend("first", "available", "08:31"), "refused: nobody has reported first on T001 at 08:30, …")
	d.would(elsewhere, "refused: nobody has reported first…")
	d.would(wasMoved("yes", elsewhere), "first: from A → C", "warning…")
	d.must(loaded("first"))
	d.would(elsewhere, "first: from A → C", "warning…")
}

func TestTheQuestionNamesFiveMovesAndCountsTheRest(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers,size", "K,A,B,08:00,19:00,3,20", "K,A,B,08:00,19:00,3,40"))
	d.at("07:00").plan()
	d.at("19:00").would(amend("K", "to", "C"), "refused: nobody has reported K/…, and 1 more, which is only presumed moved; …")
	d.must(done("K"))
	_, err := d.Send(t.Context(), amend("K", "to", "C"), changes.Terms{})
	require.Error(t, err)
	assert.Equal(t, 5, strings.Count(err.Error(), " on T00"))
	assert.NotContains(t, err.Error(), "more")
}
