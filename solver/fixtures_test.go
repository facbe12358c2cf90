package solver_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

func calendarIn(zone string) model.Calendar {
	location, err := time.LoadLocation(zone)
	if err != nil {
		panic(err)
	}
	return model.Calendar{Zone: location, Day: 8 * model.Hour, Night: 20 * model.Hour}
}

var shanghai, berlin = calendarIn("Asia/Shanghai"), calendarIn("Europe/Berlin")

// monday is the start of a day shift in Shanghai.
var monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, shanghai.Zone))

// at returns a wall-clock time on or after that Monday; hours may pass 24.
func at(hour, minute int) model.Instant { return monday.Add(model.Minutes((hour-8)*60 + minute)) }

// linePort has the depot D and terminals A, B and C on one road, each 10 km and
// 20 minutes from the last. Loading and unloading take 20 minutes each.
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
	return &model.Problem{Network: network, Calendar: shanghai, Start: monday, HorizonShifts: 2, Tasks: tasks, Fleet: model.NumberedFleet(trucks)}
}

func task(id model.TaskID, from, to model.TerminalCode, available, deadline model.Instant) model.Task {
	return model.Task{ID: id, From: from, To: to, Containers: 1, Available: available, Deadline: deadline}
}

// samplePort is a port of realistic shape, with every container due within the horizon.
func samplePort(trucks, containers, shifts int, seed uint64) *model.Problem {
	p := &model.Problem{Network: sample.Network(6, seed), Calendar: shanghai, Start: monday, HorizonShifts: shifts, Fleet: model.NumberedFleet(trucks)}
	p.Tasks = sample.Tasks(&p.Network, shanghai, sample.Work{
		Containers: containers, Period: model.Period{Start: monday, End: p.End()}, Within: true, LargestTask: 20, Seed: seed,
	})
	return p
}

func mustSolve(t testing.TB, p *model.Problem, options solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, options)
	require.NoError(t, err)
	require.NoError(t, model.Verify(p, result.Plan))
	return result
}

// skipIfShort leaves a test on a port of real size out of the race run, in which a solve is some twenty times slower.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it needs a port of real size")
	}
}

var thorough = solver.Options{Iterations: 300, Workers: 2}

// story lists legs as "T001 empty D-A 08:00-08:20".
func story(p *model.Problem, legs []model.Leg) []string {
	var lines []string
	clock := func(t model.Instant) string { return t.In(p.Calendar.Zone).Format("15:04") }
	for _, leg := range legs {
		what := string(leg.Kind)
		if leg.Kind == model.Loaded {
			what = string(leg.Task)
		}
		lines = append(lines, fmt.Sprintf("%s %s %s-%s %s-%s", leg.Truck, what, leg.From, leg.To, clock(leg.Start), clock(leg.End)))
	}
	return lines
}

// randomProblem draws an awkward problem: roads that are asymmetric and break the
// triangle inequality, windows across the handover, and nights of 11 or 13 hours.
func randomProblem(rng *rand.Rand, containers, trucks int) *model.Problem {
	saturday := [][2]int{{3, 28}, {10, 24}, {6, 6}}[rng.IntN(3)]
	p := &model.Problem{
		Calendar: berlin, HorizonShifts: 1 + rng.IntN(4), Fleet: model.NumberedFleet(trucks), Network: model.Network{Depot: "T0"},
		Start: model.InstantOf(time.Date(2026, time.Month(saturday[0]), saturday[1], 8, 0, 0, 0, berlin.Zone)),
	}
	places := 3 + rng.IntN(3)
	minutes := func(most int) model.Minutes { return model.Minutes(rng.IntN(most)) }
	for a := range places {
		p.Network.Terminals = append(p.Network.Terminals, model.Terminal{Code: model.TerminalCode(fmt.Sprint("T", a)), Load: minutes(90), Unload: minutes(90)})
		row := make([]model.Road, places)
		for b := range row {
			if a != b {
				row[b] = model.Road{Distance: model.Metres(1000 * (1 + rng.IntN(40))), Time: 1 + minutes(180)}
			}
		}
		p.Network.Roads = append(p.Network.Roads, row)
	}
	for containers > 0 {
		lane := rng.Perm(places)
		available := p.Start.Add(minutes(int(p.End().Sub(p.Start))) - 200)
		t := task(model.TaskID(fmt.Sprint("J", len(p.Tasks))), p.Network.Terminals[lane[0]].Code, p.Network.Terminals[lane[1]].Code, available, available.Add(100+minutes(1200)))
		t.Containers = 1 + rng.IntN(min(containers, 2))
		p.Tasks, containers = append(p.Tasks, t), containers-t.Containers
	}
	return p
}

