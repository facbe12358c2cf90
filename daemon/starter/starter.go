// Package starter writes a sample port's files, for a new user to edit.
package starter

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"text/template"
	"time"

	"drayd/importers"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// The files that Write makes.
const (
	configFile    = "config.toml"
	terminalsFile = "terminals.csv"
	roadsFile     = "roads.csv"
	TasksFile     = "tasks.csv"
)

// Files lists the names of the files that Write makes.
func Files() []string { return []string{configFile, terminalsFile, roadsFile, TasksFile} }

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
}

// Write makes the files, with tasks from the shift after now, and returns their paths. It overwrites nothing.
func (p Port) Write(folder string, now model.Instant) ([]string, error) {
	var paths []string
	for _, name := range Files() {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err == nil {
			return nil, fmt.Errorf("%s exists already, and nothing was written; choose another folder", path)
		}
		paths = append(paths, path)
	}
	if home, err := filepath.Abs(folder); err == nil && home == p.Data {
		p.Data = "."
	}
	calendar := model.Calendar{Zone: p.Zone, Day: 8 * model.Hour, Night: 20 * model.Hour}
	network, start := sample.Network(p.Terminals, 1), calendar.NextShift(now).Start
	work := sample.Work{Containers: p.Containers, Period: model.Period{Start: start, End: start.Add(2 * model.Day)}, LargestTask: 4 + p.Containers/50, Seed: 1}
	tasks := sample.Tasks(&network, calendar, work)
	// A real port has a backlog, so the first shift is as busy as the rest.
	for i := 0; i < len(tasks); i += 4 {
		tasks[i].Available, tasks[i].Deadline = start, start.Add(tasks[i].Deadline.Sub(tasks[i].Available))
	}

	contents := make([]bytes.Buffer, len(paths))
	err := errors.Join(
		configTemplate.Execute(&contents[0], p), importers.WriteCSV(&contents[1], TerminalRows(&network)),
		importers.WriteCSV(&contents[2], RoadRows(&network)), importers.WriteCSV(&contents[3], TaskRows(tasks, calendar)),
		os.MkdirAll(folder, 0o777),
	)
	for i, path := range paths {
		if err == nil {
			err = os.WriteFile(path, contents[i].Bytes(), 0o666)
		}
	}
	return paths, err
}

func number[T int | float64 | model.Minutes | model.Priority](n T) string {
	return strconv.FormatFloat(float64(n), 'f', -1, 64)
}

// TerminalRows returns a terminals file.
func TerminalRows(network *model.Network) [][]string {
	rows := [][]string{{"code", "name", "lat", "lon", "load_min", "unload_min"}}
	for _, t := range network.Terminals {
		lat, lon := "", ""
		if t.Position != nil {
			lat, lon = number(t.Position.Lat), number(t.Position.Lon)
		}
		rows = append(rows, []string{string(t.Code), t.Name, lat, lon, number(t.Load), number(t.Unload)})
	}
	return rows
}

// RoadRows returns a roads file, with one row for a pair that is the same both ways.
func RoadRows(network *model.Network) [][]string {
	rows := [][]string{{"from", "to", "km", "minutes"}}
	for a, from := range network.Terminals {
		for b, to := range network.Terminals {
			if road := network.Roads[a][b]; a < b || road != network.Roads[b][a] {
				rows = append(rows, []string{string(from.Code), string(to.Code), number(road.Distance.Km()), number(road.Time)})
			}
		}
	}
	return rows
}

// TaskRows returns a tasks file.
func TaskRows(tasks []model.Task, calendar model.Calendar) [][]string {
	// A time near a change of the clocks may be ambiguous without its offset.
	when := func(t model.Instant) string {
		if _, err := importers.ParseTime(calendar.Format(t), importers.Options{Zone: calendar.Zone}); err != nil {
			return calendar.RFC3339(t)
		}
		return calendar.Format(t)
	}
	rows := [][]string{{"id", "from", "to", "containers", "available", "deadline", "container", "priority", "note"}}
	for _, t := range tasks {
		rows = append(rows, []string{
			string(t.ID), string(t.From), string(t.To), number(t.Containers), when(t.Available), when(t.Deadline), t.Container, number(t.Priority), t.Note,
		})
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
