package pricing

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

var effort = flag.Uint64("effort", 1, "multiplies the random ports of each property test")

// draws returns how many ports to try, given the usual number.
func draws(usual uint64) uint64 {
	if testing.Short() {
		return max(1, usual/10)
	}
	return usual * *effort
}

// eachPort checks so many ports under every rule for a sheet, with every rule for a port.
func eachPort(t *testing.T, usual uint64, draw func(*rand.Rand, ...portChange) *model.Problem, check func(*testing.T, *model.Problem, *rand.Rand)) {
	for sheetName, sheetRules := range sheetRuleSets {
		for portName, portRule := range portRuleSets {
			name := sheetName + "/" + portName
			if testing.Short() && sheetName != "none" && portName != "plain" {
				continue
			}
			stream := uint64(0)
			for _, letter := range name {
				stream = routes.Mix(stream, routes.ClassID(letter))
			}
			for seed := range draws(usual) {
				t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
					rng := rand.New(rand.NewPCG(seed, stream))
					p := draw(rng, sheetRules, portRule)
					require.NoError(t, p.Validate())
					check(t, p, rng)
				})
			}
		}
	}
}

type portChange func(*model.Problem, *rand.Rand)

func between(rng *rand.Rand, least, most model.Minutes) model.Minutes {
	return least + model.Minutes(rng.IntN(int(most-least)+1))
}

func limitDuty(p *model.Problem, rng *rand.Rand) { p.Rules.MaxDuty = between(rng, 33, 80) }

func breakAfterAStretch(p *model.Problem, rng *rand.Rand) {
	p.Rules.Break = model.Break{Length: between(rng, 3, 10), After: between(rng, 22, 45)}
}

func breakAtSetHours(p *model.Problem, rng *rand.Rand) {
	p.Rules.Break = model.Break{Length: between(rng, 3, 10), Earliest: 40, Latest: between(rng, 45, 66)}
}

var sheetRuleSets = map[string]portChange{
	"none": func(*model.Problem, *rand.Rand) {}, "duty": limitDuty, "stretch": breakAfterAStretch, "set hours": breakAtSetHours,
	"duty and driving": func(p *model.Problem, rng *rand.Rand) {
		limitDuty(p, rng)
		p.Rules.Break = model.Break{Length: between(rng, 3, 10), After: between(rng, 10, 22), OnlyDriving: true}
	},
	"duty and stretch":   func(p *model.Problem, rng *rand.Rand) { limitDuty(p, rng); breakAfterAStretch(p, rng) },
	"duty and set hours": func(p *model.Problem, rng *rand.Rand) { limitDuty(p, rng); breakAtSetHours(p, rng) },
}

var portRuleSets = map[string]portChange{
	"plain": func(*model.Problem, *rand.Rand) {},
	"closures": func(p *model.Problem, rng *rand.Rand) {
		for i := range p.Network.Terminals {
			start := p.Tasks[0].Available.Add(between(rng, -20, 40))
			p.Network.Terminals[i].Closures = []model.Period{{Start: start, End: start.Add(between(rng, 3, 20))}}
		}
	},
	"appointments": func(p *model.Problem, rng *rand.Rand) {
		for i := range p.Tasks {
			task := &p.Tasks[i]
			task.PickupBy, task.DeliverFrom = task.Available.Add(between(rng, 0, 15)), task.Deadline.Add(-between(rng, 7, 20))
		}
	},
	"quotas": withQuota,
	"a stop under a quota": func(p *model.Problem, rng *rand.Rand) {
		task := &p.Tasks[0]
		task.From, task.Via, task.To, task.Deadline = "A", "B", "C", task.Deadline.Add(20)
		p.Network.Terminals[2].VisitsPerHour = 1 + rng.IntN(2)
	},
	"pairs": func(p *model.Problem, _ *rand.Rand) {
		p.Rules.Pairs = model.Pairs{Allowed: true, Extra: 2}
		first, second := &p.Tasks[0], &p.Tasks[1]
		first.Size, first.Containers = 20, 2
		second.Size, second.From, second.To, second.Available, second.Deadline = 20, first.From, first.To, first.Available.Add(3), first.Deadline.Add(3)
	},
	"delays": withDelays,
	"slack":  func(p *model.Problem, _ *rand.Rand) { p.Rules.Slack = 12 },
	"late": func(p *model.Problem, _ *rand.Rand) {
		task := &p.Tasks[0]
		task.LateOK, task.Deadline, p.Rules.HandoverAtYard = model.LateAllowed, task.Available.Add(14), true
	},
	"priorities and work that can wait": func(p *model.Problem, _ *rand.Rand) {
		p.Tasks[0].Deadline, p.Tasks[1].Priority = p.Start.Add(2*model.Day), 1
	},
	"rush hours": withRushHours,
	"rush hours, delays and quotas": func(p *model.Problem, rng *rand.Rand) {
		withRushHours(p, rng)
		withDelays(p, rng)
		withQuota(p, rng)
	},
	"drivers cost": func(p *model.Problem, _ *rand.Rand) { p.Rules.DriverShiftCost = 8000 },
	"three shifts and few drivers": func(p *model.Problem, rng *rand.Rand) {
		p.Calendar, p.HorizonShifts, p.Rules.DriverShiftCost = shiftsOf(80, 3), 3, 2000
		for _, shift := range p.Calendar.Pattern.Shifts {
			p.Rules.Drivers = append(p.Rules.Drivers, model.DriverLimit{Weekday: time.Monday, Shift: shift.Name, Drivers: min(1, rng.IntN(4))})
		}
	},
	"driver at work": func(p *model.Problem, rng *rand.Rand) {
		truck := &p.Fleet[0]
		truck.OnDutySince, truck.At, p.Rules.DriverShiftCost = p.Start, "B", 3000
		p.Start = p.Start.Add(between(rng, 2, 15))
	},
	"free for a part of the day": func(p *model.Problem, rng *rand.Rand) {
		truck := &p.Fleet[0]
		truck.FreeFrom, p.Rules.DriverShiftCost = p.Tasks[0].Available.Add(between(rng, -30, 0)), 1000
		truck.Outages = []model.Period{{Start: truck.FreeFrom.Add(between(rng, 40, 80)), End: p.Start.Add(model.Day)}}
	},
	"equipment": func(p *model.Problem, rng *rand.Rand) {
		p.Fleet[0].Can, p.Tasks[0].Requires, p.Tasks[1].Pin.Truck = "adr", "adr", p.Fleet[rng.IntN(len(p.Fleet))].ID
	},
	"printed sheets": func(p *model.Problem, rng *rand.Rand) {
		p.Rules.DriverShiftCost, p.Network.Terminals[1].VisitsPerHour = 1000, 3
		printAnyPlan(p, rng)
	},
	"printed sheets that lose slack": func(p *model.Problem, rng *rand.Rand) {
		printAnyPlan(p, rng)
		p.Rules.Slack = 12
	},
}

