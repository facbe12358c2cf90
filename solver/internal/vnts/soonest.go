package vnts

import (
	"cmp"
	"iter"
	"slices"

	"drayd/solver/internal/routes"
)

// mostOrders limits the orders that Soonest tries, since on a day with too much work none fits.
const mostOrders = 6

// Soonest yields copies of a plan in which the containers that must move are each where it is delivered first. Suggested
// deadlines were found so, and the cheapest places may leave no room to keep them all.
//
// They were found in the order of the old deadlines, which is lost. So it tries that of the new ones, then the reverse,
// and then lets those that were crowded out choose first.
func Soonest(start *routes.Plan) iter.Seq[*routes.Plan] {
	return func(yield func(*routes.Plan) bool) {
		classes := start.In.Classes
		byDeadline := slices.DeleteFunc(slices.Clone(start.Left), func(id routes.ClassID) bool { return classes[id].Optional })
		slices.SortFunc(byDeadline, func(a, b routes.ClassID) int {
			return cmp.Or(cmp.Compare(classes[a].Deadline, classes[b].Deadline), cmp.Compare(a, b))
		})
		reverse := slices.Clone(byDeadline)
		slices.Reverse(reverse)
		orders := [][]routes.ClassID{byDeadline, reverse}
		for i := 0; i < len(orders) && i < mostOrders; i++ {
			p := start.Clone()
			refused := placeSoonest(p, orders[i])
			if !yield(p) {
				return
			}
			next := crowdedOutFirst(start, orders[i], refused)
			if !slices.ContainsFunc(orders, func(tried []routes.ClassID) bool { return slices.Equal(tried, next) }) {
				orders = append(orders, next)
			}
		}
	}
}

// placeSoonest reports, by class, whether some container found no place.
func placeSoonest(p *routes.Plan, order []routes.ClassID) (refused []bool) {
	refused = make([]bool, len(p.In.Classes))
	for _, id := range order {
		refused[id] = refused[id] || !p.PlaceAsSuggested(id)
		if !refused[id] {
			p.Take(slices.Index(p.Left, id))
		}
		p.Commit()
	}
	return refused
}

// crowdedOutFirst moves to the front the refused classes that the start had a place for.
func crowdedOutFirst(start *routes.Plan, order []routes.ClassID, refused []bool) []routes.ClassID {
	var first, rest []routes.ClassID
	trial := start.Clone()
	for _, id := range order {
		if refused[id] && trial.PlaceAsSuggested(id) {
			first = append(first, id)
			trial.Rollback()
		} else {
			rest = append(rest, id)
		}
	}
	return append(first, rest...)
}
