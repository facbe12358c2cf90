package routes

import "slices"

// Itinerary is a route that is not yet tied to one vehicle of its kind.
type Itinerary struct {
	Kind  int32
	Loads []ClassID
	// Starts, if set, are those that it would like to book.
	Starts []Time
}

// Itineraries lists the plan's routes that carry something.
func (p *Plan) Itineraries() []Itinerary {
	var list []Itinerary
	for r := range p.Routes {
		if route := &p.Routes[r]; !route.Idle() {
			list = append(list, Itinerary{route.Vehicle.Kind, slices.Clone(route.Loads), slices.Clone(route.Starts)})
		}
	}
	return list
}

// Seat replaces the plan's routes with the itineraries. Each goes to the vehicle
// whose printed sheet, or else whose route in like, it shares most with. What
// does not fit is left.
func (p *Plan) Seat(itineraries []Itinerary, like *Plan) {
	seats := make([]Itinerary, len(p.Routes))
	waiting := slices.Clone(itineraries)
	for _, resembles := range []func(r int, loads []ClassID) bool{
		func(r int, loads []ClassID) bool { return startsWith(loads, p.Routes[r].Vehicle.PrintedLoads()) },
		func(r int, loads []ClassID) bool { return slices.Equal(loads, like.Routes[r].Loads) },
		func(r int, loads []ClassID) bool { return startsWith(like.Routes[r].Loads, loads[:1]) },
		func(r int, _ []ClassID) bool { return len(p.Routes[r].Vehicle.PrintedLoads()) > 0 },
		func(int, []ClassID) bool { return true },
	} {
		waiting = slices.DeleteFunc(waiting, func(it Itinerary) bool {
			first, _ := slices.BinarySearchFunc(p.Routes, it.Kind, func(r Route, kind int32) int { return int(r.Vehicle.Kind - kind) })
			for r := first; r < len(p.Routes) && p.Routes[r].Vehicle.Kind == it.Kind; r++ {
				if seats[r].Loads == nil && resembles(r, it.Loads) {
					seats[r] = it
					return true
				}
			}
			return false
		})
	}
	p.install(seats)
}

func startsWith(loads, prefix []ClassID) bool {
	return len(prefix) > 0 && len(loads) >= len(prefix) && slices.Equal(loads[:len(prefix)], prefix)
}

// install gives each route the loads wanted for it, or as many of them as there
// are containers and time for.
func (p *Plan) install(wanted []Itinerary) {
	for r := range p.Routes {
		p.Clear(r)
		p.Commit()
	}
	stock := make([]int32, len(p.In.Classes))
	for len(p.Left) > 0 {
		stock[p.Take(len(p.Left)-1)]++
	}
	// Whole routes go first, so that mending one never takes a container from another, and printed sheets lead, to keep their hours.
	var broken []int
	for _, printed := range []bool{true, false} {
		for r, it := range wanted {
			if len(it.Loads) > 0 && printed == (len(p.Routes[r].Vehicle.PrintedLoads()) > 0 && p.In.Room != nil) && p.Routes[r].Idle() && !p.setFromStock(r, it, stock) {
				broken = append(broken, r)
			}
		}
	}
	for _, r := range broken {
		for _, id := range wanted[r].Loads {
			p.setFromStock(r, Itinerary{Loads: append(slices.Clone(p.Routes[r].Loads), id)}, stock)
		}
	}
	for id, n := range stock {
		for range n {
			p.Leave(ClassID(id))
		}
	}
	p.Commit()
	p.Rebook()
}

// setFromStock extends route r to the loads, which begin with its own.
func (p *Plan) setFromStock(r int, it Itinerary, stock []int32) bool {
	added, enough := p.In.BoxesOf(it.Loads[len(p.Routes[r].Loads):]), true
	for _, id := range added {
		stock[id]--
		enough = enough && stock[id] >= 0
	}
	if enough && p.setFrom(r, it.Loads, it.Starts) {
		p.Commit()
		return true
	}
	for _, id := range added {
		stock[id]++
	}
	return false
}