func printAnyPlan(p *model.Problem, rng *rand.Rand) {
	first := model.Period{Start: p.Start, End: p.Start.Add(shiftLength)}
	p.Printed = model.Printed{Until: first.End, Legs: model.LegsIn(firstPlan(p, rng).Render().Legs, first)}
}

// withQuota has one hour booked in part or in full.
func withQuota(p *model.Problem, rng *rand.Rand) {
	terminal := &p.Network.Terminals[1+rng.IntN(3)]
	terminal.VisitsPerHour = 1 + rng.IntN(2)
	p.Booked = []model.Visit{{Terminal: terminal.Code, At: p.Start.Add(between(rng, 0, 239))}}
}

// withDelays has them so wide that even a short shift may overrun.
func withDelays(p *model.Problem, _ *rand.Rand) {
	p.Rules.Delays = &model.Delays{Handling: 1.5, Driving: 1}
}

func withRushHours(p *model.Problem, rng *rand.Rand) {
	for start := 8 * model.Hour; start < 12*model.Hour; start += 40 {
		p.Network.RushHours = append(p.Network.RushHours, model.RushHour{
			Where: model.Site{Road: rng.IntN(2) == 0}, Days: model.Daily, Start: start, End: start + between(rng, 5, 40), Factor: []model.Factor{0.5, 0.8, 1.5, 2.5}[rng.IntN(4)],
		})
	}
}

// Shifts are short, and so are drives and handling. Searches are then quick, and times often meet to the minute.
const shiftLength = 2 * model.Hour

var (
	monday    = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	terminals = []model.TerminalCode{"D", "A", "B", "C"}
)

func shiftsOf(length model.Minutes, n int) model.Calendar {
	pattern := &model.Pattern{}
	for s := range model.Minutes(n) {
		pattern.Shifts = append(pattern.Shifts, model.ShiftRule{Name: fmt.Sprint("S", int(s)), Start: 8*model.Hour + s*length, End: 8*model.Hour + (s+1)*length, Days: model.Daily})
	}
	return model.Calendar{Zone: time.UTC, Pattern: pattern}
}

// linePort has D, A, B and C on one road, 10 km and 10 minutes apart. Loading and unloading take 5 minutes each. Its day is two shifts.
func linePort(trucks int, tasks ...model.Task) *model.Problem {
	p := &model.Problem{Calendar: shiftsOf(shiftLength, 2), Network: model.Network{Depot: "D"}, Start: monday, HorizonShifts: 2, Fleet: model.NumberedFleet(trucks), Tasks: tasks}
	for a, code := range terminals {
		p.Network.Terminals = append(p.Network.Terminals, model.Terminal{Code: code, Load: 5, Unload: 5})
		p.Network.Roads = append(p.Network.Roads, make([]model.Road, len(terminals)))
		for b := range terminals {
			apart := max(a-b, b-a)
			p.Network.Roads[a][b] = model.Road{Distance: model.Metres(10_000 * apart), Time: model.Minutes(10 * apart)}
		}
	}
	return p
}

