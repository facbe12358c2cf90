// Package weekdays reads and writes sets of days, as the config and the port's files have them.
package weekdays

import (
	"strings"
	"time"

	"drayd/solver/model"
)

var spellings = strings.NewReplacer(
	"daily", "sun-sat", "everyday", "sun-sat", "weekdays", "mon-fri", "weekends", "sat-sun", "weekend", "sat-sun", "–", "-", ";", ",", "/", ",",
	"每天", "sun-sat", "每日", "sun-sat", "工作日", "mon-fri", "周末", "sat-sun", "至", "-", "到", "-", "、", ",", "，", ",",
	"周一", "mon", "周二", "tue", "周三", "wed", "周四", "thu", "周五", "fri", "周六", "sat", "周日", "sun",
)

// Parse reads "sat", "mon-fri", "mon,wed" or "daily", which is also what no text means.
func Parse(text string) (days []time.Weekday, ok bool) {
	text = spellings.Replace(strings.NewReplacer(" ", "", "星期", "周").Replace(strings.ToLower(text)))
	if text == "" {
		text = "sun-sat"
	}
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		day, fromOK := Named(from)
		last, toOK := Named(to)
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

// Named takes at least the first three letters, in lower case.
func Named(name string) (time.Weekday, bool) {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(name) >= 3 && strings.HasPrefix(strings.ToLower(day.String()), name) {
			return day, true
		}
	}
	return 0, false
}

// SetOf returns the days as a set.
func SetOf(days ...time.Weekday) (set model.Weekdays) {
	for _, day := range days {
		set |= 1 << day
	}
	return set
}

// Format writes a set so that Parse reads it.
func Format(set model.Weekdays) string {
	if set == model.Daily {
		return "daily"
	}
	name := func(day time.Weekday) string { return strings.ToLower((day % 7).String()[:3]) }
	var runs []string
	for day := time.Monday; day <= 7; day++ {
		if !set.Has(day % 7) {
			continue
		}
		first := day
		for day < 7 && set.Has((day+1)%7) {
			day++
		}
		run := name(first)
		if day > first {
			run += "-" + name(day)
		}
		runs = append(runs, run)
	}
	return strings.Join(runs, ",")
}
