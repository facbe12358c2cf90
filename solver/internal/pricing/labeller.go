package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// labeller finds shortest paths for drivers who have breaks or limits. At each
// spot it keeps every label that no other beats in both cost and what the driver may still do.
type labeller struct {
	paths
	trail
	labels []label
	// due has the last label queued for each minute.
	due []int32
	// fronts are by spot. rested has those of the labels that took a break there.
	fronts, rested []front
	// open has, by place, the classes that may yet be loaded in this shift, in order of release.
	open    [][]routes.ClassID
	present *shiftTrail
	blur    blur
	// homeward has, by spot, the least minutes of work that this shift's driver still has to do from there.
	homeward []routes.Time
}

// blur is by how much a label may be ahead of another, and still be dropped for it.
type blur struct {
	// minutes are of what its driver may still do. A search that blurs those proves nothing.
	minutes routes.Time
	// km count once for each load. So no route is cheaper than the search's, if each container is worth that much less.
	km float64
}

var exact blur

type label struct {
	clock timing.Clock
	cost  float64
	// next is the label queued before it for the same minute.
	spot, next int32
	// followed marks the end of a break. That was followed as it began, and is queued only to beat later labels.
	followed bool
}

func newLabeller(in *routes.Instance, classes []routes.ClassID) *labeller {
	l := &labeller{
		paths: newPaths(in, classes), trail: newTrail(in.Places), homeward: make([]routes.Time, 2*in.Places),
		fronts: make([]front, 2*in.Places), rested: make([]front, 2*in.Places), open: make([][]routes.ClassID, in.Places),
	}
	l.timeOf = func(node int32) routes.Time { return l.labels[node].clock.At }
	return l
}

// search leaves in l.endings ever cheaper routes, the cheapest last. It is exact with no blur.
func (l *labeller) search(r request, b blur) {
	if !l.begin(r) {
		return
	}
	l.blur, l.rules.Hopeful = b, b.minutes == 0 && !r.rationed
	l.clear(&l.paths)
	l.labels, l.via, l.due = l.labels[:0], l.via[:0], slices.Grow(l.due[:0], int(l.end-l.start+1))[:l.end-l.start+1]
	for i := range l.due {
		l.due[i] = -1
	}
	for s := range r.kind.vehicle.Day.Shifts {
		if l.enter(s) {
			l.searchShift()
		}
	}
	l.work += int64(len(l.costs))
}

func (l *labeller) searchShift() {
	l.present, l.firstNode[l.shift] = l.trail.open(&l.paths), int32(len(l.labels))
	for spot := range l.fronts {
		l.fronts[spot].clear()
		l.rested[spot].clear()
	}
	for place := range l.open {
		l.open[place] = l.open[place][:0]
	}
	for _, id := range l.classes {
		if class := &l.in.Classes[id]; class.Release < l.span.Until && class.LastStart >= l.span.From && l.offer(id) {
			l.open[class.From] = append(l.open[class.From], id)
		}
	}
	l.findHomeward()
	l.eachStart(l.reach)
	costs := l.costs[l.row(l.present, l.span.From):]
	for spot := range l.spots {
		costs[spot] = math.MaxFloat64
	}
	for t := l.span.From; ; t++ {
		for due := &l.due[t-l.start]; *due >= 0; {
			node := *due
			from := l.labels[node]
			*due = from.next
			if l.admit(&l.fronts[from.spot], &from.clock, from.cost, l.via[node]) && !from.followed {
				costs[from.spot] = l.fronts[from.spot].least
				l.follow(node, &from)
			}
		}
		if t == l.span.Until {
			return
		}
		copy(costs[l.spots:2*l.spots], costs)
		costs = costs[l.spots:]
	}
}

// admit adds a label to a front, unless that beats it.
func (l *labeller) admit(f *front, clock *timing.Clock, cost float64, via link) bool {
	l.work += int64(len(f.atWork))
	if f.beats(l.blurred(clock, cost, via), len(f.atWork)) {
		return false
	}
	f.add(standingOf(clock, cost, l.start, 0), clock.At-l.start)
	return true
}

// askedFirst is how many labels a new one is held against before it is queued. It meets them all when its time comes.
const askedFirst = 12

func (l *labeller) reach(spot int, clock timing.Clock, cost float64, via link) {
	f := &l.fronts[spot]
	l.work += 30
	if l.strands(spot, &clock) || f.beats(l.blurred(&clock, cost, via), askedFirst) {
		return
	}
	l.queue(label{clock: clock, cost: cost, spot: int32(spot)}, via)
}

