package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// labeller finds shortest paths under limits that count from the driver's own start. At each
// terminal it keeps every label that no other beats in both cost and what the driver may still do.
type labeller struct {
	paths
	labels []label
	// due has the last label queued for each minute.
	due []int32
	// fronts are by state: free at a place, then arrived at one.
	fronts []front
	open   [][]routes.ClassID
	// A label is dropped if, by the outlook, it cannot end below the ceiling.
	outlook   *outlook
	ceiling   float64
	lastShift routes.Time
	// outlooks are by kind.
	outlooks map[int]*outlook
	// stock is the master's, which a request's never exceeds.
	stock []int32
}

type label struct {
	clock timing.Clock
	cost  float64
	// next is the label queued before it for the same minute.
	state, next int32
}

func newLabeller(in *routes.Instance, classes []routes.ClassID, stock []int32) *labeller {
	l := &labeller{paths: newPaths(in, in.Rules, classes), fronts: make([]front, 2*in.Places), open: make([][]routes.ClassID, in.Places)}
	l.outlooks, l.stock = map[int]*outlook{}, stock
	l.timeOf = func(node int32) routes.Time { return l.labels[node].clock.At }
	return l
}

// search finds routes that cost less than the ceiling. It is exact with no blur. With one, it drops a label that is at most so many minutes ahead of a cheaper one.
func (l *labeller) search(r request, ceiling float64, blur routes.Time) {
	clock, ok := l.begin(r)
	if l.ceiling = ceiling; !ok {
		return
	}
	l.rules.Hopeful = blur == 0 && !r.rationed
	l.reset()
	for s := range r.kind.slot.Day.Shifts {
		if l.enter(s) {
			l.searchShift(clock, blur)
		}
	}
}

func (l *labeller) searchShift(first timing.Clock, blur routes.Time) {
	for i := range l.fronts {
		l.fronts[i] = front{math.MaxFloat64, math.MaxFloat64, l.fronts[i].atWork[:0]}
	}
	l.eachStart(first, func(spot int, clock timing.Clock, cost float64, via link) { l.reach(spot, clock, cost, via, blur) })
	for t := l.span.From; t <= l.span.Until; t++ {
		for due := &l.due[t-l.start]; *due >= 0; {
			node := *due
			from := l.labels[node]
			if *due = from.next; !l.admit(&from, blur) {
				continue
			}
			l.handOver(node, int(from.state), t, from.cost)
			if place := routes.Place(from.state); int(from.state) < l.in.Places {
				l.driveOn(node, &from, place, blur)
			} else {
				l.loadAny(node, &from, place-routes.Place(l.in.Places), blur)
			}
		}
	}
}

func (l *labeller) reset() {
	l.labels, l.via, l.due = l.labels[:0], l.via[:0], append(l.due[:0], slices.Repeat([]int32{-1}, int(l.end-l.start+1))...)
	for place := range l.open {
		l.open[place] = l.open[place][:0]
	}
	for _, id := range l.classes {
		if class := &l.in.Classes[id]; class.Release < l.end && class.LastStart >= l.start && l.offer(id) {
			l.open[class.From] = append(l.open[class.From], id)
		}
	}
	if l.outlook = cmp.Or(l.outlooks[l.kind.index], &outlook{}); !l.outlook.current {
		l.outlook.fill(&l.paths, l.stock)
		l.outlooks[l.kind.index], l.outlook.current = l.outlook, true
	}
	l.lastShift = l.kind.slot.Day.ShiftAt(l.end - 1).From
}

func (l *labeller) forgetPrices() {
	for _, o := range l.outlooks {
		o.current = false
	}
}

// workLeft is more than any route has unless its last driver is at work.
func (l *labeller) workLeft(c *timing.Clock) routes.Time {
	if c.Duty == timing.Fresh || c.At <= l.lastShift {
		return timing.Forever
	}
	return l.rules.MostWork(c)
}

func (l *labeller) admit(from *label, blur routes.Time) bool {
	f := &l.fronts[from.state]
	l.work += int64(len(f.atWork))
	if from.cost+l.outlook.rest(from.clock.At, int(from.state), l.workLeft(&from.clock)) >= l.ceiling || f.beats(standingOf(&from.clock, from.cost, l.start, blur)) {
		return false
	}
	f.add(standingOf(&from.clock, from.cost, l.start, 0), from.clock.At-l.start)
	return true
}

func (l *labeller) reach(state int, clock timing.Clock, cost float64, via link, blur routes.Time) {
	if l.work += 40; clock.At > l.span.Until || cost+l.outlook.rest(clock.At, state, l.workLeft(&clock)) >= l.ceiling {
		return
	}
	if l.work += int64(len(l.fronts[state].atWork)) / 2; l.fronts[state].beats(standingOf(&clock, cost, l.start, blur)) {
		return
	}
	due := &l.due[clock.At-l.start]
	l.labels, l.via = append(l.labels, label{clock, cost, int32(state), *due}), append(l.via, via)
	*due = int32(len(l.labels) - 1)
}

func (l *labeller) driveOn(node int32, from *label, place routes.Place, blur routes.Time) {
	in, work := l.in, l.workLeft(&from.clock)
	scale, empty := l.prices.Goal.distance()/float64(routes.Km), l.kind.slot.Day.Empty[in.Arc(place, 0):]
	for _, to := range l.pickups {
		cost, state := from.cost+scale*float64(empty[to]), in.Places+int(to)
		drive := timing.Drive(in.Drive(place, to))
		if end := drive.End(from.clock.At); end > l.span.Until || cost+l.outlook.rest(end, state, work-drive.Duration) >= l.ceiling || cost >= l.fronts[state].fresh {
			continue
		}
		for _, step := range l.stepsOf(from.clock, &drive) {
			l.reach(state, step.After, cost, link{node, noClass, l.via[node].carried}, blur)
		}
	}
	l.driveHome(node, place, from.clock, from.cost)
	if best, found := l.cheapest(); found {
		l.ceiling = min(l.ceiling, best.cost)
	}
}

func (l *labeller) loadAny(node int32, from *label, place routes.Place, blur routes.Time) {
	open, work := l.open[place][:0], l.workLeft(&from.clock)
	for _, id := range l.open[place] {
		class, cost := &l.in.Classes[id], from.cost-l.worth[id]
		if class.LastStart < from.clock.At {
			continue
		}
		end := class.End(max(from.clock.At, class.Release))
		if open = append(open, id); end > l.span.Until || cost+l.outlook.rest(end, int(class.To), work-class.Duration) >= l.ceiling || cost >= l.fronts[class.To].fresh || l.rationed && l.exhausted(node, class) {
			continue
		}
		load := func(starts timing.Span, toll float64) {
			activity := class.Activity
			activity.Release, activity.LastStart = starts.From, starts.Until-1
			for _, step := range l.stepsOf(from.clock, &activity) {
				l.reach(int(class.To), step.After, cost+toll+l.delivering(class, from.clock.At, step.After.At), l.carrying(node, id), blur)
			}
		}
		// A start may yet be put off to keep a limit, so it is tied to one toll.
		if l.in.Gated(class) {
			l.eachTariff(class, from.clock.At, load)
		} else {
			load(timing.Span{From: class.Release, Until: class.LastStart + 1}, 0)
		}
	}
	l.open[place] = open
}
