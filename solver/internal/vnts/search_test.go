package vnts

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func samplePlan(rules model.Rules) (*routes.Plan, *rand.Rand) {
	p := plantest.SamplePort(12, 160, rules)
	plan, rng := routes.NewPlan(routes.Compile(p)), plantest.Seeded(1)
	RandomInsertion(plan, rng)
	return plan, rng
}

var everyRule = model.Rules{Break: model.Break{Length: 30, Earliest: 240, Latest: 420}, DriverShiftCost: 5000, Slack: 30}

func TestTheHashIgnoresWhichTruckIsWhich(t *testing.T) {
	plan, _ := samplePlan(model.Rules{})
	itineraries, swapped := plan.Itineraries(), routes.NewPlan(plan.In)
	slices.Reverse(itineraries)
	swapped.Seat(itineraries, routes.NewPlan(plan.In))
	require.NotEqual(t, plan.Itineraries(), swapped.Itineraries())
	assert.Equal(t, plan.Hash, swapped.Hash)

	swapped.Seat(itineraries[1:], plan)
	assert.NotEqual(t, plan.Hash, swapped.Hash)
}

func TestTheInnerLoopAllocatesNothing(t *testing.T) {
	for _, rules := range []model.Rules{{}, everyRule} {
		plan, rng := samplePlan(rules)
		s, n := New(plan, rng, Settings{}), newNeighbour()
		n.plan.CopyFrom(plan)
		steps := func() {
			for range 500 {
				n.step(s, s.Cooling(0))
			}
		}
		for range 40 {
			steps()
		}
		assert.Zero(t, testing.AllocsPerRun(20, steps))
	}
}

func TestATabuPlanIsNotVisitedAgainUnlessItIsBetter(t *testing.T) {
	plan, rng := samplePlan(model.Rules{})
	s, n := New(plan, rng, Settings{}), newNeighbour()
	n.plan.CopyFrom(plan)
	var last uint64
	for range 20_000 {
		if before, hash := n.plan.Score, n.plan.Hash; n.step(s, s.Cooling(0)) {
			require.True(t, n.plan.Hash != last || n.plan.Score.Less(before))
			last = hash
		}
	}
}

func TestLayersAndNeighboursRiseWithStagnationAndFallWithProgress(t *testing.T) {
	plan, rng := samplePlan(model.Rules{})
	s := New(plan, rng, Settings{})
	assert.Equal(t, []int{1, 1}, []int{s.layers, s.spread})
	for range 100 {
		s.adapt(false)
	}
	assert.Equal(t, []int{mostLayers, mostSpread}, []int{s.layers, s.spread})
	s.adapt(true)
	assert.Equal(t, []int{1, 1}, []int{s.layers, s.spread})
}

func TestLeniencyLeavesContainersForAWhileButNeverInTheBestPlan(t *testing.T) {
	plan, rng := samplePlan(model.Rules{})
	first, s, mostLeft := plan.Clone(), New(plan, rng, Settings{}), 0
	const rounds = 300
	for i := range rounds {
		acceptance := s.Cooling(float64(i) / rounds)
		acceptance.Lenient = true
		s.Round(acceptance, 2)
		mostLeft = max(mostLeft, s.current.Unserved())
		require.LessOrEqual(t, s.Best().Unserved(), first.Unserved())
		require.Equal(t, s.Best().TrueScore(), s.Best().Score)
	}
	assert.Greater(t, mostLeft, first.Unserved())
	assert.Equal(t, s.current.TrueScore(), s.current.Score, "the cooling ends strict")
	assert.Less(t, s.Best().Score.Cost, first.Score.Cost)
}

func TestOvertimeRaisesThePenaltiesOfWhatIsLeftUntilTheSearchCatchesUp(t *testing.T) {
	plan, rng := samplePlan(model.Rules{})
	s := New(plan, rng, Settings{})
	require.False(t, s.Behind())
	require.True(t, plan.Clear(slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })))
	plan.Commit()
	require.True(t, s.Behind())

	// With no penalties, the search would sooner leave containers than drive to them.
	s.penalties.byClass = make([]routes.Cost, len(plan.In.Classes))
	for round := 0; s.Behind(); round++ {
		require.Less(t, round, 200)
		before, left := slices.Clone(s.penalties.byClass), slices.Clone(plan.Left)
		s.Round(s.Overtime(), 2)
		for id, penalty := range s.penalties.byClass {
			if !plan.In.Classes[id].Optional {
				require.Equal(t, slices.Contains(left, routes.ClassID(id)), penalty > before[id])
				require.GreaterOrEqual(t, penalty, before[id])
			}
		}
	}
}

