package config

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
)

// Duration is a length of time written with its unit.
type Duration time.Duration

// UnmarshalTOML refuses a bare number, which would otherwise count nanoseconds.
func (d *Duration) UnmarshalTOML(value any) error {
	text, _ := value.(string)
	parsed, err := time.ParseDuration(strings.ReplaceAll(text, " ", ""))
	if err != nil || parsed < 0 {
		return say.Of("config.not_a_length", "value", value)
	}
	*d = Duration(parsed)
	return nil
}

// Std returns the standard library's type.
func (d Duration) Std() time.Duration { return time.Duration(d) }

// Minutes rounds up to whole minutes.
func (d Duration) Minutes() model.Minutes {
	return model.Minutes((d.Std() + time.Minute - 1) / time.Minute)
}

// Clock is a time of day, in minutes from midnight.
type Clock model.Minutes

var clockText = regexp.MustCompile(`^\s*(\d{1,2}):([0-5]\d)(:00)?\s*$`)

func parseClock(text string) (Clock, bool) {
	m := clockText.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	hour, _ := strconv.Atoi(m[1])
	minute, _ := strconv.Atoi(m[2])
	return Clock(hour*60 + minute), hour*60+minute <= int(model.Day)
}

// UnmarshalTOML reads "08:00", or TOML's own time of day.
func (c *Clock) UnmarshalTOML(value any) error {
	text, _ := value.(string)
	if t, isTime := value.(time.Time); isTime && t.Year() == 0 {
		text = t.Format(time.TimeOnly)
	}
	clock, ok := parseClock(text)
	if !ok || model.Minutes(clock) == model.Day {
		return say.Of("config.not_a_time", "value", value)
	}
	*c = clock
	return nil
}

// Strings is a list that may be written as one string.
type Strings []string

// UnmarshalTOML reads a string or a list of strings.
func (s *Strings) UnmarshalTOML(value any) error {
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	*s = Strings{}
	for _, item := range items {
		text, ok := item.(string)
		if !ok {
			return say.Of("config.not_a_list")
		}
		*s = append(*s, text)
	}
	return nil
}

// Date is a day as it was written, which should be as 2026-12-25.
type Date string

// UnmarshalTOML takes a string, or TOML's own date.
func (d *Date) UnmarshalTOML(value any) error {
	if day, ok := value.(time.Time); ok {
		value = day.Format(time.DateOnly)
	}
	*d = Date(fmt.Sprint(value))
	return nil
}
