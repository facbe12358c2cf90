package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// rounding is the error allowed in a sum of km.
const rounding = 1e-6

// A bound is false as soon as a search misses the cheapest route, so both searches are held to trying every route.
func TestTheCheapestRouteIsThatOfPlainEnumeration(t *testing.T) {
	t.Parallel()
	ports, worthDriving := 0, 0
	eachPort(t, 8, smallPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		ports, worthDriving = ports+1, worthDriving+min(1, checkEveryRequest(t, masterFor(p, rng)))
	})
	assert.Greater(t, worthDriving, ports*9/10)
}

// These have more for a label to be compared by, or for a minute to matter to.
func TestTheCheapestRouteOfABusyDayIsThatOfPlainEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range draws(25) {
		for _, sheetRules := range sheetRuleSets {
			rng := rand.New(rand.NewPCG(seed, 21))
			checkEveryRequest(t, masterFor(randomPort(rng, 1, 9, 150, sheetRules), rng))
		}
		for _, portRule := range portRuleSets {
			rng := rand.New(rand.NewPCG(seed, 22))
			checkEveryRequest(t, masterFor(randomPort(rng, 1, 9, 150, portRule), rng))
		}
	}
}

// checkEveryRequest counts those whose cheapest route earns something.
func checkEveryRequest(t *testing.T, m *Master) (worthDriving int) {
	for i := range m.kinds {
		k, ofAll := &m.kinds[i], math.Inf(1)
		// With no shifts named, a search chooses among them all.
		for _, shifts := range append(slices.Clone(m.shiftChoices(k)), routes.NoShift) {
			r, want := request{kind: k, shifts: shifts, duals: m.duals, stock: m.stock, room: m.visits}, ofAll
			if shifts != routes.NoShift {
				want = enumeration{r, m.in}.cheapest()
				ofAll = min(ofAll, want)
			}
			s := m.subproblemOf(0)
			s.search(r, exact)
			switch best, found := s.cheapest(); {
			case isHopeful(m.in):
				require.True(t, math.IsInf(want, 1) || found && best.cost <= want+rounding, "shifts %b", shifts)
			case found:
				require.InDelta(t, want, best.cost, rounding, "shifts %b", shifts)
				c := s.trace(best)
				require.InDelta(t, leastCostOf(m, c), testGoal.cost(c.km, c.shortfall), rounding, "%+v", c)
				require.InDelta(t, want, reducedCost(m, c), rounding, "%+v", c)
			default:
				require.True(t, math.IsInf(want, 1), "shifts %b", shifts)
			}
			if want < 0 {
				worthDriving++
			}
		}
	}
	return worthDriving
}

// reducedCost leaves the truck's own dual out.
func reducedCost(m *Master, c column) float64 {
	cost := m.duals.Goal.cost(c.km, c.shortfall) + m.duals.scarcity(m.kinds[c.kind].vehicle, c.shifts) + m.duals.tolls(m.in, c.loads, c.starts)
	for _, id := range c.boxes {
		cost -= m.duals.Class[id]
	}
	return cost
}

func TestARationedSearchFindsRealRoutesWithinTheStock(t *testing.T) {
	t.Parallel()
	eachPort(t, 2, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		s := m.subproblemOf(0)
		s.search(request{kind: &m.kinds[0], duals: m.duals, stock: m.stock, room: m.visits, rationed: true}, exact)
		require.NotEmpty(t, s.endings)
		for i, e := range s.endings {
			c := s.trace(e)
			require.Positive(t, timesWithin(c.boxes, m.stock))
			require.LessOrEqual(t, leastCostOf(m, c), testGoal.cost(c.km, c.shortfall)+rounding)
			require.True(t, i == 0 || e.cost < s.endings[i-1].cost, "each is cheaper than the last")
		}
	})
}

