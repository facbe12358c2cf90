package config

import (
	"strconv"
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"drayd/internal/say"
	"drayd/solver/model"
)

// defaultLead is how long before each shift a run takes place if no schedule is set.
const defaultLead = model.Hour

// Schedule says when runs take place, in the port's zone.
type Schedule struct {
	// With no entries, runs follow the shifts. A cron line would skip or repeat one when the clocks change.
	entries  []cron.Schedule
	calendar model.Calendar
}

func newSchedule(specs []string, calendar model.Calendar) (Schedule, error) {
	s := Schedule{calendar: calendar}
	for _, spec := range specs {
		// The parser panics on a zone with no fields after it.
		if strings.Contains(spec, "TZ=") {
			return s, say.Of("config.cron_zone", "text", strconv.Quote(spec))
		}
		entry, err := cron.ParseStandard(strings.TrimSpace(spec))
		if err != nil {
			return s, say.Labelled(strconv.Quote(spec), err)
		}
		if entry.Next(time.Now().In(calendar.Zone)).IsZero() {
			return s, say.Of("config.cron_never", "text", strconv.Quote(spec))
		}
		s.entries = append(s.entries, entry)
	}
	return s, nil
}

// Next returns the first scheduled run after t.
func (s Schedule) Next(t time.Time) time.Time {
	if len(s.entries) == 0 {
		return s.calendar.NextShift(model.InstantOf(t).Add(defaultLead)).Start.Add(-defaultLead).In(s.calendar.Zone)
	}
	var first time.Time
	for _, entry := range s.entries {
		if next := entry.Next(t.In(s.calendar.Zone)); !next.IsZero() && (first.IsZero() || next.Before(first)) {
			first = next
		}
	}
	return first
}

// Due returns when the shift should have a plan: at the first run in the shift
// before it or, where the schedule has none, an hour before it starts.
func (s Schedule) Due(shift model.Shift) time.Time {
	zone := s.calendar.Zone
	if first := s.Next(s.calendar.ShiftAt(shift.Start - 1).Start.In(zone)); len(s.entries) > 0 && first.Before(shift.Start.In(zone)) {
		return first
	}
	return shift.Start.Add(-defaultLead).In(zone)
}
