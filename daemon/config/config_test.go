package config

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/say"
	"drayd/solver/model"
)

func load(t *testing.T, text string) (*Config, error) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"config.toml":    text,
		"terminals.csv":  "code,load_min,unload_min\nDEPOT,0,0\nEAST,20,20\nNORTH,20,20\n",
		"roads.csv":      "from,to,km,minutes\nDEPOT,EAST,1,2\nDEPOT,NORTH,1,2\nEAST,NORTH,1,2\n",
		"rush-hours.csv": "where,start,end,factor\nroads,07:00,09:00,1.5\n",
		"closures.csv":   "terminal,start,end\nEAST,2026-03-02 10:00,2026-03-02 14:00\n",
		"trucks.csv":     "truck\nNB-1\nNB-2\n",
		"roster.csv":     "truck,driver\nNB-1,Day driver\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644))
	}
	return Load(filepath.Join(folder, "config.toml"))
}

func example(t *testing.T) string {
	text, err := os.ReadFile("../../config.example.toml")
	require.NoError(t, err)
	return string(text)
}

var commentedSetting = regexp.MustCompile(`(?m)^# ([\w."\- ]+ = .*|\[.*)$`)

func TestTheExampleLoadsAndShowsTheDefaults(t *testing.T) {
	c, err := load(t, example(t))
	require.NoError(t, err)
	assert.Len(t, c.Trucks, 100)
	assert.Equal(t, model.Rules{}, c.Rules, "every rule is off unless configured")

	all, err := load(t, strings.Replace(commentedSetting.ReplaceAllString(example(t), "$1"), "trucks = 100", "", 1))
	require.NoError(t, err)
	shown := all.Planning
	assert.InDelta(t, usualLaterDayWeight, *shown.LaterDayWeight, 0)
	shown.Cron, shown.DeliverLate, shown.Slack, shown.LaterDayWeight = nil, false, 0, nil
	assert.Equal(t, c.Planning, shown)
	assert.Equal(t, &model.Delays{Handling: 0.4, Driving: 0.2, Care: 1, Terminals: map[model.TerminalCode]float64{"EAST": 0.7}}, all.Rules.Delays)
	assert.Equal(t, c.Storage, all.Storage)
	assert.Equal(t, model.Break{Length: 30, After: 270}, all.Rules.Break)
	assert.Contains(t, all.Rules.Drivers, model.DriverLimit{Weekday: time.Sunday, Shift: "night", Drivers: 20})
	assert.Contains(t, all.Rules.Drivers, model.DriverLimit{Weekday: time.Monday, Shift: "day", Drivers: 90})
	assert.Contains(t, all.Port.Terminal("NORTH").Hours, model.Opening{Weekday: time.Friday, From: 13 * model.Hour, Until: 36 * model.Hour})
	assert.Len(t, all.Port.Terminal("EAST").Closures, 1)
}

func TestTheExampleHasEveryKey(t *testing.T) {
	c := &Config{text: commentedSetting.ReplaceAllString(example(t), "$1")}
	lines := strings.Split(c.text, "\n")
	for _, key := range keysOf(reflect.TypeFor[Settings](), "") {
		line := c.lineOf(key)
		require.Positive(t, line, key)
		if name := key[strings.LastIndex(key, ".")+1:]; name != "weekdays" {
			assert.Contains(t, lines[line-1], name)
		}
	}
}

