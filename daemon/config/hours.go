package config

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
)

var openingText = regexp.MustCompile(`^\s*([A-Za-z ,-]*?)\s*([\d:]+)\s*[-–]\s*([\d:]+)\s*$`)

// parseHours reads entries such as "mon-fri 06:00-22:00". An end that is not
// after the start is on the next day.
func parseHours(entries []string) ([]model.Opening, error) {
	if len(entries) == 0 {
		return nil, say.Of("config.never_open")
	}
	var hours []model.Opening
	for _, entry := range entries {
		m := openingText.FindStringSubmatch(entry)
		if m == nil {
			return nil, say.Of("config.bad_hours", "text", strconv.Quote(entry))
		}
		days, daysOK := parseWeekdays(m[1])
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

// parseWeekdays reads "sat", "mon-fri", "mon,wed", or "daily".
func parseWeekdays(text string) ([]time.Weekday, bool) {
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	if text == "" || text == "daily" {
		text = "sun-sat"
	}
	var days []time.Weekday
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		day, fromOK := weekday(from)
		last, toOK := weekday(to)
		if !fromOK || !toOK {
			return nil, false
		}
		for ; day != last; day = (day + 1) % 7 {
			days = append(days, day)
		}
		days = append(days, last)
	}
	return days, true
}

func weekday(name string) (time.Weekday, bool) {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(name) >= 3 && strings.HasPrefix(strings.ToLower(day.String()), name) {
			return day, true
		}
	}
	return 0, false
}
