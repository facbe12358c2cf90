package solver

import (
	"cmp"
	"slices"

	"drayd/solver/internal/engine"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

const (
	costPerMetre = routes.Km / 1000
	// Advice is kept to a few items that are worth a telephone call.
	mostWindows = 5
	leastSaving = 1000 * model.Metres(1)
)

func metres(c routes.Cost) model.Metres { return model.Metres(c / costPerMetre) }

func proofOf(problem *model.Problem, outcome engine.Outcome, plan model.Plan) *model.Proof {
	if outcome.Duals == nil || outcome.Plan.In.LacksPairs {
		return nil
	}
	days, overtime := outcome.Plan.In.Days, outcome.Plan.In.Overtime()
	// What is unserved without being left by the search fits no route at all.
	hopeless := plan.Figures().Unserved - outcome.Plan.Unserved()
	// With limits and rush hours, a container may count as unserved that could wait for a quiet hour beyond the horizon.
	if in := outcome.Plan.In; in.Staged || in.Split || in.MayBreakLimits() {
		hopeless, outcome.LeastUnserved = 0, 0
	}
	return &model.Proof{
		Staged:        outcome.Plan.In.Staged,
		Split:         outcome.Plan.In.Split,
		Hurried:       outcome.Plan.In.Hurried,
		Objective:     metres(outcome.Plan.Distance() + overtime),
		Bound:         metres(outcome.Bound + overtime),
		Discounted:    days[len(days)-1].MetreCost != days[0].MetreCost,
		CountsLoaded:  outcome.Plan.In.CountsLoaded,
		CountsRisk:    outcome.Plan.In.Risky,
		CountsDrivers: problem.Rules.DriverShiftCost > 0,
		LeastUnserved: hopeless + outcome.LeastUnserved,
	}
}

func adviceOf(problem *model.Problem, outcome engine.Outcome, plan model.Plan) model.Advice {
	if !outcome.Converged {
		return model.Advice{}
	}
	// Where containers are unserved or late, a dual is mostly that of the truck's time, and no saving in km.
	short := outcome.Plan.Unserved()+plan.Figures().Late > 0
	advice := model.Advice{Days: shortDays(problem, outcome, short), Gates: fullGates(outcome)}
	if !short {
		advice.Windows = costlyWindows(outcome)
	}
	return advice
}

// costlyWindows compares each class's dual with the lowest of those that take as long on its lane.
func costlyWindows(outcome engine.Outcome) []model.CostlyWindow {
	in, duals := outcome.Plan.In, outcome.Duals.Class
	type lane struct {
		from, to routes.Place
		minutes  routes.Time
	}
	lowest := map[lane]float64{}
	for id, class := range in.Classes {
		its := lane{class.From, class.To, class.Usual()}
		if known, seen := lowest[its]; !class.Optional && !class.IsPair() && (!seen || duals[id] < known) {
			lowest[its] = duals[id]
		}
	}
	var windows []model.CostlyWindow
	for id, class := range in.Classes {
		for _, task := range class.Tasks() {
			cost := model.Kilometres((duals[id] - lowest[lane{class.From, class.To, class.Usual()}]) * float64(task.Containers))
			if !class.Optional && cost >= leastSaving {
				windows = append(windows, model.CostlyWindow{Task: task.ID, Cost: cost})
			}
		}
	}
	slices.SortStableFunc(windows, func(a, b model.CostlyWindow) int { return cmp.Compare(b.Cost, a.Cost) })
	return windows[:min(len(windows), mostWindows)]
}

// shortDays has, for each working day, the sort of truck of which one more would be worth most.
func shortDays(problem *model.Problem, outcome engine.Outcome, short bool) []model.ShortDay {
	in, duals := outcome.Plan.In, outcome.Duals
	alike := !slices.ContainsFunc(problem.Fleet, func(t model.Truck) bool { return t.Yard != problem.Fleet[0].Yard || t.Can != problem.Fleet[0].Can })
	worth := make([][]float64, len(problem.Fleet))
	for i := range worth {
		worth[i] = make([]float64, len(in.Days))
	}
	// A truck outside the reserve is worth its discount too, which one more truck would not save.
	dearest := make([]routes.Cost, len(in.Days))
	for _, vehicle := range in.Vehicles {
		dearest[vehicle.Day.Index] = max(dearest[vehicle.Day.Index], vehicle.Day.MetreCost)
	}
	for _, vehicle := range in.Vehicles {
		if its := &worth[vehicle.Truck][vehicle.Day.Index]; vehicle.From == vehicle.Home && vehicle.Day.MetreCost == dearest[vehicle.Day.Index] {
			*its = max(*its, -duals.Truck[vehicle.Kind])
		}
	}
	var days []model.ShortDay
	for _, working := range problem.Days() {
		day, most := model.ShortDay{Start: working.Start}, 0.0
		for i, truck := range problem.Fleet {
			km := 0.0
			for d := range in.Days {
				if start := in.Instant(in.Days[d].Start); start >= working.Start && start < working.End {
					km += worth[i][d]
				}
			}
			if km > most && !alike {
				day.Like = truck.ID
			}
			most = max(most, km)
		}
		day.ServesMore = short && most > duals.Goal.ShortfallKm/2
		if !day.ServesMore {
			day.Saving = model.Kilometres(most)
		}
		if day.ServesMore || day.Saving >= leastSaving {
			days = append(days, day)
		}
	}
	return days
}

func fullGates(outcome engine.Outcome) []model.FullGate {
	gates := slices.DeleteFunc(outcome.Gates, func(g model.FullGate) bool { return !g.ServesMore && g.Saving < leastSaving })
	slices.SortStableFunc(gates, func(a, b model.FullGate) int { return cmp.Compare(b.Saving, a.Saving) })
	return gates
}
