// Package sample invents ports and tasks, for the demo, tests and benchmarks.
// The same arguments always give the same result.
package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

var named = []struct {
	code, name  string
	east, north float64
}{
	{"DEPOT", "Truck depot", 0, 0},
	{"NORTH", "North Quay", -2, 4}, {"RIVER", "River Terminal", -14, 6}, {"EAST", "East Basin", 15, -1},
	{"DEEP", "Deepwater Pier", 19, -4}, {"ISLE", "Island Berth", 9, 5}, {"RAIL", "Rail Yard", -5, -7},
	{"SOUTH", "South Harbour", 11, -15}, {"REEF", "Reefer Park", 3, 3}, {"OLD", "Old Docks", -6, 2},
}

// Network returns a depot and so many terminals. The first nine have names; others are scattered by the seed.
func Network(terminals int, seed uint64) model.Network {
	const (
		kmPerDegree  = 111.0
		detour       = 1.3
		minutesPerKm = 1.5
		gateMinutes  = 5
	)
	rng := rand.New(rand.NewPCG(seed, 1))
	network := model.Network{Depot: model.TerminalCode(named[0].code)}
	var east, north []float64
	for i := range terminals + 1 {
		terminal := model.Terminal{Code: model.TerminalCode(fmt.Sprintf("YARD%02d", i))}
		x, y := 40*rng.Float64()-20, 30*rng.Float64()-15
		if i < len(named) {
			terminal.Code, terminal.Name, x, y = model.TerminalCode(named[i].code), named[i].name, named[i].east, named[i].north
		}
		if i > 0 {
			terminal.Load, terminal.Unload = model.Minutes(20+5*rng.IntN(7)), model.Minutes(25+5*rng.IntN(6))
		}
		terminal.Position = &model.Position{Lat: math.Round(1e4*y/kmPerDegree) / 1e4, Lon: math.Round(1e4*x/kmPerDegree) / 1e4}
		network.Terminals, east, north = append(network.Terminals, terminal), append(east, x), append(north, y)
	}
	for a := range network.Terminals {
		row := make([]model.Road, len(network.Terminals))
		for b := range row {
			if km := math.Round(10*(1+detour*math.Hypot(east[a]-east[b], north[a]-north[b]))) / 10; a != b {
				row[b] = model.Road{Distance: model.Kilometres(km), Time: gateMinutes + model.Minutes(minutesPerKm*km)}
			}
		}
		network.Roads = append(network.Roads, row)
	}
	return network
}

// Work describes tasks to invent.
type Work struct {
	Containers int
	// Period is when containers become available. With Within, they are also due by its end.
	Period model.Period
	Within bool
	// LargestTask limits the containers of one task.
	LargestTask int
	Seed        uint64
}

// Tasks returns tasks that a lone truck could each move. Some terminals send much
// more than they receive; a third of the windows are a few hours long, the rest up to two and a half days.
func Tasks(network *model.Network, calendar model.Calendar, work Work) []model.Task {
	rng := rand.New(rand.NewPCG(work.Seed, 2))
	terminals := network.Terminals[1:]
	skewed := func(order []int) model.TerminalCode {
		return terminals[order[int(float64(len(order))*math.Pow(rng.Float64(), 1.4))]].Code
	}
	senders, receivers := rng.Perm(len(terminals)), rng.Perm(len(terminals))
	var tasks []model.Task
	for left := work.Containers; left > 0; {
		task := model.Task{ID: model.TaskID(fmt.Sprintf("J%05d", len(tasks)+1)), From: skewed(senders), To: skewed(receivers)}
		window, size := model.Minutes(600+10*rng.IntN(300)), work.LargestTask
		if rng.IntN(3) == 0 {
			window, size = model.Minutes(240+10*rng.IntN(30)), (size+1)/2
		}
		task.Containers = min(left, 1+int(float64(size)*math.Pow(rng.Float64(), 3)))
		task.Available = work.Period.Start.Add(model.Minutes(10 * rng.IntN(int(work.Period.Length())/10)))
		task.Deadline = task.Available.Add(window)
		if work.Within {
			task.Deadline = min(task.Deadline, work.Period.End)
		}
		if task.From != task.To && hasRoom(network, calendar, task) {
			tasks, left = append(tasks, task), left-task.Containers
		}
	}
	return tasks
}

// hasRoom is true if the round trip from the depot fits in the window within one shift.
func hasRoom(network *model.Network, calendar model.Calendar, task model.Task) bool {
	port := trip.Port{Network: network, Rules: &model.Rules{}}
	outing := slices.Concat(port.Empty(network.Depot, task.From), port.Loaded(&task, 1), port.Empty(task.To, network.Depot)).Usual()
	for shift := calendar.ShiftAt(task.Available); shift.Start < task.Deadline; shift = calendar.NextShift(shift.Start) {
		if min(shift.End, task.Deadline).Sub(max(shift.Start, task.Available)) >= outing {
			return true
		}
	}
	return false
}