func TestARationedRouteTakesAllThatThereIsAndNoMore(t *testing.T) {
	for _, rules := range []model.Rules{{}, {MaxDuty: shiftLength}} {
		p := linePort(1, task("AB", 2, 0, 240), task("BA", 3, 0, 240))
		p.Rules = rules
		m := blankMaster(p)
		m.duals.Class = []float64{40, 40}
		s, r := m.subproblemOf(0), request{kind: &m.kinds[0], duals: m.duals, stock: m.stock, rationed: true}
		s.search(r, exact)
		best, _ := s.cheapest()
		assert.ElementsMatch(t, classesOf(m.in, "AB", "AB", "BA", "BA", "BA"), s.trace(best).loads)

		r.stock = []int32{0, 1}
		s.search(r, exact)
		best, _ = s.cheapest()
		assert.Equal(t, column{shifts: 1, loads: []routes.ClassID{1}, boxes: []routes.ClassID{1}, km: 30}, s.trace(best))
	}
}

func TestALoadMayFillItsWindowAndTheDayToTheMinute(t *testing.T) {
	// AB takes 20 minutes, and the drives to it and home from it 10 and 20.
	for name, c := range map[string]struct {
		available, deadline model.Minutes
		want                float64
	}{
		"at once":              {0, 30, -10},
		"too soon":             {0, 29, 0},
		"up to the handover":   {100, 120, -10},
		"across the handover":  {101, 139, 0},
		"from the handover":    {101, 140, -10},
		"home as the day ends": {200, 240, -10},
		"home too late":        {201, 240, 0},
	} {
		for _, rules := range []model.Rules{{}, {MaxDuty: shiftLength}} {
			p := linePort(1, task("AB", 1, c.available, c.deadline))
			p.Rules = rules
			m := blankMaster(p)
			m.duals.Class = []float64{40}
			assert.InDelta(t, c.want, searchFirstKind(m, m.duals, exact), rounding, name)
		}
	}
}

// searchFirstKind returns the reduced cost of its cheapest route.
func searchFirstKind(m *Master, duals *Duals, b blur) float64 {
	s := m.subproblemOf(0)
	s.search(request{kind: &m.kinds[0], duals: duals, stock: m.stock, room: m.visits}, b)
	best, _ := s.cheapest()
	return best.cost
}

// Searches keep their buffers, and the work that they count is the clock of a run that must repeat.
func TestASearchOwesNothingToThoseBeforeIt(t *testing.T) {
	t.Parallel()
	eachPort(t, 1, busyPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		used, fresh := newSubproblem(m), newSubproblem(m)
		r := request{kind: &m.kinds[len(m.kinds)-1], duals: drawDuals(m.in, rng), stock: m.stock, room: m.visits}
		used.search(r, m.roughBlur())
		used.backtrackMany(false, never)
		used.work, used.found = 0, nil
		r.kind, r.duals = &m.kinds[0], m.duals
		for _, s := range []*subproblem{used, fresh} {
			s.search(r, exact)
			s.backtrackMany(false, never)
		}
		require.Positive(t, fresh.work)
		require.Equal(t, []any{fresh.endings, fresh.found, fresh.work}, []any{used.endings, used.found, used.work})
	})
}

func TestNoArrivalIsFollowedThatAnEarlierOneBeats(t *testing.T) {
	for name, sheetRules := range sheetRuleSets {
		rng := rand.New(rand.NewPCG(1, 8))
		m := masterFor(busyPort(rng, sheetRules), rng)
		// With no limit, a clock has no time by which it is up, and a front keeps only its newest label.
		if name == "set hours" {
			continue
		}
		searchFirstKind(m, m.duals, exact)
		for _, shift := range m.subproblemOf(0).trail.shifts[:2] {
			for _, arrivals := range shift.arrivals {
				least := math.Inf(1)
				for i, later := range arrivals {
					least = min(least, later.cost)
					require.LessOrEqual(t, later.least, least, name)
					require.False(t, slices.ContainsFunc(arrivals[:i], func(a arrival) bool {
						return a.at > later.at || a.cost <= later.cost && (a.may == isFresh || later.may != isFresh && a.covers(later.standing))
					}), name)
				}
			}
		}
	}
}

