package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/store"
)

func TestTheOverviewHasEachTroubleOnceWithTheMostPressingFirst(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	p.set("09:20")
	p.send(planner.Cancel{Subjects: []string{"J2"}})
	p.order("U1,A,B,2026-03-02 12:00,2026-03-02 18:00,,,,,")
	p.report("10:00", store.FactLoaded, "J1")
	o, err := p.Overview(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"conflict J2 T001 13:00 false", "will_be_late J1 T001 10:30 true", "will_be_late U1 18:00 false"}, each(o.Troubles, func(m questions.MoveTrouble) string {
		return words(m.Kind, m.Subject, m.Truck, p.clock(m.Deadline), m.Begun)
	}))
	assert.Equal(t, []string{"changes_not_planned"}, each(o.Status.Attention(), func(a questions.Attention) string { return string(a.Kind) }))
	states := func(legs []questions.Driven) []string {
		return each(legs, func(d questions.Driven) string { return words(d.Task, d.State) })
	}
	assert.Equal(t, []string{"done", "J1 under way", "J2 planned", "planned"}, states(o.Legs))

	p.set("20:00")
	o, err = p.Overview(t.Context())
	require.NoError(t, err)
	assert.Empty(t, o.Legs)
	assert.Equal(t, []string{"J1 done", "J2 unconfirmed"}, states(o.Ended))
}
