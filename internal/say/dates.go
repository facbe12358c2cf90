package say

import (
	"strings"
	"time"
)

// Weekday is a date's, in short.
func (l Language) Weekday(t time.Time) string {
	return l.Say("weekday." + Key(strings.ToLower(t.Format("Mon"))))
}

// Date writes one without its year.
func (l Language) Date(t time.Time) string {
	return l.Say("time.date", "day", t.Day(), "month", Of("month."+Key(strings.ToLower(t.Format("Jan")))))
}

// Day writes both.
func (l Language) Day(t time.Time) string {
	return l.Say("time.day", "weekday", l.Weekday(t), "date", l.Date(t))
}
