package importers

import (
	"slices"
	"time"

	"drayd/solver/model"
)

const clockLayout = "15:04"

// IsTimeOfDay reports whether the text is a time such as 16:30, with no date.
func IsTimeOfDay(text string) bool {
	_, err := time.Parse(clockLayout, text)
	return err == nil
}

// ParseTimeAfter is ParseTime where a time of day alone is the first such after an instant.
func ParseTimeAfter(text string, after model.Instant, options Options) (model.Instant, error) {
	clock, err := time.Parse(clockLayout, text)
	if err != nil {
		return ParseTime(text, options)
	}
	if found := showing(clock, after+1, options.Zone); len(found) > 0 {
		return found[0], nil
	}
	day := after.In(options.Zone)
	if clock.Format(clockLayout) <= day.Format(clockLayout) {
		day = day.AddDate(0, 0, 1)
	}
	return ParseTime(day.Format(time.DateOnly)+" "+text, options)
}

// ParseTimeBy is ParseTime where a time of day alone is the latest such up to an instant.
func ParseTimeBy(text string, by model.Instant, options Options) (model.Instant, error) {
	clock, err := time.Parse(clockLayout, text)
	if err != nil {
		return ParseTime(text, options)
	}
	if found := showing(clock, by.Add(-model.Day)+1, options.Zone); len(found) > 0 {
		return found[len(found)-1], nil
	}
	day := by.In(options.Zone)
	if clock.Format(clockLayout) > day.Format(clockLayout) {
		day = day.AddDate(0, 0, -1)
	}
	return ParseTime(day.Format(time.DateOnly)+" "+text, options)
}

// showing returns, in order, the instants of the 24 hours from one on at which a zone's clocks show a time.
// Where they change, there may be two or none.
func showing(clock time.Time, from model.Instant, zone *time.Location) (found []model.Instant) {
	minuteOf := func(t time.Time) model.Minutes { return model.Minutes(t.Hour())*model.Hour + model.Minutes(t.Minute()) }
	last := from.Add(model.Day - 1)
	for _, known := range []model.Instant{from, last} {
		at := known.Add(minuteOf(clock) - minuteOf(known.In(zone)))
		at = from.Add((at.Sub(from)%model.Day + model.Day) % model.Day)
		if minuteOf(at.In(zone)) == minuteOf(clock) {
			found = append(found, at)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
