package view

import (
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// Task is a task and its state.
type Task struct {
	ID         model.TaskID          `json:"id"`
	From       model.TerminalCode    `json:"from"`
	To         model.TerminalCode    `json:"to"`
	Containers int                   `json:"containers"`
	Available  string                `json:"available"`
	Deadline   string                `json:"deadline"`
	State      planner.State         `json:"state"`
	Counts     map[planner.State]int `json:"counts"`
	Container  string                `json:"container,omitempty"`
	Priority   model.Priority        `json:"priority,omitempty"`
	Note       string                `json:"note,omitempty"`
	PinTruck   model.TruckID         `json:"pin_truck,omitempty"`
	PinShift   string                `json:"pin_shift,omitempty"`
	// Late counts the containers that are, or will be, delivered late.
	Late   int    `json:"late,omitempty"`
	Reason string `json:"reason,omitempty"`
}

// TaskOf describes a task.
func TaskOf(t planner.TaskStatus, calendar model.Calendar) Task {
	task := Task{
		ID: t.ID, From: t.From, To: t.To, Containers: t.Containers, Available: calendar.RFC3339(t.Available), Deadline: calendar.RFC3339(t.Deadline),
		State: t.State, Counts: t.Counts, Container: t.Container, Priority: t.Priority, Note: t.Note, PinTruck: t.Pin.Truck,
		Late: model.Plan{Legs: store.Driven(t.Legs)}.Figures().Late,
	}
	if t.Pin.Shift != 0 {
		task.PinShift = calendar.RFC3339(t.Pin.Shift)
	}
	switch {
	case t.Counts[planner.StateUnserved] > 0:
		task.Reason = t.Reason.Text(calendar)
	case t.Counts[planner.StateDeferred] > 0:
		task.Reason = "it can still be moved after the horizon, and moving it sooner does not pay"
		if t.Reason.Deadline != 0 {
			task.Reason += "; the plan has room for a deadline as early as " + calendar.Format(t.Reason.Deadline)
		}
	}
	return task
}

// TasksOf describes tasks.
func TasksOf(tasks []planner.TaskStatus, calendar model.Calendar) []Task {
	return Each(tasks, func(t planner.TaskStatus) Task { return TaskOf(t, calendar) })
}

// Explanation is a task with its moves.
type Explanation struct {
	Task
	EarliestDeadline string `json:"earliest_deadline,omitempty"`
	MovedOutside     int    `json:"moved_outside"`
	Moves            []Leg  `json:"moves"`
}

// ExplanationOf describes a task with its moves.
func ExplanationOf(t planner.TaskStatus, calendar model.Calendar) Explanation {
	e := Explanation{Task: TaskOf(t, calendar), MovedOutside: t.MovedOutside, Moves: Timeline(t.Legs, calendar)}
	if t.Reason.Deadline != 0 {
		e.EarliestDeadline = calendar.RFC3339(t.Reason.Deadline)
	}
	return e
}
