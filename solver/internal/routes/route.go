package routes

// Route is the loads of one vehicle, with what makes changes to it quick to check.
type Route struct {
	Vehicle *Vehicle
	Loads   []ClassID
	// Starts has, where there are quotas, a start of each load within the hours booked for it.
	Starts []Time
	// Gaps[i] lies before Loads[i]; the last lies before the yard.
	Gaps []Gap
	// Driving is the cost of the direct empty legs, and of the loaded ones where they count. Cost adds everything else.
	Driving, Cost Cost
	// Risk is the part of Cost that delays make.
	Risk Cost
	// Widest is the most time that any gap has.
	Widest Time
	// Shifts are those that need a driver.
	Shifts Shifts

	// work is the least minutes that its drives and loads take.
	work Time
	rest Shifts
	kept int8
	tie  int64
	hash uint64
}

// Gap is the room between two loads. It leaves breaks out, so where the instance
// is Detailed, fitting a gap is necessary but not sufficient.
type Gap struct {
	// The truck is at At by Free at the earliest, and must be at Next by Due.
	At, Next  Place
	Free, Due Time
}

// driverShiftTie outweighs any sum of delivery times.
const driverShiftTie = 1 << 32

// FitsIn reports whether a container fits in the gap, and when it would be delivered.
func (in *Instance) FitsIn(day *Day, gap *Gap, c *Class) (Time, bool) {
	start, finish := day.Earliest(&c.Activity, day.Arrive(gap.Free, in.Drive(gap.At, c.From)))
	return finish, start <= c.LastStart && day.Arrive(finish, in.Drive(c.To, gap.Next)) <= gap.Due
}

// Reaches reports whether a truck that leaves one gap can carry the loads and
// still keep the next stop of another gap of the same day.
func (in *Instance) Reaches(day *Day, from *Gap, loads []ClassID, to *Gap) bool {
	at, free := from.At, from.Free
	for _, id := range loads {
		c := &in.Classes[id]
		start, finish := day.Earliest(&c.Activity, day.Arrive(free, in.Drive(at, c.From)))
		if start > c.LastStart {
			return false
		}
		at, free = c.To, finish
	}
	return day.Arrive(free, in.Drive(at, to.Next)) <= to.Due
}

// Idle reports whether the route has no loads.
func (r *Route) Idle() bool { return len(r.Loads) == 0 }

// Overdue reports whether the route delivers a load late, or without its slack.
func (r *Route) Overdue() bool { return r.Cost-r.Driving >= slackCost }

// ChangedSheets counts the printed sheets that the route rewrites.
func (r *Route) ChangedSheets() int { return len(r.Vehicle.printed) - int(r.kept) }

// ChangeCost is the part of the route's cost that rewriting sheets adds.
func (in *Instance) ChangeCost(r *Route) Cost { return Cost(r.ChangedSheets()) * in.changeCost }

// ChangeCostSaved is what the route is spared of that by the sheets that it keeps.
func (in *Instance) ChangeCostSaved(r *Route) Cost { return Cost(r.kept) * in.changeCost }

