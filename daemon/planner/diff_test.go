package planner_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func TestAComparisonNamesTheSheetsAndTasksThatDiffer(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	before := p.MustPlan()
	y := explain(t, p, "y").Legs[0].Sheet()
	_, err := p.Cancel(t.Context(), []string{"y"})
	require.NoError(t, err)
	diff := planner.Compare(before, p.MustPlan())
	assert.Equal(t, []planner.SheetDiff{{SheetID: y, Change: "withdrawn"}}, diff.Sheets)
	assert.EqualExportedValues(t, []planner.TaskDiff{{Task: "y", Before: string(y.Truck) + " Mon 09:00", After: "none"}}, diff.Tasks)
}
