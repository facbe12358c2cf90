package operators

import "slices"

// Rescue tries each load of a route in the best other place for it, and keeps the changes that gain.
func (e *Editor) Rescue(r int) {
	p := e.Plan
	for i := len(p.Routes[r].Loads) - 1; i >= 0 && p.Routes[r].Overdue(); i-- {
		before := p.Score.Cost
		e.loose = e.loose[:0]
		placed := e.removeLoads(site{r, i}, 1) && !slices.ContainsFunc(e.loose, func(load looseLoad) bool {
			return !e.Insert(load.id, p.Leaving(load.id), false)
		})
		if placed && p.Score.Cost < before {
			p.Commit()
		}
		p.Rollback()
	}
}
