package routes

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// strictness says how many of the rules a lone move is held to. Each level adds to the last.
type strictness int

const (
	shiftsOnly strictness = iota
	withGates
	withYard
	withBreak
	withDuty
	withEquipment
	withDrivers
	withOutages
	allRules
)

// lookAhead limits the search for a lone move.
const lookAhead = 5 * model.Week

// loneFleet has what is needed to time a move by a truck with nothing else to do.
type loneFleet struct {
	// trucks has one of each sort.
	trucks []model.Truck
	// days are those that have been asked for, in order.
	days []*loneDay
}

type loneDay struct {
	Day
	// It is the first to end after any time from since on.
	since   Time
	staffed Shifts
}

func newLoneFleet(p *model.Problem) *loneFleet {
	type sort struct {
		yard    model.TerminalCode
		can     model.Equipment
		outages string
	}
	lone, have := &loneFleet{}, map[sort]bool{}
	for _, withOutages := range []bool{false, true} {
		for _, truck := range p.Fleet {
			inService := sort{yard: p.YardOf(truck), can: truck.Can}
			its := inService
			if len(truck.Outages) > 0 {
				its.outages = fmt.Sprint(truck.Outages)
			}
			if !have[inService] && !have[its] && withOutages == (len(truck.Outages) > 0) {
				lone.trucks, have[its] = append(lone.trucks, truck), true
			}
		}
	}
	return lone
}

func (f *loneFleet) mayCarry(task model.Task) bool {
	return slices.ContainsFunc(f.trucks, func(t model.Truck) bool { return t.Can.Covers(task.Requires) })
}

// dayFrom returns the day that has the instant or, between two, the later.
func (in *Instance) dayFrom(t model.Instant) *loneDay {
	days, at := in.lone.days, in.time(t)
	i, _ := slices.BinarySearchFunc(days, at+1, func(d *loneDay, t Time) int { return cmp.Compare(d.End, t) })
	if i < len(days) && days[i].since <= at {
		return days[i]
	}
	stint := in.problem.StintFrom(t)
	day := &loneDay{Day: in.newDay(stint)}
	if i == len(days) || days[i].End != day.End {
		in.lone.days = slices.Insert(days, i, nil)
	}
	for s, shift := range stint {
		if drivers, limited := in.problem.DriversOn(shift); !limited || drivers > 0 {
			day.staffed |= 1 << s
		}
	}
	day.since, in.lone.days[i] = min(at, day.Start), day
	return day
}

// eachAlone calls yield with the earliest delivery in each shift, from the given
// instant on, in which a truck with nothing else to do could move the task.
func (in *Instance) eachAlone(task model.Task, from model.Instant, rules strictness, yield func(model.Instant) bool) {
	first, trucks := max(from, task.Available), in.lone.trucks
	if task.Pin.Truck != "" && rules >= allRules {
		trucks = slices.DeleteFunc(slices.Clone(in.problem.Fleet), func(t model.Truck) bool { return t.ID != task.Pin.Truck })
	}
	loaded := in.port().Loaded(&task, 1)
	for t := first; t < min(task.Deadline, first.Add(lookAhead)); {
		day := in.dayFrom(t)
		for _, shift := range day.Shifts {
			move, finish := in.move(loaded, in.windowOf(&task, in.period(shift), rules), rules), timing.Forever
			for i := 0; i < len(trucks) && move.Release <= move.LastStart; i++ {
				finish = min(finish, in.loneTrip(day, in.time(from), &trucks[i], &task, move, rules))
			}
			if finish < timing.Forever && !yield(in.Instant(finish)) {
				return
			}
		}
		t = in.Instant(day.End)
	}
}

// loneTrip returns the earliest end of the move, or Forever.
func (in *Instance) loneTrip(day *loneDay, from Time, truck *model.Truck, task *model.Task, move timing.Activity, rules strictness) Time {
	outing, sheet, stint, busy := [3]timing.Activity{1: move}, timing.Rules{}, &day.Stint, []timing.Span(nil)
	switch {
	case rules >= withEquipment && !truck.Can.Covers(task.Requires), rules >= withDrivers && day.staffed == NoShift:
		return timing.Forever
	case rules >= withDrivers:
		stint = &day.only[day.staffed]
	}
	if yard := in.place(in.problem.YardOf(*truck)); rules >= withYard {
		outing[0], outing[2] = timing.Drive(in.Drive(yard, in.place(task.From))), timing.Drive(in.Drive(in.place(task.To), yard))
	}
	if rules >= withBreak {
		sheet = in.Rules
	}
	if rules < withDuty {
		sheet.MaxDuty = 0
	}
	if rules >= withOutages {
		busy = in.outagesOf(truck)
	}
	best := timing.Forever
	var out, there, back [4]timing.Step
	for _, free := range (timing.Span{From: max(stint.Start, from), Until: stint.End}).Without(busy) {
		for _, arrived := range sheet.Steps(stint, timing.Clock{At: free.From}, &outing[0], out[:0]) {
			for _, delivered := range sheet.Steps(stint, arrived.After, &outing[1], there[:0]) {
				for _, home := range sheet.Steps(stint, delivered.After, &outing[2], back[:0]) {
					if home.After.At <= free.Until {
						best = min(best, in.settledDelivery(&day.Day, &sheet, &outing, [3]timing.Step{arrived, delivered, home}, free.Until))
					}
				}
			}
		}
	}
	return best
}

// settledDelivery returns when a lone trip's move ends once its sheets are put off to keep their limits, or Forever if they cannot be.
func (in *Instance) settledDelivery(day *Day, rules *timing.Rules, outing *[3]timing.Activity, steps [3]timing.Step, end Time) Time {
	if !in.MayBreakLimits() {
		return steps[1].After.At
	}
	var its sheets
	for k := range slices.Backward(steps[:]) {
		its.addBackwards(day, k, &steps[k], outing[k].Length, rules.Break, end)
	}
	if its.finish(rules) {
		for _, l := range slices.Concat(its[:]...) {
			if l.activity == 1 && !l.isBreak {
				return l.end
			}
		}
	}
	return timing.Forever
}

func (in *Instance) firstAlone(task model.Task, from model.Instant, rules strictness) (finish model.Instant, ok bool) {
	in.eachAlone(task, from, rules, func(t model.Instant) bool {
		finish, ok = t, true
		return false
	})
	return finish, ok
}
