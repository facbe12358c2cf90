package operators

import "drayd/solver/internal/routes"

// longestEjection is the most loads that give way to one.
const longestEjection = 2

// Eject puts a container that is left in the place of a short string of loads, which are left in turn.
func Eject(e *Editor, tolerance routes.Cost) bool {
	p := e.Plan
	if len(p.Left) == 0 {
		return false
	}
	i, r := e.Rand.IntN(len(p.Left)), e.Rand.IntN(len(p.Routes))
	id := p.Left[i]
	class := &p.In.Classes[id]
	for range p.Routes {
		r++
		if r == len(p.Routes) {
			r = 0
		}
		if vehicle := p.Routes[r].Vehicle; vehicle.End <= class.Release || vehicle.Clock.At > class.LastStart || !vehicle.MayCarry(class) {
			continue
		}
		gap, n, found := e.findEjection(&p.Routes[r], id, tolerance+p.Leaving(id)-class.Carry)
		if !found {
			continue
		}
		loads := p.Routes[r].Loads
		p.Take(i)
		for _, out := range loads[gap : gap+n] {
			p.Leave(out)
		}
		e.scratch = append(append(append(e.scratch[:0], loads[:gap]...), id), loads[gap+n:]...)
		return p.Set(r, e.scratch)
	}
	return false
}

// findEjection returns the first gap, and the number of loads after it, whose place the container can take for at most ceiling.
func (e *Editor) findEjection(route *routes.Route, id routes.ClassID, ceiling routes.Cost) (gap, loads int, found bool) {
	in, class, gaps := e.Plan.In, &e.Plan.In.Classes[id], route.Gaps
	empty := route.Vehicle.Day.Empty
	onward := empty[in.Arc(class.To, 0):]
	e.Work += 3 * len(gaps)
	for g := range gaps {
		from := &gaps[g]
		if from.Free > class.LastStart {
			break
		}
		end, added := class.End(max(from.Free, class.Release)), empty[in.Arc(from.At, class.From)]
		if gaps[min(g+longestEjection, len(gaps)-1)].Due < end {
			continue
		}
		for n := 0; n <= longestEjection && g+n < len(gaps); n++ {
			if n > 0 {
				if route.Loads[g+n-1] == id {
					break
				}
				added += e.dropping(route.Loads[g+n-1])
			}
			to := &gaps[g+n]
			added -= empty[in.Arc(to.At, to.Next)]
			if to.Due < end || added+onward[to.Next] > ceiling {
				continue
			}
			if _, fits := in.FitsIn(route.Vehicle.Day, &routes.Gap{At: from.At, Next: to.Next, Free: from.Free, Due: to.Due}, class); fits {
				return g, n, true
			}
		}
	}
	return 0, 0, false
}

// dropping is what it costs to leave a load rather than carry it.
func (e *Editor) dropping(load routes.ClassID) routes.Cost {
	if !e.Plan.In.CountsLoaded {
		return e.Plan.Leaving(load)
	}
	class := &e.Plan.In.Classes[load]
	cost := -class.Carry
	for _, id := range class.Boxes {
		cost += e.Plan.Leaving(id)
	}
	return cost
}
