package pricing

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func TestASearchThatBlursCostsBoundsTheRoutesOfContainersWorthThatMuchLess(t *testing.T) {
	t.Parallel()
	const blurKm = 6
	missedTheCheapest := 0
	for seed := range max(60, draws(60)) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := masterFor(busyPort(rng, sheetRuleSets["duty and stretch"]), rng)
		lower := m.duals.clone()
		for id := range lower.Class {
			lower.Class[id] -= blurKm
		}
		blurred := searchFirstKind(m, m.duals, blur{km: blurKm})
		require.LessOrEqual(t, blurred, searchFirstKind(m, lower, exact)+rounding, "seed %d", seed)
		if blurred > searchFirstKind(m, m.duals, exact)+rounding {
			missedTheCheapest++
		}
	}
	assert.Positive(t, missedTheCheapest)
}

func TestASearchThatBlursClocksIsQuickerAndItsRouteIsReal(t *testing.T) {
	for seed := range draws(5) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := masterFor(busyPort(rng, sheetRuleSets["duty and stretch"]), rng)
		s, least := m.subproblemOf(0), searchFirstKind(m, m.duals, exact)
		exactWork := s.work
		require.GreaterOrEqual(t, searchFirstKind(m, m.duals, blur{minutes: 10}), least-rounding)
		require.Less(t, s.work-exactWork, exactWork)
		c := s.trace(s.endings[len(s.endings)-1])
		require.InDelta(t, leastCostOf(m, c), c.km, rounding)
	}
}

func TestOnlyTheCostOfALabelThatHasJustDeliveredIsBlurred(t *testing.T) {
	l, clock := labeller{blur: blur{km: 2}}, timing.Clock{}
	assert.Equal(t, standing{12, isFresh}, l.blurred(&clock, 10, link{class: 0}))
	assert.Equal(t, standing{10, isFresh}, l.blurred(&clock, 10, link{class: noClass}))
}

func TestTheLastDriverOfTheDayNeedsTimeToGetHome(t *testing.T) {
	// The roads from B and C to the yard are slow, and so is that from C to A. The quick way home is by A, with a load or by picking one up.
	p := linePort(1, task("AD", 1, 0, 240), task("BA", 1, 0, 240))
	p.Rules.MaxDuty = 100
	p.Network.Roads[2][0].Time, p.Network.Roads[3][0].Time, p.Network.Roads[3][1].Time = 90, 90, 90
	m := blankMaster(p)
	l, r := newLabeller(m.in, m.classes), request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}
	l.search(r, exact)
	free, arrived := []routes.Time{0, 10, 30, 40}, []routes.Time{timing.Forever, 20, 30, timing.Forever}
	require.Equal(t, append(free, arrived...), l.homeward)

	const atC = 3
	for clock, want := range map[timing.Clock]bool{
		{At: 200}: false,
		{At: 201}: true,
		{At: 150, Duty: timing.Clear, Sheet: timing.Allowance{Left: 40}}: false,
		{At: 150, Duty: timing.Clear, Sheet: timing.Allowance{Left: 39}}: true,
	} {
		assert.Equal(t, want, l.strands(atC, &clock), "%+v", clock)
	}
	l.enter(0)
	l.findHomeward()
	assert.Equal(t, make([]routes.Time, 8), l.homeward, "an earlier driver hands over anywhere")
}

func TestOfDriversWhomABreakMakesAlikeOnlyOneIsFollowed(t *testing.T) {
	p := linePort(1, task("AB", 1, 0, 240))
	p.Rules.Break = model.Break{Length: 10, Earliest: 60, Latest: 90}
	m := blankMaster(inOneShift(p))
	l := newLabeller(m.in, m.classes)
	m.duals.Class[0] = 10
	l.search(request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}, exact)
	// The load just pays for the drive back. So a truck is at A for 10 km at minutes 10 and 40, and at B for none at 30 and 60.
	var rested []label
	for _, queued := range l.labels {
		if queued.followed && queued.clock.At == 70 {
			rested = append(rested, queued)
		}
		require.False(t, queued.followed && queued.clock.At < 70)
	}
	require.Len(t, rested, 2)
	assert.ElementsMatch(t, []int32{2, 5}, []int32{rested[0].spot, rested[1].spot})
}
