package questions_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func (p port) sheet(id model.SheetID) questions.Sheet {
	p.t.Helper()
	sheet, err := p.Sheet(p.t.Context(), id)
	require.NoError(p.t, err)
	return sheet
}

func TestASheetHasItsDriversReportsAndCountsItsChanges(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	load, dropped := p.explain("J1").Legs[0].ID, p.explain("J2").Legs[0].ID
	p.report("09:00", store.FactArrived, "J1")
	p.tap(planner.Tap{Kind: store.FactDelay, Behind: 10})
	s := p.sheet(p.daySheet())
	assert.Equal(t, []string{"08:40", "09:00 J1", "11:00 J2", "12:00"}, each(s.Legs, func(d questions.Driven) string { return words(p.clock(d.Start), d.Task) }))
	assert.Equal(t, []string{"arrived load"}, each(s.Reports[load], func(f store.Fact) string { return words(f.Kind, f.Purpose) }))
	assert.Len(t, s.Delays, 1)
	assert.Equal(t, "version 1, revision 0, changed 0, known 1", describeEdition(s))

	p.send(planner.Cancel{Subjects: []string{"J2"}})
	p.replan()
	p.set("11:20")
	p.tap(planner.Tap{Kind: store.FactLoaded, Task: "J2", Box: 1, Leg: dropped})
	s = p.sheet(p.daySheet())
	assert.Equal(t, "version 2, revision 1, changed 2, known 1", describeEdition(s))
	assert.Empty(t, s.Delays, "the new sheet allows for it")
	assert.Equal(t, []string{"J2 1 1"}, each(s.Strays, func(stray questions.Stray) string { return words(stray.Task, stray.Box, len(stray.Reports)) }))
}

func describeEdition(s questions.Sheet) string {
	return fmt.Sprintf("version %d, revision %d, changed %d, known %d", s.Version, s.Revision, s.Changed, s.Known)
}
