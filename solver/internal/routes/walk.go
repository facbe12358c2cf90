package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
)

// course is a run of loads from a given state to a yard.
type course struct {
	day        *Day
	stint      *timing.Stint
	from, home Place
	clock      timing.Clock
	end        Time
	loads      []ClassID
	// notBefore, if set, has the earliest start of each activity.
	notBefore []Time
	// booked, if set, has a start for each load, whose hours it must keep.
	booked []Time
}

// walker times a course under every rule, trying each place for the breaks.
// Activity 2i is the drive to load i, 2i+1 the load, and the last is the drive home.
type walker struct {
	in *Instance
	// probe stands for the class after the instance's last.
	probe *Class
	// closely has risks judged by closeRisk. forPrint has sheets put in their last shape, which changes no cost.
	closely, forPrint bool

	course
	// ways holds, activity by activity, each way to have come so far that no other beats.
	ways        []way
	steps, best []timing.Step
	// chosen is the last walk's way, and sheets a buffer for its lines.
	chosen int32
	sheets sheets
	// insists refuses any hours but those of the starts that are wanted.
	insists bool
	// room, if set, is what the course may book. The rest are buffers for that.
	room                       Room
	starts, floors, bestStarts []Time
	taken                      []Booking
	// risk is the part of the last walk's cost that delays make.
	risk Cost
}

type way struct {
	timing.Step
	// cost includes risk. owed is the further risk if the driver, whose shift lasts until shiftEnd, stops here.
	cost, risk, owed Cost
	shiftEnd         Time
	// tie is lower for earlier deliveries, and then for fewer breaks.
	tie    int64
	before int32
}

func (a *way) beats(b *way) bool {
	cost := a.cost
	if a.shiftEnd != b.shiftEnd {
		cost += a.owed
	}
	return cost <= b.cost && a.tie <= b.tie && a.After.Covers(b.After)
}

func (a *way) charge(risk Cost) { a.cost, a.risk = a.cost+risk, a.risk+risk }

const infeasible Cost = 1 << 62

func (w *walker) class(id ClassID) *Class {
	if int(id) == len(w.in.Classes) {
		return w.probe
	}
	return &w.in.Classes[id]
}

// walk returns the least time cost of the course, or infeasible. With record, it
// also leaves in w.best the steps that deliver earliest at that cost.
func (w *walker) walk(c course, record bool) Cost {
	if !record && !w.in.Rules.Any() && !w.in.Risky && c.notBefore == nil {
		return w.walkStraight(&c)
	}
	w.course, w.ways = c, append(w.ways[:0], way{Step: timing.Step{After: c.clock}})
	if c.stint != &c.day.only[c.day.All()] && c.booked == nil && w.walkStraight(&c) == infeasible {
		return infeasible
	}
	if w.in.Rules.MaxDuty > 0 && w.tooLong() {
		return infeasible
	}
	first := 0
	for k := range 2*len(c.loads) + 1 {
		next := len(w.ways)
		// Which ways are kept must not depend on why the course is walked, if some may turn out to break a limit.
		w.extend(k, first, record || w.in.MayBreakLimits())
		if len(w.ways) == next {
			return infeasible
		}
		first = next
	}
	best := w.choose(first)
	if best < 0 {
		return infeasible
	}
	if record {
		w.best = w.best[:0]
		for i := int32(best); i > 0; i = w.ways[i].before {
			w.best = append(w.best, w.ways[i].Step)
		}
		slices.Reverse(w.best)
	}
	w.chosen, w.risk = int32(best), w.ways[best].risk
	return w.ways[best].cost
}

// choose returns the best of the ways from first on, which have come to the course's end, or -1.
func (w *walker) choose(first int) int {
	best := -1
	for i := first; i < len(w.ways); i++ {
		a := &w.ways[i]
		a.charge(a.owed)
		if best >= 0 && cmp.Or(cmp.Compare(a.cost, w.ways[best].cost), cmp.Compare(a.tie, w.ways[best].tie)) >= 0 {
			continue
		}
		if !w.in.MayBreakLimits() {
			best = i
		} else if _, keepsLimits := w.sheetsOf(int32(i)); keepsLimits {
			best = i
		}
	}
	return best
}

// walkStraight is walk where there is no choice to make.
func (w *walker) walkStraight(c *course) (cost Cost) {
	at, free := c.from, c.clock.At
	for i, id := range c.loads {
		class := w.class(id)
		free = c.stint.Arrive(free, w.in.Drive(at, class.From))
		if c.booked != nil {
			free = max(free, c.booked[i])
		}
		start, finish := c.stint.Earliest(&class.Activity, free)
		if start > class.LastStart {
			return infeasible
		}
		at, free = class.To, finish
		cost += class.TimeCost(free)
	}
	if c.stint.Arrive(free, w.in.Drive(at, c.home)) > c.end {
		return infeasible
	}
	return cost
}

