package importers

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"drayd/importers/internal/workbook"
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
	// offsets are those that some cell has for certain; ranges and military say that some has such a time.
	offsets          map[int]bool
	ranges, military bool
	// fractions says, of each column of times that shows it, whether 0.55 is a part of a day or five to one.
	fractions map[string]bool
	// headers has what each column's header says of its zone and order.
	headers  map[string]qualifier
	from1904 bool
	parsed   map[[2]string]timeCell
}

func newDateReader(options Options) *dateReader {
	return &dateReader{options: options, timedSerials: map[string]bool{}, offsets: map[int]bool{}, fractions: map[string]bool{}, parsed: map[[2]string]timeCell{}}
}

// ParseTime reads one date and time in any form that a file may use. A bare date is the start of its day.
func ParseTime(text string, options Options) (model.Instant, error) {
	d := newDateReader(options)
	d.survey("", 1, text, "")
	instant, bad := d.read("", text, "", edge{})
	if bad != nil {
		return 0, flawIn(text, bad)
	}
	return instant, nil
}

func (t *table) surveyDates(s *source) *dateReader {
	d := newDateReader(t.options)
	d.headers, d.from1904 = map[string]qualifier{}, s.from1904
	for _, f := range t.words.fields {
		d.headers[f.name] = t.header.qualifierOf(f.name)
		if s.typed {
			d.fractions[f.name] = true
		}
		if !f.isTime || !t.has(f.name) {
			continue
		}
		for _, r := range t.rows {
			d.survey(f.name, r.line, t.cell(r, f.name), t.cell(r, f.name+clockSuffix))
		}
	}
	return d
}

func (d *dateReader) parse(date, clock string) timeCell {
	key := [2]string{date, clock}
	parsed, seen := d.parsed[key]
	if !seen {
		parsed = parseTimeCell(date, clock)
		d.parsed[key] = parsed
	}
	return parsed
}

var (
	hundredths  = regexp.MustCompile(`^0[.,](\d\d)$`)
	dottedClock = regexp.MustCompile(`^(0?[1-9]|[12]\d)[.,][0-5]\d$`)
)

func (d *dateReader) survey(column string, line int, date, clock string) {
	if len(clock) > 4 && dayFraction.MatchString(clock) {
		d.fractions[column] = true
	} else if _, known := d.fractions[column]; !known && clock != "" && dottedClock.MatchString(clock) {
		d.fractions[column] = false
	}
	if hundredths.MatchString(clock) {
		clock = ""
	}
	switch c := d.parse(date, clock); {
	case c.span != nil:
		d.ranges = d.ranges || c.bad != nil
		d.surveyStamp(column, line, c.span.first)
		d.surveyStamp(column, line, c.span.last)
	case c.bad == nil:
		d.offsets[c.offset] = d.offsets[c.offset] || c.hasOffset
		d.surveyStamp(column, line, c.stamp)
	}
}

func (d *dateReader) surveyStamp(column string, line int, s stamp) {
	d.military = d.military || s.military && s.noYear
	switch first, second := s.numbers[0], s.numbers[1]; {
	case s.serial && s.hasClock:
		d.timedSerials[column] = true
	case s.ordered:
	case first > 12 && first <= 31 && second <= 12 && d.dayFirst == 0:
		d.dayFirst = line
	case second > 12 && second <= 31 && first <= 12 && d.monthFirst == 0:
		d.monthFirst = line
	}
}

// cell settles what only the rest of the file can tell of a cell's form. It has a span only if it is a range.
func (d *dateReader) cell(column, date, clock string) timeCell {
	if m := hundredths.FindStringSubmatch(clock); m != nil {
		switch fraction, known := d.fractions[column]; {
		case fraction || atoi(m[1]) >= 60 || !known && m[1] == "25":
			clock += "0"
		case !known && !strings.HasSuffix(clock, "0"):
			return timeCell{bad: once.Advise("date.time_or_fraction", "time", clock)}
		}
	}
	c := d.parse(date, clock)
	if c.span == nil {
		return c
	}
	ports := isOffsetOf(d.options, c.offset)
	switch {
	case c.bad != nil:
		c.bad = nil
	case d.offsets[c.offset], ports && c.span.overnight && !d.ranges:
		c.span = nil
	case !d.ranges && (ports || c.span.overnight):
		c.bad = once.Advise("date.range_or_offset")
	}
	return c
}

// isOffsetOf reports whether the port's clocks have the offset in winter or in summer.
func isOffsetOf(options Options, offset int) bool {
	now := options.Now.In(options.Zone)
	_, one := now.Zone()
	_, other := now.AddDate(0, 6, 0).Zone()
	return offset == one || offset == other
}

// read returns one time, and refuses a range.
func (d *dateReader) read(column, date, clock string, side edge) (model.Instant, *flaw) {
	switch c := d.cell(column, date, clock); {
	case c.bad != nil:
		return 0, c.bad
	case c.span != nil:
		return 0, once.Advise("date.unwanted_range")
	default:
		return d.instant(column, c.stamp, side, 0)
	}
}

// readSlot reads a cell that may be a range. One that is not is the given end of it.
func (d *dateReader) readSlot(column, date, clock string, side edge) (model.Period, *flaw) {
	slot, isRange, bad := d.readRange(column, date, clock)
	switch {
	case isRange:
	case side == windowOpens:
		slot.Start, bad = d.read(column, date, clock, side)
	default:
		slot.End, bad = d.read(column, date, clock, side)
	}
	return slot, bad
}

