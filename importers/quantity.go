package importers

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"drayd/internal/say"
	"drayd/solver/model"
)

var (
	numberAndUnit   = regexp.MustCompile(`^(.*\d[.,]?) ?([^\d.,+-]+)\.?$`)
	hoursAndMinutes = regexp.MustCompile(`^(\d+) ?(?:h|hrs?|hours?|小时) ?(\d+) ?(?:m|mins?|minutes?|分钟|分)?$`)
	clockLike       = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$`)
	baseUnits       = map[measure]unit{distance: kilometre, duration: minute, weight: kilogram, boxCount: units["boxes"], teu: units["teu"]}
)

// unitOf returns the unit of a column's bare numbers, and whether the header states it.
func (t *table) unitOf(column string) (u unit, stated bool) {
	wanted := t.words.field(column).measure
	if u, known := unitOf(t.header.qualifierOf(column).unitWord, wanted); known && u.measure == wanted {
		return u, true
	}
	return baseUnits[wanted], false
}

// splitUnit takes a unit off the end of a number.
func splitUnit(text string) (number, unitWord string) {
	if last := len(text) - 1; last < 0 || text[last] >= '0' && text[last] <= '9' {
		return text, ""
	}
	if m := numberAndUnit.FindStringSubmatch(strings.ToLower(norm.NFKC.String(text))); m != nil {
		return m[1], strings.TrimSpace(m[2])
	}
	return text, ""
}

// amount reads a cell in km, minutes, kg or containers, by its own unit or else its header's.
func (t *table) amount(column, text string, most float64) (float64, *flaw) {
	wanted := t.words.field(column).measure
	u, stated := t.unitOf(column)
	if wanted == duration {
		if minutes, isClock, bad := t.clockMinutes(column, strings.ToLower(text), stated && u == minute); isClock {
			return minutes, bad
		}
	}
	if wanted == boxCount {
		text = countInDigits(text)
	}
	if number, word := splitUnit(text); wanted != noMeasure && word != "" {
		switch own, known := unitOf(word, wanted); {
		case known && own.measure == wanted:
			text, u = number, own
		case known:
			return 0, once.Advise("number.wrong_unit", "unit", own, "wanted", baseUnits[wanted])
		}
	}
	size := cmp.Or(u.size, 1)
	value, bad := parseNumber(text, t.decimal, most/size)
	// Hours to three decimals, such as 0.167, are meant as whole minutes.
	if minutes := math.Round(value * size); u == hour && math.Abs(value*size-minutes) <= 0.031 {
		return minutes, bad
	}
	return value * size, bad
}

// clockMinutes reads a length of time such as 1:05 or "1 h 5 min".
func (t *table) clockMinutes(column, text string, headedMinutes bool) (minutes float64, isClock bool, bad *flaw) {
	if strings.Trim(text, "0123456789") == "" {
		return 0, false, nil
	}
	if m := hoursAndMinutes.FindStringSubmatch(text); m != nil {
		return float64(atoi(m[1])*60 + atoi(m[2])), true, nil
	}
	m := clockLike.FindStringSubmatch(text)
	if m == nil {
		return 0, false, nil
	}
	const longestLikelyHours = 5
	minutes = float64(atoi(m[1])*60+atoi(m[2])) + float64(atoi(m[3]))/60
	switch {
	case m[3] == "" && t.header.qualifierOf(column).minutesFirst:
		return minutes / 60, true, nil
	case m[3] == "" && headedMinutes && atoi(m[1]) > 0, atoi(m[1]) > longestLikelyHours && !t.header.qualifierOf(column).clockOnly:
		bad = once.Advise("number.hours_or_minutes")
	}
	return minutes, true, bad
}

func (r *row) number(column string, least, most float64) float64 {
	text, ok := r.required(column)
	if !ok {
		return 0
	}
	value, bad := r.table.amount(column, text, most)
	if bad == nil && (value < least || value > most) {
		bad = once.Advise("number.out_of_range", "least", least, "most", most)
	}
	if bad != nil {
		r.reject(column, bad)
		return 0
	}
	return value
}

func (r *row) whole(column string, least, most int) int {
	value := r.number(column, float64(least), float64(most))
	if value != math.Trunc(value) {
		r.reject(column, once.Advise("number.not_whole"))
	}
	return int(value)
}

// minutes rounds up, so that a plan never counts on less time than was stated.
func (r *row) minutes(column string) model.Minutes {
	return model.Minutes(math.Ceil(r.number(column, 0, float64(model.Day)) - 1e-9))
}

// unitInDoubt refuses a column whose numbers make no sense in the unit that they would be read in.
func (t *table) unitInDoubt(column string, absurdity say.Message, example string) error {
	title := t.header.at(t.header.columns[column])
	name, _ := splitTitle(title)
	u, _ := t.unitOf(column)
	advice := say.Advise("column.unit_in_doubt", "unit", u, "absurdity", absurdity, "likely", strconv.Quote(name+" ("+example+")"), "assumed", strconv.Quote(name+" ("+u.name+")"))
	return Problems{Problem{File: t.file.Name, Line: t.header.line, Column: title}.Saying(advice)}
}
