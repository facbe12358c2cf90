package importers

import (
	"fmt"
	"time"

	"drayd/solver/model"
)

// edge says which way an inexact time leans.
type edge struct {
	// endOfDay makes a bare date mean the midnight that ends it.
	endOfDay bool
	// roundUp takes seconds to the next minute.
	roundUp bool
}

// A window only ever shrinks by rounding.
var (
	windowOpens  = edge{roundUp: true}
	windowCloses = edge{endOfDay: true}
)

// The years in which a date is believed.
const (
	firstYear = 2000
	lastYear  = 2099
)

// dateReader reads the dates of one file, in the light of them all.
type dateReader struct {
	options Options
	// dayFirst and monthFirst are lines whose dates can be read only that way.
	dayFirst, monthFirst int
	// timedSerials has the columns in which some day number has a time of day.
	timedSerials map[string]bool
	parsed       map[[2]string]parsedStamp
}

type parsedStamp struct {
	stamp
	bad *flaw
}

// ParseTime reads one date and time in any form that a file may use. A bare date is the start of its day.
func ParseTime(text string, options Options) (model.Instant, error) {
	d := dateReader{options: options, parsed: map[[2]string]parsedStamp{}}
	d.survey("", 1, d.parse(text, ""))
	instant, bad := d.read("", text, "", edge{})
	if bad != nil {
		return 0, fmt.Errorf("%q: %w", text, bad)
	}
	return instant, nil
}

func (t *table) newDateReader(s schema) *dateReader {
	d := &dateReader{options: t.options, timedSerials: map[string]bool{}, parsed: map[[2]string]parsedStamp{}}
	for _, f := range s.fields {
		if !f.isTime || !t.has(f.name) {
			continue
		}
		for _, r := range t.rows {
			parsed := d.parse(t.cell(r, f.name), t.cell(r, f.name+clockSuffix))
			d.survey(f.name, r.line, parsed)
		}
	}
	return d
}

func (d *dateReader) parse(date, clock string) parsedStamp {
	const longest = 100
	if len(date)+len(clock) > longest {
		return parsedStamp{bad: notADate}
	}
	key := [2]string{date, clock}
	parsed, seen := d.parsed[key]
	if !seen {
		parsed.stamp, parsed.bad = parseStamp(date, clock)
		d.parsed[key] = parsed
	}
	return parsed
}

func (d *dateReader) survey(column string, line int, s parsedStamp) {
	first, second := s.numbers[0], s.numbers[1]
	switch {
	case s.bad != nil:
	case s.serial && s.hasClock && d.timedSerials != nil:
		d.timedSerials[column] = true
	case s.ordered:
	case first > 12 && first <= 31 && second <= 12 && d.dayFirst == 0:
		d.dayFirst = line
	case second > 12 && second <= 31 && first <= 12 && d.monthFirst == 0:
		d.monthFirst = line
	}
}

func (d *dateReader) read(column, date, clock string, side edge) (model.Instant, *flaw) {
	s := d.parse(date, clock)
	if s.bad != nil {
		return 0, s.bad
	}
	ymd, bad := d.order(s.stamp)
	if bad != nil {
		return 0, bad
	}
	wall, exists := civilDate(ymd)
	switch {
	case !exists:
		return 0, &flaw{"there is no such date", "correct it, or check [import] date_order"}
	case ymd[0] < firstYear || ymd[0] > lastYear:
		return 0, &flaw{fmt.Sprintf("the year %d is not believable", ymd[0]), notADate.remedy}
	}
	// Among day numbers that have times, a whole one is a midnight that lost its zeros.
	if bare := !s.hasClock && (!s.serial || !d.timedSerials[column]); bare {
		if side.endOfDay {
			wall = wall.AddDate(0, 0, 1)
		}
		return model.InstantOf(startOfDay(wall, d.options.Zone)), nil
	}
	wall = wall.Add(time.Duration(s.seconds) * time.Second)
	moment := wall.Add(-time.Duration(s.offset) * time.Second)
	if !s.hasOffset {
		if moment, bad = inZone(wall, d.options.Zone); bad != nil {
			return 0, bad
		}
	}
	if side.roundUp {
		moment = moment.Add(59 * time.Second)
	}
	return model.InstantOf(moment), nil
}

