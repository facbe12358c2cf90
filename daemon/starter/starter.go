// Package starter writes a sample port's files, for a new user to edit.
package starter

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"text/template"
	"time"

	"drayd"
	"drayd/daemon/internal/roads"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// The files that Write makes.
const (
	configFile    = "config.toml"
	terminalsFile = "terminals.csv"
	roadsFile     = "roads.csv"
	exampleFile   = "config.example.toml"
	rushFile      = "rush-hours.csv"
	trucksFile    = "trucks.csv"
	RosterFile    = "roster.csv"
	TasksFile     = "tasks.csv"
)

// Files lists the names of the files that Write makes for any kind of operation.
func Files() []string {
	return []string{configFile, terminalsFile, roadsFile, TasksFile, rushFile, exampleFile}
}

//go:embed config.toml.tmpl
var configSource string

var configTemplate = template.Must(template.New(configFile).Parse(configSource))

// Port describes the sample.
type Port struct {
	Zone                          *time.Location
	Terminals, Trucks, Containers int
	// TimeLimit and Data, the data folder, are left to their defaults if zero.
	TimeLimit time.Duration
	Data      string
	// Haulier has two weekday shifts, named trucks at two yards, and loads with sizes, needs and slots.
	Haulier bool
	// InProgress has tasks from the shift before the running one, a roster, and drivers' pages on this machine.
	InProgress bool
	// Listen is the address of such a port's board, if it is not the usual one.
	Listen string
}

// Write makes the files, with tasks from the shift after now, and returns their paths. It overwrites nothing.
func (p Port) Write(folder string, now model.Instant) ([]string, error) {
	if home, err := filepath.Abs(folder); err == nil && home == p.Data {
		p.Data = "."
	}
	p.Listen = cmp.Or(p.Listen, UsualListen)
	var config bytes.Buffer
	err := configTemplate.Execute(&config, p)
	contents, names := map[string][]byte{configFile: config.Bytes(), exampleFile: []byte(drayd.ExampleConfig)}, Files()
	if p.Haulier {
		names = append(names, trucksFile, RosterFile)
	} else if p.InProgress {
		names = append(names, RosterFile)
	}
	for name, rows := range p.tables(now) {
		var content bytes.Buffer
		err = errors.Join(err, importers.WriteCSV(&content, rows))
		contents[name] = content.Bytes()
	}
	var paths []string
	for _, name := range names {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err == nil && (name == exampleFile || name == rushFile) {
			continue
		} else if err == nil {
			return nil, say.Of("setup.exists", "file", path)
		}
		paths = append(paths, path)
	}
	err = errors.Join(err, os.MkdirAll(folder, 0o777))
	for _, path := range paths {
		if err == nil {
			err = os.WriteFile(path, contents[filepath.Base(path)], 0o666)
		}
	}
	return paths, err
}

func (p Port) tables(now model.Instant) map[string][][]string {
	calendar := model.Calendar{Zone: p.Zone, Day: 8 * model.Hour, Night: 20 * model.Hour}
	if p.Haulier {
		calendar.Pattern = &weekdayShifts
	}
	network, start := sample.Network(p.Terminals, 1), calendar.NextShift(now).Start
	if p.InProgress {
		start = calendar.ShiftAt(calendar.ShiftAt(now).Start - 1).Start
	}
	work := sample.Work{Containers: p.Containers, Period: model.Period{Start: start, End: start.Add(2 * model.Day)}, LargestTask: 4 + p.Containers/50, Seed: 1}
	tasks := sample.Tasks(&network, calendar, work)
	// A real port has a backlog, so the first shift is as busy as the rest.
	for i := 0; i < len(tasks); i += 4 {
		tasks[i].Available, tasks[i].Deadline = start, start.Add(tasks[i].Deadline.Sub(tasks[i].Available))
	}
	tables := map[string][][]string{terminalsFile: TerminalRows(&network), roadsFile: roads.Rows(asEstimates(&network)), TasksFile: TaskRows(tasks, calendar), rushFile: sampleRushHours}
	if p.Haulier {
		tables[trucksFile], tables[RosterFile] = haulierFleet(&network, p.Trucks)
		tables[TasksFile] = haulierTasks(tasks, calendar)
	} else if p.InProgress {
		tables[RosterFile] = numberedRoster(p.Trucks)
	}
	return tables
}

// sampleRushHours names no terminal, so that it still reads once the user has put their own in.
var sampleRushHours = [][]string{
	{"where", "days", "start", "end", "factor", "note"},
	{"roads", "mon-fri", "07:00", "09:00", "1.4", "An example, not in use until config.toml names it. Driving takes 1.4 times as long"},
	{"roads", "mon-fri", "16:30", "18:30", "1.4", "For one road, write its two terminals as A>B"},
	{"roads", "daily", "22:00", "05:00", "0.85", "This runs past midnight"},
	{"terminals", "daily", "12:00", "13:00", "1.5", "Loading and unloading. For one terminal, write its code"},
}

// asEstimates marks the sample's roads, so that `drayd roads` replaces them with the user's own.
func asEstimates(network *model.Network) (rows []importers.RoadRow) {
	for a, from := range network.Terminals {
		for b, to := range network.Terminals[:a] {
			rows = append(rows, importers.RoadRow{From: to.Code, To: from.Code, Road: network.Roads[b][a], Basis: importers.Estimated})
		}
	}
	return rows
}

// Zone loads a zone by name. With none, it finds this machine's, or UTC.
func Zone(name string) (*time.Location, error) {
	if name == "Local" {
		name = ""
	}
	if name != "" {
		return time.LoadLocation(name)
	}
	link, _ := os.Readlink("/etc/localtime")
	_, linked, _ := strings.Cut(link, "zoneinfo/")
	if zone, err := time.LoadLocation(cmp.Or(os.Getenv("TZ"), linked)); err == nil && zone != time.Local {
		return zone, nil
	}
	return time.UTC, nil
}