// readRange returns the two ends of a range, or false if the cell is not one.
func (d *dateReader) readRange(column, date, clock string) (period model.Period, isRange bool, bad *flaw) {
	c := d.cell(column, date, clock)
	if c.bad != nil || c.span == nil {
		return period, false, nil
	}
	daysLater := 0
	if c.span.overnight {
		daysLater = 1
	}
	period.Start, bad = d.instant(column, c.span.first, windowOpens, 0)
	if bad == nil {
		period.End, bad = d.instant(column, c.span.last, windowCloses, daysLater)
	}
	if bad == nil && period.End < period.Start {
		bad = once.Advise("date.backward_range")
	}
	return period, true, bad
}

func (d *dateReader) instant(column string, s stamp, side edge, daysLater int) (model.Instant, *flaw) {
	zone := d.zoneOf(column)
	ymd, bad := d.order(s, cmp.Or(d.headers[column].order, d.options.DateOrder))
	if bad == nil {
		ymd[0], bad = d.year(s, ymd)
	}
	if bad != nil {
		return 0, bad
	}
	wall, exists := civilDate(ymd)
	if s.serial && d.from1904 {
		wall = wall.AddDate(0, 0, workbook.Days1904)
	}
	switch {
	case !exists:
		return 0, once.Advise("date.no_such_day")
	case ymd[0] < firstYear || ymd[0] > lastYear:
		return 0, once.Advise("date.unlikely_year", "year", ymd[0])
	}
	// Among day numbers that have times, a whole one is a midnight that lost its zeros.
	if bare := !s.hasClock && (!s.serial || !d.timedSerials[column]); bare {
		if side.endOfDay {
			wall = wall.AddDate(0, 0, 1)
		}
		return model.InstantOf(startOfDay(wall, zone)), nil
	}
	wall = wall.AddDate(0, 0, daysLater).Add(time.Duration(s.seconds) * time.Second)
	moment := wall.Add(-time.Duration(s.offset) * time.Second)
	if !s.hasOffset {
		moment, bad = inZone(wall, zone)
		if bad != nil {
			return 0, bad
		}
	}
	if side.roundUp {
		moment = moment.Add(59 * time.Second)
	}
	return model.InstantOf(moment), nil
}

func (d *dateReader) zoneOf(column string) *time.Location {
	return cmp.Or(d.headers[column].zone, d.options.Zone)
}

// year supplies one that is missing, and queries one that may be a time of day.
func (d *dateReader) year(s stamp, ymd [3]int) (int, *flaw) {
	const longAgo, farthestBareNumbers = 10, 90 * model.Day
	now := d.options.Now.In(d.options.Zone).Year()
	if !s.noYear {
		far := d.options.Now != 0 && (ymd[0] > now+1 || ymd[0] < now-longAgo || s.setApart && ymd[0] < now-1)
		if s.endsInYear && (far || d.military) {
			return 0, once.Advise("date.year_or_time")
		}
		return ymd[0], nil
	}
	nearest, least := now, 200*model.Day
	for year := now - 1; year <= now+1; year++ {
		date, exists := civilDate([3]int{year, ymd[1], ymd[2]})
		if distance := model.InstantOf(date).Sub(d.options.Now); exists && max(distance, -distance) < least {
			nearest, least = year, max(distance, -distance)
		}
	}
	// Two bare numbers that make no date near now are more likely something else, such as hours.
	if d.options.Now == 0 || !s.ordered && least > farthestBareNumbers {
		return 0, once.Advise("date.far_without_year")
	}
	return nearest, nil
}

func civilDate(ymd [3]int) (time.Time, bool) {
	date := time.Date(ymd[0], time.Month(ymd[1]), ymd[2], 0, 0, 0, 0, time.UTC)
	return date, int(date.Month()) == ymd[1] && date.Day() == ymd[2]
}

// order returns year, month and day.
func (d *dateReader) order(s stamp, order DateOrder) ([3]int, *flaw) {
	a, b, c := s.numbers[0], s.numbers[1], s.numbers[2]
	switch {
	case s.ordered:
		return s.numbers, nil
	case order == YearFirst && s.shortYear:
		return [3]int{fullYear(a), b, c}, nil
	case order == YearFirst && s.noYear:
		order = MonthFirst
	case order == DayFirst || order == MonthFirst:
	case s.shortYear && d.couldBeYearFirst(s):
		return s.numbers, once.Advise("date.year_first_or_last")
	case d.dayFirst > 0 && d.monthFirst > 0:
		return s.numbers, once.Advise("date.mixed_orders", "dayFirst", d.dayFirst, "monthFirst", d.monthFirst)
	case d.monthFirst > 0:
		order = MonthFirst
	// Nowhere is the month written first with dots.
	case d.dayFirst > 0 || s.dotted || a == b:
		order = DayFirst
	default:
		return s.numbers, once.Advise("date.day_or_month_first")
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
		return wall, once.Advise("date.skipped_by_clocks", "zone", zone.String())
	case 2:
		return wall, once.Advise("date.repeated_by_clocks", "zone", zone.String(), "first", moments[0].Format("-07:00"), "second", moments[1].Format("-07:00"))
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