// tooLong rules out most courses that no duty can hold, with no search for the breaks.
func (w *walker) tooLong() bool {
	rules := &w.in.Rules
	if w.stint.ShiftAt(w.clock.At).Until < w.end {
		return false
	}
	at, free, work, lastStart := w.from, w.clock.At, Time(0), timing.Forever
	for _, id := range w.loads {
		class := w.class(id)
		drive := w.in.LeastDrive(at, class.From)
		lastStart = min(lastStart, class.LastStart-work-drive)
		at, free, work = class.To, max(free+drive, class.Release)+class.Duration, work+drive+class.Duration
	}
	drive := w.in.LeastDrive(at, w.home)
	work += drive
	if rules.BreakAfter > 0 && !rules.OnlyDriving {
		work += (work - 1) / rules.BreakAfter * rules.Break
	}
	return max(work, free+drive-lastStart) > rules.MaxDuty
}

// extend makes activity k from each of the ways from first on.
func (w *walker) extend(k, first int, record bool) {
	var (
		own      timing.Activity
		activity = &own
		class    *Class
	)
	if k%2 == 1 {
		class = w.class(w.loads[k/2])
		activity = &class.Activity
	} else {
		own = timing.Drive(w.in.Drive(w.ends(k)))
	}
	if w.notBefore != nil {
		own = *activity
		own.Release, activity = max(own.Release, w.notBefore[k]), &own
	}
	if w.booked != nil && class != nil {
		starts := w.in.BookingAt(class, w.booked[k/2]).Starts
		own = *activity
		own.Release, own.LastStart, activity = max(own.Release, starts.From), min(own.LastStart, starts.Until-1), &own
	}
	next := len(w.ways)
	for i := first; i < next; i++ {
		w.steps = w.in.Rules.Steps(w.stint, w.ways[i].After, activity, w.steps[:0])
		if w.in.Risky && activity.Duration > 0 {
			w.addHandover(activity)
		}
		for _, step := range w.steps {
			onward := w.ways[i]
			onward.Step, onward.before = step, int32(i)
			if w.in.Risky && activity.Duration > 0 {
				w.chargeRisks(&onward, w.ways[i].After.At, class)
			}
			if class != nil {
				onward.cost += class.TimeCost(step.After.At)
			}
			if record && class != nil {
				onward.tie += int64(step.After.At) << 8
			}
			if record && step.Break != timing.NoBreak {
				onward.tie++
			}
			if step.After.At <= w.end {
				w.offer(&onward, next)
			}
		}
	}
}

// addHandover also leaves to the next driver an activity that would risk an overrun.
func (w *walker) addHandover(activity *timing.Activity) {
	for _, step := range w.steps {
		if until := w.stint.ShiftAt(step.After.At - 1).Until; until < w.end && w.day.Overrun(step.After.At) > 0 {
			w.steps = w.in.Rules.Steps(w.stint, timing.Clock{At: until}, activity, w.steps)
			return
		}
	}
}

func (w *walker) chargeRisks(onward *way, ready Time, class *Class) {
	end := onward.After.At
	if end > onward.shiftEnd {
		onward.charge(onward.owed)
		shift := w.stint.ShiftAt(end - 1)
		onward.shiftEnd, ready = shift.Until, max(ready, shift.From)
	}
	onward.owed = w.day.Overrun(end)
	if class != nil {
		onward.charge(class.Risk(ready, end))
	}
}

func (w *walker) offer(onward *way, first int) {
	for i := first; i < len(w.ways); i++ {
		if w.ways[i].beats(onward) {
			return
		}
	}
	kept := w.ways[:first]
	for i := first; i < len(w.ways); i++ {
		if !onward.beats(&w.ways[i]) {
			kept = append(kept, w.ways[i])
		}
	}
	w.ways = append(w.ways[:len(kept)], *onward)
}

func (w *walker) length(k int) timing.Length {
	if k%2 == 1 {
		return w.class(w.loads[k/2]).Length
	}
	return w.in.Drive(w.ends(k))
}

// ends returns where activity k starts and ends.
func (w *walker) ends(k int) (from, to Place) {
	if k%2 == 1 {
		class := w.class(w.loads[k/2])
		return class.From, class.To
	}
	from, to = w.from, w.home
	if k > 0 {
		from = w.class(w.loads[k/2-1]).To
	}
	if k/2 < len(w.loads) {
		to = w.class(w.loads[k/2]).From
	}
	return from, to
}
