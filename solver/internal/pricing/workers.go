package pricing

import (
	"slices"
	"sync/atomic"
)

// subproblemOf returns a worker's own.
func (m *Master) subproblemOf(worker int) *subproblem {
	for len(m.subproblems) <= worker {
		m.subproblems = append(m.subproblems, newSubproblem(m))
	}
	return m.subproblems[worker]
}

// SetWorkers says how many goroutines may search from the next round on. Any goroutine may call it.
func (m *Master) SetWorkers(n int) { m.workers.Store(int32(n)) }

// eachKind runs a job for each kind that needs a search, side by side, and then adds the columns in a set order, so that
// the result does not depend on who was quickest. It reports whether all ran before stop said so.
func (m *Master) eachKind(stop func() bool, job func(*subproblem, *kind)) bool {
	order := m.chooseSearchers()
	workers := max(1, min(int(m.workers.Load()), len(order)))
	m.subproblemOf(workers - 1)
	// The longest go first, so that no worker is left with one at the end.
	slices.SortStableFunc(order, func(a, b *kind) int { return int(b.work - a.work) })
	found := make([][]column, len(m.kinds))
	var next, done atomic.Int32
	m.crew.Each(workers, workers, func(worker int) {
		s := m.subproblems[worker]
		for i := next.Add(1) - 1; int(i) < len(order) && !stop(); i = next.Add(1) - 1 {
			k := order[i]
			job(s, k)
			found[k.index], s.found, k.work, s.work = s.found, nil, s.work, 0
			done.Add(1)
		}
	})
	for _, k := range order {
		m.adopt(found[k.index], k.work)
	}
	return int(done.Load()) == len(order)
}

// adopt takes in what a subproblem has found, and the work that took.
func (m *Master) adopt(columns []column, work int64) {
	for _, c := range columns {
		m.add(c, 0)
	}
	m.searchWork += work
}
