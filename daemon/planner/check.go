package planner

import (
	"cmp"
	"slices"

	"drayd/daemon/config"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
)

// PlanFile is a plan from anywhere.
type PlanFile struct {
	Name string
	Rows []importers.LegRow
	// Start is when planning began; zero means the start of the first leg's shift.
	Start model.Instant
	// Rolling lets one empty leg follow another, as after a replan.
	Rolling bool
}

// Check verifies a plan file, and says what becomes of the containers that it leaves.
func Check(cfg *config.Config, tasks []model.Task, file PlanFile) (model.Plan, importers.Problems) {
	const longestPlan = 400 * model.Day
	calendar, byID := cfg.Calendar, model.TasksByID(tasks)
	legs, lines := make([]model.Leg, len(file.Rows)), map[model.Leg]int{}
	first, last := model.Never, model.Instant(0)
	history := len(file.Rows) > 0 && file.Rows[0].History
	for i, row := range file.Rows {
		task, known := byID[row.Task]
		row = row.WithShape(task.Shape, &cfg.Port)
		if known && (cfg.Rules.MayBeLate(task) || history) {
			row.Late = max(0, row.End.Sub(cfg.Trips().Due(&task)))
		}
		legs[i], lines[row.Leg], first, last = row.Leg, row.Line, min(first, row.Start), max(last, row.Start)
	}
	if len(legs) == 0 {
		for _, task := range tasks {
			first = min(first, task.Available)
		}
	}
	problem := cfg.Problem(cmp.Or(file.Start, calendar.ShiftFrom(first).Start), tasks)
	for beyond := min(last.Sub(problem.Start), longestPlan); problem.End().Sub(problem.Start) <= beyond; {
		problem.HorizonShifts += 2
	}
	if file.Rolling || history {
		problem.Printed.Until = model.Never
	}
	if cfg.Fleet.File == "" {
		problem.Fleet = fleetNamedAs(legs, len(cfg.Trucks))
	}
	var problems importers.Problems
	faults := model.VerifyLegs(problem, legs, problem.End())
	if history {
		faults = faultsOfHistory(problem, file.Rows, legs, calendar.ShiftAt(last).End)
	}
	for _, fault := range faults {
		problems = append(problems, importers.Problem{File: file.Name, Line: lines[fault.Leg]}.Saying(say.Advice{Cause: fault.Message()}))
	}
	slices.SortStableFunc(problems, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	problem.Printed = model.Printed{}
	return solver.Account(problem, legs), problems
}

// fleetNamedAs gives a fleet that is only a number the names that a plan uses, as far as they go.
func fleetNamedAs(legs []model.Leg, size int) []model.Truck {
	var fleet []model.Truck
	named := map[model.TruckID]bool{}
	add := func(id model.TruckID) {
		if !named[id] && len(fleet) < size {
			named[id], fleet = true, append(fleet, model.Truck{ID: id})
		}
	}
	for _, leg := range legs {
		add(leg.Truck)
	}
	for _, truck := range model.NumberedFleet(size) {
		add(truck.ID)
	}
	return fleet
}

// faultsOfHistory allows for lateness, for trucks that are still out, and for what had to follow from a leg that did not go as printed.
func faultsOfHistory(problem *model.Problem, rows []importers.LegRow, legs []model.Leg, until model.Instant) model.Faults {
	problem.Tasks = slices.Clone(problem.Tasks)
	for i := range problem.Tasks {
		problem.Tasks[i].LateOK = model.LateAllowed
	}
	excused, strayed, tasks, anyFailed := map[model.Leg]bool{}, map[model.TruckID]bool{}, model.TasksByID(problem.Tasks), false
	for i, row := range rows {
		notMade := row.Strayed && row.Kind != model.Loaded
		fetched := row.Kind == model.Loaded && anyFailed && row.From != tasks[row.Task].From && row.To == tasks[row.Task].To
		excused[legs[i]], strayed[row.Truck] = notMade || fetched || strayed[row.Truck], row.Strayed
		anyFailed = anyFailed || notMade
	}
	return slices.DeleteFunc(faultsButOfMovedBreaks(problem, rows, legs, until), func(f model.Fault) bool { return excused[f.Leg] })
}

// faultsButOfMovedBreaks does not hold a delayed sheet to the rule for breaks. Its printed times do not say when they were taken.
func faultsButOfMovedBreaks(problem *model.Problem, rows []importers.LegRow, legs []model.Leg, until model.Instant) model.Faults {
	delayed := map[model.SheetID]bool{}
	for _, row := range rows {
		delayed[row.Sheet()] = delayed[row.Sheet()] || row.Delayed
	}
	onDelayedSheet := func(f model.Fault) bool { return delayed[f.Leg.Sheet()] }
	faults := model.VerifyLegs(problem, legs, until)
	if !slices.ContainsFunc(faults, onDelayedSheet) {
		return faults
	}
	withoutBreaks := *problem
	withoutBreaks.Rules.Break = model.Break{}
	others := model.VerifyLegs(&withoutBreaks, legs, until)
	return slices.DeleteFunc(faults, func(f model.Fault) bool { return onDelayedSheet(f) && !slices.Contains(others, f) })
}
