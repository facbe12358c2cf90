package routes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

var monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))

// at returns a wall-clock time of that Monday; hours may pass 24.
func at(hour, minute int) model.Instant { return monday.Add(model.Minutes((hour-8)*60 + minute)) }

// timeAt is at in the search's own time, for a horizon that begins on that Monday.
func timeAt(hour, minute int) Time { return Time(at(hour, minute) - monday) }

func between(start, end model.Instant) []model.Period {
	return []model.Period{{Start: start, End: end}}
}

// The places of linePort.
const (
	placeD Place = iota
	placeA
	placeB
	placeC
)

// linePort has the depot D and terminals A, B and C on one road, each 10 km and 20 minutes from the last.
// Loading and unloading take 20 minutes each. Shifts change at 08:00 and 20:00.
func linePort(trucks int, tasks ...model.Task) *model.Problem {
	network := model.Network{Depot: "D"}
	for i, code := range []model.TerminalCode{"D", "A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 20, Unload: 20})
		var row []model.Road
		for j := range 4 {
			steps := max(i-j, j-i)
			row = append(row, model.Road{Distance: model.Metres(10_000 * steps), Time: model.Minutes(20 * steps)})
		}
		network.Roads = append(network.Roads, row)
	}
	calendar := model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}
	return &model.Problem{Network: network, Calendar: calendar, Start: monday, HorizonShifts: 2, Tasks: tasks, Fleet: model.NumberedFleet(trucks)}
}

func task(id model.TaskID, from, to model.TerminalCode, available, deadline model.Instant) model.Task {
	return model.Task{ID: id, From: from, To: to, Containers: 1, Available: available, Deadline: deadline}
}

func several(n int, t model.Task) model.Task {
	t.Containers = n
	return t
}

// roundTrip takes a container from A to the door at C, and back, in three and a half hours.
func roundTrip() model.Task {
	round := task("x", "A", "A", at(8, 0), at(19, 0))
	round.Via, round.ViaMin = "C", model.Own(90)
	return round
}

var (
	lunch           = model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 7 * model.Hour}
	everyThreeHours = model.Break{Length: 30, After: 3 * model.Hour}
)

func usualDelays() *model.Delays { return &model.Delays{Handling: 0.4, Driving: 0.2} }

// shiftsAt returns shifts that run each day from one of the hours to the next.
func shiftsAt(hours ...model.Minutes) *model.Pattern {
	pattern := &model.Pattern{}
	for i, end := range hours[1:] {
		pattern.Shifts = append(pattern.Shifts, model.ShiftRule{Name: fmt.Sprint("S", i), Start: hours[i] * model.Hour, End: end * model.Hour, Days: model.Daily})
	}
	return pattern
}

// slowRoads has every drive take twice as long between two hours of each day.
func slowRoads(from, until model.Minutes) []model.RushHour {
	return []model.RushHour{{Where: model.Site{Road: true}, Days: model.Daily, Start: from * model.Hour, End: until * model.Hour, Factor: 2}}
}

// change is what a row of a table does to its problem.
type change func(p *model.Problem)

func asItIs(*model.Problem) {}

func (c change) of(p *model.Problem) *model.Problem {
	c(p)
	return p
}

// loadsNamed returns the classes of tasks such as "x y+z", where y and z are a pair.
func loadsNamed(in *Instance, names string) (loads []ClassID) {
	for name := range strings.FieldsSeq(names) {
		first, second, isPair := strings.Cut(name, "+")
		id, known := in.classOf[model.TaskID(first)]
		if known && isPair {
			id, known = in.Classes[id].PairWith(in.classOf[model.TaskID(second)])
		}
		if !known {
			panic("no class for " + name)
		}
		loads = append(loads, id)
	}
	return loads
}

func classNamed(in *Instance, name string) *Class { return &in.Classes[loadsNamed(in, name)[0]] }

