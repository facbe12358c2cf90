package routes

import (
	"slices"
	"sort"

	"drayd/solver/model"
)

// Score is a plan's place in the objective: by Cost, then by Tie. Lower is better.
type Score struct {
	Cost Cost
	Tie  int64
}

// Less reports whether s is the better score.
func (s Score) Less(t Score) bool { return s.Cost < t.Cost || s.Cost == t.Cost && s.Tie < t.Tie }

// Plan is a valid plan, or a part of one, under edit. Edits stand once
// committed; until then Rollback undoes them.
type Plan struct {
	In     *Instance
	Routes []Route
	// Left has one entry for each container on no route.
	Left []ClassID
	// Spare counts, for each day, the drivers still to be had.
	Spare []Drivers
	Room  Room
	Score Score
	// Hash is the same for plans that differ only in which twin or container is which.
	Hash uint64

	// leaving, if set, stands in for the classes' penalties.
	leaving []Cost
	judge   walker
	scratch Route
	undo    journal
}

// NewPlan returns the plan that moves nothing.
func NewPlan(in *Instance) *Plan {
	p := &Plan{In: in, Routes: make([]Route, len(in.Vehicles)), Room: slices.Clone(in.Room), judge: walker{in: in}}
	for d := range in.Days {
		p.Spare = append(p.Spare, in.Days[d].Drivers)
	}
	for r := range p.Routes {
		p.Routes[r].Vehicle = &in.Vehicles[r]
		p.Spare[in.Vehicles[r].Day.Index].Add(in.Vehicles[r].homeward, -1)
	}
	// No route may take the driver that another truck needs to get home.
	for r := range p.Routes {
		p.Spare[in.Vehicles[r].Day.Index].Add(in.Vehicles[r].homeward, 1)
		p.Set(r, nil)
		p.Commit()
	}
	for id := range in.Classes {
		for range in.Classes[id].Quantity {
			p.Leave(ClassID(id))
		}
	}
	p.Commit()
	return p
}

// Set gives route r the loads, if they fit. The caller keeps Left in step.
func (p *Plan) Set(r int, loads []ClassID) bool { return p.setFrom(r, loads, nil) }

// setFrom books the hours of any starts in wanted or, failing that, later ones.
func (p *Plan) setFrom(r int, loads []ClassID, wanted []Time) bool {
	next := &p.scratch
	next.Vehicle, next.Loads = p.Routes[r].Vehicle, append(next.Loads[:0], loads...)
	if !p.In.fill(next) {
		return false
	}
	if p.In.Detailed {
		way, ok := p.appraise(r, next.Loads, wanted)
		if !ok {
			return false
		}
		next.Cost, next.Risk, next.Shifts, next.rest, next.kept = way.cost, way.risk, way.shifts, way.rest, way.kept
		next.work = p.judge.leastWork(next.Vehicle.From, next.Vehicle.Home, next.Loads)
		next.Starts = append(next.Starts[:0], p.judge.bestStarts...)
	} else {
		next.Cost, next.Shifts = next.Driving, p.In.fewestShifts(next)
		next.rest = next.Shifts
	}
	next.tie = p.In.tieBreak(next)
	p.exchange(r, next)
	p.undo.keepRoute(r, next)
	return true
}

// Appraise returns what route r would cost with loads that fit its gaps, under every rule.
func (p *Plan) Appraise(r int, loads []ClassID) (Cost, bool) {
	way, ok := p.appraise(r, loads, nil)
	return way.cost, ok
}

func (p *Plan) appraise(r int, loads []ClassID, wanted []Time) (appraisal, bool) {
	route := &p.Routes[r]
	p.judge.room = p.Room
	p.Room.Add(p.In, route.Loads, route.Starts, 1)
	p.judge.insists = len(wanted) > 0
	way, ok := p.judge.appraise(route.Vehicle, loads, wanted, p.spareFor(route))
	if !ok && p.judge.insists {
		p.judge.insists = false
		way, ok = p.judge.appraise(route.Vehicle, loads, wanted, p.spareFor(route))
	}
	p.Room.Add(p.In, route.Loads, route.Starts, -1)
	return way, ok && (way.kept >= route.kept || !p.In.problem.Printed.Frozen)
}

func (p *Plan) spareFor(r *Route) Drivers {
	spare := p.Spare[r.Vehicle.Day.Index]
	spare.Add(r.hired(), 1)
	return spare
}

// exchange swaps route r with other, buffers and all.
func (p *Plan) exchange(r int, other *Route) {
	p.count(&p.Routes[r], -1)
	p.Routes[r], *other = *other, p.Routes[r]
	p.count(&p.Routes[r], 1)
}

func (p *Plan) count(r *Route, sign int32) {
	p.Score.Cost += Cost(sign) * r.Cost
	p.Score.Tie += int64(sign) * r.tie
	p.Hash += uint64(sign) * r.hash
	p.Room.Add(p.In, r.Loads, r.Starts, -sign)
	if p.In.ChoosesShifts {
		p.Spare[r.Vehicle.Day.Index].Add(r.hired(), -sign)
	}
}

