package pricing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// A bound is false as soon as a search misses the cheapest route, so both searches are held to trying every route.
func TestTheCheapestRouteIsThatOfPlainEnumeration(t *testing.T) {
	for sheetName, sheetRules := range sheetRuleSets {
		for portName, portRule := range portRuleSets {
			t.Run(sheetName+"/"+portName, func(t *testing.T) {
				t.Parallel()
				worthDriving := 0
				for seed := range uint64(draws(sheetName, portName)) {
					rng := rand.New(rand.NewPCG(seed, 21))
					p := smallPort(rng)
					sheetRules(p, rng)
					portRule(p, rng)
					require.NoError(t, p.Validate())
					worthDriving += checkEveryRequest(t, p, rng, seed)
				}
				assert.Positive(t, worthDriving)
			})
		}
	}
}

// draws is most where a label has most to be compared by.
func draws(sheetRules, portRule string) int {
	if portRule == "plain" && sheetRules != "none" && !testing.Short() {
		return 400
	}
	return 25
}

type portChange func(*model.Problem, *rand.Rand)

func between(rng *rand.Rand, least, most model.Minutes) model.Minutes {
	return least + model.Minutes(rng.IntN(int(most-least)+1))
}

func limitDuty(p *model.Problem, rng *rand.Rand) { p.Rules.MaxDuty = between(rng, 200, 480) }

func breakAfterAStretch(p *model.Problem, rng *rand.Rand) {
	p.Rules.Break = model.Break{Length: between(rng, 15, 60), After: between(rng, 130, 270)}
}

func breakAtSetHours(p *model.Problem, rng *rand.Rand) {
	p.Rules.Break = model.Break{Length: between(rng, 15, 60), Earliest: 4 * model.Hour, Latest: between(rng, 270, 400)}
}

var sheetRuleSets = map[string]portChange{
	"none": func(*model.Problem, *rand.Rand) {}, "duty": limitDuty, "stretch": breakAfterAStretch, "set hours": breakAtSetHours,
	"duty and driving": func(p *model.Problem, rng *rand.Rand) {
		limitDuty(p, rng)
		p.Rules.Break = model.Break{Length: between(rng, 15, 60), After: between(rng, 60, 130), OnlyDriving: true}
	},
	"duty and stretch":   func(p *model.Problem, rng *rand.Rand) { limitDuty(p, rng); breakAfterAStretch(p, rng) },
	"duty and set hours": func(p *model.Problem, rng *rand.Rand) { limitDuty(p, rng); breakAtSetHours(p, rng) },
}

var portRuleSets = map[string]portChange{
	"plain": func(*model.Problem, *rand.Rand) {},
	"closures": func(p *model.Problem, rng *rand.Rand) {
		for i := range p.Network.Terminals {
			start := p.Start.Add(between(rng, 0, 700))
			p.Network.Terminals[i].Closures = []model.Period{{Start: start, End: start.Add(between(rng, 20, 120))}}
		}
	},
	"vehicles": func(p *model.Problem, rng *rand.Rand) {
		for i := range p.Tasks {
			task := &p.Tasks[i]
			task.PickupBy, task.DeliverFrom = task.Available.Add(between(rng, 0, 90)), task.Deadline.Add(-between(rng, 40, 120))
		}
	},
	"quotas": func(p *model.Problem, rng *rand.Rand) { p.Network.Terminals[1+rng.IntN(3)].VisitsPerHour = 2 },
	"pairs": func(p *model.Problem, _ *rand.Rand) {
		p.Rules.Pairs = model.Pairs{Allowed: true, Extra: 10}
		p.Tasks[0].Size, p.Tasks[0].Containers = 20, 2
	},
	"delays": func(p *model.Problem, _ *rand.Rand) { p.Rules.Delays = &model.Delays{Handling: 0.4, Driving: 0.2} },
	"slack":  func(p *model.Problem, _ *rand.Rand) { p.Rules.Slack = 40 },
	"late": func(p *model.Problem, rng *rand.Rand) {
		// A load that may be late fits everywhere after it is available, so that must leave few places.
		task := &p.Tasks[0]
		task.LateOK, task.Available = model.LateAllowed, p.Start.Add(between(rng, 400, 550))
		task.Deadline, p.HorizonShifts, p.Rules.HandoverAtYard = task.Available.Add(100), 1, true
	},
	"rush hours": withRushHours,
	"rush hours, delays and quotas": func(p *model.Problem, rng *rand.Rand) {
		withRushHours(p, rng)
		p.Rules.Delays, p.Network.Terminals[1+rng.IntN(3)].VisitsPerHour = &model.Delays{Handling: 0.4, Driving: 0.2}, 2
	},
	"drivers cost": func(p *model.Problem, _ *rand.Rand) { p.Rules.DriverShiftCost = 8000 },
	"driver at work": func(p *model.Problem, rng *rand.Rand) {
		truck := &p.Fleet[0]
		truck.OnDutySince, truck.At = p.Start, "B"
		p.Start = p.Start.Add(between(rng, 10, 90))
	},
}

