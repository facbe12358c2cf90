package model

import (
	"math"
	"time"
)

// Rules are the port's own additions to the basic problem. The zero value adds none.
type Rules struct {
	Break   Break         `json:"break,omitzero"`
	Drivers []DriverLimit `json:"drivers,omitempty"`
	Pairs   Pairs         `json:"pairs,omitzero"`
	// MaxDuty, unless zero, limits a sheet from its first leg's start to its last leg's end.
	MaxDuty Minutes `json:"max_duty,omitempty"`
	// HandoverAtYard has every sheet start and end at its truck's yard.
	HandoverAtYard bool `json:"handover_at_yard,omitempty"`
	// DriverShiftCost is what each driver shift adds to the objective.
	DriverShiftCost Metres `json:"driver_shift_cost,omitempty"`
	// DeliverLate moves a container after its deadline rather than not at all, unless its task says otherwise.
	DeliverLate bool `json:"deliver_late,omitempty"`
	// Slack is a margin before deadlines, given up only to serve more containers.
	Slack Minutes `json:"slack,omitempty"`
	// Delays, if set, has the risks of a late container and of an overrun weighed against distance.
	Delays *Delays `json:"delays,omitempty"`
	// LaterDayWeight is what a km one day ahead counts; see DayWeight. Zero means 1.
	LaterDayWeight float64 `json:"later_day_weight,omitempty"`
	// Reserve is the share of each later day's trucks that is kept for orders still to come. Their km are not
	// discounted, so no work is put off onto them. With a reserve, a task of high priority is not put off at all.
	Reserve float64 `json:"reserve,omitempty"`
	// SpareLastDay moves a container before the last day on which it could be, as a slack. It can then still give way to an order for that day.
	SpareLastDay bool `json:"spare_last_day,omitempty"`
	// PositionOnlyIfNeeded leaves the drive to the night's first pickup to the
	// night driver, unless the night's times need it made by day.
	PositionOnlyIfNeeded bool `json:"position_only_if_needed,omitempty"`
}

// MayBeLate reports whether the task is better moved after its deadline than not at all.
func (r *Rules) MayBeLate(task Task) bool {
	return task.LateOK == LateAllowed || task.LateOK == "" && r.DeliverLate
}

// Break is owed to a driver whose sheet begins before Earliest and ends after
// Latest. It starts between the two, which count from the shift's start.
type Break struct {
	Length   Minutes `json:"length"`
	Earliest Minutes `json:"earliest"`
	Latest   Minutes `json:"latest"`
	// After, in place of those two, is the longest stretch of a sheet with no break.
	After Minutes `json:"after,omitempty"`
	// OnlyDriving has just the usual minutes at the wheel count towards that.
	OnlyDriving bool `json:"only_driving,omitempty"`
}

// DriverLimit caps the drivers on one shift of the week.
type DriverLimit struct {
	Weekday time.Weekday `json:"weekday"`
	Night   bool         `json:"night"`
	Drivers int          `json:"drivers"`
	// Shift is a pattern's name for the shift, in place of Night.
	Shift string `json:"shift,omitempty"`
}

// DayWeight returns what a km on the working day counts. It falls with the square
// of the days ahead: most of tomorrow's tasks are known, but few of the next day's.
func (p *Problem) DayWeight(day WorkingDay) float64 {
	const least = 0.1
	first := p.Calendar.WorkingDayAt(p.Calendar.ShiftFrom(p.Start).Start)
	if p.Rules.LaterDayWeight == 0 || day == first {
		return 1
	}
	// From the middle of what is left of the first day, to the middle of this one.
	ahead := float64(day.Start.Sub(p.Start)+day.End.Sub(first.End)) / float64(2*Day)
	if p.Calendar.Pattern != nil {
		// Few orders come in while nobody works, so only working days count.
		ahead = -float64(max(0, p.Start.Sub(first.Start))) / float64(2*Day)
		for ; first.Start < day.Start; ahead++ {
			first = p.Calendar.WorkingDayAt(p.Calendar.ShiftFrom(first.End).Start)
		}
	}
	return max(least, math.Pow(p.Rules.LaterDayWeight, ahead*ahead))
}

// DriversOn returns how many drivers the shift may have, or false if any number may work.
// No limit sends home a driver who has begun, or strands a truck that is out in the last shift of a stint.
func (p *Problem) DriversOn(shift Shift) (int, bool) {
	weekday := shift.Start.In(p.Calendar.Zone).Weekday()
	for _, limit := range p.Rules.Drivers {
		if limit.Weekday == weekday && limit.Night == shift.Night && limit.Shift == shift.Name {
			return max(limit.Drivers, p.driversNeeded(shift)), true
		}
	}
	return 0, false
}

func (p *Problem) driversNeeded(shift Shift) int {
	needed, isLast := 0, p.StintFrom(shift.Start).Period().End == shift.End
	for _, truck := range p.Fleet {
		stranded := isLast && p.StartOf(truck) != p.YardOf(truck) && p.Calendar.ShiftFrom(max(p.Start, truck.FreeFrom)) == shift
		if stranded || shift.Contains(truck.OnDutySince) {
			needed++
		}
	}
	return needed
}
