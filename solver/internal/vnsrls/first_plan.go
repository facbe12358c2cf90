package vnsrls

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// firstPlan fills shift after shift: with what cannot wait, then with what can, each time by the cheapest insertion of all.
func firstPlan(in *routes.Instance) *routes.Plan {
	p := routes.NewPlan(in)
	for d := range in.Days {
		for _, shift := range in.Days[d].Shifts {
			for _, mandatory := range []bool{true, false} {
				f := filler{Plan: p, day: d, shift: shift, mandatory: mandatory}
				for f.insert() || f.sendOut() {
					p.Commit()
				}
			}
		}
	}
	return p
}

type filler struct {
	*routes.Plan
	day       int
	shift     timing.Span
	mandatory bool
}

// waiting lists the classes that are left and whose turn it is.
func (f *filler) waiting() []routes.ClassID {
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(f.Left))), func(id routes.ClassID) bool {
		c := &f.In.Classes[id]
		return c.Release >= f.shift.Until || c.LastStart < f.shift.From || f.mandatory && c.LastStart >= f.shift.Until
	})
}

func (f *filler) fits(route *routes.Route, gap *routes.Gap, c *routes.Class) bool {
	finish, fits := f.In.FitsIn(route.Vehicle.Day, gap, c)
	return fits && finish <= f.shift.Until && route.Vehicle.MayCarry(c)
}

func (f *filler) put(id routes.ClassID, r, gap int) bool {
	if !f.Set(r, slices.Insert(slices.Clone(f.Routes[r].Loads), gap, id)) {
		return false
	}
	f.Take(slices.Index(f.Left, id))
	return true
}

// insert uses only the trucks that are out.
func (f *filler) insert() bool {
	var best struct {
		id     routes.ClassID
		r, gap int
	}
	least, waiting := routes.Cost(math.MaxInt64), f.waiting()
	for r := range f.Routes {
		route := &f.Routes[r]
		if route.Idle() || route.Vehicle.Day.Index != f.day {
			continue
		}
		for g := range route.Gaps {
			gap, empty := &route.Gaps[g], route.Vehicle.Day.Empty
			for _, id := range waiting {
				c := &f.In.Classes[id]
				if gap.Due-gap.Free < c.Duration {
					continue
				}
				if added := empty[f.In.Arc(gap.At, c.From)] + empty[f.In.Arc(c.To, gap.Next)] - empty[f.In.Arc(gap.At, gap.Next)]; added < least && f.fits(route, gap, c) {
					least, best.id, best.r, best.gap = added, id, r, g
				}
			}
		}
	}
	return least < math.MaxInt64 && f.put(best.id, best.r, best.gap)
}

// sendOut starts a route with the longest move that it can.
func (f *filler) sendOut() bool {
	waiting := f.waiting()
	slices.SortStableFunc(waiting, func(a, b routes.ClassID) int { return int(f.In.Classes[b].Duration - f.In.Classes[a].Duration) })
	for _, id := range waiting {
		for r := range f.Routes {
			if route := &f.Routes[r]; route.Idle() && route.Vehicle.Day.Index == f.day && f.fits(route, &route.Gaps[0], &f.In.Classes[id]) && f.put(id, r, 0) {
				return true
			}
		}
	}
	return false
}
