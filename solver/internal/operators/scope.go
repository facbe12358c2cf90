package operators

import (
	"drayd/solver/internal/routes"
)

// Scope says where an exchange looks for its second site.
type Scope int

// The scopes.
const (
	WithinRoute Scope = iota
	WithinShift
	AcrossShifts
)

// routesTried bounds the routes that one exchange looks at.
const routesTried = 4

// exchange returns the operator that makes the first acceptable move from a random site.
func exchange(propose proposal, scope Scope) Operator {
	return func(e *Editor, tolerance routes.Cost) bool {
		a, ok := e.randomLoad()
		if !ok {
			return false
		}
		size := size{1 + e.Rand.IntN(longestString), 1 + e.Rand.IntN(longestString)}
		if scope == WithinRoute {
			return e.findMove(propose, a, a.route, scope, size, tolerance) && e.move.apply(e)
		}
		all := e.Plan.Routes
		class := &e.Plan.In.Classes[e.route(a).Loads[a.gap]]
		day, r, tried := e.route(a).Vehicle.Day.Index, e.Rand.IntN(len(all)), 0
		for range all {
			r++
			if r == len(all) {
				r = 0
			}
			if r == a.route || !all[r].Vehicle.MayCarry(class) || scope == WithinShift && all[r].Vehicle.Day.Index != day {
				continue
			}
			if e.findMove(propose, a, r, scope, size, tolerance) {
				return e.move.apply(e)
			}
			tried++
			if tried == routesTried {
				break
			}
		}
		return false
	}
}

func (e *Editor) findMove(propose proposal, a site, r int, scope Scope, size size, tolerance routes.Cost) bool {
	own, other := e.route(a), &e.Plan.Routes[r]
	from, class := &own.Gaps[a.gap], &e.Plan.In.Classes[own.Loads[a.gap]]
	// Costs beyond the empty legs might all be saved; the search sees the true change.
	tolerance += own.Cost - own.Driving + other.Cost - other.Driving
	for g := range other.Gaps {
		to := &other.Gaps[g]
		meets := to.Free <= from.Due && from.Free <= to.Due
		if to.Free > class.LastStart {
			break
		}
		if scope == WithinShift && !meets || scope == AcrossShifts && (meets || other.Vehicle.End < class.Release) {
			continue
		}
		e.Work += 12
		if propose(e, a, site{r, g}, size) && e.move.gain(e.Plan) >= -tolerance && e.move.valid(e.Plan) {
			return true
		}
	}
	return false
}