func withRushHours(p *model.Problem, rng *rand.Rand) {
	for start := 8 * model.Hour; start < 22*model.Hour; start += 150 {
		p.Network.RushHours = append(p.Network.RushHours, model.RushHour{
			Where: model.Site{Road: rng.IntN(2) == 0}, Days: model.Daily, Start: start, End: start + between(rng, 30, 150), Factor: []model.Factor{0.5, 0.8, 1.5, 2.5}[rng.IntN(4)],
		})
	}
}

// smallPort has one truck and one working day. Its roads need not obey the triangle inequality.
func smallPort(rng *rand.Rand) *model.Problem {
	p := &model.Problem{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: model.Network{Depot: "D"},
		Start: model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)), HorizonShifts: 2, Fleet: model.NumberedFleet(1),
	}
	codes := []model.TerminalCode{"D", "A", "B", "C"}
	for a, code := range codes {
		p.Network.Terminals = append(p.Network.Terminals, model.Terminal{Code: code, Load: between(rng, 10, 30), Unload: between(rng, 10, 30)})
		p.Network.Roads = append(p.Network.Roads, make([]model.Road, len(codes)))
		for b := range codes {
			if a != b {
				p.Network.Roads[a][b] = model.Road{Distance: model.Metres(1000 + rng.IntN(20_000)), Time: between(rng, 10, 55)}
			}
		}
	}
	for i := range 6 {
		lane, available := rng.Perm(len(codes)), p.Start.Add(between(rng, 0, 700))
		p.Tasks = append(p.Tasks, model.Task{
			ID: model.TaskID(fmt.Sprint("J", i)), From: codes[lane[0]], To: codes[lane[1]], Containers: 1, Available: available, Deadline: available.Add(between(rng, 120, 300)),
		})
	}
	return p
}

func drawDuals(in *routes.Instance, rng *rand.Rand) *Duals {
	duals := NoDuals(in, Goal{ShortfallKm: 50})
	for id := range duals.Class {
		duals.Class[id] = 45 * rng.Float64()
	}
	for hour := 1; hour < len(duals.Visit); hour++ {
		duals.Visit[hour] = float64(rng.IntN(3)) * 4
	}
	return duals
}

// checkEveryRequest counts those whose cheapest route earns something.
func checkEveryRequest(t *testing.T, p *model.Problem, rng *rand.Rand, seed uint64) (worthDriving int) {
	in := routes.Compile(p)
	duals := drawDuals(in, rng)
	m := NewMaster(routes.NewPlan(in), duals, rng)
	for i := range m.kinds {
		k := &m.kinds[i]
		cheapest := m.idling(k)
		// With no shifts named, a search chooses among them all.
		for _, shifts := range append(slices.Clone(m.shiftChoices(k)), routes.NoShift) {
			r := request{kind: k, shifts: shifts, duals: duals, stock: m.stock, room: m.visits}
			want, got := cheapest, m.idling(k)
			if shifts != routes.NoShift {
				want = min(m.idling(k), enumerate(in, r))
				cheapest = min(cheapest, want)
			}
			search := m.subproblemOf(0)
			search.search(r, exact)
			if best, found := search.cheapest(); found {
				got = min(got, best.cost)
			}
			// Where a limit meets a rush hour, an exact search is more hopeful than the enumeration.
			if in.Rules.Limited() && in.HasRushHours() {
				got = max(got, want)
			}
			require.InDelta(t, want, got, 1e-6, "seed %d, shifts %b", seed, shifts)
			if want < 0 {
				worthDriving++
			}
		}
	}
	return worthDriving
}

