package routes

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

// chainPort moves one container from A to B, on to C, and so far back again. Each move takes an hour, and the first can end at 09:20.
func chainPort(deadlines ...model.Instant) *model.Problem {
	p, places := linePort(2), []model.TerminalCode{"A", "B", "C", "B"}
	for i, deadline := range deadlines {
		move := task(model.TaskID(fmt.Sprint("J", i)), places[i], places[i+1], at(8, 0), deadline)
		if i > 0 {
			move.After = p.Tasks[i-1].ID
		}
		p.Tasks = append(p.Tasks, move)
	}
	return p
}

func knownAt(starts ...model.Instant) (legs []model.Leg) {
	for i, start := range starts {
		if start != 0 {
			legs = append(legs, model.Leg{Task: model.TaskID(fmt.Sprint("J", i)), Start: start, End: start.Add(60)})
		}
	}
	return legs
}

func TestTheMovesOfAContainerShareItsTime(t *testing.T) {
	// With 15:20 for both, the second must start by 14:20, which leaves five hours to spare.
	two := []model.Instant{at(15, 20), at(15, 20)}
	for name, c := range map[string]struct {
		deadlines []model.Instant
		change    change
		staging   Staging
		want      []model.Instant
	}{
		"in halves":                {two, asItIs, Staging{}, []model.Instant{at(11, 50)}},
		"in thirds":                {[]model.Instant{at(17, 20), at(17, 20), at(17, 20)}, asItIs, Staging{}, []model.Instant{at(11, 20), at(14, 20)}},
		"with none to spare":       {[]model.Instant{at(10, 20), at(10, 20)}, asItIs, Staging{}, []model.Instant{at(9, 20)}},
		"up to the first's end":    {[]model.Instant{at(10, 0), at(15, 20)}, asItIs, Staging{}, []model.Instant{at(10, 0)}},
		"up to the second's start": {two, func(p *model.Problem) { p.Tasks[1].Available = at(13, 0) }, Staging{}, []model.Instant{at(13, 0)}},
		"after a known first":      {two, asItIs, Staging{Known: knownAt(at(12, 0))}, []model.Instant{at(13, 0)}},
		"before a known second":    {two, asItIs, Staging{Known: knownAt(0, at(10, 0))}, []model.Instant{at(10, 0)}},
		"one that is too early":    {two, asItIs, Staging{Known: knownAt(0, at(9, 0))}, []model.Instant{at(9, 20)}},
		"a first that is too late": {two, asItIs, Staging{Known: knownAt(at(13, 21))}, []model.Instant{at(11, 50)}},
		"between known moves":      {two, asItIs, Staging{Known: knownAt(at(9, 0), at(14, 0))}, []model.Instant{at(11, 50)}},
		"tightly":                  {two, asItIs, Staging{Known: knownAt(at(9, 0), at(14, 0)), Tight: true}, []model.Instant{at(10, 0)}},
		"tightly, back to back":    {two, asItIs, Staging{Known: knownAt(at(8, 0), at(9, 0)), Tight: true}, []model.Instant{at(9, 0)}},
		"tightly, out of order":    {two, asItIs, Staging{Known: knownAt(at(8, 0), at(8, 59)), Tight: true}, []model.Instant{at(9, 20)}},
		"before a gate closes":     {two, func(p *model.Problem) { p.Network.Terminal("B").Closures = between(at(11, 0), at(16, 0)) }, Staging{}, []model.Instant{at(10, 35)}},
		"from a truck that is out": {two, func(p *model.Problem) { p.Fleet[1].At = "A" }, Staging{}, []model.Instant{at(11, 40)}},
		"but not an unfit one":     {two, func(p *model.Problem) { p.Fleet[1].At, p.Fleet[0].Can, p.Tasks[0].Requires = "A", "adr", "adr" }, Staging{}, []model.Instant{at(11, 50)}},
		"nor one that is later":    {two, func(p *model.Problem) { p.Fleet[1].At = "C" }, Staging{}, []model.Instant{at(11, 50)}},
		"after a late first":       {[]model.Instant{at(7, 0), at(15, 20)}, func(p *model.Problem) { p.Rules.DeliverLate = true }, Staging{}, []model.Instant{at(9, 20)}},
	} {
		in := CompileStaged(c.change.of(chainPort(c.deadlines...)), c.staging)
		want, ends := map[model.TaskID]model.Period{}, slices.Concat([]model.Instant{0}, c.want, []model.Instant{model.Never})
		for i, move := range in.problem.Tasks {
			want[move.ID] = model.Period{Start: ends[i], End: ends[i+1]}
		}
		assert.Equal(t, want, in.stages, name)
		assert.True(t, in.Staged, name)
		assert.Empty(t, in.held, name)
	}
}

