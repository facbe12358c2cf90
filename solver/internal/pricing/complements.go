package pricing

import (
	"slices"

	"drayd/solver/internal/routes"
)

const (
	complementsPerRow = 0.02
	// With so few containers left, a search that ignores the stock is a poor guide.
	fewLeft = 80
)

// addWithinStock adds routes that a dive could take.
func (m *Master) addWithinStock(stop func() bool) {
	if m.containers() < fewLeft {
		m.addComplements(stop)
		return
	}
	m.eachKind(stop, func(s *subproblem, k *kind) {
		s.search(request{k, routes.NoShift, m.duals, m.stock, m.visits, false}, m.roughBlur())
		s.backtrackMany(true, stop)
	})
}

// addComplements searches again and again, each time without the containers that the routes before would take.
func (m *Master) addComplements(stop func() bool) {
	stock, trucks, rows := slices.Clone(m.stock), make([]int32, len(m.kinds)), 0
	for _, id := range m.classes {
		rows += int(min(1, stock[id]))
	}
	var queue []int
	for _, k := range m.rng.Perm(len(m.kinds)) {
		m.kinds[k].searcher = k
		trucks[k] = m.kinds[k].trucks
		if trucks[k] > 0 {
			queue = append(queue, k)
		}
	}
	s := m.subproblemOf(0)
	for tries := len(queue) + int(complementsPerRow*float64(rows)); tries > 0 && len(queue) > 0 && !stop(); tries-- {
		k := queue[0]
		queue = queue[1:]
		s.search(request{&m.kinds[k], routes.NoShift, m.duals, stock, m.visits, true}, m.roughBlur())
		useful := s.harvest()
		m.adopt(s.found, s.work)
		s.found, s.work = nil, 0
		if !useful {
			continue
		}
		best, _ := s.cheapest()
		boxes := s.trace(best).boxes
		times := min(trucks[k], timesWithin(boxes, stock))
		for _, id := range boxes {
			stock[id] -= times
		}
		trucks[k] -= times
		if trucks[k] > 0 {
			queue = append(queue, k)
		}
	}
}
