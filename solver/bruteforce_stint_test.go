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
	// driven counts from the last break, and atTheWheel is the part of the work in hand that adds to it.
	driven, atTheWheel model.Minutes
	// afterRest is the driving that follows, if that work has a stop which is as good as a break.
	afterRest *model.Minutes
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
	road, site := s.Network.Road(d.at, to), model.Site{Road: true, From: d.at, To: to}
	d.at, d.atTheWheel = to, road.Time
	if !s.onTimeOnly {
		d.cost.distance += int64(road.Distance) * s.weight(s.day[0].Start)
	}
	s.work(d, func(start model.Instant) (model.Instant, bool) { return s.after(site, start, road.Time), true }, then)
}

// outing is a load on a truck in a stint.
type outing struct {
	first, last model.TaskID
	containers  int
	truck       model.TruckID
	day         model.Instant
	onTimeOnly  bool
}

func (s stint) carry(d driver, load []model.Task, then func(driver)) {
	task := load[0]
	key := outing{task.ID, load[len(load)-1].ID, len(load), s.truck.ID, s.day[0].Start, s.onTimeOnly}
	if s.moves[key] == nil {
		s.moves[key] = remembered(s.move(load), s.day.Period())
	}
	via, stay := s.stopOf(task)
	there, onward := s.Network.Road(task.From, via), s.Network.Road(via, task.To)
	d.at, d.atTheWheel = task.To, there.Time+onward.Time
	if task.Via != "" && stay >= s.Rules.Break.Length {
		d.atTheWheel, d.afterRest = there.Time, &onward.Time
	}
	s.work(d, s.moves[key], func(d driver) {
		if !s.onTimeOnly {
			d.cost.distance += s.loaded(there.Distance + onward.Distance)
			for _, box := range load {
				d.cost = d.cost.plus(s.delivered(box, d.free)).plus(score{distance: -s.loadedLater(box)})
			}
		}
		then(d)
	})
}

// stopOf takes a task that has no stop as one that stays no time at its origin.
func (s stint) stopOf(task model.Task) (model.TerminalCode, model.Minutes) {
	if task.Via == "" {
		return task.From, 0
	}
	return task.Via, task.ViaMin.Or(s.Network.Terminal(task.Via).Unload)
}

