package board

import (
	"net/url"
	"slices"
	"strings"

	"drayd/daemon/planner"
	"drayd/internal/usertext"
	"drayd/solver/model"
)

const tasksFound, trucksFound = 20, 5

// found is what a search matches: tasks by id, container or customer, and trucks by name or driver.
type found struct {
	Tasks  []planner.TaskStatus
	Trucks []foundTruck
	// Count counts the tasks that match, of which Tasks has the first few. List is the address of them all.
	Count int
	List  string
}

type foundTruck struct {
	ID model.TruckID
	// Loads are those of the running shift and the next.
	Loads []planner.Driven
}

func search(c *call, p *todayPage) (f found, err error) {
	if p.Query == "" {
		return f, nil
	}
	matches := func(text string) bool { return strings.Contains(usertext.Fold(text), usertext.Fold(p.Query)) }
	shifts := []model.Shift{p.Config.Calendar.ShiftAt(p.Now), p.Status.NextShift}
	for _, truck := range p.Trucks {
		drives := func(shift model.Shift) bool {
			return matches(p.Config.Roster.Driver(truck.ID, shift, p.Config.Calendar))
		}
		if byName := matches(string(truck.ID)); len(f.Trucks) < trucksFound && (byName || slices.ContainsFunc(shifts, drives)) {
			f.Trucks = append(f.Trucks, foundTruck{truck.ID, slices.DeleteFunc(slices.Clone(p.Legs), func(l planner.Driven) bool {
				return l.Truck != truck.ID || l.Kind != model.Loaded || !byName && !matches(p.Driver(l.Leg.Leg))
			})})
		}
	}
	f.List = "/tasks?" + url.Values{"q": {p.Query}}.Encode()
	f.Tasks, err = c.planner.Search(c.Context(), p.Query, tasksFound)
	f.Count = len(f.Tasks)
	if f.Count == tasksFound {
		f.Count, err = c.planner.CountFound(c.Context(), p.Query)
	}
	if err == nil && f.Count == 0 {
		// No text has a container's name in it.
		if task, unknown := c.planner.Explain(c.Context(), p.Query); unknown == nil {
			f.Tasks = []planner.TaskStatus{task}
		}
	}
	return f, err
}

func (f found) has(leg model.Leg) bool {
	return leg.Kind == model.Loaded && (slices.ContainsFunc(f.Tasks, func(t planner.TaskStatus) bool { return t.ID == leg.Task }) ||
		slices.ContainsFunc(f.Trucks, func(t foundTruck) bool { return t.ID == leg.Truck }))
}

// firstMove returns the start of the first that was found, from a time on, or zero.
func (f found) firstMove(from model.Instant) (first model.Instant) {
	take := func(start model.Instant) {
		if start >= from && (first == 0 || start < first) {
			first = start
		}
	}
	for _, task := range f.Tasks {
		for _, move := range task.Moves {
			take(move.Start)
		}
	}
	for _, truck := range f.Trucks {
		for _, load := range truck.Loads {
			take(load.Start)
		}
	}
	return first
}