func TestAnOperatorThatGainsIsDrawnMoreAndNoneIsDropped(t *testing.T) {
	plan, _ := samplePlan(model.Rules{})
	r, n := newRepertoire(plan.In), newNeighbour()
	cells := func(op int) int { return bytes.Count(r.wheel[:], []byte{byte(op)}) }
	last := len(r.operators) - 1
	before := cells(last)
	for op := range r.operators {
		n.records[op].work = 100
	}
	n.records[last].gain = 1
	r.learn([]*neighbour{n})
	assert.Greater(t, cells(last), 3*before)
	for op := range r.operators {
		assert.Positive(t, cells(op))
	}
}

func TestLayersRiseEveryThirdRoundUnlessTheyAreSwitchedOff(t *testing.T) {
	for off, want := range map[bool][]int{false: {1, 1, 2, 2, 2, 3}, true: {0, 0, 0, 0, 0, 0}} {
		s := New(plantest.PlanOf(t, plantest.LinePort(1)), plantest.Seeded(1), Settings{NoLayers: off})
		var layers []int
		for range 6 {
			s.adapt(false)
			layers = append(layers, s.layers)
		}
		assert.Equal(t, want, layers)
	}
}

func TestRoundsRepeatExactlyAndCountTheirSteps(t *testing.T) {
	search := func(settings Settings) *Search {
		plan, rng := samplePlan(model.Rules{})
		s := New(plan, rng, settings)
		for i := range 10 {
			s.Round(s.Cooling(float64(i)/10), 2)
		}
		return s
	}
	s, again, unlearning := search(Settings{}), search(Settings{}), search(Settings{NoLearning: true})
	assert.Equal(t, []any{s.Steps, s.Best().Itineraries()}, []any{again.Steps, again.Best().Itineraries()})
	assert.Greater(t, s.Steps, 1000)
	assert.Equal(t, newRepertoire(s.current.In).wheel, unlearning.repertoire.wheel)
	assert.NotEqual(t, unlearning.repertoire.wheel, s.repertoire.wheel)
	assert.Zero(t, search(Settings{NoLayers: true, Interrupted: func() bool { return true }}).Steps)
}

func TestARestartKeepsTheBetterOfTheTwoPlansAsTheBest(t *testing.T) {
	p := plantest.LinePort(2, plantest.Task("AB", 1, 0, 600), plantest.Task("BA", 1, 0, 600))
	s := New(plantest.PlanOf(t, p, "BA AB"), plantest.Seeded(1), Settings{})
	s.Restart(plantest.PlanOf(t, p, "AB", "BA"))
	assert.Equal(t, [][]string{{"AB", "BA"}, {"BA AB", ""}}, [][]string{plantest.NamesIn(s.current), plantest.NamesIn(s.Best())})
	s.Restart(plantest.PlanOf(t, p, "AB BA"))
	assert.Equal(t, []string{"AB BA", ""}, plantest.NamesIn(s.Best()))
}

func TestARoundChoosesTheBestNeighbourThatIsAcceptableAndNotTabu(t *testing.T) {
	// The plan costs 40 km, and its neighbours 20 and 60.
	p := plantest.LinePort(2, plantest.Task("AB", 1, 0, 600), plantest.Task("BA", 1, 0, 600))
	better, worse := []string{"AB BA", ""}, []string{"AB", "BA"}
	for name, c := range map[string]struct {
		neighbours  [][]string
		tabu        bool
		temperature float64
		want        []string
	}{
		"the best":             {[][]string{worse, better}, false, 0, better},
		"better though tabu":   {[][]string{better, worse}, true, 0, better},
		"too much worse":       {[][]string{worse}, false, 0, []string{"BA AB", ""}},
		"worse, but it is hot": {[][]string{worse}, false, 1e12, worse},
		"worse and tabu":       {[][]string{worse}, true, 1e12, []string{"BA AB", ""}},
	} {
		s := New(plantest.PlanOf(t, p, "BA AB"), plantest.Seeded(1), Settings{})
		for _, loads := range c.neighbours {
			n := &neighbour{before: s.current.Score, hashBefore: s.current.Hash}
			n.plan.CopyFrom(plantest.PlanOf(t, p, loads...))
			s.neighbours = append(s.neighbours, n)
			if c.tabu {
				s.tabu.add(n.plan.Hash)
			}
		}
		assert.Equal(t, c.want, plantest.NamesIn(s.choose(s.partition.Whole(s.current), 0, len(s.neighbours), Acceptance{Temperature: c.temperature})), name)
	}
}
