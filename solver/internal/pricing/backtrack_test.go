package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// backtracksCheapest returns the search's least reduced cost, and whether the first route that is backtracked has it.
func backtracksCheapest(m *Master) (cheapest float64, same bool) {
	cheapest, s := searchFirstKind(m, m.duals, exact), m.subproblemOf(0)
	s.prepare()
	if !s.backtrack() {
		return cheapest, false
	}
	c, drivable := m.columnOf(s.timer, s.kind, s.worked, s.loads, s.starts)
	return cheapest, drivable && math.Abs(reducedCost(m, c)-cheapest) < rounding
}

func TestDelaysUnderALimitMislayNoRouteOfThesePorts(t *testing.T) {
	t.Parallel()
	for name, sheetRules := range sheetRuleSets {
		for seed := range min(20, draws(20)) {
			rng := rand.New(rand.NewPCG(seed, 2))
			_, same := backtracksCheapest(masterFor(busyPort(rng, sheetRules, portRuleSets["delays"]), rng))
			assert.True(t, same, "%s, seed %d", name, seed)
		}
	}
}

func TestTheFirstRouteBacktrackedIsTheSearchsCheapest(t *testing.T) {
	t.Parallel()
	near, missed := 0, 0
	eachPort(t, 6, busyPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		cheapest, same := backtracksCheapest(m)
		if cheapest >= 0 || isHopeful(m.in) {
			return
		}
		// A need is only near the truth where a limit meets loads whose starts are not all alike, or a toll meets a rush hour.
		uneven := m.in.Room != nil || m.in.Risky || slices.ContainsFunc(m.in.Classes, func(c routes.Class) bool { return !c.Regular() })
		if approximate := m.in.Rules.Limited() && uneven || m.in.HasRushHours() && m.in.Room != nil; !approximate {
			require.True(t, same)
			return
		}
		near++
		if !same {
			missed++
		}
	})
	assert.LessOrEqual(t, missed, near/15)
}

func TestALoadWhoseWorthIsGoneIsNotBacktrackedAgain(t *testing.T) {
	m := blankMaster(inOneShift(linePort(1, task("AB", 1, 10, 30), task("AC", 1, 10, 40), task("BA", 1, 60, 80))))
	m.duals.Class = []float64{40, 40, 40}
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	require.Equal(t, 3, s.prepare())
	require.True(t, s.backtrack())
	assert.Equal(t, []any{classesOf(m.in, "AB", "BA"), []routes.Time{10, 60}, routes.Shifts(1)}, []any{s.loads, s.starts, s.worked})

	s.worth[0] = 0
	require.True(t, s.backtrack())
	assert.Equal(t, classesOf(m.in, "AC", "BA"), s.loads)
}

func TestARationedBacktrackTakesAllThatThereIsAndNoMore(t *testing.T) {
	m := blankMaster(inOneShift(linePort(1, task("AB", 2, 0, 240))))
	m.duals.Class[0] = 40
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	s.prepare()
	require.True(t, s.backtrack())
	assert.Equal(t, []routes.ClassID{0, 0, 0}, s.loads, "each takes 30 minutes, and the drive home 20")

	s.rationed = true
	require.True(t, s.backtrack())
	assert.Equal(t, []routes.ClassID{0, 0}, s.loads)
}

func TestOnlyClassesWithinTheTrucksTimeAreBacktracked(t *testing.T) {
	p := linePort(2, task("AB", 1, 0, 79), task("AC", 1, 0, 90), task("BA", 1, 149, 240), task("BC", 1, 150, 240))
	p.Fleet[1].FreeFrom, p.Fleet[1].Outages = monday.Add(60), []model.Period{{Start: monday.Add(150), End: monday.Add(model.Day)}}
	m := blankMaster(p)
	s := m.subproblemOf(0)
	s.search(request{kind: &m.kinds[1], duals: m.duals, stock: m.stock}, exact)
	require.Equal(t, 2, s.prepare())
	assert.Equal(t, []drop{
		{},
		{loads: []candidate{{id: 2, from: 2, release: 149, lastStart: 220, lastEnd: 240, least: 20}}, widest: 71},
		{},
		{loads: []candidate{{id: 1, from: 1, release: 0, lastStart: 60, lastEnd: 90, least: 30}}, widest: 60},
	}, s.drops)
}
