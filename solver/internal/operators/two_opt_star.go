package operators

import "slices"

// TwoOptStar swaps the tails of two routes. Within one route it is plain 2-opt,
// and reverses the order of a string of loads.
func TwoOptStar(scope Scope) Operator { return exchange(proposeTwoOptStar, scope) }

func proposeTwoOptStar(e *Editor, a, b site, _ size) bool {
	own, other := e.route(a), e.route(b)
	switch {
	case a.route == b.route:
		n := b.gap - a.gap
		if n < 2 || n > 2*longestString {
			return false
		}
		e.middle = append(e.middle[:0], own.Loads[a.gap:b.gap]...)
		slices.Reverse(e.middle)
		return e.move.one(replace(a, n, e.middle))
	case a.gap == 0 && b.gap == 0 && own.Vehicle.Twin == other.Vehicle.Twin:
		return false
	case own.Vehicle.Day == other.Vehicle.Day && own.Vehicle.End == other.Vehicle.End && own.Vehicle.Home == other.Vehicle.Home:
		return e.move.two(splice{cut: a, join: b}, splice{cut: b, join: a})
	}
	// A tail's latest times hold for its own day and yard only, so elsewhere it is walked.
	ownTail, otherTail := own.Loads[a.gap:], other.Loads[b.gap:]
	if max(len(ownTail), len(otherTail)) > 2*longestString {
		return false
	}
	return e.move.two(replace(a, len(ownTail), otherTail), replace(b, len(otherTail), ownTail))
}
