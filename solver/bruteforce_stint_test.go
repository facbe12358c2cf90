package solver_test

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// driver is a truck and whoever last drove it.
type driver struct {
	at                    model.TerminalCode
	free, began, restedAt model.Instant
	rested                bool
	// back is when the truck came out of its last outage.
	back  model.Instant
	hired [3]int
	cost  score
}

type stint struct {
	*oracle
	day        model.Stint
	truck      model.Truck
	onTimeOnly bool
}

// until returns when the truck must next be home.
func (s stint) until(d driver) model.Instant {
	for _, outage := range s.truck.Outages {
		if outage.End > max(d.back, s.day[0].Start) {
			return outage.Start
		}
	}
	return model.Never
}

func (s stint) waitOutOutage(d driver) (driver, bool) {
	i := slices.IndexFunc(s.truck.Outages, func(outage model.Period) bool { return outage.Start == s.until(d) })
	if i < 0 || s.until(d) >= s.day.Period().End {
		return d, false
	}
	d.back = s.truck.Outages[i].End
	return d, true
}

func (s stint) drive(d driver, to model.TerminalCode, then func(driver)) {
	if d.at == to {
		then(d)
		return
	}
	road := s.Network.Road(d.at, to)
	d.at = to
	if !s.onTimeOnly {
		d.cost.distance += int64(road.Distance) * s.weight(s.day[0].Start)
	}
	s.work(d, road.Time, func(model.Instant) bool { return true }, then)
}

func (s stint) carry(d driver, load []model.Task, then func(driver)) {
	task, whole, extra := load[0], s.day.Period(), s.Rules.Pairs.Extra*model.Minutes(len(load)-1)
	length, from, to := s.Network.MoveTime(task.From, task.To)+2*extra, s.Network.Terminal(task.From), s.Network.Terminal(task.To)
	shutFrom, shutTo := from.ClosedDuring(s.Calendar.Zone, whole), to.ClosedDuring(s.Calendar.Zone, whole)
	task.Deadline, task.PickupBy = model.Never, model.Never
	for _, box := range load {
		if !s.truck.Can.Covers(box.Requires) || cmp.Or(box.Pin.Truck, s.truck.ID) != s.truck.ID {
			return
		}
		if s.Rules.MayBeLate(box) && !s.onTimeOnly {
			if _, canWait := s.later(box); !canWait {
				box.Deadline = model.Never
			}
		}
		if box.Pin.Shift != 0 {
			pinned := s.Calendar.ShiftAt(box.Pin.Shift)
			box.Available, box.Deadline = max(box.Available, pinned.Start), min(box.Deadline, pinned.End)
		}
		task.Available, task.Deadline = max(task.Available, box.Available), min(task.Deadline, box.Deadline)
		task.PickupBy, task.DeliverFrom = min(task.PickupBy, cmp.Or(box.PickupBy, model.Never)), max(task.DeliverFrom, box.DeliverFrom)
	}
	allowed := func(start, end model.Instant) bool {
		loading, unloading := model.Period{Start: start, End: start.Add(from.Load + extra)}, model.Period{Start: end.Add(-to.Unload - extra), End: end}
		return start >= task.Available && start <= task.PickupBy && unloading.Start >= task.DeliverFrom && end <= task.Deadline &&
			!slices.ContainsFunc(shutFrom, loading.Overlaps) && !slices.ContainsFunc(shutTo, unloading.Overlaps)
	}
	if task.PickupBy != model.Never && task.DeliverFrom != 0 {
		length = leastLength(length, task, min(task.Deadline, whole.End), allowed)
	}
	d.at = task.To
	s.work(d, length, func(start model.Instant) bool { return allowed(start, start.Add(length)) }, func(d driver) {
		if !s.onTimeOnly {
			d.cost.distance += s.loaded(s.Network.Road(task.From, task.To).Distance)
			for _, box := range load {
				d.cost = d.cost.plus(s.delivered(box, d.free)).plus(score{distance: -s.loadedLater(box)})
			}
		}
		then(d)
	})
}

// leastLength adds a wait to a move only if its two slots force one.
func leastLength(length model.Minutes, task model.Task, endBy model.Instant, allowed func(start, end model.Instant) bool) model.Minutes {
	for longer := length; task.Available.Add(longer) <= endBy; longer++ {
		for start := task.Available; start <= task.PickupBy; start++ {
			if allowed(start, start.Add(longer)) {
				return longer
			}
		}
	}
	return length
}

// work tries, in each shift, the first minute that is allowed: as things are, after a break, and as a late start.
// Where a limit counts from a start, it tries each start and each length of break on the grid.
func (s stint) work(d driver, length model.Minutes, allowed func(model.Instant) bool, then func(driver)) {
	rule, limited := s.Rules.Break, s.Rules.MaxDuty > 0 || s.Rules.Break.After > 0
	for n, shift := range s.day {
		if drivers, limited := s.DriversOn(shift); s.onTimeOnly && limited && drivers == 0 {
			continue
		}
		earliest, latest := shift.Start.Add(rule.Earliest), shift.Start.Add(rule.Latest)
		try := func(d driver, from model.Instant, rests bool) (start model.Instant) {
			start = max(from, d.free, d.back, shift.Start)
			for start < shift.End && !allowed(start) {
				start++
			}
			if !shift.Contains(d.began) {
				d.began, d.restedAt, d.rested, d.hired[n] = start, start, false, 1
			}
			if rests {
				d.restedAt = start
			}
			d.free = start.Add(length)
			if d.free <= min(shift.End, s.until(d)) && (rule.Length == 0 || d.rested || d.began >= earliest || d.free <= latest) &&
				d.free.Sub(d.began) <= cmp.Or(s.Rules.MaxDuty, model.Day) && d.free.Sub(max(d.began, d.restedAt)) <= cmp.Or(rule.After, model.Day) {
				then(d)
			}
			return start
		}
		tryAll := func(from model.Instant, rests bool) {
			for from < shift.End {
				from = try(d, from, rests).Add(grid)
			}
		}
		switch begun, pause := shift.Contains(d.began), max(d.free, earliest); {
		case !begun && limited:
			tryAll(0, false)
			continue
		case rule.After > 0:
			tryAll(d.free.Add(rule.Length), true)
		case rule.Length == 0:
		case !begun && d.free < earliest:
			try(d, earliest, false)
		case begun && !d.rested && d.began < earliest && pause <= latest:
			rested := d
			rested.rested = true
			try(rested, pause.Add(rule.Length), false)
		}
		try(d, 0, false)
	}
}
