package vnts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/routes"
)

// mostLeftInFocus limits the containers on no route that go in a focus.
const mostLeftInFocus = 30

// Focus returns a subset of about so many containers, and then one with the rest of those that are left.
// Up to half of it is routes for which gather is true; the others tend to be of the day of one of those.
func Focus(p *routes.Plan, containers int, rng *rand.Rand, gather func(*routes.Route) bool) []routes.Subset {
	left := slices.Clone(p.Left)
	rng.Shuffle(len(left), func(i, j int) { left[i], left[j] = left[j], left[i] })
	slices.SortStableFunc(left, func(a, b routes.ClassID) int { return cmp.Compare(p.In.Classes[b].Penalty, p.In.Classes[a].Penalty) })
	n := min(len(left), mostLeftInFocus)
	subset := routes.Subset{Left: left[:n], Spare: slices.Clone(p.Spare), Room: slices.Clone(p.Room)}

	day, size, idle := -1, 0, map[int32]int{}
	if n > 0 && !p.In.Classes[left[0]].Optional {
		day = randomDayOf(p.In, left[0], rng)
	}
	var others []int
	for _, r := range rng.Perm(len(p.Routes)) {
		switch route := &p.Routes[r]; {
		case route.Idle() && route.ChangedSheets() == 0:
			idle[route.Vehicle.Twin]++
			if idle[route.Vehicle.Twin] <= idlePerPart {
				subset.Routes = append(subset.Routes, r)
			}
		case size < containers/2 && gather(route):
			subset.Routes, size = append(subset.Routes, r), size+len(route.Loads)
			if day < 0 {
				day = route.Vehicle.Day.Index
			}
		default:
			others = append(others, r)
		}
	}
	for _, anyDay := range []bool{false, true} {
		others = slices.DeleteFunc(others, func(r int) bool {
			route := &p.Routes[r]
			if size >= containers || !anyDay && route.Vehicle.Day.Index != day && rng.IntN(len(p.In.Days)+1) > 0 {
				return false
			}
			subset.Routes, size = append(subset.Routes, r), size+len(route.Loads)
			return true
		})
	}
	slices.Sort(subset.Routes)
	return []routes.Subset{subset, {Left: left[n:], Spare: p.Spare, Room: p.Room}}
}
