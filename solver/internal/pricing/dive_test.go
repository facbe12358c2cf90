package pricing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func atLeisure() float64 { return 0 }

// untimed gives a small dive all the time that it wants, and fails one that goes round in circles.
func untimed(t *testing.T) func() float64 {
	asked := 0
	return func() float64 {
		asked++
		if asked > 5000 {
			t.Fatal("the dive does not end")
		}
		return 0
	}
}

func TestADiveEndsThoughTheLPWantsHalfOfARouteThatNoHourHasRoomFor(t *testing.T) {
	// Both loads must call at A in the first hour, which has one visit. Half a truck with both is 10 km, and a truck with one is 30.
	p := linePort(1, task("AB", 1, 10, 30), task("BA", 1, 30, 50))
	p.Network.Terminals[1].VisitsPerHour = 1
	m := blankMaster(p)
	require.True(t, m.Converge(1e-4, never))
	assert.Equal(t, 1, seated(t, p, m.in, m.Dive(untimed(t))).Moved())
}

func TestATruckThatOnlyDrivesHomeHasNoItinerary(t *testing.T) {
	p := linePort(2, task("AB", 1, 10, 30))
	p.Fleet[1].At = "C"
	m := blankMaster(p)
	require.True(t, m.Converge(1e-4, never))
	assert.Equal(t, []routes.Itinerary{{Loads: []routes.ClassID{0}}}, m.Dive(untimed(t)))
	assert.Zero(t, m.kinds[1].trucks)
}

func TestADiveKeepsWithinTheTrucksDriversHoursAndStockAndMostlyFindsTheOptimum(t *testing.T) {
	t.Parallel()
	dives, optimal := 0, 0
	eachPort(t, 1, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		// Those that only the proof may hope for cannot all be driven.
		if isHopeful(m.in) {
			return
		}
		m.Converge(1e-2, never)
		dived := m.Clone(rng)
		itineraries := dived.Dive(untimed(t))
		require.GreaterOrEqual(t, slices.Min(slices.Concat(dived.stock, dived.visits, dived.spare[0][:])), int32(0))
		// An itinerary names no shifts, so a plan may give one route the driver that the dive meant for another.
		if p.Rules.Drivers != nil {
			return
		}
		plan := seated(t, p, m.in, itineraries)
		dives++
		if costOf(plan) < m.Exhaust(testGoal, costOf(plan), unhurried).Bound+rounding {
			optimal++
		}
	})
	assert.Greater(t, optimal, dives*2/3)
}

func TestADiveOnALargeDayEndsInTimeAndNearTheBound(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 7))
	p := randomPort(rng, 30, 150, 180)
	m := blankMaster(p)
	require.True(t, m.Converge(1e-3, never))
	bound, _ := m.Bound()
	leisurely := m.Clone(rng)
	assert.Less(t, costOf(seated(t, p, m.in, leisurely.Dive(atLeisure))), 1.03*bound)

	hurried, allowed := m.Clone(rng), leisurely.Work()/5
	assert.Greater(t, seated(t, p, m.in, hurried.Dive(func() float64 { return float64(hurried.Work()) / float64(allowed) })).Moved(), 140)
	assert.InEpsilon(t, allowed, hurried.Work(), 0.3)

	late := m.Clone(rng)
	assert.Greater(t, seated(t, p, m.in, late.Dive(func() float64 { return 1 })).Moved(), 75)
	assert.Zero(t, late.searchWork, "with no time it rounds what it has")
}

func TestADiveWithTimePricesForSomeRoundsBeforeEachStep(t *testing.T) {
	for name, c := range map[string]struct {
		used   float64
		rounds int
	}{"at leisure": {0, 3}, "at its end": {0.95, 1}} {
		// The LP starts solved, so it takes one step and has nothing left for a second.
		m := blankMaster(linePort(1, task("AB", 1, 10, 30)))
		m.Converge(1e-6, never)
		rounds, work := 0, m.lp.Work
		itineraries := m.Dive(func() float64 {
			if m.lp.Work != work {
				rounds, work = rounds+1, m.lp.Work
			}
			return c.used
		})
		assert.Equal(t, []routes.Itinerary{{Loads: []routes.ClassID{0}}}, itineraries, name)
		// The first step has one round, and the LP is solved once more before it picks.
		assert.Equal(t, 2+c.rounds, rounds, name)
		assert.Empty(t, m.columns, name)
	}
}

