package operators

import (
	"slices"

	"drayd/solver/internal/routes"
)

// Restore gives a route its printed loads back, and reinserts those that they displace.
func Restore(e *Editor, _ routes.Cost) bool {
	p := e.Plan
	r := e.Rand.IntN(len(p.Routes))
	for tries := 0; p.Routes[r].ChangedSheets() == 0; tries++ {
		r = (r + 1) % len(p.Routes)
		if tries == len(p.Routes) {
			return false
		}
	}
	e.loose = e.loose[:0]
	if !e.removeLoads(site{r, 0}, len(p.Routes[r].Loads)) {
		return false
	}
	printed := p.Routes[r].Vehicle.PrintedLoads()
	for _, id := range p.In.BoxesOf(printed) {
		if !e.claim(id) {
			return false
		}
	}
	if !p.Set(r, printed) {
		return false
	}
	e.putBack()
	return true
}

// claim takes a container of the class from wherever it is cheapest to lose.
func (e *Editor) claim(id routes.ClassID) bool {
	if i := slices.IndexFunc(e.loose, func(l looseLoad) bool { return l.id == id }); i >= 0 {
		e.loose = slices.Delete(e.loose, i, i+1)
		return true
	}
	if i := slices.Index(e.Plan.Left, id); i >= 0 {
		e.Plan.Take(i)
		return true
	}
	for r := range e.Plan.Routes {
		route, kept := &e.Plan.Routes[r], 0
		if route.ChangedSheets() == 0 {
			kept = len(route.Vehicle.PrintedLoads())
		}
		has := func(load routes.ClassID) bool { return slices.Contains(e.Plan.In.Classes[load].Boxes, id) }
		if i := slices.IndexFunc(route.Loads[kept:], has); i >= 0 && e.removeLoads(site{r, kept + i}, 1) {
			return e.claim(id)
		}
	}
	return false
}
