package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/lp"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func stateOf(m *Master) []any {
	return []any{m.stock, m.kinds, m.spare, m.visits, m.lp, m.columns, m.duals, m.best, m.bound, m.Work()}
}

// scarcePort has three trucks, two drivers in the first shift, and two visits an hour at A.
func scarcePort() *model.Problem {
	p := linePort(3, task("AB", 4, 0, 240), task("BA", 1, 0, 240), task("BC", 6, 0, 240))
	p.Rules.Drivers, p.Network.Terminals[1].VisitsPerHour = []model.DriverLimit{{Weekday: time.Monday, Shift: "S0", Drivers: 2}}, 2
	return p
}

func TestAMasterHasAllThatItsPlanHasAndStartsFromItsRoutes(t *testing.T) {
	t.Parallel()
	eachPort(t, 1, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		plan := firstPlan(p, rng)
		in := plan.In
		m, trucks := NewMaster(plan, NoDuals(in, testGoal), rng), make([]int32, in.Kinds)
		for id, class := range in.Classes {
			require.Equal(t, class.Quantity, m.stock[id])
			require.Equal(t, slices.Index(m.classes, routes.ClassID(id)), int(m.rowOf[id]))
		}
		for _, vehicle := range in.Vehicles {
			trucks[vehicle.Kind]++
		}
		for i, k := range m.kinds {
			require.Equal(t, trucks[i], k.trucks)
			for s, drivers := range k.vehicle.Day.Drivers {
				require.Equal(t, drivers, min(m.spare[k.vehicle.Day.Index][s], routes.Unlimited))
			}
		}
		require.Equal(t, in.Room, m.visits)
		driven := 0.0
		for j, c := range m.columns {
			driven += m.lp.Value(m.rows+j) * c.km
		}
		// A column drives straight, where a printed sheet may not.
		if !in.HasPrinted {
			require.InDelta(t, km(plan.Distance()), driven, rounding)
		}
	})
}

func TestEachThingThatIsLimitedHasARowThatStartsFromItsDual(t *testing.T) {
	in := routes.Compile(scarcePort())
	start := &Duals{Goal: testGoal, Class: []float64{1, 2, 3}, Truck: []float64{-4}, Driver: [][3]float64{{5}}, Visit: []float64{0, 6, 7, 8, 9, 10}}
	m := NewMaster(routes.NewPlan(in), start, nil)
	require.Equal(t, []float64{1, 2, 3, -4, -5, -6, -7, -8, -9, -10}, m.lp.Duals())
	assert.InDelta(t, 4*1+1*2+6*3-3*4-2*5-2*(6+7+8+9+10), m.lp.Objective(), rounding)

	for row, dual := range []float64{11, -12, 13, -14, -15, 16, -17, -18, -19, -20} {
		m.lp.SetDual(row, dual)
	}
	m.readDuals()
	assert.Equal(t, &Duals{Goal: testGoal, Class: []float64{11, -12, 13}, Truck: []float64{-4}, Driver: [][3]float64{{15}}, Visit: []float64{0, 0, 17, 18, 19, 20}}, m.duals)
	assert.Equal(t, []float64{1, 2, 3}, start.Class, "the master has a copy")
}

func TestARowThatManyRoutesShareMovesItsDualLess(t *testing.T) {
	m := blankMaster(linePort(16, task("AB", 16, 0, 240)))
	m.lp.Step(0)
	// A typical leg is 10 km, and 16 units are unmet.
	assert.InDeltaSlice(t, []float64{2.2 * 16 / 8, 0}, m.lp.Duals(), rounding)
	assert.InDelta(t, 16, m.lp.Value(1), rounding)
}

func TestAtTwiceTheCostOfShortfallAContainerIsWorthItsDrive(t *testing.T) {
	// The drive is 30 km, and the container cannot keep its slack.
	p := linePort(1, task("AB", 1, 0, 30))
	p.Rules.Slack = 10
	plan := firstPlan(p, rand.New(rand.NewPCG(1, 1)))
	m := NewMaster(plan, NoDuals(plan.In, Goal{ShortfallKm: 25}), nil)
	for _, want := range [][]float64{{25, 25, 1}, {50, 30 + 0.2*50, 0.2}} {
		require.True(t, m.Converge(1e-5, never))
		bound, _ := m.Bound()
		got := []float64{m.ShortfallKm(), bound, float64(m.Shortfall()), m.lp.Objective()}
		assert.InDeltaSlice(t, append(want, bound), got, 0.01)
		m.DoubleShortfall()
		bound, _ = m.Bound()
		assert.True(t, math.IsInf(bound, -1))
	}
}

