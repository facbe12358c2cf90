package view

import (
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// Status is the service at a glance.
type Status struct {
	Now           string              `json:"now"`
	DaemonRunning bool                `json:"daemon_running"`
	NextRun       string              `json:"next_run"`
	NextShift     string              `json:"next_shift"`
	Latest        *Version            `json:"latest"`
	Attention     []planner.Attention `json:"attention"`
}

// StatusOf describes the status.
func StatusOf(s planner.Status, calendar model.Calendar) Status {
	status := Status{
		Now: Moment(s.Now, calendar), DaemonRunning: s.DaemonRunning, NextRun: Moment(s.NextRun, calendar),
		NextShift: calendar.RFC3339(s.NextShift.Start), Attention: List(s.Attention),
	}
	if s.Latest.ID != 0 {
		status.Latest = new(VersionOf(s.Latest, calendar))
	}
	return status
}

// Diff is how two versions differ.
type Diff struct {
	First  store.VersionID    `json:"first"`
	Second store.VersionID    `json:"second"`
	From   string             `json:"from"`
	Before Figures            `json:"before"`
	After  Figures            `json:"after"`
	Tasks  []planner.TaskDiff `json:"tasks"`
	Sheets []Sheet            `json:"sheets"`
}

// DiffOf describes a diff.
func DiffOf(d planner.Diff, calendar model.Calendar) Diff {
	return Diff{
		d.First, d.Second, calendar.RFC3339(d.From), FiguresOf(d.Before), FiguresOf(d.After), List(d.Tasks),
		Each(d.Sheets, func(s planner.SheetDiff) Sheet { return Sheet{calendar.RFC3339(s.Shift), s.Truck, s.Change} }),
	}
}