// insert moves a load from Left into a gap, and commits that, if it fits.
func insert(p *Plan, r, gap int, id ClassID) bool {
	defer p.Rollback()
	for _, box := range p.In.Classes[id].Boxes {
		i := slices.Index(p.Left, box)
		if i < 0 {
			return false
		}
		p.Take(i)
	}
	fits := p.Set(r, slices.Insert(slices.Clone(p.Routes[r].Loads), gap, id))
	if fits {
		p.Commit()
	}
	return fits
}

// planOf gives the first vehicles the named loads.
func planOf(t *testing.T, problem *model.Problem, routes ...string) *Plan {
	t.Helper()
	p := NewPlan(Compile(problem))
	for r, names := range routes {
		loads := loadsNamed(p.In, names)
		require.True(t, p.Set(r, loads), "%q does not fit", names)
		for _, box := range p.In.BoxesOf(loads) {
			p.Take(slices.Index(p.Left, box))
		}
	}
	p.Commit()
	return p
}

// bestPlan tries every order of the containers on every vehicle, so the problem must be tiny.
func bestPlan(in *Instance) *Plan {
	best := NewPlan(in)
	var extend func(p *Plan, first int)
	extend = func(p *Plan, first int) {
		if p.Score.Less(best.Score) {
			best = p
		}
		next := p.Clone()
		for r := first; r < len(p.Routes); r++ {
			for id := range ClassID(len(in.Classes)) {
				if insert(next, r, len(p.Routes[r].Loads), id) {
					extend(next, r)
					next = p.Clone()
				}
			}
		}
	}
	extend(best, 0)
	return best
}

func verified(t *testing.T, problem *model.Problem, p *Plan) model.Plan {
	t.Helper()
	plan := p.Render()
	require.NoError(t, model.Verify(problem, plan), story(plan.Legs))
	return plan
}

func solved(t *testing.T, p *model.Problem) model.Plan {
	t.Helper()
	return verified(t, p, bestPlan(Compile(p)))
}

// sheetsFor tells the story of planOf.
func sheetsFor(t *testing.T, p *model.Problem, routes ...string) []string {
	t.Helper()
	return story(verified(t, p, planOf(t, p, routes...)).Legs)
}

func reasonIn(t *testing.T, p *model.Problem) model.Reason {
	t.Helper()
	unserved := solved(t, p).Unserved
	require.Len(t, unserved, 1)
	return unserved[0].Reason
}

func whyUnserved(t *testing.T, p *model.Problem) string {
	t.Helper()
	return reasonIn(t, p).Text(p.Calendar)
}

// story lists legs as "T001 empty D-A 08:00-08:20".
func story(legs []model.Leg) (lines []string) {
	clock := func(t model.Instant) string { return t.In(time.UTC).Format("15:04") }
	for _, leg := range legs {
		lines = append(lines, fmt.Sprintf("%s %s %s-%s %s-%s", leg.Truck, cmp.Or(string(leg.Task), string(leg.Kind)), leg.From, leg.To, clock(leg.Start), clock(leg.End)))
	}
	return lines
}

// loadsByRoute names the first task of each container's class.
func loadsByRoute(p *Plan) (routes []string) {
	for _, route := range p.Routes {
		var names []string
		for _, id := range p.In.BoxesOf(route.Loads) {
			names = append(names, string(p.In.Classes[id].Tasks()[0].ID))
		}
		routes = append(routes, strings.Join(names, " "))
	}
	return routes
}

// hoursOfService lists the vehicles as "T001 08:00-32:00", with any duty that the driver starts with.
func hoursOfService(in *Instance) (lines []string) {
	clock := func(t Time) string { return fmt.Sprintf("%02d:%02d", 8+t/60, t%60) }
	for _, v := range in.Vehicles {
		duty := map[timing.Duty]string{timing.Owing: " owing", timing.Clear: " clear"}[v.Clock.Duty]
		lines = append(lines, fmt.Sprintf("%s %s-%s%s", in.problem.Fleet[v.Truck].ID, clock(v.Clock.At), clock(v.End), duty))
	}
	return lines
}