func TestEachDoublingStartsTheDualsWhereTheLastOnePointsAndDoublesTheirStep(t *testing.T) {
	m := blankMaster(linePort(1, task("AB", 1, 0, 30)))
	m.lp.SetDual(0, 10)
	m.DoubleShortfall()
	assert.InDelta(t, 10, m.lp.Duals()[0], rounding)
	m.lp.SetDual(0, 15)
	m.DoubleShortfall()
	assert.InDelta(t, 25, m.lp.Duals()[0], rounding)
	m.lp.Step(0)
	assert.InDelta(t, 25+4*2.2, m.lp.Duals()[0], rounding)
}

func TestACloneCanBeUsedUpWithNoHarmToItsMaster(t *testing.T) {
	m, twin := blankMaster(scarcePort()), blankMaster(scarcePort())
	m.Converge(0, afterRounds(m, 10))
	twin.Converge(0, afterRounds(twin, 10))
	clone := m.Clone(rand.New(rand.NewPCG(2, 2)))
	assert.Zero(t, clone.Work())
	assert.NotSame(t, m.rng, clone.rng)
	assert.NotSame(t, &m.tally[0], &clone.tally[0])
	clone.DoubleShortfall()
	clone.Widen("A")
	require.NotEmpty(t, clone.Dive(func() float64 { return 0 }))
	assert.Equal(t, stateOf(twin), stateOf(m))
}

func TestAColumnHasAnEntryForEachThingThatItTakes(t *testing.T) {
	m := blankMaster(scarcePort())
	c := columnFor(m, 0, "AB", "BA", "AB")
	c.starts = []routes.Time{10, 44, 64}
	// The rows are three classes, the trucks, the first shift's drivers, and the hours.
	entries, known := m.describe(&c, nil)
	assert.True(t, known)
	assert.ElementsMatch(t, []lp.Entry{0, 1, 0, 3, 4, 5, 5, 6}, entries)

	c.shifts, c.starts = 2, []routes.Time{130, 165, 185}
	entries, _ = m.describe(&c, nil)
	assert.ElementsMatch(t, []lp.Entry{0, 1, 0, 3, 7, 8, 8}, entries)
}

// partOf returns the programme for some routes of a master's instance, and some containers.
func partOf(m *Master, vehicles []int, left ...model.TaskID) *Master {
	whole, part := routes.NewPlan(m.in), &routes.Plan{}
	part.Extract(whole, &routes.Subset{Routes: vehicles, Left: classesOf(m.in, left...), Spare: whole.Spare, Room: whole.Room})
	return NewMaster(part, m.duals, m.rng)
}

func TestAPartInheritsTheColumnsThatItCouldDrive(t *testing.T) {
	p := linePort(2, task("AB", 2, 0, 240), task("BA", 1, 0, 240), task("BC", 1, 0, 240))
	p.Fleet[1].FreeFrom = monday.Add(10)
	whole := blankMaster(p)
	whole.add(columnFor(whole, 1, "AB"), 1)
	for _, c := range []column{columnFor(whole, 2, "AB", "BC"), columnFor(whole, 3, "AB", "AB"), columnFor(whole, 4, "BA")} {
		c.kind = 1
		whole.add(c, 1)
	}
	part := partOf(whole, []int{1}, "AB", "BC")
	part.Inherit(whole)
	part.add(columnFor(whole, 5, "BA"), 0)
	assert.Equal(t, []column{columnFor(whole, 2, "AB", "BC")}, part.columns)
	assert.Zero(t, part.lp.Value(part.rows))
}

func TestPruningDropsTheDearestColumnsThatAreNotInUse(t *testing.T) {
	// Two rows allow 58 columns, and pruning waits for half as many again.
	m := blankMaster(linePort(1, task("AB", 1, 0, 240)))
	m.add(columnFor(m, 1000, "AB"), 0.5)
	for cost := 85; cost > 0; cost-- {
		m.add(columnFor(m, float64(cost), "AB"), 0)
	}
	m.prune()
	require.Len(t, m.columns, 86)

	m.add(columnFor(m, 0, "AB"), 0)
	m.prune()
	want, columns, inLP := []float64{1000}, []float64{}, []float64{}
	for cost := 57.0; cost >= 0; cost-- {
		want = append(want, cost)
	}
	for j, c := range m.columns {
		columns, inLP = append(columns, c.km), append(inLP, m.lp.Reduced(m.rows+j))
	}
	assert.Equal(t, [][]float64{want, want}, [][]float64{columns, inLP})

	for cost := range 40 {
		m.add(columnFor(m, float64(cost), "AB"), 0)
	}
	m.step()
	assert.Less(t, len(m.columns), 87, "each round prunes")
}
