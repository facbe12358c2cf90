package routes

import (
	"math"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// Compile prepares a valid problem for the search.
func Compile(p *model.Problem) *Instance { return CompileStaged(p, Staging{}) }

// CompileStaged is Compile with a say in how the moves of one container share their time.
func CompileStaged(p *model.Problem, staging Staging) *Instance {
	in := compileNetwork(p, p.End().Add(model.Day))
	in.compileStages(staging)
	in.compileDays()
	in.compileClasses()
	in.compilePairs()
	in.TypicalLeg = in.typicalLeg()
	in.compileRisks()
	in.compileGates()
	in.compileVehicles(staging.Known)
	in.compilePrinted()
	in.dropSurplus(staging.Known)
	in.Detailed = in.Detailed || in.ChoosesShifts || in.HasPrinted || in.Risky || in.Room != nil || in.Rules.Any()
	return in
}

// compileNetwork returns an instance that can time lone moves, and no more. It does so quickly up to an instant.
func compileNetwork(p *model.Problem, tabledUntil model.Instant) *Instance {
	rule := p.Rules.Break
	in := &Instance{
		problem: withDueDeadlines(p),
		needs:   []model.Equipment{""},
		origin:  p.StintFrom(p.Start)[0].Start,
		Places:  len(p.Network.Terminals),
		Rules:   timing.Rules{Break: Time(rule.Length), Earliest: Time(rule.Earliest), Latest: Time(rule.Latest), BreakAfter: Time(rule.After), MaxDuty: Time(p.Rules.MaxDuty)},
	}
	in.Rules.OnlyDriving = rule.OnlyDriving && rule.After > 0
	in.lone = newLoneFleet(p)
	in.compileDrives(max(in.origin, tabledUntil))
	return in
}

func (in *Instance) compileDays() {
	p := in.problem
	for i, stint := range p.Stints() {
		day, working := in.newDay(stint), p.Calendar.WorkingDayAt(stint[0].Start)
		day.Index, day.Drivers = i, Drivers{Unlimited, Unlimited, Unlimited}
		// Whole hundredths, so that equal distances stay exactly equal.
		in.setCosts(&day, Cost(math.Round(float64(Km/1000)*p.DayWeight(working))))
		for s, shift := range stint {
			day.Drivers[s] = in.spareDrivers(shift)
			in.ChoosesShifts = in.ChoosesShifts || day.Drivers[s] < Unlimited || day.DriverCost > 0
		}
		in.Days = append(in.Days, day)
	}
}

func (in *Instance) setCosts(day *Day, metre Cost) {
	day.MetreCost, day.DriverCost = metre, Cost(in.problem.Rules.DriverShiftCost)*metre
	if like := slices.IndexFunc(in.Days, func(d Day) bool { return d.MetreCost == metre }); like >= 0 {
		day.Empty = in.Days[like].Empty
		return
	}
	day.Empty = make([]Cost, 0, len(in.drive))
	for _, row := range in.problem.Network.Roads {
		for _, road := range row {
			day.Empty = append(day.Empty, Cost(road.Distance)*metre)
		}
	}
}

func (in *Instance) spareDrivers(shift model.Shift) int32 {
	spare, limited := in.problem.DriversOn(shift)
	if !limited || spare >= len(in.problem.Fleet) {
		return Unlimited
	}
	for _, truck := range in.problem.Fleet {
		if shift.Contains(truck.OnDutySince) {
			spare--
		}
	}
	return int32(spare)
}

func (in *Instance) typicalLeg() Cost {
	pickups, drops := make([]float64, in.Places), make([]float64, in.Places)
	for _, class := range in.Classes {
		pickups[class.From] += float64(class.Quantity) / float64(in.Containers)
		drops[class.To] += float64(class.Quantity) / float64(in.Containers)
	}
	mean := 0.0
	for a, dropped := range drops {
		for b, picked := range pickups {
			mean += dropped * picked * float64(in.Days[0].Empty[in.Arc(Place(a), Place(b))])
		}
	}
	return max(Cost(mean), Km)
}
