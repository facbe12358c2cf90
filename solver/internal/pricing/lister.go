package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// lister finds, for every set of containers that a truck can carry below a ceiling, the cheapest way to.
// Unlike the other searches it never carries more of a class than there is. It ignores quotas.
type lister struct {
	paths
	*layout
	// takes has, by class, what a load takes from the stock.
	takes   []basket
	outlook outlook
	ceiling float64
	labels  []listed
	due     []int32
	// followed has the last label followed in this shift for each situation, and handed the cheapest to end the shift in it.
	followed map[situation]int32
	handed   []listed
	handedAt map[situation]int
	// routes have the cheapest ending for what each leaves, in the order found.
	routes  []ending
	routeOf map[basket]int
}

// situation is a spot, and the containers that are still to be had.
type situation struct {
	left basket
	spot int32
}

type listed struct {
	situation
	clock timing.Clock
	cost  float64
	// next is the label queued before it for the same minute and, once it is followed, the one followed before it.
	next int32
}

// mostListed bounds the memory of one search.
const mostListed = 400_000

// search reports whether it listed them all before stop said so.
func (l *lister) search(r request, ceiling float64, stop func() bool) bool {
	ok := l.begin(r)
	l.ceiling, l.labels, l.via, l.routes, l.handed = ceiling, l.labels[:0], l.via[:0], l.routes[:0], nil
	l.routeOf, l.rules.Hopeful = map[basket]int{}, true
	if !ok {
		return true
	}
	l.due = slices.Repeat([]int32{-1}, int(l.end-l.start+1))
	open := make([][]routes.ClassID, l.in.Places)
	for _, id := range l.classes {
		if class := &l.in.Classes[id]; class.Release < l.end && class.LastStart >= l.start && l.offer(id) {
			open[class.From] = append(open[class.From], id)
		}
	}
	l.outlook.fill(&l.paths, open)
	for s := range r.kind.vehicle.Day.Shifts {
		if !l.enter(s) {
			continue
		}
		l.startShift()
		for t := l.span.From; t <= l.span.Until; t++ {
			for due := &l.due[t-l.start]; *due >= 0; {
				node := *due
				*due = l.labels[node].next
				l.follow(node, open)
				if len(l.labels) > mostListed || node%256 == 0 && stop() {
					return false
				}
			}
		}
	}
	return true
}

func (l *lister) startShift() {
	l.firstNode[l.shift] = int32(len(l.labels))
	handed := l.handed
	l.followed, l.handed, l.handedAt = map[situation]int32{}, nil, map[situation]int{}
	for _, h := range handed {
		l.reach(h.situation, timing.Clock{At: l.span.From}, h.cost, link{from: h.next, class: noClass})
	}
	l.eachStart(func(spot int, clock timing.Clock, cost float64, via link) {
		left := l.full
		if via.from < -1 {
			for _, id := range l.kind.waypoints[-2-via.from].Loads {
				var ok bool
				left, ok = l.take(left, l.takes[id])
				if !ok {
					return
				}
			}
		}
		l.reach(situation{left, int32(spot)}, clock, cost, via)
	})
}

func (l *lister) reach(s situation, clock timing.Clock, cost float64, via link) {
	l.work += 30
	if clock.At > l.span.Until || cost+l.outlook.rest(clock.At, int(s.spot)) >= l.ceiling {
		return
	}
	if _, beaten := l.beaten(s, clock, cost); !beaten {
		due := &l.due[clock.At-l.start]
		l.labels, l.via = append(l.labels, listed{s, clock, cost, *due}), append(l.via, via)
		*due = int32(len(l.labels) - 1)
	}
}

// beaten also returns the last label followed in the situation, or -1.
func (l *lister) beaten(s situation, clock timing.Clock, cost float64) (int32, bool) {
	l.work += 150
	last, some := l.followed[s]
	if !some {
		return -1, false
	}
	for node := last; node >= 0; node = l.labels[node].next {
		l.work += 10
		if l.labels[node].cost <= cost+improvement && l.labels[node].clock.Covers(clock) {
			return last, true
		}
	}
	return last, false
}

func (l *lister) follow(node int32, open [][]routes.ClassID) {
	from := l.labels[node]
	last, beaten := l.beaten(from.situation, from.clock, from.cost)
	if beaten {
		return
	}
	l.labels[node].next, l.followed[from.situation] = last, node
	l.offerHandover(node, from)
	if place := int(from.spot); place < l.in.Places {
		l.driveOn(node, &from, open)
	} else {
		l.loadAny(node, &from, open[place-l.in.Places])
	}
}

func (l *lister) offerHandover(node int32, from listed) {
	from.cost, from.next = from.cost+l.overrun(from.clock.At), node
	if l.span.Until == l.end || from.cost+l.outlook.rest(l.span.Until, int(from.spot)) >= l.ceiling {
		return
	}
	if i, known := l.handedAt[from.situation]; !known {
		l.handedAt[from.situation], l.handed = len(l.handed), append(l.handed, from)
	} else if from.cost < l.handed[i].cost {
		l.handed[i] = from
	}
}

func (l *lister) driveOn(node int32, from *listed, open [][]routes.ClassID) {
	place := routes.Place(from.spot)
	for _, to := range l.pickups {
		if !slices.ContainsFunc(open[to], func(id routes.ClassID) bool {
			_, there := l.take(from.left, l.takes[id])
			return there && l.in.Classes[id].LastStart >= from.clock.At
		}) {
			continue
		}
		cost, drive := from.cost+l.duals.Goal.distance()*km(l.kind.vehicle.Day.Empty[l.in.Arc(place, to)]), timing.Drive(l.in.Drive(place, to))
		for _, step := range l.stepsOf(from.clock, &drive) {
			l.reach(situation{from.left, int32(l.in.Places) + int32(to)}, step.After, cost, link{from: node, class: noClass})
		}
	}
	i, known := l.routeOf[from.left]
	l.endings = append(l.endings[:0], ending{l.ceiling, math.MinInt32})
	if known {
		l.endings[0] = l.routes[i]
	}
	l.driveHome(node, place, from.clock, from.cost)
	switch {
	case len(l.endings) == 1:
	case known:
		l.routes[i], _ = l.cheapest()
	default:
		l.routeOf[from.left], l.routes = len(l.routes), append(l.routes, l.endings[len(l.endings)-1])
	}
}

func (l *lister) loadAny(node int32, from *listed, open []routes.ClassID) {
	for _, id := range open {
		class := &l.in.Classes[id]
		left, there := l.take(from.left, l.takes[id])
		if !there {
			continue
		}
		for _, step := range l.stepsOf(from.clock, &class.Activity) {
			cost := from.cost - l.worth[id] + l.delivering(class, from.clock.At, step.After.At)
			l.reach(situation{left, int32(class.To)}, step.After, cost, link{from: node, class: id})
		}
	}
}
