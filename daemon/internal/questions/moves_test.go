package questions_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/store"
)

func TestAConflictSaysWhatMendsItAsTheMoveComesAndGoes(t *testing.T) {
	t.Parallel()
	const move, done, failed = "task J2 on T001 at 11:00 ", "`drayd report done J2 --truck T001`", "`drayd report failed J2 --truck T001`"
	p := portAtWork(t, j1, j2)
	p.set("10:00")
	assert.Empty(t, p.Concerns())
	p.send(planner.Cancel{Subjects: []string{"J2"}})
	p.says(planner.Conflict, move+"does not hold: the task is cancelled; `drayd plan --running` changes the sheet")
	for _, subject := range []string{"J2", "T001"} {
		items, err := p.TroubleAfter(t.Context(), []planner.Change{{Subject: subject}})
		require.NoError(t, err)
		assert.Equal(t, []string{"conflict"}, each(items, func(item planner.Attention) string { return string(item.Kind) }), subject)
	}

	p.set("11:00")
	p.says(planner.Conflict, move+"does not hold: the task is cancelled; it is under way, so call the driver, then "+failed+" or, once it is delivered, "+done)

	unconfirmed := move + "is unconfirmed: the task was cancelled before it began; ask the driver, then " + done + " or " + failed
	p.set("12:00")
	p.says(planner.Conflict)
	p.says(planner.UnconfirmedMove, unconfirmed)
	p.Advance(5 * 24 * time.Hour)
	p.MustPlan()
	p.says(planner.UnconfirmedMove, unconfirmed)
	p.send(planner.Report{Subjects: []string{"J2"}, Outcome: store.FactFailed})
	p.says(planner.UnconfirmedMove)
}

func TestADraftRaisesNoAlertUntilItGoesByUnpublished(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.order("N1,A,B,2026-03-02 21:00,2026-03-02 23:00,,,,,")
	p.MustPlan()
	p.send(planner.Cancel{Subjects: []string{"N1"}})
	items, err := p.MovesInTrouble(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"conflict true 1 draft move will have to change (N1); the next run sees to that, or `drayd plan` now"},
		each(items, func(item planner.Attention) string { return words(item.Kind, item.Quiet, item.Text) }))

	p.send(planner.Undo{})
	p.set("23:00")
	p.says(planner.Unconfirmed, "1 move of a draft went by with no sheet published; `drayd tasks --state unconfirmed` lists them, "+
		"and `drayd report done --unconfirmed` or `drayd report failed --unconfirmed` settles all")
}