func (s stint) move(load []model.Task) activity {
	task, whole, extra := load[0], s.day.Period(), s.Rules.Pairs.Extra*model.Minutes(len(load)-1)
	from, to := s.Network.Terminal(task.From), s.Network.Terminal(task.To)
	shutFrom, shutTo := from.ClosedDuring(s.Calendar.Zone, whole), to.ClosedDuring(s.Calendar.Zone, whole)
	task.Deadline, task.PickupBy = model.Never, model.Never
	for _, box := range load {
		box.Deadline = s.due(box)
		if !s.truck.Can.Covers(box.Requires) || cmp.Or(box.Pin.Truck, s.truck.ID) != s.truck.ID {
			return func(model.Instant) (model.Instant, bool) { return 0, false }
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
	// A stay of no time overlaps no closure.
	via, stay := s.stopOf(task)
	shutVia := s.Network.Terminal(via).ClosedDuring(s.Calendar.Zone, whole)
	there, onward := s.Network.Road(task.From, via), s.Network.Road(via, task.To)
	loaded := func(start model.Instant) model.Instant {
		return s.after(model.Site{From: task.From}, start, task.LoadMin.Or(from.Load)+extra)
	}
	atStop := func(start model.Instant) model.Instant {
		return s.after(model.Site{Road: true, From: task.From, To: via}, loaded(start), there.Time)
	}
	stopping := func(start model.Instant) model.Period {
		begins := max(atStop(start), task.ViaFrom)
		return model.Period{Start: begins, End: s.after(model.Site{From: via}, begins, stay)}
	}
	arrival := func(start model.Instant) model.Instant {
		return s.after(model.Site{Road: true, From: via, To: task.To}, stopping(start).End, onward.Time)
	}
	endOf := func(start, unloads model.Instant) (model.Instant, bool) {
		if start < task.Available || start > task.PickupBy || stopping(start).Start > cmp.Or(task.ViaBy, model.Never) {
			return 0, false
		}
		end := s.after(model.Site{From: task.To}, unloads, task.UnloadMin.Or(to.Unload)+extra)
		loading, unloading := model.Period{Start: start, End: loaded(start)}, model.Period{Start: unloads, End: end}
		isShut := slices.ContainsFunc(shutFrom, loading.Overlaps) || slices.ContainsFunc(shutVia, stopping(start).Overlaps) || slices.ContainsFunc(shutTo, unloading.Overlaps)
		return end, end <= task.Deadline && !isShut
	}
	// A truck waits loaded only if it would come too late by starting a minute later.
	move := func(start model.Instant) (model.Instant, bool) {
		if start < task.Available || start > task.PickupBy || waitsNeedlessly(arrival, start, task.DeliverFrom) || waitsNeedlessly(atStop, start, task.ViaFrom) {
			return 0, false
		}
		return endOf(start, max(arrival(start), task.DeliverFrom))
	}
	lastStart := min(task.PickupBy, cmp.Or(task.ViaBy, model.Never))
	if lastStart != model.Never && (task.DeliverFrom != 0 || task.Via != "") {
		starts, unloadings := model.Period{Start: task.Available, End: lastStart}, model.Period{Start: task.DeliverFrom, End: min(task.Deadline, whole.End)}
		move = withForcedWait(move, starts, unloadings, arrival, endOf)
	}
	return move
}

// activity says when it ends if it starts at a time, and whether it may.
type activity func(start model.Instant) (end model.Instant, allowed bool)

// remembered works out each start in the period only once.
func remembered(do activity, period model.Period) activity {
	answers := make([]struct {
		end            model.Instant
		allowed, known bool
	}, period.Length())
	return func(start model.Instant) (model.Instant, bool) {
		if !period.Contains(start) {
			return do(start)
		}
		answer := &answers[start-period.Start]
		if !answer.known {
			answer.end, answer.allowed = do(start)
			answer.known = true
		}
		return answer.end, answer.allowed
	}
}

func waitsNeedlessly(arrival func(model.Instant) model.Instant, start, opens model.Instant) bool {
	return arrival(start+1) <= opens && arrival(start) < opens
}

// withForcedWait adds a wait to a move only if its appointments force one, and then the shortest. The starts include their End.
func withForcedWait(move activity, starts, unloadings model.Period, arrival func(model.Instant) model.Instant, endOf func(start, unloads model.Instant) (model.Instant, bool)) activity {
	for start := starts.Start; start <= starts.End; start++ {
		if _, allowed := move(start); allowed {
			return move
		}
	}
	only, first := model.Instant(0), model.Never
	for start := starts.Start; start <= starts.End; start++ {
		for unloads := max(unloadings.Start, arrival(start)); unloads <= min(unloadings.End, first); unloads++ {
			if _, allowed := endOf(start, unloads); allowed {
				only, first = start, unloads
			}
		}
	}
	if only == 0 {
		return move
	}
	end, _ := endOf(only, first)
	return func(start model.Instant) (model.Instant, bool) { return end, start == only }
}

// after returns when work that usually takes so long is over.
func (o *oracle) after(site model.Site, start model.Instant, usual model.Minutes) model.Instant {
	if len(o.Network.RushHours) == 0 {
		return start.Add(usual)
	}
	asked := timed{site, start, usual}
	if _, known := o.ends[asked]; !known {
		if o.paces[site] == nil {
			o.paces[site] = map[model.Instant]float64{}
		}
		paces := o.paces[site]
		for done := 0.0; done < float64(usual)-1e-6; start++ {
			if paces[start] == 0 {
				local := start.In(o.Calendar.Zone)
				paces[start] = 1 / float64(o.Network.FactorAt(site, local.Weekday(), model.Minutes(60*local.Hour()+local.Minute())))
			}
			done += paces[start]
		}
		o.ends[asked] = start
	}
	return o.ends[asked]
}

type timed struct {
	site  model.Site
	start model.Instant
	usual model.Minutes
}

// work tries, in each shift, the first minute that is allowed: as things are, after a break, and as a late start.
// Where a limit counts from a start, it tries each start and each length of break on the grid.
func (s stint) work(d driver, do activity, then func(driver)) {
	rule, limited := s.Rules.Break, s.Rules.MaxDuty > 0 || s.Rules.Break.After > 0
	for n, shift := range s.day {
		if drivers, limited := s.DriversOn(shift); s.onTimeOnly && limited && drivers == 0 {
			continue
		}
		earliest, latest := shift.Start.Add(rule.Earliest), shift.Start.Add(rule.Latest)
		try := func(d driver, from model.Instant, rests bool) (start model.Instant) {
			start = max(from, d.free, d.back, shift.Start)
			end, allowed := do(start)
			for ; start < shift.End && !allowed; end, allowed = do(start) {
				start++
			}
			if !shift.Contains(d.began) {
				d.began, d.restedAt, d.rested, d.driven, d.hired[n] = start, start, false, 0, 1
			}
			if rests {
				d.restedAt, d.driven = start, 0
			}
			stretch := end.Sub(max(d.began, d.restedAt))
			if rule.OnlyDriving {
				d.driven += d.atTheWheel
				stretch = d.driven
				if d.afterRest != nil {
					d.driven, stretch = *d.afterRest, max(stretch, *d.afterRest)
				}
			}
			d.free, d.atTheWheel, d.afterRest = end, 0, nil
			if allowed && d.free <= min(shift.End, s.until(d)) && (rule.Length == 0 || d.rested || d.began >= earliest || d.free <= latest) &&
				d.free.Sub(d.began) <= cmp.Or(s.Rules.MaxDuty, model.Day) && stretch <= cmp.Or(rule.After, model.Day) {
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