// Leave adds a load's containers to Left.
func (p *Plan) Leave(load ClassID) {
	for _, id := range p.In.Classes[load].Boxes {
		p.Left = append(p.Left, id)
		p.countLeft(id, 1)
		p.undo.left = append(p.undo.left, leftEdit{id, -1})
	}
}

// Take removes Left[i], moving the last entry into its place.
func (p *Plan) Take(i int) ClassID {
	id, last := p.Left[i], len(p.Left)-1
	p.Left[i] = p.Left[last]
	p.Left = p.Left[:last]
	p.countLeft(id, -1)
	p.undo.left = append(p.undo.left, leftEdit{id, i})
	return id
}

// countLeft takes a container that is left to be delivered after the horizon.
func (p *Plan) countLeft(id ClassID, sign int64) {
	p.Score.Cost += Cost(sign) * p.Leaving(id)
	p.Score.Tie += sign * int64(p.In.Days[len(p.In.Days)-1].End+1)
}

// Clear moves the loads of route r to Left, if the route may stand empty.
func (p *Plan) Clear(r int) bool {
	loads := slices.Clone(p.Routes[r].Loads)
	if !p.Set(r, nil) {
		return false
	}
	for _, id := range loads {
		p.Leave(id)
	}
	return true
}

// Moved counts the loads on routes.
func (p *Plan) Moved() int {
	moved := 0
	for r := range p.Routes {
		moved += len(p.Routes[r].Loads)
	}
	return moved
}

// ChangedSheets counts the printed sheets that the plan rewrites, though they would still hold.
func (p *Plan) ChangedSheets() int {
	changed := 0
	for r := range p.Routes {
		changed += p.Routes[r].ChangedSheets()
	}
	return changed
}

// Unserved counts the containers that are left and cannot wait.
func (p *Plan) Unserved() int {
	unserved := 0
	for _, id := range p.Left {
		if !p.In.Classes[id].Optional {
			unserved++
		}
	}
	return unserved
}

// Misses reports whether any container is unserved or overdue.
func (p *Plan) Misses() bool {
	return p.Unserved() > 0 || slices.ContainsFunc(p.Routes, func(r Route) bool { return r.Overdue() })
}

// Distance returns the cost of the driving, the drivers and the risks.
func (p *Plan) Distance() Cost {
	var cost Cost
	for r := range p.Routes {
		cost += p.DistanceOf(&p.Routes[r])
	}
	return cost
}

// DistanceOf is Distance for one route. It counts the drives of the sheets that it keeps as they are printed.
func (p *Plan) DistanceOf(route *Route) Cost {
	sheets := route.Vehicle.after(int(route.kept))
	driving := sheets.driving + p.judge.drivingCost(route.Vehicle, sheets.at, route.Loads[len(sheets.loads):])
	return driving + Cost(route.hired().Count())*route.Vehicle.Day.DriverCost + route.Risk
}

// EachDelivery calls yield with the class and delivery time of every container in the plan.
func (p *Plan) EachDelivery(yield func(ClassID, Time)) {
	for r := range p.Routes {
		route := &p.Routes[r]
		sheets, legs := p.judge.schedule(route)
		boxes := p.In.BoxesOf(route.Loads)
		for _, leg := range slices.Concat(sheets.legs, legs) {
			if leg.Kind == model.Loaded {
				yield(boxes[0], p.In.time(leg.End))
				boxes = boxes[1:]
			}
		}
	}
}

// Leaving is what the score counts for a container of the class that is left.
func (p *Plan) Leaving(id ClassID) Cost {
	if p.leaving != nil {
		return p.leaving[id]
	}
	return p.In.Classes[id].Penalty
}

// Reweigh has the score count other costs, by class, for what is left. Nil restores the penalties. They must not change while they count.
func (p *Plan) Reweigh(leaving []Cost) {
	for _, id := range p.Left {
		p.countLeft(id, -1)
	}
	p.leaving = leaving
	for _, id := range p.Left {
		p.countLeft(id, 1)
	}
}

// TrueScore counts the penalties.
func (p *Plan) TrueScore() Score {
	score := p.Score
	for _, id := range p.Left {
		score.Cost += p.In.Classes[id].Penalty - p.Leaving(id)
	}
	return score
}

// RoutesFor returns the range of routes, which are in order of day, that the class's window reaches.
func (p *Plan) RoutesFor(c *Class) (first, end int) {
	first = sort.Search(len(p.Routes), func(r int) bool { return p.Routes[r].Vehicle.Day.End > c.Release })
	return first, first + sort.Search(len(p.Routes)-first, func(r int) bool { return p.Routes[first+r].Vehicle.Day.Start > c.LastStart })
}
