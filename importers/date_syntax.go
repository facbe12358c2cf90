package importers

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"drayd/importers/internal/workbook"
)

// stamp is a date and time as written, before the order of its numbers is settled.
type stamp struct {
	// numbers are year, month and day if ordered, and otherwise as written.
	numbers         [3]int
	ordered, dotted bool
	// shortYear is set if no number has four digits.
	shortYear bool
	// With noYear, zero stands in its place.
	noYear bool
	// endsInYear is set if that year could be a time of day, and setApart if it is also joined on unlike the rest.
	endsInYear, setApart bool
	serial               bool

	hasClock bool
	seconds  int
	// half is the word for the part of the day, if there is one.
	half                string
	military            bool
	hasOffset, westward bool
	offset              int
}

var (
	weekdayName = regexp.MustCompile(`\b(mon|tue|wed|thu|fri|sat|sun)([a-z]*day|s|r|rs)?\b\.?|\(?(星期|周)[一二三四五六日天]\)?`)
	chineseTime = regexp.MustCompile(`(\d{1,2})[时点](?:(\d{1,2})分?(?:(\d{1,2})秒)?)?`)
	compactDate = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?)?(z|[+-]\d\d:?\d\d| \d.*:.*)?$`)
	serialDate  = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
	dayFraction = regexp.MustCompile(`^[01][.,]\d{3,}$|^[01][.,]\d$`)
	clockTime   = regexp.MustCompile(`(?:^|[ t,_])(?:(am|pm|eve|noon) ?)?(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(am|pm)?|(?:\.(\d\d))? ?(am|pm)|\.(\d\d))` +
		` ?(?:(z|utc|gmt)? ?(?:([+-])(\d{1,2})(?::?(\d\d))?)?)$`)
	militaryTime = regexp.MustCompile(`^(\d{1,2})(\d\d)(?: ?(?:h|hrs?))?$`)
	endsMilitary = regexp.MustCompile(`^(.+),? (\d{1,2})(\d\d) ?(h|hrs?|z)?$`)
	chineseMonth = regexp.MustCompile(`(?:(\d{2,4})年 ?)?(\d{1,2})月 ?(\d{1,2})(?:[日号] ?(\d{4}\b)?)?`)
	dateMark     = regexp.MustCompile(`[ ,./-]+`)
	dateToken    = regexp.MustCompile(`(\d+)(?:st|nd|rd|th)?|[a-z]+|[^ ,./-]`)
	spellings    = strings.NewReplacer("a.m.", "am", "p.m.", "pm", "上午", " am ", "凌晨", " am ", "早上", " am ", "早晨", " am ", "中午", " noon ",
		"下午", " pm ", "傍晚", " pm ", "晚上", " eve ", "夜里", " eve ", "半夜", " eve ", "晚", " eve ",
		"年", "-", "月", "-", "日", " ", "号", " ", " at ", " ", " of ", " ", " uhr", "", "–", "-", "−", "-")
)

func notADate() *flaw { return once.Advise("date.unreadable") }

// parseStamp reads a normalised date with or without a time; clock is the time, if it has a column of its own.
func parseStamp(date, clock string) (stamp, *flaw) {
	var s stamp
	text := date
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
		ok = s.readText(text)
	}
	if ok && clock != "" {
		day := s
		s.endsInYear, ok = false, s.seconds == 0 && s.readClockColumn(clock)
		// A time's column may repeat the date.
		if whole, bad := parseStamp(clock, ""); !ok && bad == nil && whole.hasClock && whole.numbers == day.numbers && (day.seconds == 0 || day.seconds == whole.seconds) {
			return whole, nil
		}
	}
	if !ok {
		return s, notADate()
	}
	return s, nil
}

// readText takes a last group of digits for a time such as 0800 only if it cannot be the year.
func (s *stamp) readText(text string) bool {
	rest, ok := s.readClock(text)
	ok = ok && s.readDate(rest)
	m := endsMilitary.FindStringSubmatch(text)
	if m == nil || ok && (s.hasClock || !s.endsInYear || atoi(m[2]) == firstYear/100) {
		return ok
	}
	var timed stamp
	if rest, valid := timed.readClock(m[1] + " " + m[2] + ":" + m[3] + strings.Trim(m[4], "hrs")); valid && timed.hasClock && timed.readDate(rest) {
		*s, ok = timed, true
		s.military = true
	}
	return ok
}

func normaliseDate(text string) string {
	if text == "" {
		return ""
	}
	text = weekdayName.ReplaceAllString(strings.ToLower(norm.NFKC.String(text)), " ")
	if strings.Contains(text, "月") {
		text = chineseMonth.ReplaceAllStringFunc(text, withMonthName)
	}
	// Some mean noon by this, and some midnight.
	text = strings.ReplaceAll(strings.ReplaceAll(text, "上午12点", "?"), "点半", "点30分")
	text = chineseTime.ReplaceAllStringFunc(text, func(match string) string {
		m := chineseTime.FindStringSubmatch(match)
		two := func(digits string) string { return ("00" + digits)[len(digits):] }
		return m[1] + ":" + two(m[2]) + ":" + two(m[3])
	})
	return strings.Trim(strings.Join(strings.Fields(spellings.Replace(text)), " "), ", ")
}

// withMonthName rewrites a Chinese date so that its order stays certain.
func withMonthName(date string) string {
	m := chineseMonth.FindStringSubmatch(date)
	if month := atoi(m[2]); month < 1 || month > 12 {
		return "?"
	}
	text := fmt.Sprintf(" %s %s ", strings.ToLower(time.Month(atoi(m[2])).String()), m[3])
	if m[1] != "" {
		text = fmt.Sprint(" ", fullYear(atoi(m[1])), text)
	}
	if m[4] != "" {
		text += m[4][:2] + ":" + m[4][2:]
	}
	return text
}

const secondsPerDay = 24 * 60 * 60

func (s *stamp) readSerial(text string) {
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	days, fraction := math.Modf(value)
	year, month, day := time.Date(1899, 12, 30+int(days), 0, 0, 0, 0, time.UTC).Date()
	s.numbers, s.ordered, s.serial = [3]int{year, int(month), day}, true, true
	s.hasClock, s.seconds = strings.ContainsAny(text, ".,"), workbook.SecondsOf(fraction)
}

func (s *stamp) readClockColumn(text string) bool {
	if dayFraction.MatchString(text) || text == "0" {
		fraction, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		s.hasClock, s.seconds = true, workbook.SecondsOf(fraction)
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
	s.half = m[1] + m[6] + m[8]
	hour, ok = onFullClock(hour, s.half)
	s.hasClock, s.seconds = true, (hour*60+minute)*60+second
	s.hasOffset, s.offset = m[10]+m[11] != "", (atoi(m[12])*60+atoi(m[13]))*60
	s.westward = m[11] == "-"
	if s.westward {
		s.offset = -s.offset
	}
	return text[:at[0]], ok && minute < 60 && second < 60 && (s.seconds <= secondsPerDay || s.half == "eve") && atoi(m[12]) <= 14 && atoi(m[13]) < 60
}

// onFullClock counts twelve in the evening as the midnight that ends the day. The small hours of an evening could be either day's.
func onFullClock(hour int, half string) (int, bool) {
	switch {
	case half == "":
		return hour, true
	case half == "am":
		return hour % 12, hour <= 12
	case half == "eve" && hour%12 == 0:
		return 24, hour <= 24
	case half == "eve":
		return hour%12 + 12, hour%12 >= 5 && hour < 24
	case half == "noon" && hour <= 2:
		return hour + 12, true
	case half == "noon":
		return hour, hour >= 11 && hour <= 14
	case hour < 12:
		return hour + 12, half == "pm"
	}
	return hour, half == "pm"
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
	marks := dateMark.FindAllString(strings.Trim(text, " ,"), 3)
	switch {
	case month > 0 && len(numbers) == 1 && digits[0] <= 2:
		s.numbers, s.ordered, s.noYear = [3]int{0, month, numbers[0]}, true, true
		return true
	case month == 0 && len(numbers) == 2 && max(digits[0], digits[1]) <= 2:
		s.numbers, s.noYear, s.dotted = [3]int{numbers[0], numbers[1], 0}, true, strings.Count(text, ".") == 2
		return s.dotted || len(marks) == 1 && (marks[0] == "/" || marks[0] == "-")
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
	if len(marks) > 0 && digits[0] != 4 && !s.hasClock {
		spaced := strings.HasSuffix(marks[len(marks)-1], " ")
		s.setApart = len(marks) == 2 && spaced != strings.HasSuffix(marks[0], " ")
		s.endsInYear = spaced || s.setApart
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

var atOnceWords = strings.Fields("asap now immediately immediate atonce readynow 尽快 立即 即刻 马上 随时 现在")

func isAtOnce(text string) bool {
	return len(text) <= len("immediately") && slices.Contains(atOnceWords, fold(text))
}
