package operators

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// InsertSoonest puts a container where it is delivered first, if that adds at most ceiling.
func (e *Editor) InsertSoonest(id routes.ClassID, ceiling routes.Cost) bool {
	p, class := e.Plan, &e.Plan.In.Classes[id]
	best, soonest := site{route: -1}, timing.Forever
	first, end := p.RoutesFor(class)
	for r := first; r < end && p.Routes[r].Slot.Day.Start < soonest; r++ {
		route := &p.Routes[r]
		if route.Widest < class.Duration || !route.Slot.MayCarry(class) {
			continue
		}
		for g := range route.Gaps {
			finish, fits := p.In.FitsIn(route.Slot.Day, &route.Gaps[g], class)
			if !fits || finish >= soonest {
				continue
			}
			if cost, ok := p.Appraise(r, e.with(site{r, g}, id)); ok && cost-route.Cost <= ceiling {
				best, soonest = site{r, g}, finish
			}
		}
	}
	return best.route >= 0 && p.Set(best.route, e.with(best, id))
}
