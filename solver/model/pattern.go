package model

import (
	"slices"
	"strconv"
	"time"

	"drayd/internal/say"
)

// MostShifts limits the shifts of a working day.
const MostShifts = 3

// Pattern is a port's own shifts. Nobody works outside them.
type Pattern struct {
	Shifts []ShiftRule `json:"shifts"`
	// DaysOff are dates, in order and as 2026-12-25, on which no working day begins.
	DaysOff []string `json:"days_off,omitempty"`
}

// ShiftRule is a shift that comes every week.
type ShiftRule struct {
	Name string `json:"name"`
	// Start and End count from the midnight of the working day's date, and may pass the next.
	Start Minutes  `json:"start"`
	End   Minutes  `json:"end"`
	Days  Weekdays `json:"days"`
}

// Weekdays is a set with a bit for each time.Weekday.
type Weekdays uint8

// Daily has every day of the week.
const Daily Weekdays = 1<<7 - 1

// Has reports whether the day is in the set.
func (w Weekdays) Has(day time.Weekday) bool { return w&(1<<day) != 0 }

// Validate reports shifts that overlap, within a working day or with the next one's.
func (p *Pattern) Validate() error {
	var week []ShiftRule
	for day := range 9 {
		today := 0
		for _, rule := range p.Shifts {
			if !rule.Days.Has(time.Weekday(day % 7)) {
				continue
			}
			rule.Start, rule.End = rule.Start+Minutes(day)*Day, rule.End+Minutes(day)*Day
			if n := len(week); n > 0 && rule.Start < week[n-1].End {
				return say.Of("solver.shifts_overlap", "shift", strconv.Quote(rule.Name), "earlier", strconv.Quote(week[n-1].Name))
			}
			week, today = append(week, rule), today+1
			if today > MostShifts {
				return say.Of("solver.too_many_shifts", "count", MostShifts)
			}
		}
	}
	if len(week) == 0 || slices.ContainsFunc(p.Shifts, func(r ShiftRule) bool { return r.Start < 0 || r.End-r.Start <= Hour || r.End > 2*Day }) {
		return say.Of("solver.no_shifts")
	}
	return nil
}

func (p *Pattern) shiftsOfDay(zone *time.Location, t Instant) []Shift {
	year, month, day := t.In(zone).Date()
	for ; ; day-- {
		var shifts []Shift
		date := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
		if p.isDayOff(date) {
			continue
		}
		for _, rule := range p.Shifts {
			if !rule.Days.Has(date.Weekday()) {
				continue
			}
			start := onWallClock(zone, year, month, day, rule.Start)
			if len(shifts) == 0 && start > t {
				break
			}
			shifts = append(shifts, Shift{Period: Period{start, onWallClock(zone, year, month, day, rule.End)}, Name: rule.Name})
		}
		shifts = slices.DeleteFunc(shifts, isVoid)
		if len(shifts) > 0 {
			return shifts
		}
	}
}

func (p *Pattern) isDayOff(date time.Time) bool {
	if len(p.DaysOff) == 0 {
		return false
	}
	_, found := slices.BinarySearch(p.DaysOff, date.Format(time.DateOnly))
	return found
}

func (p *Pattern) equal(other *Pattern) bool {
	return p == other || p != nil && other != nil && slices.Equal(p.Shifts, other.Shifts) && slices.Equal(p.DaysOff, other.DaysOff)
}
