package starter

import (
	"fmt"
	"strconv"

	"drayd/importers"
	"drayd/solver/model"
)

func number[T int | float64 | model.Minutes | model.Priority](n T) string {
	return strconv.FormatFloat(float64(n), 'f', -1, 64)
}

// TerminalRows returns a terminals file.
func TerminalRows(network *model.Network) [][]string {
	rows := [][]string{{"code", "name", "lat", "lon", "load_min", "unload_min", "visits_per_hour", "address"}}
	for _, t := range network.Terminals {
		var lat, lon, visits string
		if t.Position != nil {
			lat, lon = number(t.Position.Lat), number(t.Position.Lon)
		}
		if t.VisitsPerHour > 0 {
			visits = number(t.VisitsPerHour)
		}
		rows = append(rows, []string{string(t.Code), t.Name, lat, lon, number(t.Load), number(t.Unload), visits, t.Address})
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

// when adds the offset to a time that would be ambiguous without it, near a change of the clocks.
func when(t model.Instant, calendar model.Calendar) string {
	if _, err := importers.ParseTime(calendar.Format(t), importers.Options{Zone: calendar.Zone}); err != nil {
		return calendar.RFC3339(t)
	}
	return calendar.Format(t)
}

// TaskRows returns a tasks file.
func TaskRows(tasks []model.Task, calendar model.Calendar) [][]string {
	rows := [][]string{{"id", "from", "to", "containers", "available", "deadline", "container", "priority", "note"}}
	for _, t := range tasks {
		rows = append(rows, []string{
			string(t.ID), string(t.From), string(t.To), number(t.Containers), when(t.Available, calendar), when(t.Deadline, calendar), t.Container, number(t.Priority), t.Note,
		})
	}
	return rows
}

func numberedRoster(trucks int) [][]string {
	rows := [][]string{{"truck", "shift", "driver"}}
	for i := range trucks {
		truck := fmt.Sprintf("T%03d", i+1)
		rows = append(rows, []string{truck, "day", fmt.Sprintf("Driver %03d", 2*i+1)}, []string{truck, "night", fmt.Sprintf("Driver %03d", 2*i+2)})
	}
	return rows
}
