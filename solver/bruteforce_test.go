package solver_test

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/model"
)

// score is the objective, tier by tier. It is worked out here from the rules
// alone, with none of the solver's code.
type score struct {
	// missed counts containers not on time, of priority 1 and then 0.
	missed               [2]int
	unmoved, lateMinutes int
	slackLost            int
	// distance is in hundredths of a metre.
	distance int64
}

var hopeless = score{missed: [2]int{math.MaxInt32}}

func (s score) plus(t score) score {
	return score{[2]int{s.missed[0] + t.missed[0], s.missed[1] + t.missed[1]}, s.unmoved + t.unmoved, s.lateMinutes + t.lateMinutes, s.slackLost + t.slackLost, s.distance + t.distance}
}

func (s score) less(t score) bool {
	return cmp.Or(slices.Compare(s.missed[:], t.missed[:]), s.unmoved-t.unmoved, s.lateMinutes-t.lateMinutes, s.slackLost-t.slackLost, cmp.Compare(s.distance, t.distance)) < 0
}

func better(s, t score) score {
	if t.less(s) {
		return t
	}
	return s
}

// oracle finds the optimum by trying every order of every set of containers on every truck and day.
type oracle struct {
	*model.Problem
	boxes        []model.Task
	days         []model.Stint
	countsLoaded bool
	pressing     map[model.TaskID]bool
	firstLater   map[model.TaskID]model.Instant
	ends         map[timed]model.Instant
	paces        map[model.Site]map[model.Instant]float64
	moves        map[outing]activity
}

func newOracle(p *model.Problem) *oracle {
	o := &oracle{
		Problem: p, days: p.Stints(), pressing: p.Pressing(), firstLater: map[model.TaskID]model.Instant{},
		ends: map[timed]model.Instant{}, paces: map[model.Site]map[model.Instant]float64{}, moves: map[outing]activity{},
	}
	for _, task := range p.Tasks {
		for range task.Containers {
			o.boxes, o.countsLoaded = append(o.boxes, task), o.countsLoaded || p.Rules.Pairs.Take(task)
		}
	}
	return o
}

func (o *oracle) weight(t model.Instant) int64 {
	return int64(math.Round(100 * o.DayWeight(o.Calendar.WorkingDayAt(t))))
}

// due is the last end of unloading that is on time.
func (o *oracle) due(task model.Task) model.Instant {
	if task.ArriveBy == 0 {
		return task.Deadline
	}
	if task.NoDeadline {
		task.Deadline = model.Never
	}
	return min(task.Deadline, o.after(model.Site{From: task.To}, task.ArriveBy+1, task.UnloadMin.Or(o.Network.Terminal(task.To).Unload))-1)
}

func (o *oracle) delivered(task model.Task, at model.Instant) (s score) {
	task.Deadline = o.due(task)
	if at > task.Deadline {
		s.missed[1-task.Priority], s.lateMinutes = 1, int(at-max(task.Deadline, o.days[0][0].Start))
	}
	if at > task.Deadline.Add(-o.Rules.Slack) {
		s.slackLost = 1
	}
	return s
}

// later returns the first delivery that a lone truck could make after the horizon.
func (o *oracle) later(task model.Task) (first model.Instant, ok bool) {
	if first, known := o.firstLater[task.ID]; known {
		return first, first < model.Never
	}
	first = model.Never
	for day := o.StintFrom(o.End()); day[0].Start < o.due(task); day = o.StintFrom(day.Period().End) {
		for _, truck := range o.Fleet {
			lone, yard := stint{oracle: o, day: day, truck: truck, onTimeOnly: true}, o.YardOf(truck)
			for d, more := (driver{at: yard, free: day[0].Start}), true; more; d, more = lone.waitOutOutage(d) {
				lone.drive(d, task.From, func(d driver) {
					lone.carry(d, []model.Task{task}, func(loaded driver) {
						lone.drive(loaded, yard, func(driver) { first = min(first, loaded.free) })
					})
				})
			}
		}
	}
	o.firstLater[task.ID] = first
	return first, first < model.Never
}

func (o *oracle) left(task model.Task) (s score) {
	if at, ok := o.later(task); ok {
		s = o.delivered(task, at)
		if o.pressing[task.ID] {
			s.slackLost = 1
		}
		return s
	}
	s.missed[1-task.Priority], s.unmoved = 1, 1
	return s
}

// loaded counts a loaded distance only where some containers may go in pairs.
func (o *oracle) loaded(distance model.Metres) int64 {
	if !o.countsLoaded {
		return 0
	}
	return 100 * int64(distance)
}

