package operators

import (
	"math"

	"drayd/solver/internal/routes"
)

// Insert puts a container where it adds least, if that is at most ceiling.
// With blink it overlooks a few places, so that repeated tries differ.
func (e *Editor) Insert(id routes.ClassID, ceiling routes.Cost, blink bool) bool {
	p, in := e.Plan, e.Plan.In
	if len(p.Routes) == 0 {
		return false
	}
	class := &in.Classes[id]
	best, bestAdded, bestRank := site{route: -1}, ceiling, routes.Time(math.MaxInt32)
	idleTwin, r := int32(-1), e.Rand.IntN(len(p.Routes))
	for range p.Routes {
		if r++; r == len(p.Routes) {
			r = 0
		}
		route := &p.Routes[r]
		slot := route.Slot
		if slot.End <= class.Release || slot.Clock.At > class.LastStart {
			continue
		}
		if route.Idle() {
			if slot.Twin == idleTwin {
				continue
			}
			idleTwin = slot.Twin
		}
		var refund routes.Cost
		if in.HasPrinted {
			refund = in.ChangeCost(route)
		}
		empty, places := slot.Day.Empty, in.Places
		onward := empty[int(class.To)*places:][:places]
		for g := range route.Gaps {
			gap := &route.Gaps[g]
			if gap.Free > class.LastStart {
				break
			}
			if gap.Due-max(gap.Free, class.Release) < class.Duration {
				continue
			}
			row := int(gap.At) * places
			added := empty[row+int(class.From)] + onward[gap.Next] - empty[row+int(gap.Next)] - refund
			if added > bestAdded {
				continue
			}
			finish, fits := in.FitsIn(slot.Day, gap, class)
			if !fits || blink && e.oneIn(blinkRate) {
				continue
			}
			if in.Detailed {
				if added+class.TimeCost(finish) > bestAdded {
					continue
				}
				cost, ok := p.Appraise(r, e.with(site{r, g}, id))
				if added = cost - route.Cost; !ok {
					continue
				}
			}
			// At equal cost, the snuggest gap leaves the most room for others.
			rank := gap.Due - gap.Free
			if e.Early {
				rank = finish
			}
			if added < bestAdded || added == bestAdded && rank < bestRank {
				best, bestAdded, bestRank = site{r, g}, added, rank
			}
		}
	}
	return best.route >= 0 && p.Set(best.route, e.with(best, id))
}

const blinkRate = 16

// with returns the route's loads with one more at the site.
func (e *Editor) with(s site, id routes.ClassID) []routes.ClassID {
	loads := e.route(s).Loads
	e.scratch = append(append(append(e.scratch[:0], loads[:s.gap]...), id), loads[s.gap:]...)
	return e.scratch
}
