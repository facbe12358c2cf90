package runs

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// The tests inside the package work on a snapshot with no database. Its port is a line of D, A, B and C, 10 km and 20 minutes apart.

// at reads a time on Monday 2026-03-02. Hours past 24 are on the days after.
func at(clock string) model.Instant {
	var hours, minutes model.Minutes
	if _, err := fmt.Sscanf(clock, "%d:%d", &hours, &minutes); err != nil {
		panic(err)
	}
	return model.InstantOf(time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)).Add(hours*model.Hour + minutes)
}

func span(start, end string) model.Period { return model.Period{Start: at(start), End: at(end)} }

var calendar = model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}

func road(steps int) model.Road {
	return model.Road{Distance: model.Metres(10_000 * steps), Time: model.Minutes(20 * steps)}
}

func lineOf(codes ...model.TerminalCode) model.Network {
	network := model.Network{Depot: codes[0]}
	for a, code := range codes {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 20, Unload: 20})
		roads := make([]model.Road, len(codes))
		for b := range codes {
			roads[b] = road(max(a-b, b-a))
		}
		network.Roads = append(network.Roads, roads)
	}
	return network
}

func line() model.Network { return lineOf("D", "A", "B", "C") }

func drive(truck model.TruckID, from, to model.TerminalCode, start string) store.Leg {
	network := line()
	way := network.Road(from, to)
	return store.Leg{Leg: model.Leg{
		Shift: calendar.ShiftAt(at(start)).Start, Truck: truck, Kind: model.Empty, From: from, To: to,
		Start: at(start), End: at(start).Add(way.Time), Distance: way.Distance,
	}}
}

func load(truck model.TruckID, task store.Task, box store.Box, start string) store.Leg {
	leg := drive(truck, task.From, task.To, start)
	leg.Kind, leg.Task, leg.Box, leg.End = model.Loaded, task.ID, box, leg.End.Add(40)
	return leg
}

func rest(truck model.TruckID, place model.TerminalCode, start string) store.Leg {
	leg := drive(truck, place, place, start)
	leg.Kind, leg.End = model.OnBreak, leg.Start.Add(30)
	return leg
}

func order(id model.TaskID, from, to model.TerminalCode, containers int, deadline string) store.Task {
	return store.Task{Task: model.Task{ID: id, From: from, To: to, Containers: containers, Available: at("08:00"), Deadline: at(deadline)}}
}

func numbered(task store.Task) store.Task {
	task.Container = "CSQU3054383"
	return task
}

// scene is a port at some time, and the start of the run that looks at it.
type scene struct {
	now, start string
	rules      model.Rules
	orders     []store.Task
	legs       []store.Leg
	facts      []store.Fact
}

// snapshot has the ledger read, and nothing else done.
func (c scene) snapshot() *snapshot {
	start := at(c.start)
	problem := &model.Problem{Network: line(), Calendar: calendar, Start: start, HorizonShifts: 2, Rules: c.rules, Fleet: []model.Truck{{ID: "T1"}, {ID: "T2"}}}
	legs := slices.Clone(c.legs)
	for i := range legs {
		legs[i].ID, legs[i].Version = store.LegID(i+1), 1
	}
	return &snapshot{problem: problem, firstShift: calendar.ShiftAt(start), ledger: ledger.Read(ledger.Records{
		Now: at(cmp.Or(c.now, "07:00")), Calendar: calendar, Network: &problem.Network, Fleet: problem.Fleet, Rules: c.rules, PresumeDone: true,
		Orders: c.orders, Legs: legs, Facts: c.facts, Tours: model.Period{Start: 1, End: model.Never},
	})}
}

// opened is snapshot with the moves split, and the open containers made into tasks.
func (c scene) opened() *snapshot {
	s := c.snapshot()
	s.splitTours(s.problem.Start != s.firstShift.Start)
	s.problem.Tasks = s.openTasks()
	return s
}

func (s *snapshot) movesOfT1() []*ledger.Move { return s.ledger.Tour("T1").Moves }

func slip(by model.Minutes, moves ...*ledger.Move) {
	for _, m := range moves {
		m.Expected = model.Period{Start: m.Start.Add(by), End: m.End.Add(by)}
	}
}

func pair(first, second *ledger.Move) { first.Partner, second.Partner = second, first }

func later(by model.Minutes, leg store.Leg) model.Leg {
	leg.Start, leg.End = leg.Start.Add(by), leg.End.Add(by)
	return leg.Leg
}

var usualDelays = model.Rules{Delays: &model.Delays{Handling: 0.4, Driving: 0.2, Care: 1}}
