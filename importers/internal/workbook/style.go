package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// style is what a cell's look says of its meaning.
type style struct {
	showsDate, showsTime bool
	// mask shapes a whole number into an id, such as J00042.
	mask mask
	// unit is a unit or currency that is shown with the number.
	unit   string
	struck bool
}

func (b *book) readStyles(part string) error {
	const most = 1 << 20
	var (
		formats = map[int]style{}
		struck  []bool
	)
	err := b.walk(part, func(parent string, token xml.Token) error {
		e, opens := token.(xml.StartElement)
		if !opens {
			return nil
		}
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch name := e.Name.Local; {
		case len(formats)+len(struck)+len(b.styles) > most:
			return ErrTooLarge
		case name == "numFmt" && parent == "numFmts":
			formats[id] = styleOf(attribute(e, "formatCode"))
		case name == "font" && parent == "fonts":
			struck = append(struck, false)
		// Fonts that come after the cells' formats are those of conditional ones.
		case name == "strike" && len(struck) > 0 && len(b.styles) == 0:
			struck[len(struck)-1] = isOn(e)
		case name == "xf" && parent == "cellXfs":
			s, custom := formats[id]
			if !custom {
				s = builtIn(id)
			}
			font, _ := strconv.Atoi(attribute(e, "fontId"))
			s.struck = font >= 0 && font < len(struck) && struck[font]
			b.styles = append(b.styles, s)
		}
		return nil
	})
	if errors.Is(err, errNoPart) {
		return nil
	}
	return err
}

// builtIn returns one of the formats that ECMA-376 numbers, East Asian ones included.
func builtIn(id int) style {
	within := func(first, last int) bool { return id >= first && id <= last }
	switch {
	case within(5, 8), id == 42, id == 44:
		return style{unit: "$"}
	case id == 22:
		return style{showsDate: true, showsTime: true}
	case within(18, 21), within(32, 33), within(45, 47):
		return style{showsTime: true}
	case within(14, 17), within(27, 36), within(50, 58):
		return style{showsDate: true}
	}
	return style{}
}

var (
	literal   = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]`)
	elapsed   = regexp.MustCompile(`^\[(h+|m+|s+)\]$`)
	shownUnit = regexp.MustCompile(`^(km|mi|miles?|h|hrs?|hours?|mins?|s|kg|t|lbs?|teu|公里|小时|分钟|吨)$`)
	currency  = regexp.MustCompile(`[€£¥￥元]|usd|eur|cny|rmb|(^|[^\[])\$|\[\$\$`)
)

func styleOf(code string) (s style) {
	asWritten, _, _ := strings.Cut(code, ";")
	code, words := strings.ToLower(asWritten), ""
	bare := literal.ReplaceAllStringFunc(code, func(part string) string {
		if elapsed.MatchString(part) {
			return "h"
		}
		if part[0] == '"' || part[0] == '\\' {
			words += strings.Trim(part, `"\ `)
		}
		return ""
	})
	s.showsTime = strings.ContainsAny(bare, "hs")
	s.showsDate = strings.ContainsAny(bare, "yd") || !s.showsTime && strings.Contains(bare, "m")
	switch {
	// A comma after the digits shows thousands, so the unit is not that of the number which is stored.
	case strings.HasSuffix(strings.TrimSpace(bare), ","):
	case currency.MatchString(code):
		s.unit = strings.Trim(currency.FindString(code), `["\ _(`)
	case shownUnit.MatchString(words):
		s.unit = words
	default:
		s.mask = maskOf(asWritten)
	}
	return s
}

// Days1904 is the distance between the two epochs that workbooks count from.
const Days1904 = 1462

const secondsPerDay = 24 * 60 * 60

// SecondsOf turns days into seconds, allowing for a fraction that was cut to four or five decimals.
func SecondsOf(days float64) int {
	seconds := days * secondsPerDay
	if minute := math.Round(seconds/60) * 60; math.Abs(seconds-minute) < 5 {
		return int(minute)
	}
	return int(math.Round(seconds))
}

// numberText writes a number at its full value, and a date or a time in the one form that cannot be misread.
func (s style) numberText(stored string, from1904 bool) string {
	// Other numbers have a date's format only by accident.
	const firstDay, lastDay, exactDigits = 10_000, 100_000, 15
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsNaN(value):
		return stored
	case (s.showsDate || s.showsTime) && value >= firstDay && value < lastDay:
		if from1904 {
			value += Days1904
		}
		return s.momentText(time.Date(1899, 12, 30+int(value), 0, 0, SecondsOf(value-math.Floor(value)), 0, time.UTC))
	case s.showsTime && value >= 0 && value < 2:
		return clockText(SecondsOf(value))
	case !isDigits(stored) && math.Abs(value) < math.Pow10(exactDigits):
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', exactDigits, 64), 64)
		stored = strconv.FormatFloat(value, 'f', -1, 64)
	}
	if isDigits(stored) {
		stored = s.mask.fill(stored)
	}
	return strings.TrimSpace(stored + " " + s.unit)
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func (s style) momentText(moment time.Time) string {
	if hour, minute, second := moment.Clock(); !s.showsTime && hour+minute+second == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}

func clockText(seconds int) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// isoTime is a date, a time of day or both; isoLength is a length of time. A workbook has no zones, whatever they end in.
var (
	isoTime   = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::([\d.]+))?)?Z?$`)
	isoLength = regexp.MustCompile(`^()PT(?:(\d{1,4})H)?(?:(\d{1,4})M)?(?:([\d.]+)S)?$`)
)

// isoText is numberText for a date that is stored as text. Excel makes that text from a fraction of a day, noise and all.
func (s style) isoText(stored string) string {
	m := isoTime.FindStringSubmatch(stored)
	if m == nil {
		m = isoLength.FindStringSubmatch(stored)
	}
	if m == nil {
		return stored
	}
	exact := 0.0
	for _, part := range m[2:] {
		value, _ := strconv.ParseFloat(part, 64)
		exact = 60*exact + value
	}
	seconds := int(math.Round(min(exact, math.MaxInt32)))
	day, err := time.Parse(time.DateOnly, m[1])
	switch {
	case m[1] < "1905":
		return clockText(seconds)
	case err != nil:
		return stored
	case m[2] == "":
		return m[1]
	}
	return s.momentText(day.Add(time.Duration(seconds) * time.Second))
}
