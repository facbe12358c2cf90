package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"drayd/solver/model"
)

// asRandomHaulier gives the problem shifts, yards and so on of a port's own.
func asRandomHaulier(rng *rand.Rand, p *model.Problem) *model.Problem {
	pattern, clock := &model.Pattern{}, 8*model.Hour
	for i, n := 0, 1+rng.IntN(3); i < n; i++ {
		end := clock + model.Hour*model.Minutes([]int{1: 14, 2: 9, 3: 6}[n]+rng.IntN(2))
		days := []model.Weekdays{model.Daily, model.Daily, model.Daily &^ 1}[rng.IntN(3)]
		pattern.Shifts = append(pattern.Shifts, model.ShiftRule{Name: fmt.Sprint("S", i), Start: clock, End: end, Days: days})
		clock = end + []model.Minutes{0, 0, 0, model.Hour}[rng.IntN(4)]
	}
	p.Calendar.Pattern, p.Rules.HandoverAtYard, p.HorizonShifts = pattern, rng.IntN(4) == 0, 1+rng.IntN(2*len(pattern.Shifts))
	for _, row := range p.Network.Roads {
		for b := range row {
			row[b].Time = (row[b].Time + 1) / 2
		}
	}
	for i := range p.Fleet {
		p.Fleet[i].Yard = p.Network.Terminals[rng.IntN(2)].Code
		p.Fleet[i].Can = []model.Equipment{"", "adr", "adr reefer"}[rng.IntN(3)]
	}
	if rng.IntN(2) == 0 {
		p.Rules.Pairs = model.Pairs{Allowed: true, Extra: model.Minutes(10 * rng.IntN(3)), Heaviest: model.Kilograms(12_000 * rng.IntN(2))}
	}
	for i := range p.Tasks {
		task := &p.Tasks[i]
		if first := p.Tasks[0]; rng.IntN(2) == 0 {
			task.From, task.To = first.From, first.To
		}
		task.Size, task.Weight = []model.Size{20, 20, 20, 40}[rng.IntN(4)], []model.Kilograms{0, 9000, 9000, 9000, 20_000}[rng.IntN(5)]
		task.Requires = []model.Equipment{"", "", "", "adr", "reefer"}[rng.IntN(5)]
		if rng.IntN(4) == 0 {
			task.PickupBy = task.Available.Add(model.Minutes(30 * rng.IntN(6)))
		}
		if rng.IntN(4) == 0 {
			task.DeliverFrom = min(task.Deadline.Add(-90), task.Available.Add(model.Minutes(30*rng.IntN(16))))
		}
	}
	return p
}

// grid is the step of every time in a problem with limits on duty, so that the oracle can try each start.
const grid = model.Hour

// withRandomLimits limits the duty, the stretch between breaks, or both.
func withRandomLimits(rng *rand.Rand, p *model.Problem) *model.Problem {
	kind := rng.IntN(3)
	if kind > 0 {
		p.Rules.MaxDuty = grid * model.Minutes(5+rng.IntN(6))
	}
	if kind < 2 {
		p.Rules.Break = model.Break{Length: grid, After: grid * model.Minutes(3+rng.IntN(3))}
	}
	// Minutes late are counted before a start is put off, which only the oracle would mind.
	neverLate(p)
	lengths, instants := []*model.Minutes{&p.Rules.Break.Length, &p.Rules.Slack, &p.Rules.Pairs.Extra}, []*model.Instant{&p.Start}
	periods := func(all []model.Period) {
		for i := range all {
			instants = append(instants, &all[i].Start, &all[i].End)
		}
	}
	for a, row := range p.Network.Roads {
		terminal := &p.Network.Terminals[a]
		terminal.Load, terminal.Unload = grid*(terminal.Load/60), grid*(terminal.Unload/60)
		periods(terminal.Closures)
		for b := range row {
			lengths = append(lengths, &row[b].Time)
		}
	}
	for i := range p.Tasks {
		task := &p.Tasks[i]
		instants = append(instants, &task.Available, &task.PickupBy, &task.DeliverFrom, &task.Deadline, &task.ViaFrom, &task.ViaBy, &task.ArriveBy)
		for _, own := range []*model.OwnTime{&task.LoadMin, &task.ViaMin, &task.UnloadMin} {
			if !own.IsZero() {
				*own = model.Own(own.Or(0) / grid * grid)
			}
		}
	}
	for i := range p.Fleet {
		instants = append(instants, &p.Fleet[i].FreeFrom)
		periods(p.Fleet[i].Outages)
	}
	for _, length := range lengths {
		*length = (*length + grid - 1) / grid * grid
	}
	for _, t := range instants {
		*t -= *t % model.Instant(grid)
	}
	p.Fleet[0].Outages = slices.DeleteFunc(p.Fleet[0].Outages, func(outage model.Period) bool { return outage.Length() == 0 })
	return p
}

// withRandomRushHours has them for all roads and terminals, and for single ones, with factors that are far apart.
func withRandomRushHours(rng *rand.Rand, p *model.Problem) *model.Problem {
	for range 2 + rng.IntN(10) {
		lane := rng.Perm(len(p.Network.Terminals))
		from, to := p.Network.Terminals[lane[0]].Code, p.Network.Terminals[lane[1]].Code
		rush := model.RushHour{
			Where: []model.Site{{}, {}, {Road: true}, {Road: true}, {From: from}, {Road: true, From: from, To: to}}[rng.IntN(6)],
			Days:  []model.Weekdays{model.Daily, model.Daily, model.Weekdays(1 + rng.IntN(127))}[rng.IntN(3)],
			Start: model.Minutes(rng.IntN(int(model.Day))), Factor: []model.Factor{0.4, 0.75, 0.95, 1.25, 1.5, 3}[rng.IntN(6)],
		}
		rush.End = rush.Start + model.Minutes(1+rng.IntN(480))
		if !slices.ContainsFunc(p.Network.RushHours, rush.Overlaps) {
			p.Network.RushHours = append(p.Network.RushHours, rush)
		}
	}
	return p
}

// withRandomStops gives tasks stops on the way, some of them round trips, and times of their own.
func withRandomStops(rng *rand.Rand, p *model.Problem) *model.Problem {
	maybe := func() bool { return rng.IntN(3) == 0 }
	for i := range p.Tasks {
		task := &p.Tasks[i]
		within := func(most model.Minutes) model.Minutes { return model.Minutes(rng.IntN(int(most))) }
		for _, own := range []*model.OwnTime{&task.LoadMin, &task.UnloadMin} {
			if maybe() {
				*own = model.Own(30 * within(4))
			}
		}
		if maybe() {
			task.ArriveBy = task.Deadline.Add(-within(90))
			task.NoDeadline = maybe()
			if task.NoDeadline {
				task.Deadline = task.ArriveBy
			}
		}
		if maybe() {
			continue
		}
		task.Via = p.Network.Terminals[rng.IntN(len(p.Network.Terminals))].Code
		if task.Via != task.From && maybe() {
			task.To = task.From
		}
		if !maybe() {
			task.ViaMin = model.Own(30 * within(5))
		}
		appointment := task.Available.Add(within(task.Deadline.Sub(task.Available)/2 + 2))
		if !maybe() {
			task.ViaFrom = appointment
		}
		if !maybe() {
			task.ViaBy = appointment.Add(within(240))
		}
	}
	return p
}