// loadedLater is what is saved after the horizon by moving now a container that could wait.
func (o *oracle) loadedLater(task model.Task) int64 {
	distance := o.loaded(o.Network.Through(task.Places()).Distance)
	if distance == 0 {
		return 0
	}
	if _, canWait := o.later(task); !canWait {
		return 0
	}
	if o.Rules.Pairs.Take(task) {
		return distance / 2
	}
	return distance
}

// scoreOf scores a finished plan.
func (o *oracle) scoreOf(plan model.Plan) (total score) {
	tasks, moves := model.TasksByID(o.Tasks), model.Moves(plan.Legs)
	for _, leg := range plan.Legs {
		if leg.Kind == model.Loaded {
			total = total.plus(o.delivered(tasks[leg.Task], leg.End))
			total.distance += o.loaded(leg.Distance) - o.loadedLater(tasks[leg.Task])
		} else {
			total.distance += int64(leg.Distance) * o.weight(leg.Start)
		}
	}
	for sheet := range model.BySheet(plan.Legs) {
		if !slices.ContainsFunc(o.Fleet, func(t model.Truck) bool {
			return t.ID == sheet.Truck && o.Calendar.ShiftAt(t.OnDutySince).Start == sheet.Shift
		}) {
			total.distance += int64(o.Rules.DriverShiftCost) * o.weight(sheet.Shift)
		}
	}
	for _, task := range o.Tasks {
		for range task.Containers - moves[task.ID] {
			total = total.plus(o.left(task))
		}
	}
	return total
}

// progress is which containers are moved, and how many new drivers each shift of the day has.
type progress struct {
	moved   uint
	drivers [3]int
}

func (o *oracle) optimum() score {
	states := map[progress]score{{}: {}}
	for d, day := range o.days {
		for _, truck := range o.Fleet {
			if d > 0 {
				truck = model.Truck{ID: truck.ID, Yard: truck.Yard, Can: truck.Can, Outages: truck.Outages}
			}
			next, options := map[progress]score{}, o.stints(truck, day)
			for state, sofar := range states {
				for option, cost := range options {
					joined := progress{state.moved | option.moved, state.drivers}
					for s, n := range option.drivers {
						joined.drivers[s] += n
					}
					if state.moved&option.moved == 0 && o.staffed(day, joined.drivers) {
						keepBetter(next, joined, sofar.plus(cost))
					}
				}
			}
			states = next
		}
		next := map[progress]score{}
		for state, sofar := range states {
			keepBetter(next, progress{moved: state.moved}, sofar)
		}
		states = next
	}
	best := hopeless
	for state, total := range states {
		for i, box := range o.boxes {
			if state.moved&(1<<i) == 0 {
				total = total.plus(o.left(box))
			}
		}
		best = better(best, total)
	}
	return best
}

func keepBetter(best map[progress]score, key progress, s score) {
	if old, seen := best[key]; !seen || s.less(old) {
		best[key] = s
	}
}

func (o *oracle) staffed(day model.Stint, drivers [3]int) bool {
	for s, shift := range day {
		for _, truck := range o.Fleet {
			if shift.Contains(truck.OnDutySince) {
				drivers[s]++
			}
		}
		if limit, limited := o.DriversOn(shift); limited && drivers[s] > limit {
			return false
		}
	}
	return true
}

// stints returns the best score of each set of containers and drivers for one truck's day.
func (o *oracle) stints(truck model.Truck, day model.Stint) map[progress]score {
	s, options := stint{oracle: o, day: day, truck: truck}, map[progress]score{}
	var extend func(d driver, moved uint)
	type position struct {
		driver
		moved uint
	}
	seen := map[position]bool{}
	extend = func(d driver, moved uint) {
		if seen[position{d, moved}] {
			return
		}
		seen[position{d, moved}] = true
		s.drive(d, o.YardOf(truck), func(home driver) {
			if waited, ok := s.waitOutOutage(home); ok {
				extend(waited, moved)
			}
			home.cost.distance += int64(home.hired[0]+home.hired[1]+home.hired[2]) * int64(o.Rules.DriverShiftCost) * o.weight(day[0].Start)
			keepBetter(options, progress{moved, home.hired}, home.cost)
		})
		for i, box := range o.boxes {
			for k, other := range o.boxes[:i+1] {
				load, both := []model.Task{box, other}, uint(1<<i|1<<k)
				if k == i {
					load = load[:1]
				}
				if moved&both == 0 && (k == i || o.Rules.Pairs.Take(box) && o.Rules.Pairs.Take(other) && box.From == other.From && box.To == other.To && box.Shape == other.Shape) {
					s.drive(d, box.From, func(d driver) { s.carry(d, load, func(d driver) { extend(d, moved|both) }) })
				}
			}
		}
	}
	extend(driver{at: o.StartOf(truck), free: max(day[0].Start, o.Start, truck.FreeFrom), began: truck.OnDutySince, rested: truck.HadBreak, driven: truck.Driven}, 0)
	return options
}
