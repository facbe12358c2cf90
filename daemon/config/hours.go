package config

import (
	"regexp"
	"strconv"

	"drayd/internal/say"
	"drayd/internal/weekdays"
	"drayd/solver/model"
)

var openingText = regexp.MustCompile(`^\s*([A-Za-z ,-]*?)\s*([\d:]+)\s*[-–]\s*([\d:]+)\s*$`)

// ParseHours reads entries such as "mon-fri 06:00-22:00". An end that is not
// after the start is on the next day.
func ParseHours(entries []string) ([]model.Opening, error) {
	if len(entries) == 0 {
		return nil, say.Of("config.never_open")
	}
	var hours []model.Opening
	for _, entry := range entries {
		m := openingText.FindStringSubmatch(entry)
		if m == nil {
			return nil, say.Of("config.bad_hours", "text", strconv.Quote(entry))
		}
		days, daysOK := weekdays.Parse(m[1])
		from, fromOK := parseClock(m[2])
		until, untilOK := parseClock(m[3])
		if !daysOK || !fromOK || !untilOK {
			return nil, say.Of("config.bad_hours", "text", strconv.Quote(entry))
		}
		if until <= from {
			until += Clock(model.Day)
		}
		for _, day := range days {
			hours = append(hours, model.Opening{Weekday: day, From: model.Minutes(from), Until: model.Minutes(until)})
		}
	}
	return hours, nil
}
