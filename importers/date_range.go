package importers

import (
	"regexp"
	"strings"
)

// timeCell is what a date's cell holds, with its time's cell if there is one.
type timeCell struct {
	stamp
	bad *flaw
	// span is set if it can be read as a range. If bad is nil too, it can also be one time with an offset.
	span *span
}

// span is a range of two times.
type span struct {
	first, last stamp
	// overnight says that the last is on the day after its date.
	overnight bool
}

var (
	rangeMark = regexp.MustCompile(` ?(?:-+|[~〜—至到]|\b(?:to|till|until|bis)\b) ?`)
	bareHour  = regexp.MustCompile(`(^| )\d{1,2}$`)
	// An offset is certain after a T, seconds or a zone's name, or where it is written unlike the time before it.
	certainOffset = regexp.MustCompile(`(\dt\d[\d:.,]*|:\d\d:\d\d[\d.,]* ?|(utc|gmt|z) ?|\d )-(0\d|1[01])(:?[03]0)?$|(utc|gmt) ?-[\d:]+$|:\d\d-\d{4}$`)
	usualOffset   = regexp.MustCompile(`-(0[1-9]|1[01])(:?[03]0)?$`)
)

// parseTimeCell tells 10:00-12:00, a range, from 10:00-05:00, a time with its offset.
func parseTimeCell(date, clock string) (c timeCell) {
	const longest = 100
	if len(date)+len(clock) > longest {
		return timeCell{bad: notADate()}
	}
	date, clock = normaliseDate(date), normaliseDate(clock)
	written := date + " " + clock
	if clock == "" {
		written = date
	}
	c.stamp, c.bad = parseStamp(date, clock)
	if c.bad == nil && (!c.westward || certainOffset.MatchString(written)) {
		return c
	}
	span, backwards := splitRange(date, clock)
	switch {
	case c.bad == nil && usualOffset.MatchString(written) && (span == nil || backwards):
	case backwards:
		c.bad = once.Advise("date.backward_hours")
	case span != nil && c.bad == nil && !usualOffset.MatchString(written):
		c.span, c.bad = span, notADate()
	default:
		c.span = span
	}
	return c
}

// splitRange returns the range, if it is one. One that starts by noon and ends earlier still is backwards, not overnight.
func splitRange(date, clock string) (found *span, backwards bool) {
	text, parse := date, func(text string) (stamp, *flaw) { return parseStamp(text, "") }
	if clock != "" {
		text, parse = clock, func(text string) (stamp, *flaw) { return parseStamp(date, text) }
	}
	for _, at := range rangeMark.FindAllStringIndex(text, -1) {
		left, right := text[:at[0]], text[at[1]:]
		var end stamp
		endsAtClock := end.readClockColumn(withMinutes(right))
		first, bad := parse(left)
		if endsAtClock && (bad != nil || !first.hasClock) {
			first, bad = parse(withMinutes(left))
		}
		if bad != nil {
			continue
		}
		if endsAtClock && first.hasClock {
			return sameDay(first, end)
		}
		if last, bad := parseStamp(right, ""); bad == nil && clock == "" && (first.hasClock || strings.TrimLeft(text[at[0]:at[1]], "-") != "") {
			return newSpan(first, last), false
		}
	}
	return nil, false
}

func withMinutes(text string) string {
	if bareHour.MatchString(text) {
		return text + ":00"
	}
	return text
}

func newSpan(first, last stamp) *span {
	if !first.hasOffset {
		first.hasOffset, first.offset = last.hasOffset, last.offset
	}
	return &span{first: first, last: last}
}

// sameDay makes a range of a time and a time of day. A pm that one of them has may hold for both.
func sameDay(first, end stamp) (s *span, backwards bool) {
	const noon, hour = secondsPerDay / 2, 60 * 60
	if end.half == "pm" && first.half == "" && first.seconds+noon <= end.seconds {
		first.seconds += noon
	}
	if first.half != "" && first.half != "am" && end.half == "" && end.seconds < first.seconds && end.seconds+noon > first.seconds {
		end.seconds += noon
	}
	last := first
	last.seconds, last.hasOffset, last.offset = end.seconds, end.hasOffset, end.offset
	s = newSpan(first, last)
	s.overnight = last.seconds < first.seconds
	return s, s.overnight && first.seconds < noon+hour && last.seconds > 0
}
