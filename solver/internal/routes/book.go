package routes

import (
	"slices"

	"drayd/solver/model"
)

// A route books the first hours that have room. A booked hour is then a narrower window, so that
// routes depend on each other only through the count of what is left.

// book finds a start for each load of the course, no earlier than any that it has, and reports whether there is room.
func (w *walker) book(vehicle *Vehicle, c *course) bool {
	w.starts = append(w.starts[:0], c.booked...)
	for len(w.starts) < len(c.loads) {
		w.starts = append(w.starts, 0)
	}
	wanted := c.booked
	for c.booked = nil; w.bookInOrder(c); {
		for i, start := range wanted {
			if w.insists && w.taken[i].Starts.From > start {
				return false
			}
		}
		if !w.in.Rules.Any() || w.keepsBookings(vehicle, *c) {
			c.booked = w.starts
			return true
		}
	}
	return false
}

// bookInOrder puts off each start until there is room for it. It takes no account of a sheet's rules, and leaves the room as it was.
func (w *walker) bookInOrder(c *course) bool {
	in, at, free := w.in, c.from, c.clock.At
	w.taken = w.taken[:0]
	for i, id := range c.loads {
		class := w.class(id)
		start, finish := c.stint.Earliest(&class.Activity, max(w.starts[i], c.stint.Arrive(free, in.Drive(at, class.From))))
		for last := min(class.LastStart, class.LatestStart(c.end)); start <= last && len(w.taken) == i; {
			if booking := in.BookingAt(class, start); w.room.Has(booking) {
				w.room.add(booking, -1)
				w.taken = append(w.taken, booking)
			} else {
				start, finish = c.stint.Earliest(&class.Activity, booking.Starts.Until)
			}
		}
		if len(w.taken) == i {
			break
		}
		w.starts[i], at, free = start, class.To, finish
	}
	for _, booking := range w.taken {
		w.room.add(booking, 1)
	}
	return len(w.taken) == len(c.loads) && c.stint.Arrive(free, in.Drive(at, c.home)) <= c.end
}

// keepsBookings reports whether breaks and limits leave every load in its hours. The first that they do not is put off as they need.
func (w *walker) keepsBookings(vehicle *Vehicle, c course) bool {
	c.booked = w.starts
	if w.walk(c, false) < infeasible {
		return true
	}
	w.floors = append(w.floors[:0], c.notBefore...)
	w.floors = append(w.floors, make([]Time, 2*len(c.loads)+1-len(w.floors))...)
	for i, booking := range w.taken {
		w.floors[2*i+1] = max(w.floors[2*i+1], booking.Starts.From)
	}
	c.booked, c.notBefore = nil, w.floors
	for i, start := range w.startsOf(vehicle, &c) {
		if start >= w.taken[i].Starts.Until {
			w.starts[i] = start
			return false
		}
	}
	w.starts[0] = c.end
	return false
}

// startsOf returns when each load starts on the sheet, or nil if the course cannot be driven.
func (w *walker) startsOf(vehicle *Vehicle, c *course) []Time {
	legs, _ := w.legsAt(vehicle, c, infeasible)
	return w.in.loadStarts(legs)
}

func (in *Instance) loadStarts(legs []model.Leg) (starts []Time) {
	for i, leg := range legs {
		if leg.Kind == model.Loaded && (i == 0 || !leg.SharesWith(legs[i-1])) {
			starts = append(starts, in.time(leg.Start))
		}
	}
	return starts
}

// Unbook gives up a route's hours until it is set again, so that loads which leave it can take theirs along.
func (p *Plan) Unbook(r int) {
	if p.In.Room == nil {
		return
	}
	p.scratch.copyFrom(&p.Routes[r])
	p.scratch.Starts = p.scratch.Starts[:0]
	p.exchange(r, &p.scratch)
	p.undo.keepRoute(r, &p.scratch)
}

// Rebook moves every route up into any earlier hours that have room, so that none waits for nothing.
func (p *Plan) Rebook() {
	for moved := p.In.Room != nil; moved; {
		moved = false
		for r := range p.Routes {
			if before := p.Score; p.Set(r, p.Routes[r].Loads) && p.Score.Less(before) {
				moved = true
				p.Commit()
			}
			p.Rollback()
		}
	}
}

// fullGate returns the reason for a container that would fit into the plan but for a quota.
func (p *Plan) fullGate(task model.Task) (model.Reason, bool) {
	fitsWithout := func(gates ...model.TerminalCode) bool {
		room := slices.Clone(p.Room)
		for hour := Hour(1); int(hour) < len(room); hour++ {
			if gate, _ := p.In.GateOf(hour); slices.Contains(gates, gate) {
				room[hour] = Unlimited
			}
		}
		return p.firstFit(task, room).delivery <= p.In.time(task.Deadline)
	}
	if p.In.Room == nil || fitsWithout() || !fitsWithout(task.Places()...) {
		return model.Reason{}, false
	}
	for _, gate := range task.Places() {
		if fitsWithout(gate) {
			return model.Reason{Cause: model.GateFull, Gate: gate}, true
		}
	}
	return model.Reason{Cause: model.GateFull}, true
}