func civilDate(ymd [3]int) (time.Time, bool) {
	date := time.Date(ymd[0], time.Month(ymd[1]), ymd[2], 0, 0, 0, 0, time.UTC)
	return date, int(date.Month()) == ymd[1] && date.Day() == ymd[2]
}

const orderRemedy = `write the year first, or set [import] date_order = "dmy" or "mdy"`

// order returns year, month and day.
func (d *dateReader) order(s stamp) ([3]int, *flaw) {
	a, b, c := s.numbers[0], s.numbers[1], s.numbers[2]
	order := d.options.DateOrder
	switch {
	case s.ordered:
		return s.numbers, nil
	case order == YearFirst && s.shortYear:
		return [3]int{fullYear(a), b, c}, nil
	case order == DayFirst || order == MonthFirst:
	case s.shortYear && d.couldBeYearFirst(s):
		return s.numbers, &flaw{"the year could come first or last", `write it with four digits, or set [import] date_order = "dmy", "mdy" or "ymd"`}
	case d.dayFirst > 0 && d.monthFirst > 0:
		return s.numbers, &flaw{fmt.Sprintf("line %d puts the day first, but line %d the month", d.dayFirst, d.monthFirst), "write every date the same way"}
	case d.monthFirst > 0:
		order = MonthFirst
	// Nowhere is the month written first with dots.
	case d.dayFirst > 0 || s.dotted || a == b:
		order = DayFirst
	default:
		return s.numbers, &flaw{"ambiguous: nothing in the file says whether the day or the month comes first", orderRemedy}
	}
	if order == MonthFirst {
		a, b = b, a
	}
	return [3]int{fullYear(c), b, a}, nil
}

// couldBeYearFirst is true if that reading is a date within a year of now, or if the other is long past.
func (d *dateReader) couldBeYearFirst(s stamp) bool {
	const longPast = 20
	first, last := s.numbers[0], s.numbers[2]
	date, exists := civilDate([3]int{fullYear(first), s.numbers[1], last})
	distance := model.InstantOf(date).Sub(d.options.Now)
	return exists && (last < longPast || max(distance, -distance) < 365*model.Day && !s.dotted)
}

// inZone finds the moment at which the zone's clocks show wall, given as UTC.
func inZone(wall time.Time, zone *time.Location) (time.Time, *flaw) {
	var moments []time.Time
	for _, probe := range []time.Duration{-24 * time.Hour, 24 * time.Hour} {
		_, offset := wall.Add(probe).In(zone).Zone()
		moment := wall.Add(-time.Duration(offset) * time.Second).In(zone)
		if _, actual := moment.Zone(); actual == offset && (len(moments) == 0 || !moments[0].Equal(moment)) {
			moments = append(moments, moment)
		}
	}
	switch len(moments) {
	case 0:
		return wall, &flaw{fmt.Sprintf("this time does not exist in %s, where the clocks go forward then", zone), "choose a time before or after the change"}
	case 2:
		return wall, &flaw{
			fmt.Sprintf("this time occurs twice in %s, where the clocks go back then", zone),
			fmt.Sprintf("add the offset: %s for the first or %s for the second", moments[0].Format("-07:00"), moments[1].Format("-07:00")),
		}
	}
	return moments[0], nil
}

// startOfDay copes with zones that change their clocks at midnight.
func startOfDay(date time.Time, zone *time.Location) time.Time {
	start := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, zone)
	if start.Day() != date.Day() {
		return start.Add(time.Hour)
	}
	return start
}
