package desk

import (
	"drayd/solver/model"
	"drayd/store"
)

// keepPrintedShifts has the config's shift times and zone take over only where the sheets that are out end.
func (d *Desk) keepPrintedShifts() error {
	if d.Latest.ID == 0 {
		return nil
	}
	stored, err := d.calendarOf(d.Latest)
	if err != nil {
		return err
	}
	calendar := d.Config.Calendar
	if calendar.SameTimes(stored) {
		calendar.Change = stored.Change
	} else {
		until, err := d.PrintedUntil(stored)
		if err != nil {
			return err
		}
		if addsShiftsBeforeNext(calendar, stored, d.Now) {
			until = stored.ShiftAt(d.Now).End
		}
		calendar = calendar.After(stored, until)
	}
	d.Config = d.Config.WithCalendar(calendar)
	return nil
}

// addsShiftsBeforeNext reports whether a calendar keeps the old one's next shift, and has work before it, as when a day off is taken back.
func addsShiftsBeforeNext(calendar, old model.Calendar, now model.Instant) bool {
	last, next := old.ShiftAt(now), old.NextShift(now)
	added := calendar.ShiftAt(next.Start - 1)
	return calendar.ShiftAt(next.Start).Period == next.Period && added.Start >= last.End && added.End > now
}

// calendarOf reads the whole version only where its summary is too old to have the calendar.
func (d *Desk) calendarOf(summary store.Summary) (model.Calendar, error) {
	if summary.Calendar != nil {
		return *summary.Calendar, nil
	}
	v, err := d.Version(summary.ID)
	if err != nil {
		return model.Calendar{}, err
	}
	return v.Problem.Calendar, nil
}

// PrintedUntil returns the end of the last shift whose sheets are out. Sheets that
// a clock which was ahead has made for a shift beyond the next do not count.
func (d *Desk) PrintedUntil(calendar model.Calendar) (model.Instant, error) {
	next := calendar.NextShift(d.Now)
	inForce, err := d.InForce(next.Start)
	if err != nil {
		return 0, err
	}
	until := inForce.PrintedUntil
	published, err := d.Publications(until)
	for _, publication := range published {
		if publication.Shift <= next.Start {
			until = calendar.ShiftAt(publication.Shift).End
		}
	}
	return min(until, next.End), err
}
