package operators

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/model"
)

func TestEachExchangeRearrangesLoadsAsItsNameSays(t *testing.T) {
	// Routes 0 and 1 are of one day, and route 2 is of the next. A letter is a load.
	const first, second, third = "abcdefghij", "klm", "no"
	p := plantest.LinePort(2)
	p.HorizonShifts = 4
	for i, letter := range first + second + third {
		p.Tasks = append(p.Tasks, plantest.Task("AB"+model.TaskID(letter), 1, model.Minutes(i), 2*model.Day))
	}
	spell := func(letters string) string { return "AB" + strings.Join(strings.Split(letters, ""), " AB") }
	start := plantest.PlanOf(t, p, spell(first), spell(second), spell(third))
	for name, c := range map[string]struct {
		propose proposal
		a, b    site
		size    size
		want    string
	}{
		"2-opt":                         {proposeTwoOptStar, site{0, 1}, site{0, 3}, size{}, "acbdefghij klm no"},
		"2-opt of six":                  {proposeTwoOptStar, site{0, 1}, site{0, 7}, size{}, "agfedcbhij klm no"},
		"2-opt of one":                  {proposeTwoOptStar, site{0, 1}, site{0, 2}, size{}, ""},
		"2-opt of seven":                {proposeTwoOptStar, site{0, 1}, site{0, 8}, size{}, ""},
		"tails":                         {proposeTwoOptStar, site{0, 1}, site{1, 2}, size{}, "am klbcdefghij no"},
		"a tail for a route":            {proposeTwoOptStar, site{0, 0}, site{1, 1}, size{}, "lm kabcdefghij no"},
		"the routes of twins":           {proposeTwoOptStar, site{0, 0}, site{1, 0}, size{}, ""},
		"the routes of two days":        {proposeTwoOptStar, site{1, 0}, site{2, 0}, size{}, "abcdefghij no klm"},
		"a tail of six to another day":  {proposeTwoOptStar, site{0, 4}, site{2, 1}, size{}, "abcdo klm nefghij"},
		"a longer tail to another day":  {proposeTwoOptStar, site{0, 3}, site{2, 1}, size{}, ""},
		"or-opt forwards":               {proposeOrOpt, site{0, 1}, site{0, 4}, size{2, 3}, "adbcefghij klm no"},
		"or-opt backwards":              {proposeOrOpt, site{0, 4}, site{0, 1}, size{2, 3}, "aefbcdghij klm no"},
		"or-opt to where it is":         {proposeOrOpt, site{0, 1}, site{0, 1}, size{2, 3}, ""},
		"or-opt to its own end":         {proposeOrOpt, site{0, 1}, site{0, 3}, size{2, 3}, ""},
		"or-opt to another route":       {proposeOrOpt, site{0, 7}, site{1, 3}, size{3, 3}, "abcdefg klmhij no"},
		"or-opt of more than there are": {proposeOrOpt, site{0, 8}, site{1, 3}, size{3, 3}, ""},
		"cross":                         {proposeCross, site{0, 1}, site{1, 1}, size{3, 2}, "almefghij kbcd no"},
		"cross of neighbours":           {proposeCross, site{0, 1}, site{0, 2}, size{1, 2}, "acdbefghij klm no"},
		"cross over six":                {proposeCross, site{0, 7}, site{0, 0}, size{2, 1}, "hibcdefgaj klm no"},
		"cross over seven":              {proposeCross, site{0, 8}, site{0, 0}, size{2, 1}, ""},
		"cross of strings that overlap": {proposeCross, site{0, 1}, site{0, 2}, size{2, 2}, ""},
	} {
		e, got := editorOf(start.Clone()), ""
		if c.propose(e, c.a, c.b, c.size) {
			require.True(t, e.move.apply(e), name)
			got = strings.TrimSpace(strings.NewReplacer(" AB", "", "AB", "", ",", " ").Replace(strings.Join(plantest.NamesIn(e.Plan), ",")))
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestAMovesGainAndValidityAreThoseOfMakingIt(t *testing.T) {
	e, outcomes := filled(plantest.SamplePort(12, 160, model.Rules{}), 0), map[bool]int{}
	for i := range times(30_000) {
		a, _ := e.randomLoad()
		b := site{route: []int{a.route, e.Rand.IntN(len(e.Plan.Routes))}[i%2]}
		b.gap = e.Rand.IntN(len(e.route(b).Gaps))
		if !([]proposal{proposeCross, proposeOrOpt, proposeTwoOptStar})[i%3](e, a, b, size{1 + e.Rand.IntN(3), 1 + e.Rand.IntN(3)}) {
			continue
		}
		before, gain, valid := e.Plan.Score.Cost, e.move.gain(e.Plan), e.move.valid(e.Plan)
		require.Equal(t, valid, e.move.apply(e))
		require.True(t, !valid || gain == before-e.Plan.Score.Cost)
		e.Plan.Rollback()
		outcomes[valid]++
	}
	assert.Greater(t, min(outcomes[true], outcomes[false]), 100)
}

func TestTwoRoutesMayTradeTheHoursThatTheyHaveBooked(t *testing.T) {
	p := plantest.LinePort(2, plantest.Task("AB", 1, 10, 30), plantest.Task("AC", 1, 10, 40))
	p.Network.Terminals[1].VisitsPerHour = 2
	e := editorOf(plantest.PlanOf(t, p, "AB", "AC"))
	require.True(t, proposeCross(e, site{0, 0}, site{1, 0}, size{1, 1}))
	require.True(t, e.move.apply(e))
	assert.Equal(t, []string{"AC", "AB"}, plantest.NamesIn(e.Plan))
}
