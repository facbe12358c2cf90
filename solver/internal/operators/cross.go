package operators

import "slices"

// Cross swaps two short strings of loads.
func Cross(scope Scope) Operator { return exchange(proposeCross, scope) }

func proposeCross(e *Editor, a, b site, s size) bool {
	first, ok := e.segment(a, s.a)
	second, alsoOK := e.segment(b, s.b)
	if !ok || !alsoOK || slices.Equal(first, second) {
		return false
	}
	if a.route != b.route {
		return e.move.two(replace(a, len(first), second), replace(b, len(second), first))
	}
	if b.gap <= a.gap {
		a, b, first, second = b, a, second, first
	}
	between := b.gap - a.gap - len(first)
	if between < 0 || between > 2*longestString || between == 0 && s.b == 0 {
		return false
	}
	e.middle = append(e.middle[:0], second...)
	e.middle = append(e.middle, e.route(a).Loads[b.gap-between:b.gap]...)
	e.middle = append(e.middle, first...)
	return e.move.one(replace(a, len(e.middle), e.middle))
}