func TestABadConfigNamesItsLineCauseAndRemedy(t *testing.T) {
	const start = "timezone = \"UTC\"\n[fleet]\ntrucks = 3\n"
	for want, text := range map[string]string{
		"line 5: planning.time_limt: unknown key; did you mean planning.time_limit?": start + "[planning]\ntime_limt = \"1s\"",
		"line 4: fleet.horizon_shifts: unknown key; did you mean planning.horizon_":  start + "horizon_shifts = 2",
		"line 4: planing: unknown key; did you mean planning?":                       start + "[planing]\nseed = 1",
		"line 5: planning.time_limit: 30 is not a length of time":                    start + "[planning]\ntime_limit = 30",
		"line 5: planning.later_day_weight: NaN is out of range":                     start + "[planning]\nlater_day_weight = nan",
		`line 5: planning.cron: "0 0 30 2 *" never comes`:                            start + "[planning]\ncron = [\"0 0 30 2 *\"]",
		"line 5: delays.handling: 40 is out of range":                                start + "[delays]\nhandling = 40",
		"line 5: delays.terminals.EAT: ":                                             start + "[delays.terminals]\nEAT = 0.5",
		"names a zone":                                                               start + "[planning]\ncron = \"CRON_TZ=\"",
		"expected exactly 5 fields":                                                  start + "[planning]\ncron = [\"7\"]",
		"line 5: shifts.day: 8 o'clock is not a time of day":                         start + "[shifts]\nday = \"8 o'clock\"",
		"the night shift must start after":                                           start + "[shifts]\nnight = \"07:00\"",
		"the break could end in the shift's last hour":                               start + "[shifts.break]\nminutes = 30\nlatest = \"11h\"",
		"line 5: board.listen: this address can be reached":                          start + "[board]\nlisten = \":8470\"",
		`line 5: network.depot: "DEPO": unknown terminal`:                            start + "[network]\ndepot = \"DEPO\"",
		"nope.csv: there is no such file":                                            start + "[network]\nroads = \"nope.csv\"",
		`line 5: network.hours.EAST: "weekdays" cannot be`:                           start + "[network.hours]\nEAST = \"weekdays\"",
		"import.columns.form: not a column that drayd reads":                         start + "[import.columns]\nform = \"x\"",
		"trucks.csv lists 2 trucks":                                                  start + "file = \"trucks.csv\"",
		"line 3: fleet.trucks: incompatible types":                                   strings.Replace(start, "3", `"three"`, 1),
		"line 3: fleet.trucks: 0 is out of range":                                    strings.Replace(start, "3", "0", 1),
		`line 1: timezone: "Mars/Olympus" is not a time zone`:                        strings.Replace(start, "UTC", "Mars/Olympus", 1),
		"use straight quotes":                                                        strings.Replace(start, `"UTC"`, "“UTC”", 1),
	} {
		t.Run(want, func(t *testing.T) {
			_, err := load(t, text)
			require.ErrorAs(t, err, &Error{})
			assert.ErrorContains(t, err, want)
		})
	}
}

func TestRunsComeAnHourBeforeEachShiftOnThePortsClock(t *testing.T) {
	c, err := load(t, "\ufefftimezone = \"Europe/Berlin\"\r\nfleet.trucks = 1\r\nshifts.day = 06:00:00\r\nshifts.night = \"18:30\"\r\n")
	require.NoError(t, err)
	var runs []string
	for at := time.Date(2026, 3, 28, 12, 0, 0, 0, time.UTC); len(runs) < 3; runs = append(runs, at.Format("02 15:04 MST")) {
		at = c.Schedule.Next(at)
	}
	assert.Equal(t, []string{"28 17:30 CET", "29 05:00 CEST", "29 17:30 CEST"}, runs)
}

func TestAShiftWhoseRunTheClocksSkipIsStillDue(t *testing.T) {
	c, err := load(t, "timezone = \"Europe/Berlin\"\nfleet.trucks = 1\nplanning.cron = [\"30 2 * * *\", \"0 19 * * *\"]")
	require.NoError(t, err)
	sunday := c.Calendar.ShiftAt(model.InstantOf(time.Date(2026, 3, 29, 12, 0, 0, 0, time.UTC)))
	assert.Equal(t, "29 07:00", c.Schedule.Due(sunday).Format("02 15:04"))
}

func TestARefusalIsWordedInAnyLanguage(t *testing.T) {
	for text, want := range map[string]string{
		"[planning]\ntime_limit = 30": "planning.time_limit：30 不是时长",
		"[shifts]\nday = 8":           "shifts.day：8 不是时刻",
		"[fleet]\ntrucks = 0":         "fleet.trucks：0 超出范围；请填写 1 到 5000 之间的数",
	} {
		_, err := load(t, "timezone = \"UTC\"\n"+text)
		assert.Contains(t, say.From(err).In("zh"), want)
	}
}
