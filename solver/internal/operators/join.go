package operators

import "drayd/solver/internal/routes"

const noPair routes.ClassID = -1

// tryPairs looks for a load of the route that could take the container along.
func (e *Editor) tryPairs(r int, best *insertion) {
	in, route := e.Plan.In, &e.Plan.Routes[r]
	for g, id := range route.Loads {
		load := &in.Classes[id]
		if load.From != best.class.From || load.To != best.class.To {
			continue
		}
		pair, ok := load.PairWith(best.id)
		if !ok {
			continue
		}
		both := &in.Classes[pair]
		added, gap := both.Carry-load.Carry, route.Gaps[g]
		gap.Next, gap.Due = route.Gaps[g+1].Next, route.Gaps[g+1].Due
		if _, fits := in.FitsIn(route.Vehicle.Day, &gap, both); !fits || added-in.ChangeCost(route) > best.added || best.blink && e.oneIn(blinkRate) {
			continue
		}
		if in.Detailed {
			cost, ok := e.Plan.Appraise(r, e.replacing(site{r, g}, pair))
			added = cost - route.Cost
			if !ok {
				continue
			}
		}
		if rank := gap.Due - gap.Free - both.Duration; added < best.added || added == best.added && rank < best.rank {
			best.site, best.pair, best.added, best.rank = site{r, g}, pair, added, rank
		}
	}
}

// replacing returns the route's loads with another in place of the one after the site.
func (e *Editor) replacing(s site, id routes.ClassID) []routes.ClassID {
	e.scratch = append(e.scratch[:0], e.route(s).Loads...)
	e.scratch[s.gap] = id
	return e.scratch
}