func inOneShift(p *model.Problem) *model.Problem {
	p.Calendar, p.HorizonShifts = shiftsOf(shiftLength, 1), 1
	return p
}

// task takes its lane from the first two letters of its id.
func task(id model.TaskID, containers int, available, deadline model.Minutes) model.Task {
	return model.Task{ID: id, From: model.TerminalCode(id[:1]), To: model.TerminalCode(id[1:2]), Containers: containers, Available: monday.Add(available), Deadline: monday.Add(deadline)}
}

// randomPort has tasks that become available within some minutes of each other. Its roads need not obey the triangle inequality.
func randomPort(rng *rand.Rand, trucks, tasks int, within model.Minutes, changes ...portChange) *model.Problem {
	p := linePort(trucks)
	for a := range terminals {
		p.Network.Terminals[a].Load, p.Network.Terminals[a].Unload = between(rng, 2, 5), between(rng, 2, 5)
		for b := range terminals {
			if a != b {
				p.Network.Roads[a][b] = model.Road{Distance: model.Metres(1000 + rng.IntN(20_000)), Time: between(rng, 2, 9)}
			}
		}
	}
	first := between(rng, 0, 220-within)
	for i := range tasks {
		lane, available := rng.Perm(len(terminals)), first+between(rng, 0, within)
		p.Tasks = append(p.Tasks, task(model.TaskID(fmt.Sprint(terminals[lane[0]], terminals[lane[1]], i)), 1, available, available+between(rng, 20, 50)))
	}
	for _, change := range changes {
		change(p, rng)
	}
	return p
}

func smallPort(rng *rand.Rand, changes ...portChange) *model.Problem {
	return randomPort(rng, 1, 6, 90, changes...)
}

// busyPort has so many tasks that labels come close to each other.
func busyPort(rng *rand.Rand, changes ...portChange) *model.Problem {
	return randomPort(rng, 1, 30, 200, changes...)
}

// crowdedPort has few enough containers to try every plan, and at times too few trucks for them.
func crowdedPort(rng *rand.Rand, changes ...portChange) *model.Problem {
	twoOfOne := func(p *model.Problem, _ *rand.Rand) { p.Tasks[2].Containers = 2 }
	return randomPort(rng, 2+rng.IntN(2), 5, 30, append([]portChange{twoOfOne}, changes...)...)
}

func firstPlan(p *model.Problem, rng *rand.Rand) *routes.Plan {
	plan := routes.NewPlan(routes.Compile(p))
	vnts.RandomInsertion(plan, rng)
	return plan
}

var testGoal = Goal{ShortfallKm: 50}

func drawDuals(in *routes.Instance, rng *rand.Rand) *Duals {
	duals := NoDuals(in, testGoal)
	for id := range duals.Class {
		duals.Class[id] = 55 * rng.Float64()
	}
	for hour := 1; hour < len(duals.Visit); hour++ {
		duals.Visit[hour] = float64(rng.IntN(3)) * 4
	}
	for d := range in.Days {
		for s, drivers := range in.Days[d].Drivers {
			if drivers < routes.Unlimited {
				duals.Driver[d][s] = 10 * rng.Float64()
			}
		}
	}
	return duals
}

// masterFor starts from random duals.
func masterFor(p *model.Problem, rng *rand.Rand) *Master {
	in := routes.Compile(p)
	return NewMaster(routes.NewPlan(in), drawDuals(in, rng), rng)
}

// blankMaster starts from no duals and no routes.
func blankMaster(p *model.Problem) *Master {
	in := routes.Compile(p)
	return NewMaster(routes.NewPlan(in), NoDuals(in, testGoal), rand.New(rand.NewPCG(1, 1)))
}

func classesOf(in *routes.Instance, ids ...model.TaskID) (classes []routes.ClassID) {
	for _, id := range ids {
		classes = append(classes, routes.ClassID(slices.IndexFunc(in.Classes, func(c routes.Class) bool { return c.Tasks()[0].ID == id })))
	}
	return classes
}

// columnFor returns a route of the first kind in the first shift.
func columnFor(m *Master, km float64, ids ...model.TaskID) column {
	loads := classesOf(m.in, ids...)
	return column{shifts: 1, loads: loads, boxes: loads, km: km}
}

func never() bool { return false }

// stopAfter says no so many times.
func stopAfter(n int) func() bool {
	return func() bool {
		n--
		return n < 0
	}
}

// afterRounds stops once so many rounds of pricing have added to the master's work.
func afterRounds(m *Master, n int) func() bool {
	work := m.searchWork
	return func() bool {
		if m.searchWork != work {
			work, n = m.searchWork, n-1
		}
		return n <= 0
	}
}

// isHopeful reports whether a limit meets a rush hour, where an exact search may find less than any route costs.
func isHopeful(in *routes.Instance) bool { return in.Rules.Limited() && in.HasRushHours() }
