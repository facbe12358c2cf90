package routes

// These are quick tests and bounds, which spare most routes a walk.

// LeastFurtherCost returns about the least that a load in a gap adds to a route, besides its driving, if it is delivered no sooner than a time.
// It reports false if the drivers have no time for it.
func (in *Instance) LeastFurtherCost(r *Route, g int, c *Class, finish Time) (Cost, bool) {
	gap, vehicle := &r.Gaps[g], r.Vehicle
	work := r.work + in.LeastDrive(gap.At, c.From) + c.Duration + in.LeastDrive(c.To, gap.Next) - in.LeastDrive(gap.At, gap.Next)
	if work > vehicle.Day.mostWork[vehicle.Day.All()] {
		return 0, false
	}
	cost := c.TimeCost(finish)
	if in.Risky {
		cost += c.Risk(in.Drive(gap.At, c.From).End(gap.Free), finish)
	}
	if r.kept > 0 && g < len(vehicle.printed[r.kept-1].loads) {
		return cost + in.ChangeCost(r) + in.changeCost, true
	}
	if len(vehicle.printed) > 0 {
		return cost, true
	}
	// The route needs one more driver if its own cannot do the work.
	if vehicle.Day.DriverCost > 0 && vehicle.Day.mostWorkOfSoMany(r.Shifts|vehicle.OnDuty) < work {
		cost += vehicle.Day.DriverCost
	}
	return cost, true
}

// mostWorkOfSoMany is mostWork for the best set of as many shifts.
func (d *Day) mostWorkOfSoMany(shifts Shifts) (most Time) {
	for _, set := range d.Choices() {
		if set.Count() == shifts.Count() {
			most = max(most, d.mostWork[set])
		}
	}
	return most
}

// leastWork returns the minutes that a course's drives and loads take at the best of times.
func (w *walker) leastWork(at, home Place, loads []ClassID) (work Time) {
	for _, id := range loads {
		class := w.class(id)
		at, work = class.To, work+w.in.LeastDrive(at, class.From)+class.Duration
	}
	return work + w.in.LeastDrive(at, home)
}
