package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

func TestOnlyTheSheetsThatChangeAreReprintedAndMarked(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	first := p.MustPlan()
	x, y := model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "x")}, model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "y")}

	p.MustImport(morningRush[0] + ",,use gate 4")
	noted := p.MustPlan()
	assert.Equal(t, []model.SheetID{x}, noted.Reprint)

	_, err := p.Cancel(t.Context(), []string{"y"})
	require.NoError(t, err)
	cancelled := p.MustPlan()
	assert.Equal(t, []model.SheetID{y}, cancelled.Reprint)
	assert.Equal(t, 1, cancelled.Marks()[x].Revision, "a mark outlasts the run that made it")
	assert.Equal(t, []planner.SheetDiff{{SheetID: y, Change: "withdrawn"}}, planner.Compare(noted, cancelled).Sheets)
	assert.EqualExportedValues(t, []planner.TaskDiff{{Task: "y", Before: string(y.Truck) + " Mon 09:00", After: "none"}}, planner.Compare(noted, cancelled).Tasks)
}
