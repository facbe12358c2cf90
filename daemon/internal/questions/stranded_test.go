package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerThatWasLeftOnTheWayIsListedUntilATruckHasIt(t *testing.T) {
	t.Parallel()
	const left = "container J3.1 was left at B, on its way to C; "
	p := portAtWork(t, "J3,A,C,2026-03-02 09:00,2026-03-02 18:00,,,,,")
	p.set("09:40")
	p.send(planner.Report{Subjects: []string{"J3"}, Outcome: store.FactFailed, At: "B"})
	p.says(planner.Stranded, left+"no truck is to fetch it yet: `drayd explain J3`")
	assert.Equal(t, []model.TerminalCode{"B"}, p.explain("J3").Astray)

	p.replan()
	moves := p.explain("J3").Moves
	require.Len(t, moves, 2)
	p.says(planner.Stranded, left+"T001 fetches it at "+p.clock(moves[1].Start))
	p.SetInstant(moves[1].Start)
	p.says(planner.Stranded)
}