func (l *labeller) blurred(clock *timing.Clock, cost float64, via link) standing {
	if via.class != noClass {
		cost += l.blur.km
	}
	return standingOf(clock, cost, l.start, l.blur.minutes)
}

func (l *labeller) queue(next label, via link) {
	due := &l.due[next.clock.At-l.start]
	next.next, *due = *due, int32(len(l.labels))
	l.labels, l.via = append(l.labels, next), append(l.via, via)
}

func (l *labeller) follow(node int32, from *label) {
	l.handOver(node, int(from.spot), from.clock.At, from.cost)
	place, arrived := routes.Place(int(from.spot)%l.in.Places), int(from.spot) >= l.in.Places
	if arrived {
		way := arrival{standingOf(&from.clock, from.cost, l.start, 0), l.fronts[from.spot].least, from.clock.At, node}
		l.present.arrivals[place] = append(l.present.arrivals[place], way)
	} else {
		l.driveHome(node, place, from.clock, from.cost)
	}
	var outsets [2]timing.Outset
	for i := range l.rules.Outsets(timing.Span{From: l.stint.Start, Until: l.stint.End}, from.clock, &outsets) {
		outset := &outsets[i]
		// A break makes drivers alike, so few of those who take one need be followed.
		if outset.Break != timing.NoBreak {
			if l.strands(int(from.spot), &outset.Clock) || !l.admit(&l.rested[from.spot], &outset.Clock, from.cost, link{class: noClass}) {
				continue
			}
			l.queue(label{clock: outset.Clock, cost: from.cost, spot: from.spot, followed: true}, link{class: noClass})
		}
		if arrived {
			l.loadAny(node, from, place, outset)
		} else {
			l.driveOn(node, from, place, outset, i == 0)
		}
	}
}

// driveOn makes the drives of no length too if it is a label's first outset.
func (l *labeller) driveOn(node int32, from *label, place routes.Place, outset *timing.Outset, first bool) {
	in, via := l.in, link{node, noClass, l.via[node].carried}
	scale, empty := l.duals.Goal.distance()/float64(routes.Km), l.kind.vehicle.Day.Empty[in.Arc(place, 0):]
	drive := timing.Drive(timing.Length{})
	for _, to := range l.pickups {
		cost, spot := from.cost+scale*float64(empty[to]), in.Places+int(to)
		if cost >= l.fronts[spot].fresh {
			continue
		}
		drive.Length = in.Drive(place, to)
		drive.Driving = drive.Usual()
		switch {
		case drive.Duration == 0 && first:
			l.reach(spot, from.clock, cost, via)
		case drive.Duration == 0:
		case drive.Pace == nil:
			if after, ok := l.rules.WorkRegular(outset, &drive); ok {
				l.reach(spot, after, cost, via)
			}
		default:
			l.steps = l.rules.Work(l.stint, outset, &drive, l.steps[:0])
			for i := range l.steps {
				l.reach(spot, l.steps[i].After, cost, via)
			}
		}
	}
	l.work += int64(5 * len(l.pickups))
}

func (l *labeller) loadAny(node int32, from *label, place routes.Place, outset *timing.Outset) {
	open, ready := l.open[place][:0], from.clock.At
	for _, id := range l.open[place] {
		class, cost := &l.in.Classes[id], from.cost-l.worth[id]
		if class.LastStart < ready {
			continue
		}
		open = append(open, id)
		if cost >= l.fronts[class.To].fresh || l.rationed && l.exhausted(node, class) {
			continue
		}
		switch {
		// A start may yet be put off to keep a limit, so it is tied to one toll.
		case l.in.Gated(class):
			l.eachTariff(class, outset.At, func(starts timing.Span, toll float64) {
				activity := class.Activity
				activity.Release, activity.LastStart = starts.From, starts.Until-1
				l.load(node, id, &activity, outset, cost+toll)
			})
		case !class.Regular():
			l.load(node, id, &class.Activity, outset, cost)
		default:
			if after, ok := l.rules.WorkRegular(outset, &class.Activity); ok {
				l.reach(int(class.To), after, cost+l.delivering(class, ready, after.At), l.carrying(node, id))
			}
		}
	}
	l.open[place] = open
	l.work += int64(8 * len(open))
}

func (l *labeller) load(node int32, id routes.ClassID, activity *timing.Activity, outset *timing.Outset, cost float64) {
	class, ready := &l.in.Classes[id], l.labels[node].clock.At
	l.steps = l.rules.Work(l.stint, outset, activity, l.steps[:0])
	for i := range l.steps {
		after := l.steps[i].After
		l.reach(int(class.To), after, cost+l.delivering(class, ready, after.At), l.carrying(node, id))
	}
}
