package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// compileClasses merges containers that no plan can tell apart, in an order that
// does not depend on the order of the tasks.
func (in *Instance) compileClasses() {
	p := in.problem
	in.classOf = map[model.TaskID]ClassID{}
	in.deferrable, in.pressing = map[model.TaskID]bool{}, p.Pressing()
	in.someMayBeLate, in.onSheets = slices.ContainsFunc(p.Tasks, p.Rules.MayBeLate), model.Moves(p.Printed.Legs)
	weights, total := priorityWeights(p.Tasks), 0
	for _, task := range p.Tasks {
		total += task.Containers
	}
	var singles []Class
	starts, yards := in.truckPlaces()
	out, back := in.quickest(starts, in.LeastDrive), in.quickest(yards, func(a, b Place) Time { return in.LeastDrive(b, a) })
	for _, task := range p.Tasks {
		class := in.classFor(task, weights[task.Priority], total)
		in.deferrable[task.ID] = class.Optional
		if task.Containers > 0 && in.lone.mayCarry(task) && in.mightFit(&class, out[class.From], back[class.To]) {
			singles = append(singles, class)
		}
	}
	slices.SortFunc(singles, func(a, b Class) int {
		return cmp.Or(compareClasses(&a, &b), cmp.Compare(a.tasks[0].Deadline, b.tasks[0].Deadline), cmp.Compare(a.tasks[0].ID, b.tasks[0].ID))
	})
	for _, single := range singles {
		if last := len(in.Classes) - 1; last >= 0 && compareClasses(&in.Classes[last], &single) == 0 {
			in.Classes[last].Quantity += single.Quantity
			in.Classes[last].tasks = append(in.Classes[last].tasks, single.tasks...)
		} else {
			in.Classes = append(in.Classes, single)
		}
		in.classOf[single.tasks[0].ID] = ClassID(len(in.Classes) - 1)
		in.Containers += int(single.Quantity)
		in.Detailed = in.Detailed || single.Soft < single.End(single.LastStart)
	}
}

func compareClasses(a, b *Class) int {
	return cmp.Or(
		cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), compareShapes(a.shape, b.shape),
		cmp.Compare(a.Release, b.Release), cmp.Compare(a.LastStart, b.LastStart), cmp.Compare(a.End(a.Release), b.End(b.Release)),
		cmp.Compare(a.Soft, b.Soft), cmp.Compare(a.Deadline, b.Deadline), cmp.Compare(a.risk.due, b.risk.due),
		cmp.Compare(a.Penalty, b.Penalty), cmp.Compare(a.lateCost, b.lateCost), cmp.Compare(a.haste, b.haste), cmp.Compare(a.Truck, b.Truck),
		cmp.Compare(a.tasks[0].Requires, b.tasks[0].Requires), comparePairing(a, b),
	)
}

// comparePairing tells apart classes that are alike alone, but not as half of a pair.
func comparePairing(a, b *Class) int {
	switch {
	case a.pairable != b.pairable:
		return map[bool]int{true: 1, false: -1}[a.pairable]
	case !a.pairable:
		return 0
	}
	v, w := a.window, b.window
	return cmp.Or(cmp.Compare(v.Start, w.Start), cmp.Compare(v.End, w.End), cmp.Compare(v.pickupBy, w.pickupBy), cmp.Compare(v.deliverFrom, w.deliverFrom))
}

func (in *Instance) classFor(task model.Task, weight int64, containers int) Class {
	p, end, loaded := in.problem, in.Days[len(in.Days)-1].End, in.port().Loaded(&task, 1)
	class := Class{
		From: in.place(task.From), To: in.place(task.To),
		Quantity: int32(task.Containers), Truck: AnyTruck, Weight: weight, need: in.needOf(task),
		Deadline: min(in.time(task.Deadline), end),
		Soft:     min(in.time(task.Deadline)-Time(max(p.Rules.Slack, task.Slack)), end),
		tasks:    []model.Task{task},
		shape:    task.Shape, distance: p.Network.Through(task.Places()).Distance, stop: in.stopOf(loaded),
		unloading: in.lengthOf(loaded.Unloading()),
	}
	if task.Pin.Truck != "" {
		// A pin to a truck that the fleet lacks matches no vehicle.
		index := slices.IndexFunc(p.Fleet, func(t model.Truck) bool { return t.ID == task.Pin.Truck })
		if index < 0 {
			index = len(p.Fleet)
		}
		class.Truck = TruckIndex(index)
	}
	class.price(in.someMayBeLate, containers)
	in.hasten(&class)
	in.spareLastDay(&class)
	if finish, ok := in.firstAlone(task, in.Instant(end), allRules); ok {
		class.Optional, class.Penalty = true, 0
		if finish > task.Deadline.Add(-p.Rules.Slack) || in.pressing[task.ID] {
			class.Penalty = slackCost
		}
	}
	if in.MayBreakLimits() && class.Penalty > 0 && !in.pressing[task.ID] && in.Instant(end).Add(loaded.Least()) <= task.Deadline {
		in.Hurried = true
	}
	if p.Rules.MayBeLate(task) && !class.Optional {
		task.Deadline = model.Never
	}
	class.window, class.pairable = in.windowOf(&task, model.Period{Start: p.Start, End: in.Instant(end)}, allRules), p.Rules.Pairs.Take(task)
	class.Activity = in.move(loaded, class.window, allRules)
	class.risk.due = in.dueFor(&class.tasks[0], class.Length)
	class.markTiers(class.Soft, class.Deadline)
	return class
}

// truckPlaces returns the places from which routes start, and those at which they end.
func (in *Instance) truckPlaces() (starts, yards []Place) {
	for _, truck := range in.problem.Fleet {
		starts, yards = append(starts, in.place(in.problem.StartOf(truck))), append(yards, in.place(in.problem.YardOf(truck)))
	}
	return slices.Compact(slices.Sorted(slices.Values(append(starts, yards...)))), slices.Compact(slices.Sorted(slices.Values(yards)))
}

// mightFit is false only if no route of any plan could carry the class, given the least drives to it and home from it.
func (in *Instance) mightFit(c *Class, out, back Time) bool {
	for i := range in.Days {
		day := &in.Days[i]
		if start, end := day.Earliest(&c.Activity, day.Start+out); start <= c.LastStart && end+back <= day.End {
			return true
		}
	}
	return false
}

// quickest returns the least time to each place from any of some. It allows for detours, since roads need not obey the triangle inequality.
func (in *Instance) quickest(from []Place, drive func(a, b Place) Time) []Time {
	times, settled := slices.Repeat([]Time{timing.Forever}, in.Places), make([]bool, in.Places)
	for _, place := range from {
		times[place] = 0
	}
	for range times {
		nearest := Place(slices.Index(settled, false))
		for place, t := range times {
			if !settled[place] && t < times[nearest] {
				nearest = Place(place)
			}
		}
		settled[nearest] = true
		for place := range Place(in.Places) {
			times[place] = min(times[place], times[nearest]+drive(nearest, place))
		}
	}
	return times
}
