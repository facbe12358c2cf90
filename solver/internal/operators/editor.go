// Package operators holds the ways in which the search changes a plan. Each
// leaves its edits uncommitted, for the search to keep or roll back.
package operators

import (
	"math/rand/v2"

	"drayd/solver/internal/routes"
)

// Editor applies operators to a plan. It keeps its buffers, so one goroutine uses it at a time.
type Editor struct {
	Plan *routes.Plan
	Rand *rand.Rand
	// Early makes an insertion prefer the earliest delivery among places of equal cost.
	Early bool
	// Reach, from 0 up, is how much more than the least a removal may take.
	Reach int
	// Work counts the gaps that have been looked at.
	Work int

	move            move
	options         []option
	loose           []looseLoad
	first, second   []routes.ClassID
	middle, scratch []routes.ClassID
}

// Operator tries one change that costs at most about tolerance, and reports
// whether it made one. After false, the caller rolls back.
type Operator func(e *Editor, tolerance routes.Cost) bool

// site is a gap of a route.
type site struct{ route, gap int }

func (e *Editor) route(s site) *routes.Route { return &e.Plan.Routes[s.route] }

// randomLoad returns the gap before some load.
func (e *Editor) randomLoad() (site, bool) {
	all := e.Plan.Routes
	r := e.Rand.IntN(len(all))
	for tries := 0; all[r].Idle(); tries++ {
		switch {
		case tries < 8:
			r = e.Rand.IntN(len(all))
		case tries > len(all)+8:
			return site{}, false
		default:
			r = (r + 1) % len(all)
		}
	}
	return site{r, e.Rand.IntN(len(all[r].Loads))}, true
}

// oneIn is true once in n calls, on average.
func (e *Editor) oneIn(n int) bool { return e.Rand.IntN(n) == 0 }
