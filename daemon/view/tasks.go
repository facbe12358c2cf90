package view

import (
	"cmp"
	"maps"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Task is a task and its state.
type Task struct {
	ID          model.TaskID          `json:"id"`
	From        model.TerminalCode    `json:"from"`
	To          model.TerminalCode    `json:"to"`
	Containers  int                   `json:"containers"`
	Available   string                `json:"available"`
	Deadline    string                `json:"deadline"`
	State       planner.State         `json:"state"`
	Counts      map[planner.State]int `json:"counts"`
	Container   string                `json:"container,omitempty"`
	Priority    model.Priority        `json:"priority,omitempty"`
	Note        string                `json:"note,omitempty"`
	PickupBy    string                `json:"pickup_by,omitempty"`
	DeliverFrom string                `json:"deliver_from,omitempty"`
	Trip
	Size     model.Size      `json:"size,omitempty"`
	Weight   model.Kilograms `json:"weight_kg,omitempty"`
	Requires model.Equipment `json:"requires,omitempty"`
	LateOK   model.LateOK    `json:"late_ok,omitempty"`
	Order    model.TaskID    `json:"order,omitempty"`
	// Details has what is kept with the task, such as its customer, and About words that with all of the above.
	Details  map[string]string `json:"details,omitempty"`
	About    string            `json:"-"`
	PinTruck model.TruckID     `json:"pin_truck,omitempty"`
	PinShift string            `json:"pin_shift,omitempty"`
	// ETA is the last container's delivery, made or expected, and LateMinutes how far that is past the deadline.
	ETA         *string       `json:"eta"`
	LateMinutes model.Minutes `json:"late_min"`
	// Conflicts counts the moves in force that do not hold.
	Conflicts int `json:"conflicts,omitempty"`
	// Late counts the containers that are, or will be, delivered late.
	Late   int    `json:"late,omitempty"`
	Reason string `json:"reason,omitempty"`

	about, reason say.Message
}

// AboutMessage is About in any language.
func (t Task) AboutMessage() say.Message { return cmp.Or(t.about, say.Text(t.About)) }

// ReasonMessage is Reason in any language.
func (t Task) ReasonMessage() say.Message { return cmp.Or(t.reason, say.Text(t.Reason)) }

func about(t model.Task, calendar model.Calendar) say.Message {
	var all say.Message
	add := func(part say.Message) {
		if !all.IsZero() {
			part = say.Of("task.and_also", "first", all, "next", part)
		}
		all = part
	}
	if t.Order != "" {
		add(say.Of("task.part_of_order", "order", t.Order))
	}
	if t.Size != 0 {
		add(say.Of("label.feet", "feet", int(t.Size)))
	}
	if t.Weight != 0 {
		add(say.Of("task.weight", "kg", int(t.Weight)))
	}
	if t.Requires != "" {
		add(say.Of("label.needs", "equipment", t.Requires))
	}
	if t.PickupBy != 0 {
		add(say.Of("task.load_by", "time", calendar.Format(t.PickupBy)))
	}
	if trip := DescribeTrip(t, calendar); !trip.IsZero() {
		add(trip)
	}
	if t.DeliverFrom != 0 {
		add(say.Of("task.unload_from", "time", calendar.Format(t.DeliverFrom)))
	}
	switch t.LateOK {
	case model.LateAllowed:
		add(say.Of("task.may_be_late"))
	case model.LateForbidden:
		add(say.Of("task.never_late"))
	}
	for label, value := range t.Details.All() {
		add(say.Labelled(say.Detail(label), value))
	}
	return all
}

func reasonOf(t planner.TaskStatus, calendar model.Calendar) say.Message {
	switch {
	case t.Counts[planner.StateUnserved] > 0:
		return t.Reason.Message(calendar)
	case t.Counts[planner.StateDeferred] == 0:
		return say.Message{}
	case t.Reason.Deadline == 0:
		return say.Of("task.deferred")
	}
	return say.Of("task.deferred").And(say.Of("task.room_for_deadline", "deadline", calendar.Format(t.Reason.Deadline)))
}

// TaskOf describes a task.
func TaskOf(t planner.TaskStatus, calendar model.Calendar) Task {
	task := Task{
		ID: t.ID, From: t.From, To: t.To, Containers: t.Containers, Available: calendar.RFC3339(t.Available), Deadline: calendar.RFC3339(t.Deadline),
		State: t.State, Counts: t.Counts, Container: t.Container, Priority: t.Priority, Note: t.Note, PinTruck: t.Pin.Truck,
		Late: t.Late, Size: t.Size, Weight: t.Weight, Requires: t.Requires, LateOK: t.LateOK, Order: t.Order, Trip: tripOf(t.Task.Task, calendar),
		about: about(t.Task.Task, calendar), reason: reasonOf(t, calendar),
	}
	task.About, task.Reason = task.about.String(), task.reason.String()
	if t.Details != "" {
		task.Details = maps.Collect(t.Details.All())
	}
	if t.PickupBy != 0 {
		task.PickupBy = calendar.RFC3339(t.PickupBy)
	}
	if t.DeliverFrom != 0 {
		task.DeliverFrom = calendar.RFC3339(t.DeliverFrom)
	}
	if t.ETA != 0 {
		task.ETA, task.LateMinutes = new(calendar.RFC3339(t.ETA)), max(0, t.ETA.Sub(t.Deadline))
	}
	if t.ArriveBy != 0 {
		task.LateMinutes = t.LateBy
	}
	for _, move := range t.Moves {
		if move.Conflict {
			task.Conflicts++
		}
	}
	if t.Pin.Shift != 0 {
		task.PinShift = calendar.RFC3339(t.Pin.Shift)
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
	// Progress says what has become of each of Moves.
	Progress []Progress `json:"progress"`
	// Astray has the place of each waiting container that is not at the task's origin.
	Astray []model.TerminalCode `json:"astray,omitempty"`
	Boxes  []Box                `json:"boxes"`
}

// ExplanationOf describes a task with its moves.
func ExplanationOf(t planner.TaskStatus, calendar model.Calendar) Explanation {
	e := Explanation{Task: TaskOf(t, calendar), MovedOutside: t.MovedOutside, Moves: Timeline(t.Legs, calendar), Astray: t.Astray}
	e.Progress = Each(t.Moves, func(m planner.MoveStatus) Progress { return progressOf(m, calendar) })
	e.Boxes = Each(t.Boxes, func(b planner.BoxStatus) Box { return boxOf(b, calendar) })
	for i, m := range t.Moves {
		e.Moves[i].Container = m.Number
	}
	if t.Reason.Deadline != 0 {
		e.EarliestDeadline = calendar.RFC3339(t.Reason.Deadline)
	}
	return e
}

// Progress is what has become of a move.
type Progress struct {
	Truck model.TruckID `json:"truck"`
	State string        `json:"state"`
	// Reported says that the state is not merely presumed.
	Reported    bool          `json:"reported"`
	Loads       string        `json:"loads"`
	Delivered   string        `json:"delivered"`
	Behind      model.Minutes `json:"behind_min"`
	LateMinutes model.Minutes `json:"late_min"`
	Trouble     string        `json:"trouble,omitempty"`
	Conflict    bool          `json:"conflict,omitempty"`
	Box         store.BoxName `json:"box"`
	// LoadsTimed and DeliveryTimed say that somebody has reported that time. Any other is worked out.
	LoadsTimed    bool `json:"loads_timed"`
	DeliveryTimed bool `json:"delivery_timed"`
	// Stop is set if the move has one on the way.
	Stop *StopProgress `json:"stop,omitempty"`
	// Disputed says that Trouble is of reports which cannot all be true.
	Disputed bool `json:"disputed,omitempty"`

	trouble   say.Message
	outOfTurn bool
}

// MadeOutOfTurn reports whether it was over before its place on the sheet came. Loads then names that place, and nobody knows when it was loaded.
func (p Progress) MadeOutOfTurn() bool { return p.outOfTurn }

// TroubleMessage is Trouble in any language.
func (p Progress) TroubleMessage() say.Message { return cmp.Or(p.trouble, say.Text(p.Trouble)) }

func progressOf(m planner.MoveStatus, calendar model.Calendar) Progress {
	return Progress{
		Truck: m.Truck, State: m.State, Reported: m.Outcome != store.Unreported, Loads: calendar.RFC3339(m.Expected.Start), Delivered: calendar.RFC3339(m.Expected.End),
		Behind: max(0, m.Expected.End.Sub(m.End)), LateMinutes: m.Overdue, Trouble: m.Trouble, trouble: m.Said, Conflict: m.Conflict,
		Box: m.Name, LoadsTimed: m.ActualStart == m.Expected.Start, DeliveryTimed: m.ActualEnd == m.Expected.End, Disputed: m.Cause.IsDispute(),
		Stop: stopProgressOf(m, calendar), outOfTurn: m.Expected.End < m.Expected.Start,
	}
}

// Words says how the move stands: "under way, 20 min behind, late by 5 min".
func (p Progress) Words() string { return p.Message().String() }

// Message is Words in any language.
func (p Progress) Message() say.Message {
	state := say.Named("state.", p.State)
	if p.Reported {
		state = say.Of("progress.reported", "state", state)
	}
	parts := []say.Message{state}
	if p.Behind > 0 && p.State != string(store.Failed) {
		parts = append(parts, say.Of("progress.behind", "length", p.Behind))
	}
	if p.LateMinutes > 0 {
		parts = append(parts, say.Of("progress.late", "length", p.LateMinutes))
	}
	return say.List(parts...)
}
