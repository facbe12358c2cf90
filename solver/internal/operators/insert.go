package operators

import (
	"math"

	"drayd/solver/internal/routes"
)

// blinkRate is one in how many places a blinking insertion overlooks.
const blinkRate = 16

// enoughGaps is a large enough sample of a vast plan, and keeps the time for a first plan in step with its size.
const enoughGaps = 5000

// insertion is the best place found so far for one container.
type insertion struct {
	id    routes.ClassID
	class *routes.Class
	blink bool

	site site
	// pair, unless noPair, is what the load after the site becomes by taking the container along.
	pair  routes.ClassID
	added routes.Cost
	// rank settles a tie in cost; lower is better.
	rank routes.Time
}

// Insert puts a container where it adds least, if that is at most ceiling.
// With blink it overlooks a few places, so that repeated tries differ.
func (e *Editor) Insert(id routes.ClassID, ceiling routes.Cost, blink bool) bool {
	all, class := e.Plan.Routes, &e.Plan.In.Classes[id]
	first, end := e.Plan.RoutesFor(class)
	e.Work += 60 + len(all)
	if first == end {
		return false
	}
	best := insertion{id: id, class: class, blink: blink, site: site{route: -1}, added: ceiling, rank: math.MaxInt32}
	pairs, enough := class.Pairs(), e.Work+enoughGaps
	e.options = e.options[:0]
	idleTwin, r := int32(-1), first+e.Rand.IntN(end-first)
	for range end - first {
		if e.Work > enough && (best.site.route >= 0 || len(e.options) > enoughOptions) {
			break
		}
		r++
		if r == end {
			r = first
		}
		vehicle := all[r].Vehicle
		if all[r].Widest < class.Duration && !pairs || vehicle.End <= class.Release || vehicle.Clock.At > class.LastStart || !vehicle.MayCarry(class) {
			continue
		}
		if all[r].Idle() {
			if vehicle.Twin == idleTwin {
				continue
			}
			idleTwin = vehicle.Twin
		}
		e.tryRoute(r, &best)
		if pairs {
			e.tryPairs(r, &best)
		}
	}
	e.appraiseOptions(&best)
	switch {
	case best.site.route < 0:
		return false
	case best.pair != noPair:
		return e.Plan.Set(best.site.route, e.replacing(best.site, best.pair))
	}
	return e.Plan.Set(best.site.route, e.with(best.site, id))
}

func (e *Editor) tryRoute(r int, best *insertion) {
	in, route, class := e.Plan.In, &e.Plan.Routes[r], best.class
	// The insertion might bring back a printed sheet.
	refund := in.ChangeCost(route) - class.Carry
	day, places := route.Vehicle.Day, in.Places
	e.Work += len(route.Gaps)
	onward := day.Empty[int(class.To)*places:][:places]
	for g := range route.Gaps {
		gap := &route.Gaps[g]
		if gap.Free > class.LastStart {
			return
		}
		if gap.Due-max(gap.Free, class.Release) < class.Duration {
			continue
		}
		row := int(gap.At) * places
		added := day.Empty[row+int(class.From)] + onward[gap.Next] - day.Empty[row+int(gap.Next)] - refund
		if added > best.added {
			continue
		}
		finish, fits := in.FitsIn(day, gap, class)
		if !fits || added+class.TimeCost(finish) > best.added || best.blink && e.oneIn(blinkRate) {
			continue
		}
		// The snuggest gap leaves the most room for others.
		rank := gap.Due - gap.Free
		if e.Early {
			rank = finish
		}
		if !in.Detailed {
			best.offer(site{r, g}, added, rank)
		} else if further, fits := in.LeastFurtherCost(route, g, class, finish); fits {
			e.options = append(e.options, option{site{r, g}, added + further, rank})
		}
	}
}

func (best *insertion) losesTo(added routes.Cost, rank routes.Time) bool {
	return added < best.added || added == best.added && rank < best.rank
}

func (best *insertion) offer(s site, added routes.Cost, rank routes.Time) {
	if best.losesTo(added, rank) {
		best.site, best.pair, best.added, best.rank = s, noPair, added, rank
	}
}

// with returns the route's loads with one more at the site.
func (e *Editor) with(s site, id routes.ClassID) []routes.ClassID {
	loads := e.route(s).Loads
	e.scratch = append(append(append(e.scratch[:0], loads[:s.gap]...), id), loads[s.gap:]...)
	return e.scratch
}
