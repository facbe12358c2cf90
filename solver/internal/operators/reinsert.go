package operators

import (
	"cmp"
	"slices"

	"drayd/solver/internal/routes"
)

// Limits on one removal, to which the editor's Reach adds.
const (
	mostStrings    = 2
	longestRemoval = 2
	mostFromLeft   = 4
	// One removal in wholeRate takes a whole route.
	wholeRate = 24
)

// looseLoad is a container waiting to be put back, in order of rank.
type looseLoad struct {
	id   routes.ClassID
	rank int64
}

// Reinsert removes short strings that are close in time from a few routes, and
// puts their containers back one by one, with some that the plan had left.
func Reinsert(e *Editor, _ routes.Cost) bool {
	p := e.Plan
	e.loose = e.loose[:0]
	for n := e.Rand.IntN(mostFromLeft + 1); n > 0 && len(p.Left) > 0; n-- {
		e.loose = append(e.loose, looseLoad{id: p.Take(e.Rand.IntN(len(p.Left)))})
	}
	if seed, ok := e.randomLoad(); ok {
		when := e.route(seed).Gaps[seed.gap+1].Free
		if len(e.loose) > 0 && e.oneIn(2) {
			wanted := &p.In.Classes[e.loose[0].id]
			when = wanted.Release + routes.Time(e.Rand.IntN(int(wanted.LastStart+wanted.Duration-wanted.Release)))
			seed = e.siteNear(when, seed)
		}
		e.removeString(seed)
		for n := e.Rand.IntN(mostStrings + e.Reach); n > 0; n-- {
			if other, ok := e.randomLoad(); ok {
				e.removeString(e.siteNear(when, other))
			}
		}
	}
	e.putBack()
	return true
}

// siteNear usually finds a load under way at the time; otherwise it returns fallback.
func (e *Editor) siteNear(when routes.Time, fallback site) site {
	const tries = 4
	s := fallback
	for range tries {
		if route := e.route(s); route.Vehicle.Day.Start <= when && when <= route.Vehicle.Day.End && !e.oneIn(8) {
			for s.gap = 0; s.gap < len(route.Loads)-1 && route.Gaps[s.gap+1].Free < when; {
				s.gap++
			}
			return s
		}
		s, _ = e.randomLoad()
	}
	return fallback
}

func (e *Editor) removeString(s site) {
	loads := e.route(s).Loads
	n := min(1+e.Rand.IntN(longestRemoval+e.Reach), len(loads))
	if e.oneIn(wholeRate) {
		n = len(loads)
	}
	first := min(max(0, s.gap-e.Rand.IntN(n)), len(loads)-n)
	e.removeLoads(site{s.route, first}, n)
}

// removeLoads may fail, since a direct drive can be slower than the way through a load.
func (e *Editor) removeLoads(s site, n int) bool {
	loads, before := e.route(s).Loads, len(e.loose)
	for _, id := range loads[s.gap : s.gap+n] {
		for _, box := range e.Plan.In.Classes[id].Boxes {
			e.loose = append(e.loose, looseLoad{id: box})
		}
	}
	e.scratch = append(append(e.scratch[:0], loads[:s.gap]...), loads[s.gap+n:]...)
	if !e.Plan.Set(s.route, e.scratch) {
		e.loose = e.loose[:before]
		return false
	}
	return true
}

// putBack inserts the loose containers in one of several orders, and leaves what does not fit or pay.
func (e *Editor) putBack() {
	classes, order := e.Plan.In.Classes, e.Rand.IntN(8)
	for i := range e.loose {
		class, rank := &classes[e.loose[i].id], e.Rand.Int64N(1<<16)
		switch order {
		case 0, 1:
			rank += int64(class.LastStart-class.Release) << 16
		case 2:
			rank += int64(class.LastStart) << 16
		case 3:
			rank -= int64(class.Duration) << 16
		}
		e.loose[i].rank = rank
	}
	slices.SortFunc(e.loose, func(a, b looseLoad) int { return cmp.Compare(a.rank, b.rank) })
	for _, load := range e.loose {
		ceiling := e.Plan.Leaving(load.id)
		// Two optional moves may pay together where neither does alone.
		if classes[load.id].Optional && e.oneIn(8) {
			ceiling += optionalGamble
		}
		if !e.Insert(load.id, ceiling, true) {
			e.Plan.Leave(load.id)
		}
	}
}

const optionalGamble = 100 * routes.Km