func TestAMoveIsMadeWithinItsShare(t *testing.T) {
	p := chainPort(at(15, 20), at(15, 20))
	assert.Subset(t, sheetsFor(t, p, "J0", "J1"), []string{"T002 J0 A-B 08:20-09:20", "T001 J1 B-C 11:50-12:50"})
}

func TestWindowsThatAreInOrderAlreadyAreNotStaged(t *testing.T) {
	p := chainPort(at(12, 0), at(15, 0))
	p.Tasks[1].Available = at(12, 0)
	assert.False(t, Compile(p).Staged)
}

func TestAMoveIsHeldOnlyIfAnEarlierOneIsInItsWay(t *testing.T) {
	for name, c := range map[string]struct {
		deadlines []model.Instant
		change    change
		held      map[model.TaskID]bool
		want      []model.TaskID
	}{
		"no time after it":          {[]model.Instant{at(19, 0), at(10, 19)}, asItIs, nil, []model.TaskID{"J1"}},
		"nor for what follows":      {[]model.Instant{at(19, 0), at(10, 19), at(19, 0)}, asItIs, nil, []model.TaskID{"J1", "J2"}},
		"no time of its own":        {[]model.Instant{at(19, 0), at(9, 0), at(19, 0)}, asItIs, nil, []model.TaskID{"J2"}},
		"a first that cannot be":    {[]model.Instant{at(9, 0), at(19, 0)}, asItIs, nil, []model.TaskID{"J1"}},
		"one that goes elsewhere":   {[]model.Instant{at(9, 0), at(19, 0), at(19, 0)}, func(p *model.Problem) { p.Tasks[0].To = "D" }, nil, nil},
		"a first off the network":   {[]model.Instant{at(19, 0), at(19, 0)}, func(p *model.Problem) { p.Tasks[0].From, p.OffNetwork, p.Tasks = "Z", p.Tasks[:1], p.Tasks[1:] }, nil, []model.TaskID{"J1"}},
		"one that the caller holds": {[]model.Instant{at(19, 0), at(19, 0)}, asItIs, map[model.TaskID]bool{"J1": true}, []model.TaskID{"J1"}},
	} {
		plan := NewPlan(CompileStaged(c.change.of(chainPort(c.deadlines...)), Staging{Held: c.held}))
		var held []model.TaskID
		for _, left := range plan.Render().Unserved {
			if left.Reason.Cause == model.EarlierMove {
				held = append(held, left.Task)
				assert.Equal(t, model.Reason{Cause: model.EarlierMove, Other: model.TasksByID(plan.In.problem.Tasks)[left.Task].After}, left.Reason, name)
				assert.NotContains(t, plan.In.classOf, left.Task, name)
			}
		}
		assert.Equal(t, c.want, held, name)
	}
}

func TestAPrintedMoveHoldsOnlyWithinItsShare(t *testing.T) {
	p := chainPort(at(15, 20), at(15, 20))
	p.Tasks[0].Available, p.Fleet = at(10, 0), p.Fleet[:1]
	// The first move is printed from 10:00 to 11:00, and the second from 12:40.
	printSheets(t, p, at(20, 0), "J0 J1")
	for name, c := range map[string]struct {
		known []model.Leg
		want  int
	}{
		"to the minute":        {p.Printed.Legs, 2},
		"the first ends later": {knownAt(0, at(10, 59)), 0},
		"the second is early":  {knownAt(at(13, 0)), 0},
	} {
		p.Tasks[0].Available = at(8, 0)
		assert.Len(t, CompileStaged(p, Staging{Known: c.known, Tight: true}).Vehicles[0].PrintedLoads(), c.want, name)
	}
}

func TestASuggestionAllowsForHowTheNextRunSharesTimeOut(t *testing.T) {
	p := chainPort(at(15, 20), at(15, 20))
	p.Fleet, p.Tasks = p.Fleet[:1], append(p.Tasks, task("x", "A", "D", at(1, 0), at(7, 0)))
	plan := planOf(t, p, "J0 J1")
	next := plan.asNextStaged(knownAt(at(12, 0), at(14, 0)))
	assert.Same(t, plan, next, "those legs are on no truck, so the next plan would leave more")

	next = plan.asNextStaged(plan.Render().Legs)
	assert.NotSame(t, plan.In, next.In)
	assert.Equal(t, []string{"J0 J1"}, loadsByRoute(next))
}

func TestATruckThatIsOutCanMakeTwoMovesOfAContainerSoonerThanOneFromTheYard(t *testing.T) {
	full, empty := task("full", "B", "C", at(8, 0), at(10, 0)), task("empty", "C", "B", at(8, 0), at(10, 5))
	full.Container, empty.Container, empty.After = "CSQU3054383", "CSQU3054383", full.ID
	p := linePort(2, full, empty)
	p.Fleet[1].At = "B"
	assert.Empty(t, solved(t, p).Unserved)
}
