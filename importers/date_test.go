package importers

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// readTime reads the first of a column's cells, in the light of them all.
func readTime(t *testing.T, zone string, cells ...[2]string) string {
	location, err := time.LoadLocation(zone)
	require.NoError(t, err)
	d := newDateReader(Options{Zone: location, Now: model.InstantOf(time.Date(2026, 1, 10, 7, 0, 0, 0, location))})
	for i, cell := range cells {
		d.survey("due", i+1, cell[0], cell[1])
	}
	format := func(at model.Instant) string { return at.In(location).Format("06-01-02 15:04") }
	period, isRange, bad := d.readRange("due", cells[0][0], cells[0][1])
	text := format(period.Start) + " to " + format(period.End)
	if !isRange {
		period.End, bad = d.read("due", cells[0][0], cells[0][1], windowCloses)
		text = format(period.End)
	}
	if bad != nil {
		return bad.Cause.String()
	}
	return text
}

func TestTimesAsDispatchersWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"2026-02-03 09:00-11:00":               "26-02-03 09:00 to 26-02-03 11:00",
		"2026-02-03 0900-1130":                 "26-02-03 09:00 to 26-02-03 11:30",
		"20260203 0800-1000":                   "26-02-03 08:00 to 26-02-03 10:00",
		"3 Feb 2026 2-4pm":                     "26-02-03 14:00 to 26-02-03 16:00",
		"3 Feb 2026 11:00 – 1:00 PM":           "26-02-03 11:00 to 26-02-03 13:00",
		"2月3日 下午2点至4点半":                        "26-02-03 14:00 to 26-02-03 16:30",
		"2026-02-03 22:00 to 02:00":            "26-02-03 22:00 to 26-02-04 02:00",
		"2026-02-03 22:00-00:00":               "26-02-03 22:00 to 26-02-04 00:00",
		"2026-02-03 22:00 - 2026-02-05 06:00":  "26-02-03 22:00 to 26-02-05 06:00",
		"2026-02-03~2026-02-05":                "26-02-03 00:00 to 26-02-06 00:00",
		"2026-02-03 01:00-13:00 UTC":           "26-02-03 09:00 to 26-02-03 21:00",
		"2026-02-03T03:00-05:00":               "26-02-03 16:00",
		"2026-02-03 03:00:00-05:00":            "26-02-03 16:00",
		"2026-02-03 03:00 -05:00":              "26-02-03 16:00",
		"2026-02-03 10:00-05:00":               "26-02-03 23:00",
		"2026-02-03 22:00-06:00":               "could be a range of times, or a time with its offset",
		"2026-02-03 11:00-1:00":                "ends before it starts",
		"2026-02-05 11:00 to 2026-02-03 11:00": "ends before it starts",

		"2026-02-03 0930":    "26-02-03 09:30",
		"03.02.2026 2030hrs": "26-02-03 20:30",
		"3 Feb 1730":         "26-02-03 17:30",
		"2月3日 2025":          "26-02-03 20:25",
		"28-Dec 16:00":       "25-12-28 16:00",
		"Feb 3":              "26-02-04 00:00",
		"1/20 8am":           "26-01-20 08:00",
		"3.2. 16:00":         "26-02-03 16:00",
		"26年2月3日":            "26-02-04 00:00",
		"3 Feb 2026":         "26-02-04 00:00",
		"3 Feb 2019":         "19-02-04 00:00",
		"3/2 16:00":          "whether the day or the month comes first",
		"8-16":               "not a date near today",
		"03-Feb 2015":        "could be a year or a time of day",
		"3 Feb 2045":         "could be a year or a time of day",
		"Feb 3-5":            "could be a year or a time of day",
		"Feb 2026":           "not a date",

		"2026年2月3日 晚上12点": "26-02-04 00:00",
		"2026年2月3日 晚上8点":  "26-02-03 20:00",
		"2026年2月3日 中午12点": "26-02-03 12:00",
		"2026年2月3日 晚上1点":  "not a date",
		"2026年2月3日 上午12点": "not a date",
	} {
		assert.Contains(t, readTime(t, "Asia/Shanghai", [2]string{text}), want, text)
	}
}

func TestTheRestOfAFileSettlesAFormThatCouldBeEither(t *testing.T) {
	const day = "2026-02-03"
	for _, c := range []struct {
		zone, want string
		cells      [][2]string
	}{
		{"UTC", "26-02-03 22:00 to 26-02-04 06:00", [][2]string{{day, "22:00-06:00"}, {day, "14:00-16:00"}}},
		{"UTC", "26-02-03 09:00", [][2]string{{day + " 03:00-06:00"}, {day + " 11:00-06:00"}}},
		{"America/Chicago", "26-02-03 22:00", [][2]string{{day + " 22:00-06:00"}}},
		{"America/Chicago", "this could be a range of times, or a time with its offset from UTC", [][2]string{{day + " 04:00-06:00"}}},
		{"UTC", "26-02-03 10:48", [][2]string{{day, "0.45"}, {day, "0.3125"}}},
		{"UTC", "26-02-03 00:45", [][2]string{{day, "0.45"}, {day, "13.30"}}},
		{"UTC", "0.45 could be a time just after midnight, or a part of a day", [][2]string{{day, "0.45"}}},
		{"UTC", "26-02-03 14:00", [][2]string{{day, day + " 14:00"}}},
		{"UTC", "the last number could be a year or a time of day", [][2]string{{"3 Feb 2026"}, {"3 Feb 0800"}}},
	} {
		assert.Equal(t, c.want, readTime(t, c.zone, c.cells...), c.cells)
	}
}