// fill computes the gaps, the empty cost and the hash from the loads, and reports
// whether the loads fit.
func (in *Instance) fill(r *Route) bool {
	day, at, free := r.Vehicle.Day, r.Vehicle.From, r.Vehicle.Clock.At
	gaps, empty, hash := r.Gaps[:0], Cost(0), uint64(r.Vehicle.Twin)+1
	for _, id := range r.Loads {
		c := &in.Classes[id]
		arc := in.Arc(at, c.From)
		start, finish := day.Earliest(&c.Activity, day.Arrive(free, in.Drive(at, c.From)))
		if start > c.LastStart || !r.Vehicle.MayCarry(c) {
			r.Gaps = gaps
			return false
		}
		gaps = append(gaps, Gap{At: at, Next: c.From, Free: free})
		empty += day.Empty[arc] + c.Carry
		hash = Mix(hash, id)
		at, free = c.To, finish
	}
	home := in.Arc(at, r.Vehicle.Home)
	gaps = append(gaps, Gap{At: at, Next: r.Vehicle.Home, Free: free, Due: r.Vehicle.End})
	r.Gaps, r.Driving, r.hash = gaps, empty+day.Empty[home], hash
	if day.Arrive(free, in.Drive(at, r.Vehicle.Home)) > r.Vehicle.End {
		return false
	}
	r.Widest = r.Vehicle.End - free
	for i := len(r.Loads) - 1; i >= 0; i-- {
		next := &r.Gaps[i+1]
		drive := in.Drive(next.At, next.Next)
		r.Gaps[i].Due = day.StartBy(&in.Classes[r.Loads[i]].Activity, day.LeaveBy(next.Due, drive))
		r.Widest = max(r.Widest, r.Gaps[i].Due-r.Gaps[i].Free)
	}
	return true
}

// Mix folds one more load into a route's hash.
func Mix(hash uint64, id ClassID) uint64 {
	hash = (hash<<5 ^ hash>>29 + uint64(id) + 1) * 0x9E3779B97F4A7C15
	return hash ^ hash>>32
}

// fewestShifts reads the shifts that a filled route needs off its gaps.
func (in *Instance) fewestShifts(r *Route) Shifts {
	day, first, last := r.Vehicle.Day, &r.Gaps[0], &r.Gaps[len(r.Loads)]
	if r.Idle() && first.At == r.Vehicle.Home {
		return NoShift
	}
	from, until := day.shiftAt(first.Free), day.shiftAt(day.Arrive(last.Free, in.Drive(last.At, last.Next))-1)
	for later := until; later > from && r.Vehicle.OnDuty&(1<<later-1) == 0; later-- {
		start := day.Shifts[later].From
		if day.Arrive(start, in.Drive(first.At, first.Next)) > first.Due {
			continue
		}
		if _, home := in.runFrom(r, start); home <= day.Shifts[until].Until {
			from = later
		}
	}
	return 2<<until - 1<<from
}

// runFrom returns the sum of the delivery times, and when the truck is home, if it sets out at a time.
func (in *Instance) runFrom(r *Route, free Time) (deliveries int64, home Time) {
	day := r.Vehicle.Day
	for i, id := range r.Loads {
		c := &in.Classes[id]
		_, free = day.Earliest(&c.Activity, day.Arrive(free, in.Drive(r.Gaps[i].At, c.From)))
		deliveries += int64(free) * int64(len(c.Boxes))
	}
	return deliveries, day.Arrive(free, in.Drive(r.Gaps[len(r.Loads)].At, r.Vehicle.Home))
}

// tieBreak ranks routes of equal cost: fewer driver shifts, then earlier delivery.
func (in *Instance) tieBreak(r *Route) int64 {
	tie := int64(r.hired().Count()) * driverShiftTie
	for i, start := range r.Starts {
		class := &in.Classes[r.Loads[i]]
		tie += int64(class.End(start)) * int64(len(class.Boxes))
	}
	if len(r.Starts) > 0 {
		return tie
	}
	if start := r.Vehicle.Day.only[r.Shifts].Start; start > r.Gaps[0].Free {
		deliveries, _ := in.runFrom(r, start)
		return tie + deliveries
	}
	for i, id := range r.Loads {
		tie += int64(r.Gaps[i+1].Free) * int64(len(in.Classes[id].Boxes))
	}
	return tie
}

func (r *Route) hired() Shifts { return r.Shifts &^ r.Vehicle.OnDuty }

func (r *Route) copyFrom(source *Route) {
	loads, gaps, starts := r.Loads[:0], r.Gaps[:0], r.Starts[:0]
	*r = *source
	loads, gaps, starts = append(loads, r.Loads...), append(gaps, r.Gaps...), append(starts, r.Starts...)
	r.Loads, r.Gaps, r.Starts = loads, gaps, starts
}