func TestAClassWhoseWindowHasClosedIsNoLongerOffered(t *testing.T) {
	m := worthy(blankMaster(inOneShift(linePort(1, task("AB1", 1, 0, 30), task("AB2", 1, 1, 120)))), 40)
	p, l, r := newPricer(m.in, m.classes), newLabeller(m.in, m.classes), request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}
	p.search(r)
	l.search(r, exact)
	assert.Equal(t, []offer{{worth: 40, id: 1, lastStart: 100, duration: 20, to: 2, direct: true}}, p.offers[1])
	assert.Equal(t, []routes.ClassID{1}, l.open[1])
	assert.Equal(t, []routes.Place{1}, p.pickups)
}

func TestOfRoutesThatCostTheSameTheFirstFoundStays(t *testing.T) {
	for _, rules := range []model.Rules{{}, {MaxDuty: shiftLength}} {
		// All clash. The first two end at B together, and the third later.
		p := linePort(1, task("AB1", 1, 0, 30), task("AB2", 1, 1, 31), task("AB3", 1, 15, 35))
		p.Rules = rules
		m := worthy(blankMaster(p), 40)
		searchFirstKind(m, m.duals, exact)
		s := m.subproblemOf(0)
		require.Len(t, s.endings, 2, "staying at home, and one load")
		c := s.trace(s.endings[1])
		assert.Equal(t, []any{routes.Time(30), routes.Shifts(1)}, []any{s.timeOf(s.endings[1].node), c.shifts})
	}
}

// A run of so many iterations has no other clock, so a loop that counted nothing could run on unseen.
func TestEachInnerLoopCountsItsWork(t *testing.T) {
	m := worthy(blankMaster(inOneShift(linePort(1, task("AB", 1, 0, 120)))), 40)
	r := request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}
	p, l := newPricer(m.in, m.classes), newLabeller(m.in, m.classes)
	c, _ := newCombiner(m)
	p.search(r)
	l.search(r, exact)
	c.lister.search(r, 0, never)
	assert.Greater(t, p.work, 3*int64(len(p.costs)))
	assert.Greater(t, l.work, int64(len(l.costs)))
	b := newBacktracker(&l.paths, &l.trail)
	b.turnTo(0)
	late, atWork := timing.Clock{At: 120}, front{fresh: 9, atWork: []standing{{}}}
	for name, loop := range map[string]struct {
		work *int64
		run  func()
	}{
		"the pricer's drives":   {&p.work, func() { p.driveOn(0, 0, champion{}) }},
		"the pricer's loads":    {&p.work, func() { p.loadAny(0, 0, champion{node: 4}) }},
		"queueing a label":      {&l.work, func() { l.reach(1, late, 0, link{}) }},
		"admitting a label":     {&l.work, func() { l.admit(&atWork, &late, 0, link{}) }},
		"the labeller's drives": {&l.work, func() { l.driveOn(0, &label{cost: math.Inf(1)}, 0, nil, true) }},
		"the labeller's loads":  {&l.work, func() { l.loadAny(0, &label{cost: math.Inf(1)}, 1, nil) }},
		"backtracking":          {&l.work, func() { b.lastBefore(0, anywhere, late, &choice{cost: -1000}) }},
		"the outlook":           {&c.lister.work, func() { c.lister.outlook.fill(&c.lister.paths, make([][]routes.ClassID, 4)) }},
		"listing":               {&c.lister.work, func() { c.lister.reach(situation{}, late, 1000, link{}) }},
		"comparing listed ways": {&c.lister.work, func() { c.lister.beaten(situation{spot: 99}, late, 0) }},
		"sifting options":       {&c.lister.work, func() { c.usable(c.full, nil, 0) }},
		"choosing a class":      {&c.lister.work, func() { c.scarcest(c.full, []*option{{}}) }},
	} {
		before := *loop.work
		loop.run()
		assert.Greater(t, *loop.work, before, name)
	}
}
