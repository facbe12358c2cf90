package runs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

const (
	// lately is how far back a run looks to see how busy the port and each driver have been.
	lately = model.Week
	// The reserve grows from leastReserve to the whole fleet as the mean day's share of the fleet's time goes from busy to full.
	leastReserve, busy, full = 0.4, 0.6, 0.85
	// With fewer days to go by than leastDays, it is at least unsureReserve, unless they would have fitted into the least.
	leastDays, unsureReserve = 4, 0.8
)

// learnWorkload sets how much is kept for orders still to come, and what each truck's drivers have worked.
func (s *snapshot) learnWorkload(tx *txn.Txn) error {
	past := model.Period{Start: s.firstShift.Start.Add(-lately), End: s.firstShift.Start}
	sheets, err := tx.Workloads(past)
	if err != nil {
		return err
	}
	keepRoom(&s.problem.Rules, sharesOfFleet(s.problem, sheets, past))
	calendar, worked := s.problem.Calendar, map[string]model.Minutes{}
	driver := func(truck model.TruckID, shift model.Shift, position int) string {
		return cmp.Or(tx.Config.Roster.Driver(truck, shift, calendar), fmt.Sprint(position, " of ", truck))
	}
	var (
		shift    model.Shift
		position int
	)
	for _, sheet := range sheets {
		if !shift.Contains(sheet.Shift) {
			shift, position = calendar.ShiftAt(sheet.Shift), calendar.PositionOf(sheet.Shift)
		}
		worked[driver(sheet.Truck, shift, position)] += sheet.Minutes
	}
	var known [model.MostShifts]bool
	for shift, n := s.firstShift, 0; n < model.MostShifts; shift, n = calendar.NextShift(shift.Start), n+1 {
		position := calendar.PositionOf(shift.Start)
		for i := 0; i < len(s.problem.Fleet) && !known[position]; i++ {
			s.problem.Fleet[i].Worked[position] = worked[driver(s.problem.Fleet[i].ID, shift, position)]
		}
		known[position] = true
	}
	return nil
}

// keepRoom makes putting work off as safe as the last days' shares of the fleet call for.
func keepRoom(rules *model.Rules, shares []float64) {
	mean, busiest := 0.0, 0.0
	for _, share := range shares {
		mean, busiest = mean+share/float64(len(shares)), max(busiest, share)
	}
	// Whole twentieths keep it from changing with every leg.
	reserve := leastReserve + (1-leastReserve)*max(0, mean-busy)/(full-busy)
	rules.Reserve = min(1, math.Round(20*reserve)/20)
	if len(shares) == 0 || len(shares) < leastDays && busiest > leastReserve {
		rules.Reserve = max(rules.Reserve, unsureReserve)
	}
	// After one busy day, a rush of orders could leave no room for work that was put off to its last.
	rules.SpareLastDay = busiest > busy && rules.LaterDayWeight > 0 && rules.LaterDayWeight < 1
}

// sharesOfFleet returns, for each day with work, how much of the fleet's time in the period it took.
func sharesOfFleet(p *model.Problem, sheets []store.Workload, period model.Period) (shares []float64) {
	byShift, byDay := map[model.Instant]model.Minutes{}, map[model.Instant]model.Minutes{}
	for _, sheet := range sheets {
		byShift[sheet.Shift] += sheet.Minutes
	}
	for shift, minutes := range byShift {
		byDay[p.Calendar.WorkingDayAt(shift).Start] += minutes
	}
	for _, day := range slices.Sorted(maps.Keys(byDay)) {
		var capacity model.Minutes
		for _, shift := range p.Calendar.ShiftsOfDay(day) {
			drivers, limited := p.DriversOn(shift)
			if !limited || drivers > len(p.Fleet) {
				drivers = len(p.Fleet)
			}
			capacity += model.Minutes(drivers) * min(shift.Length(), cmp.Or(p.Rules.MaxDuty, model.Day))
		}
		// Part of a day says little, since days are busier than nights.
		if whole := p.Calendar.WorkingDayAt(day); whole.Start >= period.Start && whole.End <= period.End {
			shares = append(shares, float64(byDay[day])/float64(max(1, capacity)))
		}
	}
	return shares
}
