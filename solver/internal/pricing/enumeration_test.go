package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// enumeration follows every route of a request that names its shifts. Two routes meet only where their trucks are in the very same state.
type enumeration struct {
	request
	in *routes.Instance
}

// partRoute is where a route so far has left its truck: free to drive, arrived for a load, or home for good.
type partRoute struct {
	shift         int
	at            routes.Place
	arrived, home bool
	clock         timing.Clock
}

// stride is one way to go on.
type stride struct {
	to    partRoute
	cost  float64
	loads []routes.ClassID
	hours [][3]routes.Hour
}

var unstarted = partRoute{shift: -1}

func (e enumeration) eachStride(r partRoute, yield func(stride)) {
	vehicle := e.kind.vehicle
	if r == unstarted {
		e.eachOutset(yield)
		return
	}
	for s := r.shift + 1; s < len(vehicle.Day.Shifts); s++ {
		if from := vehicle.Day.Shifts[s].From; e.shifts.Has(s) && from <= vehicle.End {
			yield(stride{to: partRoute{shift: s, at: r.at, arrived: r.arrived, clock: timing.Clock{At: from}}, cost: e.overrun(r.shift, r.clock.At)})
		}
	}
	if r.arrived {
		for id := range e.in.Classes {
			e.eachLoading(r, routes.ClassID(id), yield)
		}
		return
	}
	for to := range routes.Place(e.in.Places) {
		drive, cost := timing.Drive(e.in.Drive(r.at, to)), e.duals.Goal.cost(km(vehicle.Day.Empty[e.in.Arc(r.at, to)]), 0)
		for _, step := range e.steps(r, &drive) {
			if to == vehicle.Home {
				yield(stride{to: partRoute{home: true}, cost: cost + e.overrun(r.shift, step.After.At)})
			}
			yield(stride{to: partRoute{shift: r.shift, at: to, arrived: true, clock: step.After}, cost: cost})
		}
	}
}

// eachOutset starts from where the truck is, and from the end of each printed sheet.
func (e enumeration) eachOutset(yield func(stride)) {
	vehicle := e.kind.vehicle
	for _, way := range append([]routes.Waypoint{{At: vehicle.From, Clock: vehicle.Clock}}, e.kind.waypoints...) {
		first := stride{loads: way.Loads, cost: e.duals.hiring(vehicle, e.shifts) + e.duals.Goal.cost(km(way.Driving), 0)}
		for _, id := range e.in.BoxesOf(way.Loads) {
			first.cost -= e.duals.Class[id]
		}
		for _, d := range way.Deliveries {
			first.cost += e.duals.Goal.cost(0, e.duals.Goal.ifDelivered(&e.in.Classes[d.Class], d.At))
		}
		for i, start := range way.Starts {
			hours := e.in.BookingAt(&e.in.Classes[way.Loads[i]], start).Hours
			first.hours, first.cost = append(first.hours, hours), first.cost+e.tollOf(hours)
		}
		for s, shift := range vehicle.Day.Shifts {
			first.to = partRoute{shift: s, at: way.At, clock: way.Clock}
			if way.Clock.At < shift.From {
				first.to.clock = timing.Clock{At: shift.From}
			}
			if e.shifts.Has(s) && way.Shifts&^e.shifts == 0 && first.to.clock.At <= min(shift.Until, vehicle.End) {
				yield(first)
			}
		}
	}
}

// eachLoading tries each set of gate hours that the class could book.
func (e enumeration) eachLoading(r partRoute, id routes.ClassID, yield func(stride)) {
	class := &e.in.Classes[id]
	if class.From != r.at || timesWithin(class.Boxes, e.stock) == 0 || !e.kind.vehicle.MayCarry(class) {
		return
	}
	for activity := class.Activity; activity.Release <= class.LastStart; activity.Release = activity.LastStart + 1 {
		next := stride{loads: []routes.ClassID{id}}
		cost := -e.duals.worth(class)
		if e.room != nil {
			booking := e.in.BookingAt(class, activity.Release)
			next.hours, activity.LastStart = [][3]routes.Hour{booking.Hours}, min(class.LastStart, booking.Starts.Until-1)
			cost += e.tollOf(booking.Hours)
			if !e.room.Has(booking) {
				continue
			}
		}
		for _, step := range e.steps(r, &activity) {
			next.to = partRoute{shift: r.shift, at: class.To, clock: step.After}
			next.cost = cost + e.duals.Goal.cost(km(class.Risk(r.clock.At, step.After.At)), e.duals.Goal.ifDelivered(class, step.After.At))
			yield(next)
		}
	}
}

