package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestAWarmStartKeepsWhatStillFits(t *testing.T) {
	for name, c := range map[string]struct {
		change change
		want   []string
	}{
		"all":                   {asItIs, []string{"x y z", "x"}},
		"but a cancelled task":  {func(p *model.Problem) { p.Tasks = slices.Delete(p.Tasks, 1, 2) }, []string{"x z", "x"}},
		"but a load now late":   {func(p *model.Problem) { p.Tasks[1].Deadline = at(10, 19) }, []string{"x z", "x"}},
		"but a container fewer": {func(p *model.Problem) { p.Tasks[0].Containers = 1 }, []string{"x y z", ""}},
		"whole routes first":    {func(p *model.Problem) { p.Tasks[0].Containers, p.Tasks[2].Deadline = 1, at(10, 0) }, []string{"y", "x"}},
		"but a truck":           {func(p *model.Problem) { p.Fleet = p.Fleet[1:] }, []string{"x"}},
		"but what is past":      {func(p *model.Problem) { p.Start = at(9, 20) }, []string{"y z", ""}},
	} {
		p := linePort(2, several(2, task("x", "A", "B", at(8, 0), at(19, 0))), task("y", "B", "C", at(8, 0), at(19, 0)), task("z", "C", "B", at(8, 0), at(19, 0)))
		legs := planOf(t, p, "x y z", "x").Render().Legs
		plan := Adopt(Compile(c.change.of(p)), legs)
		assert.Equal(t, c.want, loadsByRoute(plan), name)
		assert.Len(t, plan.Left, plan.In.Containers-plan.Moved(), name)
	}
}

func TestAWarmStartChangesAPrintedSheetOnlyIfAskedTo(t *testing.T) {
	p := dayAndNightPort(2)
	other := planOf(t, p, "night").Render().Legs
	assert.Nil(t, AdoptChanges(Compile(p), other))

	same := printSheets(t, p, at(20, 0), "day night")
	in := Compile(p)
	assert.Equal(t, []string{"day", ""}, loadsByRoute(Adopt(in, other)))
	assert.Equal(t, []string{"night", ""}, loadsByRoute(AdoptChanges(in, other)))
	assert.Equal(t, []string{"day night", ""}, loadsByRoute(Adopt(in, same)))
	assert.Nil(t, AdoptChanges(in, same))

	p.Printed.Frozen = true
	assert.Nil(t, AdoptChanges(Compile(p), other))
}

func TestAWarmStartKeepsTheHoursThatItHadBooked(t *testing.T) {
	p := linePort(2, task("easy", "A", "B", at(8, 0), at(19, 0)), task("tight", "A", "C", at(8, 0), at(9, 40)))
	p.Network.Terminal("A").VisitsPerHour, p.Fleet[1].Yard = 1, "A"
	plan := planOf(t, p, "", "tight")
	require.True(t, insert(plan, 0, 0, plan.In.classOf["easy"]))
	legs := verified(t, p, plan).Legs
	assert.Equal(t, legs, Adopt(plan.In, legs).Render().Legs)
}

func TestAPlanAsPrintedHasOnlyTheLoadsOfItsSheets(t *testing.T) {
	p := dayAndNightPort(2)
	legs := printSheets(t, p, at(20, 0), "day night")
	p.Printed.ChangeCost = 25_000
	plan := Adopt(Compile(p), legs)
	bare := plan.AsPrinted()
	assert.Equal(t, [][]string{{"day night", ""}, {"day", ""}}, [][]string{loadsByRoute(plan), loadsByRoute(bare)})
	assert.Equal(t, plan.In.changeCost, plan.In.ChangeCostSaved(&bare.Routes[0]))
	assert.Zero(t, plan.In.ChangeCostSaved(&planOf(t, p, "night").Routes[0]))
}
