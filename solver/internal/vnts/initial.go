package vnts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/operators"
	"drayd/solver/internal/routes"
)

// Heuristic places the containers that a plan has left, as far as they fit and pay.
type Heuristic func(p *routes.Plan, rng *rand.Rand)

// RandomInsertion inserts containers at their cheapest place, in random order.
func RandomInsertion(p *routes.Plan, rng *rand.Rand) {
	insertInOrder(p, rng, func(*routes.Class) routes.Time { return 0 })
}

// UrgencyFirst inserts containers at their cheapest place, earliest deadline first.
func UrgencyFirst(p *routes.Plan, rng *rand.Rand) {
	insertInOrder(p, rng, func(c *routes.Class) routes.Time { return c.LastStart })
}

// Greedy fills one truck at a time with the load that it can deliver soonest.
func Greedy(p *routes.Plan, rng *rand.Rand) {
	for r := range p.Routes {
		for appendSoonest(p, r) {
			p.Commit()
		}
	}
	RandomInsertion(p, rng)
}

// Rescue hands late loads to trucks that are free for them. The search would too, but only by chance in a short run.
func Rescue(p *routes.Plan, rng *rand.Rand) {
	editor := operators.Editor{Plan: p, Rand: rng}
	for r := range p.Routes {
		editor.Rescue(r)
	}
}

func appendSoonest(p *routes.Plan, r int) bool {
	route := &p.Routes[r]
	last := &route.Gaps[len(route.Loads)]
	best, bestStart := -1, routes.Time(0)
	for i, id := range p.Left {
		class := &p.In.Classes[id]
		finish, fits := p.In.FitsIn(route.Vehicle.Day, last, class)
		if start := class.LatestStart(finish); fits && !class.Optional && route.Vehicle.MayCarry(class) && (best < 0 || start < bestStart) {
			best, bestStart = i, start
		}
	}
	if best < 0 || !p.Set(r, append(slices.Clone(route.Loads), p.Left[best])) {
		return false
	}
	p.Take(best)
	return true
}

// insertInOrder always takes the containers that matter most first.
func insertInOrder(p *routes.Plan, rng *rand.Rand, key func(*routes.Class) routes.Time) {
	var waiting []routes.ClassID
	for len(p.Left) > 0 {
		waiting = append(waiting, p.Take(len(p.Left)-1))
	}
	rng.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	classes := p.In.Classes
	slices.SortStableFunc(waiting, func(a, b routes.ClassID) int {
		return cmp.Or(cmp.Compare(classes[b].Penalty, classes[a].Penalty), cmp.Compare(key(&classes[a]), key(&classes[b])))
	})
	editor := operators.Editor{Plan: p, Rand: rng}
	refused := make([]bool, len(classes))
	for _, id := range waiting {
		refused[id] = refused[id] || !editor.Insert(id, classes[id].Penalty, false)
		if refused[id] {
			p.Leave(id)
		}
		p.Commit()
	}
}