func (e enumeration) tollOf(hours [3]routes.Hour) (toll float64) {
	for _, hour := range hours {
		toll += e.duals.Visit[hour]
	}
	return toll
}

func (e enumeration) steps(r partRoute, a *timing.Activity) []timing.Step {
	steps := e.in.Rules.Steps(e.kind.vehicle.Day.Only(r.shift), r.clock, a, nil)
	return slices.DeleteFunc(steps, func(s timing.Step) bool { return s.After.At > e.kind.vehicle.End })
}

func (e enumeration) overrun(shift int, end routes.Time) float64 {
	day := e.kind.vehicle.Day
	if end <= max(day.Shifts[shift].From, e.kind.vehicle.Clock.At) {
		return 0
	}
	return e.duals.Goal.cost(km(day.Overrun(end)), 0)
}

// cheapest returns the least reduced cost of any route, which may carry more of a class than there is.
func (e enumeration) cheapest() float64 {
	known := map[partRoute]float64{{home: true}: 0}
	var rest func(partRoute) float64
	rest = func(r partRoute) float64 {
		least, found := known[r]
		if !found {
			least = math.Inf(1)
			e.eachStride(r, func(s stride) { least = min(least, s.cost+rest(s.to)) })
			known[r] = least
		}
		return least
	}
	return rest(unstarted)
}

// leastCostOf returns that of any way to carry a column's loads in its shifts and hours, under the master's goal.
func leastCostOf(m *Master, c column) float64 {
	plenty := slices.Repeat([]int32{2}, len(m.stock))
	e := enumeration{request{kind: &m.kinds[c.kind], shifts: c.shifts, duals: NoDuals(m.in, m.duals.Goal), stock: plenty, room: m.in.Room}, m.in}
	// To keep a limit, a load may be put off into a later hour with the same toll. Its column has the first.
	anyHours := e.room == nil || m.in.Rules.Limited()
	var hours [][3]routes.Hour
	for i, start := range c.starts {
		hours = append(hours, m.in.BookingAt(&m.in.Classes[c.loads[i]], start).Hours)
	}
	type progress struct {
		partRoute
		done int
	}
	known := map[progress]float64{{partRoute{home: true}, len(c.loads)}: 0}
	var rest func(progress) float64
	rest = func(p progress) float64 {
		least, found := known[p]
		if found {
			return least
		}
		if p.home {
			return math.Inf(1)
		}
		least = math.Inf(1)
		e.eachStride(p.partRoute, func(s stride) {
			done := p.done + len(s.loads)
			if done <= len(c.loads) && slices.Equal(s.loads, c.loads[p.done:done]) && (anyHours || slices.Equal(s.hours, hours[p.done:done])) {
				least = min(least, s.cost+rest(progress{s.to, done}))
			}
		})
		known[p] = least
		return least
	}
	return rest(progress{unstarted, 0})
}

// usage counts what routes take of each thing that is limited.
type usage struct {
	boxes, visits [8]int8
	drivers       [2][model.MostShifts]int8
}

func (u usage) plus(other usage) usage {
	for i := range u.boxes {
		u.boxes[i], u.visits[i] = u.boxes[i]+other.boxes[i], u.visits[i]+other.visits[i]
	}
	for d := range u.drivers {
		for s := range u.drivers[d] {
			u.drivers[d][s] += other.drivers[d][s]
		}
	}
	return u
}

func (u usage) within(m *Master) bool {
	covers := func(there []int32, used []int8) bool {
		for i := range min(len(there), len(used)) {
			if int32(used[i]) > there[i] {
				return false
			}
		}
		return true
	}
	for d := range m.spare {
		if !covers(m.spare[d][:], u.drivers[d][:]) {
			return false
		}
	}
	return covers(m.stock, u.boxes[:]) && covers(m.visits, u.visits[:])
}

