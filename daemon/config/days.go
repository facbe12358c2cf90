package config

import (
	"strconv"
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
)

const (
	usualDays = 7
	mostDays  = 366
)

// WorkingDays returns the time from the working day that begins on one date to the end of that on another.
// With no last date it is today's, and with no first, a week's.
func (c *Config) WorkingDays(first, last string, now time.Time) (model.Period, error) {
	calendar, dates := c.Calendar, [2]time.Time{}
	dates[1] = calendar.WorkingDayAt(model.InstantOf(now)).Start.In(calendar.Zone)
	for i, text := range []string{last, first} {
		date, err := time.Parse(time.DateOnly, text)
		switch year, month, day := dates[1].Date(); {
		case text == "":
			date = time.Date(year, month, day-i*(usualDays-1), 0, 0, 0, 0, time.UTC)
		case err != nil || date.Year() < 2000 || date.Year() > 2099:
			return model.Period{}, say.Of("config.not_a_date", "text", strconv.Quote(text))
		}
		dates[1-i] = date
	}
	if days := dates[1].Sub(dates[0]).Hours() / 24; days < 0 || days >= mostDays {
		return model.Period{}, say.Of("config.days_out_of_order")
	}
	startOf := func(date time.Time) model.Instant {
		midnight := model.InstantOf(time.Date(date.Year(), date.Month(), date.Day(), 12, 0, 0, 0, calendar.Zone)).Add(-12 * model.Hour)
		if running := calendar.WorkingDayAt(midnight); running.Start.In(calendar.Zone).Day() != date.Day() {
			return max(midnight, running.End)
		}
		return midnight
	}
	return model.Period{Start: startOf(dates[0]), End: startOf(dates[1].AddDate(0, 0, 1))}, nil
}