func neverLate(p *model.Problem) {
	p.Rules.DeliverLate = false
	for i := range p.Tasks {
		p.Tasks[i].LateOK = ""
	}
}

// withRandomReplan starts the problem at the handover, or in mid-shift, with trucks out and tasks pinned.
func withRandomReplan(rng *rand.Rand, p *model.Problem) *model.Problem {
	first := p.Calendar.ShiftFrom(p.Start)
	p.Start = p.Calendar.NextShift(first.Start).Start
	if rng.IntN(2) == 0 {
		p.Start = first.Start.Add(model.Minutes(1 + rng.IntN(900)))
	}
	shift := p.Calendar.ShiftFrom(p.Start)
	p.Start = max(p.Start, shift.Start)
	for i := range p.Fleet {
		truck := &p.Fleet[i]
		truck.At = p.Network.Terminals[rng.IntN(len(p.Network.Terminals))].Code
		if p.Start > shift.Start && rng.IntN(2) == 0 {
			truck.OnDutySince, truck.HadBreak = shift.Start, p.Start.Sub(shift.Start) > 5*model.Hour
			truck.FreeFrom = min(shift.End, p.Start.Add(model.Minutes(rng.IntN(60))))
		}
	}
	for i := range p.Tasks {
		switch task := &p.Tasks[i]; rng.IntN(8) {
		case 0:
			task.Pin.Truck = p.Fleet[rng.IntN(len(p.Fleet))].ID
		case 1:
			task.Pin.Shift = p.Calendar.ShiftAt(task.Deadline - 100).Start
		}
	}
	p.Rules.LaterDayWeight = []float64{1, 0.8}[rng.IntN(2)]
	p.Rules.PositionOnlyIfNeeded = rng.IntN(2) == 0
	return p
}

// withRandomRules switches each of the port's own rules on, or not.
func withRandomRules(rng *rand.Rand, p *model.Problem) *model.Problem {
	maybe := func() bool { return rng.IntN(3) == 0 }
	somePeriod := func() model.Period {
		start := p.Start.Add(model.Minutes(rng.IntN(int(p.End().Sub(p.Start)))))
		return model.Period{Start: start, End: start.Add(model.Minutes(30 + rng.IntN(300)))}
	}
	if rng.IntN(2) == 0 {
		p.Rules.Break = model.Break{Length: model.Minutes(30 + 30*rng.IntN(2)), Earliest: 4 * model.Hour, Latest: 7 * model.Hour}
		if p.Calendar.Pattern != nil {
			p.Rules.Break.Earliest, p.Rules.Break.Latest = 2*model.Hour, 4*model.Hour
		}
	}
	for i := range p.Network.Terminals {
		terminal := &p.Network.Terminals[i]
		if maybe() {
			terminal.Closures = []model.Period{somePeriod(), somePeriod()}
		}
		for weekday, open := time.Sunday, rng.IntN(6) == 0; open && weekday <= time.Saturday; weekday++ {
			terminal.Hours = append(terminal.Hours, model.Opening{Weekday: weekday, From: 10 * model.Hour, Until: 26 * model.Hour})
		}
	}
	if truck := &p.Fleet[0]; maybe() && truck.At == "" {
		truck.Outages = []model.Period{somePeriod()}
		if later := somePeriod(); later.Start > truck.Outages[0].End {
			truck.Outages = append(truck.Outages, later)
		}
	}
	if maybe() {
		for weekday := range time.Weekday(7) {
			shifts := p.Calendar.ShiftsOfDay(p.Start)
			shift := shifts[rng.IntN(len(shifts))]
			p.Rules.Drivers = append(p.Rules.Drivers, model.DriverLimit{Weekday: weekday, Night: shift.Night, Shift: shift.Name, Drivers: rng.IntN(len(p.Fleet)) + rng.IntN(2)})
		}
	}
	if maybe() {
		p.Rules.DriverShiftCost = 15_000
	}
	if maybe() {
		p.Rules.Slack = 90
	}
	p.Rules.DeliverLate = maybe()
	for i, ranked := 0, maybe(); ranked && i < len(p.Tasks); i++ {
		p.Tasks[i].Priority = model.Priority(rng.IntN(2))
	}
	for i, differ := 0, maybe(); differ && i < len(p.Tasks); i++ {
		p.Tasks[i].LateOK = []model.LateOK{"", model.LateAllowed, model.LateForbidden}[rng.IntN(3)]
	}
	return p
}