func TestAStepTakesTheWholePartsOrElseEnoughOfTheLargestFractions(t *testing.T) {
	for name, c := range map[string]struct {
		values []float64
		steps  float64
		want   map[int]int32
	}{
		"nothing":                    {[]float64{0.019}, 100, map[int]int32{}},
		"the least that counts":      {[]float64{0.02}, 100, map[int]int32{0: 1}},
		"whole parts":                {[]float64{0.94, 0.96, 2.5, 2.96}, 100, map[int]int32{1: 1, 2: 2, 3: 3}},
		"just whole":                 {[]float64{0.5, 0.951, 0.5}, 100, map[int]int32{1: 1}},
		"the largest fraction":       {[]float64{0.3, 0.6, 0.4}, 100, map[int]int32{1: 1}},
		"down to two in one step":    {[]float64{0.5, 0.9, 0.5, 0.75, 0.5, 0.6, 0.5, 0.5, 0.5}, 1, map[int]int32{1: 1, 3: 1, 5: 1}},
		"down to two in two steps":   {[]float64{0.5, 0.9, 0.5, 0.75, 0.5, 0.6, 0.5, 0.5, 0.5}, 2, map[int]int32{1: 1, 3: 1}},
		"too few whole parts":        {[]float64{2.5, 0.9, 0.5, 0.5, 0.5, 0.5}, 1, map[int]int32{0: 2, 1: 1}},
		"just as many as are wanted": {[]float64{0.75, 0.25, 0.5, 0.5, 0.5, 0.5, 1}, 1, map[int]int32{6: 1, 0: 1}},
		"one more for each hundred":  {append([]float64{0.9, 0.8}, slices.Repeat([]float64{0.1}, 98)...), 1e6, map[int]int32{0: 1, 1: 1}},
	} {
		m := blankMaster(linePort(1, task("AB", 1, 0, 240)))
		for _, value := range c.values {
			m.add(columnFor(m, 30, "AB"), value)
		}
		got := map[int]int32{}
		for _, p := range m.pick(c.steps) {
			got[p.column] = p.times
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestAColumnHasRoomForAsLongAsItsScarcestThingLasts(t *testing.T) {
	m := blankMaster(scarcePort())
	for name, c := range map[string]struct {
		loads  []model.TaskID
		shifts routes.Shifts
		starts []routes.Time
		want   int32
	}{
		"trucks":                {[]model.TaskID{"BC"}, 2, []routes.Time{140}, 3},
		"drivers":               {[]model.TaskID{"BC"}, 1, []routes.Time{20}, 2},
		"containers":            {[]model.TaskID{"BA"}, 2, []routes.Time{140}, 1},
		"two of one":            {[]model.TaskID{"BA", "BA"}, 2, []routes.Time{140, 200}, 0},
		"visits":                {[]model.TaskID{"AB", "AB"}, 2, []routes.Time{149, 180}, 2},
		"two visits in an hour": {[]model.TaskID{"AB", "AB"}, 2, []routes.Time{149, 179}, 1},
	} {
		route := columnFor(m, 0, c.loads...)
		route.shifts, route.starts = c.shifts, c.starts
		assert.Equal(t, c.want, m.room(&route), name)
	}
}

func TestTakingAColumnUsesUpWhatItNeeds(t *testing.T) {
	m := blankMaster(scarcePort())
	c := columnFor(m, 0, "AB", "BC")
	c.starts = []routes.Time{70, 90}
	m.add(c, 1.5)
	m.take(0)
	assert.Equal(t, []any{[]int32{3, 1, 5}, int32(2), int32(1), routes.Room{2, 1, 2, 2, 2}, 0.5},
		[]any{m.stock, m.kinds[0].trucks, m.spare[0][0], m.visits[1:], m.lp.Value(m.rows)})
}

// worthy sets the duals of every class, in the LP too.
func worthy(m *Master, worth float64) *Master {
	for row := range m.classes {
		m.lp.SetDual(row, worth)
	}
	m.readDuals()
	return m
}

func TestAKindSearchesAgainWhileItHasTrucksAndTheDayHasManyClasses(t *testing.T) {
	// Only the first two classes are worth a drive, and a truck has time for one load. Fifty classes earn a second search.
	for _, c := range []struct{ trucks, classes, searches int }{{3, 50, 2}, {2, 50, 1}, {3, 49, 1}} {
		p := linePort(c.trucks, task("AB", 2, 25, 45), task("BC", 1, 25, 45))
		for i := range c.classes - 2 {
			p.Tasks = append(p.Tasks, task("CA"+model.TaskID('A'+rune(i)), 1, model.Minutes(100+i), 240))
		}
		m := worthy(blankMaster(p), -100)
		m.lp.SetDual(0, 45)
		m.lp.SetDual(1, 51)
		m.readDuals()
		searches := 0
		m.addComplements(func() bool {
			searches++
			return false
		})
		require.Equal(t, c.searches, searches, "%+v", c)
		want := []routes.ClassID{routes.ClassID(searches - 1)}
		assert.True(t, slices.ContainsFunc(m.columns, func(c column) bool { return slices.Equal(c.loads, want) }), "%+v", c)
	}
}

func TestAFewContainersGetRoutesThatFitTogetherAndManyGetAllThatOneSearchGives(t *testing.T) {
	// A truck has time for one load. Both kinds like AB best, for 30 km, and then BC, for 50.
	masterWith := func(others int) *Master {
		p := inOneShift(linePort(2, task("AB", 1, 25, 45), task("BC", others, 25, 45)))
		p.Fleet[1].FreeFrom = monday.Add(1)
		return worthy(blankMaster(p), 60)
	}
	takersOf := func(m *Master, id model.TaskID) (kinds []int) {
		for _, c := range m.columns {
			if slices.Equal(c.loads, classesOf(m.in, id)) && !slices.Contains(kinds, c.kind) {
				kinds = append(kinds, c.kind)
			}
		}
		return kinds
	}
	few := masterWith(78)
	few.addWithinStock(never)
	require.Len(t, takersOf(few, "AB"), 1)
	assert.Contains(t, takersOf(few, "BC"), 1-takersOf(few, "AB")[0])
	assert.Equal(t, []int32{1, 78}, few.stock)
	assert.Positive(t, few.Work())
	assert.Empty(t, few.subproblemOf(0).found, "the master has taken them all")
	assert.Equal(t, []int{0, 1}, []int{few.kinds[0].searcher, few.kinds[1].searcher})

	many := masterWith(79)
	many.addWithinStock(never)
	assert.ElementsMatch(t, []int{0, 1}, takersOf(many, "AB"))
	assert.ElementsMatch(t, []int{0, 1}, takersOf(many, "BC"))
}