// all returns the least reduced cost for each set of containers and visits that a route can take from the master's.
func (e enumeration) all(m *Master) map[usage]float64 {
	type progress struct {
		partRoute
		used usage
	}
	cheapest, seen := map[usage]float64{}, map[progress]float64{}
	var follow func(progress, float64)
	follow = func(p progress, cost float64) {
		if before, found := seen[p]; found && before <= cost {
			return
		}
		seen[p] = cost
		if p.home {
			cheapest[p.used] = cost
			return
		}
		e.eachStride(p.partRoute, func(s stride) {
			used := p.used
			for _, id := range e.in.BoxesOf(s.loads) {
				used.boxes[id]++
			}
			for i := 0; i < len(s.hours) && e.room != nil; i++ {
				for _, hour := range s.hours[i] {
					used.visits[hour]++
				}
			}
			used.visits[routes.NoHour] = 0
			if len(s.loads) == 0 || used.within(m) {
				follow(progress{s.to, used}, cost+s.cost)
			}
		})
	}
	follow(progress{partRoute: unstarted}, 0)
	return cheapest
}

// optimum tries every route for every truck, and returns the least cost of a plan under a goal.
func optimum(m *Master, goal Goal) float64 {
	plans := map[usage]float64{{}: 0}
	for i := range m.kinds {
		options := optionsOf(m, &m.kinds[i], goal)
		for range m.kinds[i].trucks {
			longer := map[usage]float64{}
			for before, paid := range plans {
				for route, cost := range options {
					if used := before.plus(route); used.within(m) {
						keepLeast(longer, used, paid+cost)
					}
				}
			}
			plans = longer
		}
	}
	least := math.Inf(1)
	for used, cost := range plans {
		for _, id := range m.classes {
			cost += goal.cost(0, Shortfall(m.stock[id]-int32(used.boxes[id]))*goal.ifLeft(&m.in.Classes[id]))
		}
		least = min(least, cost)
	}
	return least
}

func optionsOf(m *Master, k *kind, goal Goal) map[usage]float64 {
	options, day := map[usage]float64{}, k.vehicle.Day
	if k.vehicle.From == k.vehicle.Home {
		options[usage{}] = 0
	}
	for _, shifts := range day.Choices() {
		for used, cost := range (enumeration{request{kind: k, shifts: shifts, duals: NoDuals(m.in, goal), stock: m.stock, room: m.visits}, m.in}).all(m) {
			for s, drivers := range day.Drivers {
				if drivers < routes.Unlimited && (shifts &^ k.vehicle.OnDuty).Has(s) {
					used.drivers[day.Index][s]++
				}
			}
			keepLeast(options, used, cost)
		}
	}
	return options
}

func keepLeast(costs map[usage]float64, used usage, cost float64) {
	if before, found := costs[used]; !found || cost < before {
		costs[used] = cost
	}
}

// leastOfKind returns the least reduced cost of a truck's day, in whichever shifts or none.
func leastOfKind(m *Master, k *kind, duals *Duals) float64 {
	least := math.Inf(1)
	if k.vehicle.From == k.vehicle.Home {
		least = 0
	}
	for _, shifts := range k.vehicle.Day.Choices() {
		least = min(least, enumeration{request{kind: k, shifts: shifts, duals: duals, stock: m.stock, room: m.visits}, m.in}.cheapest())
	}
	return least
}

// provedBy returns the Lagrangian bound of some duals.
func provedBy(m *Master, duals *Duals) (bound float64) {
	for _, id := range m.classes {
		bound += float64(m.stock[id]) * min(duals.Class[id], duals.Goal.cost(0, duals.Goal.ifLeft(&m.in.Classes[id])))
	}
	for i := range m.kinds {
		bound += float64(m.kinds[i].trucks) * leastOfKind(m, &m.kinds[i], duals)
	}
	for d := range m.spare {
		for s, dual := range duals.Driver[d] {
			bound -= float64(m.spare[d][s]) * dual
		}
	}
	for hour, dual := range duals.Visit {
		bound -= float64(m.visits[hour]) * dual
	}
	return bound
}
