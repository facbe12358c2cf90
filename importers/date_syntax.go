package importers

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// stamp is a date and time as written, before the order of its numbers is settled.
type stamp struct {
	// numbers are year, month and day if ordered, and otherwise as written.
	numbers         [3]int
	ordered, dotted bool
	// shortYear is set if no number has four digits.
	shortYear bool
	serial    bool

	hasClock  bool
	seconds   int
	hasOffset bool
	offset    int
}

var (
	weekdays    = regexp.MustCompile(`\b(mon|tue|wed|thu|fri|sat|sun)([a-z]*day|s|r|rs)?\b\.?|\(?(星期|周)[一二三四五六日天]\)?`)
	chineseTime = regexp.MustCompile(`(\d{1,2})[时点](?:(\d{1,2})分?(?:(\d{1,2})秒)?)?`)
	compactDate = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?)?(z|[+-]\d\d:?\d\d| \d.*:.*)?$`)
	serialDate  = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
	dayFraction = regexp.MustCompile(`^[01][.,]\d{3,}$|^[01][.,]\d$`)
	clockTime   = regexp.MustCompile(`(?:^|[ t,_])(?:(am|pm) ?)?(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(am|pm)?|(?:\.(\d\d))? ?(am|pm)|\.(\d\d))` +
		` ?(?:(z|utc|gmt)? ?(?:([+-])(\d{1,2})(?::?(\d\d))?)?)$`)
	militaryTime = regexp.MustCompile(`^(\d{1,2})(\d\d)$`)
	dateToken    = regexp.MustCompile(`(\d+)(?:st|nd|rd|th)?|[a-z]+|[^ ,./-]`)
	spellings    = strings.NewReplacer("a.m.", "am", "p.m.", "pm", "上午", " am ", "凌晨", " am ", "下午", " pm ", "晚上", " pm ",
		"年", "-", "月", "-", "日", " ", "号", " ", " at ", " ", " of ", " ", " uhr", "", "–", "-", "−", "-")
)

var notADate = &flaw{"not a date and time that can be read", "write it like 2026-03-02 08:00"}

// parseStamp reads a date with or without a time; clock is the time, if it has a column of its own.
func parseStamp(date, clock string) (stamp, *flaw) {
	var s stamp
	text, clock := normaliseDate(date), normaliseDate(clock)
	if m := compactDate.FindStringSubmatch(text); m != nil {
		text = m[1] + "-" + m[2] + "-" + m[3]
		if m[4] != "" {
			text += " " + m[4] + ":" + m[5] + ":" + (m[6] + "00")[:2]
		}
		text += m[7]
	}
	ok := true
	if serialDate.MatchString(text) {
		s.readSerial(text)
	} else {
		text, ok = s.readClock(text)
		ok = ok && s.readDate(text)
	}
	if ok && clock != "" {
		ok = s.seconds == 0 && s.readClockColumn(clock)
	}
	if !ok {
		return s, notADate
	}
	return s, nil
}

func normaliseDate(text string) string {
	if text == "" {
		return ""
	}
	text = weekdays.ReplaceAllString(strings.ToLower(norm.NFKC.String(text)), " ")
	text = chineseTime.ReplaceAllStringFunc(text, func(match string) string {
		m := chineseTime.FindStringSubmatch(match)
		two := func(digits string) string { return ("00" + digits)[len(digits):] }
		return m[1] + ":" + two(m[2]) + ":" + two(m[3])
	})
	return strings.Trim(strings.Join(strings.Fields(spellings.Replace(text)), " "), ", ")
}

const secondsPerDay = 24 * 60 * 60

func (s *stamp) readSerial(text string) {
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	days, fraction := math.Modf(value)
	year, month, day := time.Date(1899, 12, 30+int(days), 0, 0, 0, 0, time.UTC).Date()
	s.numbers, s.ordered, s.serial = [3]int{year, int(month), day}, true, true
	s.hasClock, s.seconds = strings.ContainsAny(text, ".,"), secondsOf(fraction)
}

// secondsOf allows for a fraction of a day that was cut to four or five decimals.
func secondsOf(fraction float64) int {
	seconds := fraction * secondsPerDay
	if minute := math.Round(seconds/60) * 60; math.Abs(seconds-minute) < 5 {
		return int(minute)
	}
	return int(math.Round(seconds))
}

func (s *stamp) readClockColumn(text string) bool {
	if dayFraction.MatchString(text) || text == "0.25" || text == "0.75" || text == "0" {
		fraction, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		s.hasClock, s.seconds = true, secondsOf(fraction)
		return fraction <= 1
	}
	s.hasClock = false
	rest, ok := s.readClock(militaryTime.ReplaceAllString(text, "$1:$2"))
	return ok && s.hasClock && rest == ""
}

// readClock takes the time of day, if any, off the end of the text.
func (s *stamp) readClock(text string) (rest string, ok bool) {
	at := clockTime.FindStringSubmatchIndex(text)
	if at == nil {
		return text, true
	}
	m := clockTime.FindStringSubmatch(text)
	hour, minute, second := atoi(m[2]), atoi(m[3]+m[7]+m[9]), atoi(m[4])
	if strings.Trim(m[5], "0") != "" {
		second = max(second, 1)
	}
	switch half := m[1] + m[6] + m[8]; {
	case half == "":
	case len(half) > 2 || hour > 12 && half == "am":
		return "", false
	case half == "am":
		hour %= 12
	case hour < 12:
		hour += 12
	}
	s.hasClock, s.seconds = true, (hour*60+minute)*60+second
	s.hasOffset, s.offset = m[10]+m[11] != "", (atoi(m[12])*60+atoi(m[13]))*60
	if m[11] == "-" {
		s.offset = -s.offset
	}
	return text[:at[0]], minute < 60 && second < 60 && s.seconds <= secondsPerDay && atoi(m[12]) <= 14 && atoi(m[13]) < 60
}

func (s *stamp) readDate(text string) bool {
	var numbers, digits []int
	month := 0
	for _, m := range dateToken.FindAllStringSubmatch(text, 5) {
		switch {
		case m[1] != "" && len(m[1]) <= 4:
			numbers, digits = append(numbers, atoi(m[1])), append(digits, len(m[1]))
		case month == 0 && monthNumber(m[0]) > 0:
			month = monthNumber(m[0])
		default:
			return false
		}
	}
	switch {
	case month > 0 && len(numbers) == 2 && digits[0] == 4:
		s.numbers, s.ordered = [3]int{numbers[0], month, numbers[1]}, true
	case month > 0 && len(numbers) == 2:
		s.numbers, s.ordered = [3]int{fullYear(numbers[1]), month, numbers[0]}, true
	case month == 0 && len(numbers) == 3:
		s.numbers, s.ordered = [3]int(numbers), digits[0] == 4
		s.dotted, s.shortYear = strings.Count(text, ".") >= 2, digits[0] != 4 && digits[2] != 4
	default:
		return false
	}
	return true
}

func monthNumber(word string) int {
	for month := time.January; month <= time.December; month++ {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(month.String()), word) {
			return int(month)
		}
	}
	return 0
}

func fullYear(year int) int {
	if year < 100 {
		return 2000 + year
	}
	return year
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
