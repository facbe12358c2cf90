package txn

import (
	"drayd/solver/model"
	"drayd/store"
)

// keepPrintedShifts has the config's shift times and zone take over only where the sheets that are out end.
func (tx *Txn) keepPrintedShifts() error {
	if tx.Latest.ID == 0 {
		return nil
	}
	stored, err := tx.calendarOf(tx.Latest)
	if err != nil {
		return err
	}
	calendar := tx.Config.Calendar
	if calendar.SameTimes(stored) {
		calendar.Change = stored.Change
	} else {
		until, err := tx.PrintedUntil(stored)
		if err != nil {
			return err
		}
		if addsShiftsBeforeNext(calendar, stored, tx.Now) {
			until = stored.ShiftAt(tx.Now).End
		}
		calendar = calendar.After(stored, until)
	}
	tx.Config = tx.Config.WithCalendar(calendar)
	return nil
}

// addsShiftsBeforeNext reports whether a calendar keeps the old one's next shift, and has work before it, as when a day off is taken back.
func addsShiftsBeforeNext(calendar, old model.Calendar, now model.Instant) bool {
	last, next := old.ShiftAt(now), old.NextShift(now)
	added := calendar.ShiftAt(next.Start - 1)
	return calendar.ShiftAt(next.Start).Period == next.Period && added.Start >= last.End && added.End > now
}

// calendarOf reads the whole version only where its summary is too old to have the calendar.
func (tx *Txn) calendarOf(summary store.Summary) (model.Calendar, error) {
	if summary.Calendar != nil {
		return *summary.Calendar, nil
	}
	v, err := tx.Version(summary.ID)
	if err != nil {
		return model.Calendar{}, err
	}
	return v.Problem.Calendar, nil
}

// PrintedUntil returns the end of the last shift whose sheets are out. Sheets that
// a clock which was ahead has made for a shift beyond the next do not count.
func (tx *Txn) PrintedUntil(calendar model.Calendar) (model.Instant, error) {
	next := calendar.NextShift(tx.Now)
	inForce, err := tx.InForce(next.Start)
	if err != nil {
		return 0, err
	}
	until := inForce.PrintedUntil
	published, err := tx.Publications(until)
	for _, publication := range published {
		if publication.Shift <= next.Start {
			until = calendar.ShiftAt(publication.Shift).End
		}
	}
	return min(until, next.End), err
}