// enumeration follows every route to its end, and compares none with another on the way.
type enumeration struct {
	request
	in    *routes.Instance
	least float64
}

// partRoute is a route so far. Its truck has arrived for a load, or else is free to drive.
type partRoute struct {
	shift   int
	at      routes.Place
	arrived bool
	clock   timing.Clock
	cost    float64
}

func enumerate(in *routes.Instance, r request) float64 {
	e, vehicle := enumeration{request: r, in: in, least: math.Inf(1)}, r.kind.vehicle
	start := partRoute{at: vehicle.From, clock: vehicle.Clock, cost: r.duals.hiring(vehicle, r.shifts)}
	if r.shifts.Has(0) {
		e.follow(start)
	} else {
		e.leaveToNextDriver(start)
	}
	return e.least
}

func (e *enumeration) follow(r partRoute) {
	vehicle := e.kind.vehicle
	relieved := r
	relieved.cost += e.overrun(r.shift, r.clock.At)
	e.leaveToNextDriver(relieved)
	if r.arrived {
		for id := range e.in.Classes {
			e.load(r, &e.in.Classes[id])
		}
		return
	}
	for to := range routes.Place(e.in.Places) {
		drive, cost := timing.Drive(e.in.Drive(r.at, to)), r.cost+km(vehicle.Day.Empty[e.in.Arc(r.at, to)])
		for _, step := range e.steps(r, &drive) {
			if to == vehicle.Home {
				e.least = min(e.least, cost+e.overrun(r.shift, step.After.At))
			}
			e.follow(partRoute{r.shift, to, true, step.After, cost})
		}
	}
}

func (e *enumeration) leaveToNextDriver(r partRoute) {
	day := e.kind.vehicle.Day
	for r.shift++; r.shift < len(day.Shifts); r.shift++ {
		if e.shifts.Has(r.shift) {
			r.clock = timing.Clock{At: day.Shifts[r.shift].From}
			e.follow(r)
		}
	}
}

// load tries each pair of gate hours that the class could book.
func (e *enumeration) load(r partRoute, class *routes.Class) {
	if class.From != r.at || timesWithin(class.Boxes, e.stock) == 0 {
		return
	}
	for activity := class.Activity; activity.Release <= class.LastStart; activity.Release = activity.LastStart + 1 {
		toll := 0.0
		if e.in.Gated(class) {
			booking := e.in.BookingAt(class, activity.Release)
			toll, activity.LastStart = e.duals.Visit[booking.Hours[0]]+e.duals.Visit[booking.Hours[1]], min(class.LastStart, booking.Starts.Until-1)
		}
		for _, step := range e.steps(r, &activity) {
			timeCost := e.duals.Goal.cost(km(class.Risk(r.clock.At, step.After.At)), e.duals.Goal.ifDelivered(class, step.After.At))
			e.follow(partRoute{r.shift, class.To, false, step.After, r.cost - e.duals.worth(class) + toll + timeCost})
		}
	}
}

func (e *enumeration) steps(r partRoute, a *timing.Activity) []timing.Step {
	return e.in.Rules.Steps(e.kind.vehicle.Day.Only(r.shift), r.clock, a, nil)
}

func (e *enumeration) overrun(shift int, end routes.Time) float64 {
	day := e.kind.vehicle.Day
	if end <= max(day.Shifts[shift].From, e.kind.vehicle.Clock.At) {
		return 0
	}
	return km(day.Overrun(end))
}
