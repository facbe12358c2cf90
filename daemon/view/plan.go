package view

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Leg is one row of a plan file.
type Leg struct {
	Shift       string             `json:"shift_start"`
	Truck       model.TruckID      `json:"truck"`
	Seq         int                `json:"seq"`
	Kind        model.LegKind      `json:"kind"`
	Task        model.TaskID       `json:"task"`
	From        model.TerminalCode `json:"from"`
	To          model.TerminalCode `json:"to"`
	Start       string             `json:"start"`
	End         string             `json:"end"`
	Km          float64            `json:"km"`
	LateMinutes model.Minutes      `json:"late_min"`
	Outcome     store.Outcome      `json:"outcome"`
	// Box is the name of a load's container, and Container its number if that is known.
	Box       store.BoxName `json:"box"`
	Container string        `json:"container"`
	// Via is a load's stop on the way. Km is then that of both roads.
	Via model.TerminalCode `json:"via,omitempty"`
}

func legOf(leg store.Leg, calendar model.Calendar) Leg {
	return Leg{
		Shift: calendar.RFC3339(leg.Shift), Truck: leg.Truck, Kind: leg.Kind, Task: leg.Task, From: leg.From, To: leg.To,
		Start: calendar.RFC3339(leg.Start), End: calendar.RFC3339(leg.End), Km: leg.Distance.Km(), LateMinutes: leg.Late, Outcome: leg.Outcome,
		Box: leg.Box.Of(leg.Task), Via: leg.Via,
	}
}

// Timeline numbers legs, which are in the order of sheets, from 1 on each sheet.
func Timeline(legs []store.Leg, calendar model.Calendar) []Leg {
	rows := make([]Leg, len(legs))
	for i, leg := range legs {
		rows[i] = legOf(leg, calendar)
		rows[i].Seq = 1
		if i > 0 && legs[i-1].Sheet() == leg.Sheet() {
			rows[i].Seq += rows[i-1].Seq
		}
	}
	return rows
}

// Unreported wraps a plan's legs as timeline legs with no outcome.
func Unreported(legs []model.Leg) []store.Leg {
	return Each(legs, func(leg model.Leg) store.Leg { return store.Leg{Leg: leg} })
}

// Legs is Timeline for a plan's legs.
func Legs(legs []model.Leg, calendar model.Calendar) []Leg {
	return Timeline(Unreported(legs), calendar)
}

// LegsOf is Legs for a version, with its containers.
func LegsOf(v *store.Version) []Leg {
	legs, tasks := v.NamedLegs(), v.Tasks()
	rows := Timeline(legs, v.Problem.Calendar)
	for i, leg := range legs {
		rows[i].Container = v.NumberOf(tasks[leg.Task], leg.Box)
	}
	return rows
}

// SolvedLegs is Legs for a plan that follows no other, in which each task's containers go in the order of their names.
func SolvedLegs(problem *model.Problem, plan model.Plan) []Leg {
	v, gone := &store.Version{Problem: *problem, Plan: plan}, map[model.TaskID]store.Box{}
	v.NameBoxes(func(leg model.Leg) store.Box {
		gone[leg.Task]++
		return gone[leg.Task]
	})
	return LegsOf(v)
}

// planColumns are those that a plan file and the history both start with.
var planColumns = []string{"shift_start", "truck", "seq", "kind", "task", "from", "to", "start", "end", "km", "late_min", "outcome"}

func (l Leg) cells() []string {
	late := ""
	if l.LateMinutes > 0 {
		late = strconv.Itoa(int(l.LateMinutes))
	}
	return []string{
		l.Shift, string(l.Truck), strconv.Itoa(l.Seq), string(l.Kind), string(l.Task), string(l.From), string(l.To),
		l.Start, l.End, strconv.FormatFloat(l.Km, 'f', -1, 64), late, string(l.Outcome),
	}
}

// WritePlan writes a plan file.
func WritePlan(w io.Writer, legs []Leg) error {
	rows := [][]string{slices.Concat(planColumns, []string{"box", "container", "via"})}
	for _, leg := range legs {
		rows = append(rows, append(leg.cells(), string(leg.Box), leg.Container, string(leg.Via)))
	}
	return importers.WriteCSV(w, rows)
}

// Left is containers that a plan does not move.
type Left struct {
	Task       model.TaskID `json:"task"`
	Containers int          `json:"containers"`
	Cause      model.Cause  `json:"cause,omitempty"`
	Reason     string       `json:"reason,omitempty"`

	reason say.Message
}

// ReasonMessage is Reason in any language.
func (l Left) ReasonMessage() say.Message { return cmp.Or(l.reason, say.Text(l.Reason)) }

// Leftovers lists what a plan does not move.
type Leftovers struct {
	UnservedTasks []Left `json:"unserved_tasks"`
	DeferredTasks []Left `json:"deferred_tasks"`
}

// LeftoversOf describes what a plan does not move.
func LeftoversOf(plan model.Plan, calendar model.Calendar) Leftovers {
	return Leftovers{
		Each(plan.Unserved, func(u model.Unserved) Left {
			reason := u.Reason.Message(calendar)
			return Left{u.Task, u.Containers, u.Reason.Cause, reason.String(), reason}
		}),
		Each(plan.Deferred, func(d model.Deferred) Left { return Left{Task: d.Task, Containers: d.Containers} }),
	}
}

// Shift is one shift's part of a plan.
type Shift struct {
	Start string `json:"shift_start"`
	Draft bool   `json:"draft"`
	Figures
}

// Plan is a version in detail.
type Plan struct {
	Version
	Leftovers
	Shifts []Shift `json:"shifts"`
}

// PlanOf describes a version in detail.
func PlanOf(v *store.Version) Plan {
	calendar, legs := v.Problem.Calendar, v.StandingLegs()
	plan := Plan{Version: VersionOf(v.Summary, calendar), Leftovers: LeftoversOf(v.Plan, calendar)}
	for _, shift := range ShiftsOf(v) {
		figures := model.Plan{Legs: model.LegsIn(legs, shift.Period)}.Figures()
		plan.Shifts = append(plan.Shifts, Shift{calendar.RFC3339(shift.Start), shift.Start >= v.PrintedUntil, FiguresOf(figures)})
	}
	return plan
}

// ShiftsOf lists the shifts that a version still has.
func ShiftsOf(v *store.Version) []model.Shift {
	end := v.End
	if v.Pruned {
		end = v.PrintedUntil
	}
	var shifts []model.Shift
	for shift := v.Problem.Calendar.ShiftAt(v.FirstShift); shift.Start < end; shift = v.Problem.Calendar.NextShift(shift.Start) {
		shifts = append(shifts, shift)
	}
	return shifts
}
