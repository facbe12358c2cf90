package pricing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// printFirstShift hands out the routes' sheets for it, and returns the plan in force.
func printFirstShift(t *testing.T, p *model.Problem, changeKm float64, loads ...string) *routes.Plan {
	legs, first := plantest.PlanOf(t, p, loads...).Render().Legs, model.Period{Start: p.Start, End: p.Start.Add(shiftLength)}
	p.Printed = model.Printed{Until: first.End, Legs: model.LegsIn(legs, first), ChangeCost: model.Kilometres(changeKm)}
	return routes.Adopt(routes.Compile(p), legs)
}

func diveBeside(t *testing.T, inForce *routes.Plan) *routes.Plan {
	m := NewMaster(inForce, NoDuals(inForce.In, testGoal), rand.New(rand.NewPCG(1, 1)))
	require.True(t, m.Converge(1e-4, never))
	m.FavourPrinted(inForce, never)
	plan := inForce.Clone()
	plan.Seat(m.Dive(untimed(t)), inForce)
	return plan
}

func TestADiveChangesPrintedSheetsOnlyToSaveMoreThanThatCosts(t *testing.T) {
	// One truck for both loads drives 40 km less than one each, and changes two sheets.
	for changeKm, changed := range map[float64]int{17: 2, 23: 0, 1e6: 0} {
		p := linePort(2, task("AB", 1, 10, 100), task("BA", 1, 10, 100))
		plan := diveBeside(t, printFirstShift(t, p, changeKm, "AB", "BA"))
		assert.Equal(t, []int{2, changed}, []int{plan.Moved(), plan.ChangedSheets()}, changeKm)
	}
}

func TestADiveCountsTheSheetThatAnIdleTruckWouldNeed(t *testing.T) {
	// The second truck's yard is 20 km nearer to each end of the load, which the first would have to give up.
	for changeKm, changed := range map[float64]int{17: 2, 23: 0} {
		p := linePort(2, task("BC", 1, 20, 100))
		p.Fleet[1].Yard = "B"
		assert.Equal(t, changed, diveBeside(t, printFirstShift(t, p, changeKm, "BC")).ChangedSheets(), changeKm)
	}
}

func TestADiveMayGiveTheLaterWorkOfAPrintedTruckToAnother(t *testing.T) {
	p := linePort(3, task("AD", 1, 10, 60), task("DB", 1, 140, 220), task("BD", 1, 140, 220))
	plan := diveBeside(t, printFirstShift(t, p, 30, "AD DB", "", "BD"))
	assert.Equal(t, []any{3, 0, routes.Cost(10)}, []any{plan.Moved(), plan.ChangedSheets(), plan.Distance() / routes.Km})
}

func TestADiveChangesAnySheetToServeAContainer(t *testing.T) {
	// Changing the sheet costs more than leaving the container does at first.
	p := linePort(1, task("AB", 1, 10, 100), task("BA", 1, 10, 100))
	plan := diveBeside(t, printFirstShift(t, p, 1.5*testGoal.ShortfallKm, "AB"))
	assert.Zero(t, plan.Unserved())
}

func TestOneTrucksSheetSavesNothingForAnother(t *testing.T) {
	// A copy of the printed sheet would carry the new container too, at 30 km less the saving.
	p := linePort(2, task("AB", 2, 10, 100))
	inForce := printFirstShift(t, p, 25, "AB")
	m := NewMaster(inForce, NoDuals(inForce.In, testGoal), rand.New(rand.NewPCG(1, 1)))
	m.FavourPrinted(inForce, never)
	sheet := slices.IndexFunc(m.columns, func(c column) bool { return c.printed && len(c.loads) > 0 })
	assert.LessOrEqual(t, m.lp.Value(m.rows+sheet), 1.0)
	assert.EqualValues(t, 1, m.room(&m.columns[sheet]))
	m.take(sheet)
	assert.Zero(t, m.room(&m.columns[sheet]))
}

func TestWithNoSheetOutNothingIsFavoured(t *testing.T) {
	plan := plantest.PlanOf(t, linePort(1, task("AB", 1, 10, 100)), "AB")
	m := NewMaster(plan, NoDuals(plan.In, testGoal), rand.New(rand.NewPCG(1, 1)))
	m.FavourPrinted(plan, never)
	assert.Zero(t, m.Work())
}

func TestTheBoundCountsWhatIsLateOnAPrintedSheet(t *testing.T) {
	p := linePort(1, task("AB", 2, 0, 30))
	p.Rules.DeliverLate = true
	inForce := printFirstShift(t, p, 10, "AB AB")
	m := NewMaster(inForce, NoDuals(inForce.In, Goal{ShortfallKm: 500}), rand.New(rand.NewPCG(1, 1)))
	require.True(t, m.Converge(1e-5, never))
	bound, _ := m.Bound()
	assert.InDelta(t, float64(ShortfallOf(inForce)), float64(m.Shortfall()), 0.01)
	assert.InDelta(t, 40+500*float64(ShortfallOf(inForce)), bound, 0.1)
}
