package operators

import "drayd/solver/internal/routes"

// splice rebuilds a route from its own head, some loads, and the tail of a route of the same day.
type splice struct {
	cut  site
	with []routes.ClassID
	join site
}

// move is one or two splices. Every exchange operator is one way to make a move,
// and shares its gain, validity and apply.
type move struct {
	splices [2]splice
	count   int
}

// proposal makes the editor's move between two sites, if the operator has one there.
type proposal func(e *Editor, a, b site, size size) bool

// size is the length of the strings at the two sites.
type size struct{ a, b int }

// longestString bounds what an exchange walks, which keeps its check constant in time.
const longestString = 3

func (m *move) one(s splice) bool {
	m.splices[0], m.count = s, 1
	return true
}

func (m *move) two(s, t splice) bool {
	m.splices[0], m.splices[1], m.count = s, t, 2
	return true
}

// replace is the splice that puts loads in place of the n after the site.
func replace(s site, n int, loads []routes.ClassID) splice {
	return splice{cut: s, with: loads, join: site{s.route, s.gap + n}}
}

// gain is the saving on empty legs.
func (m *move) gain(p *routes.Plan) routes.Cost {
	var gain routes.Cost
	in := p.In
	for i := range m.splices[:m.count] {
		s := &m.splices[i]
		route := &p.Routes[s.cut.route]
		empty, last := route.Vehicle.Day.Empty, s.cut.gap
		if s.join.route == s.cut.route {
			last = s.join.gap
		}
		for g := s.cut.gap; g <= last; g++ {
			gain += empty[in.Arc(route.Gaps[g].At, route.Gaps[g].Next)]
		}
		at := route.Gaps[s.cut.gap].At
		for _, id := range s.with {
			gain -= empty[in.Arc(at, in.Classes[id].From)]
			at = in.Classes[id].To
		}
		gain -= empty[in.Arc(at, p.Routes[s.join.route].Gaps[s.join.gap].Next)]
	}
	return gain
}

func (m *move) valid(p *routes.Plan) bool {
	for i := range m.splices[:m.count] {
		s := &m.splices[i]
		route := &p.Routes[s.cut.route]
		if !p.In.Reaches(route.Vehicle.Day, &route.Gaps[s.cut.gap], s.with, &p.Routes[s.join.route].Gaps[s.join.gap]) {
			return false
		}
	}
	return true
}

func (m *move) apply(e *Editor) bool {
	e.first = m.splices[0].loads(e.Plan, e.first[:0])
	if m.count == 1 {
		return e.Plan.Set(m.splices[0].cut.route, e.first)
	}
	e.second = m.splices[1].loads(e.Plan, e.second[:0])
	e.Plan.Unbook(m.splices[1].cut.route)
	return e.Plan.Set(m.splices[0].cut.route, e.first) && e.Plan.Set(m.splices[1].cut.route, e.second)
}

func (s *splice) loads(p *routes.Plan, into []routes.ClassID) []routes.ClassID {
	into = append(into, p.Routes[s.cut.route].Loads[:s.cut.gap]...)
	into = append(into, s.with...)
	return append(into, p.Routes[s.join.route].Loads[s.join.gap:]...)
}

// segment returns the n loads after the site, if the route has so many.
func (e *Editor) segment(s site, n int) ([]routes.ClassID, bool) {
	loads := e.route(s).Loads
	if s.gap+n > len(loads) {
		return nil, false
	}
	return loads[s.gap : s.gap+n], true
}
