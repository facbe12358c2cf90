package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
)

func TestAReportOfASealedMoveJudgesTheMovesAroundItAnew(t *testing.T) {
	t.Parallel()
	d := round.at(t, "06 07:00")
	d.plan()
	d.must(done("first").when("09:30"))
	skips := d.must(done("third").when("10:25"))
	d.has("second", "unconfirmed T001")
	d.must(changes.Undo{ID: skips})
	d.has("second", "done T001")

	skips = d.must(done("third").when("10:25"))
	d.must(closing("A", "07 08:00", "07 09:00"), changes.Undo{ID: skips})
	d.has("second", "done T001")

	d.must(done("third").when("10:25"), retract("third"))
	d.has("second", "done T001")

	late := delay("T001", 30)
	late.When = dated("10:00")
	d.must(late)
	assert.Equal(t, d.instant("12:00"), d.task("third").ETA)
}
