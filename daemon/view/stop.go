package view

import (
	"cmp"
	"strconv"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Trip is what a task asks for beyond going straight at the terminals' own times. The names are those of a file's columns.
type Trip struct {
	Via      model.TerminalCode `json:"via,omitempty"`
	ViaMin   *model.Minutes     `json:"via_min,omitempty"`
	ViaFrom  string             `json:"via_from,omitempty"`
	ViaBy    string             `json:"via_by,omitempty"`
	ArriveBy string             `json:"arrive_by,omitempty"`
	// NoDeadline says that the task's deadline only repeats ArriveBy.
	NoDeadline bool           `json:"no_deadline,omitempty"`
	LoadMin    *model.Minutes `json:"load_min,omitempty"`
	UnloadMin  *model.Minutes `json:"unload_min,omitempty"`
}

func tripOf(t model.Task, calendar model.Calendar) Trip {
	own := func(time model.OwnTime) *model.Minutes {
		if time.IsZero() {
			return nil
		}
		return new(time.Or(0))
	}
	return Trip{
		Via: t.Via, ViaMin: own(t.ViaMin), ViaFrom: optionalTime(t.ViaFrom, calendar), ViaBy: optionalTime(t.ViaBy, calendar),
		ArriveBy: optionalTime(t.ArriveBy, calendar), NoDeadline: t.NoDeadline, LoadMin: own(t.LoadMin), UnloadMin: own(t.UnloadMin),
	}
}

// DescribeTrip words the same for people, or says nothing.
func DescribeTrip(t model.Task, calendar model.Calendar) (all say.Message) {
	if !t.LoadMin.IsZero() {
		all = say.Of("task.load_takes", "length", t.LoadMin.Or(0))
	}
	if t.Via != "" {
		all = all.And(describeStop(t, calendar))
	}
	if t.ArriveBy != 0 {
		all = all.And(say.Of("task.arrive_by", "time", calendar.Format(t.ArriveBy)))
	}
	if !t.UnloadMin.IsZero() {
		all = all.And(say.Of("task.unload_takes", "length", t.UnloadMin.Or(0)))
	}
	return all
}

func describeStop(t model.Task, calendar model.Calendar) say.Message {
	parts := []say.Message{say.Of("task.stops_at", "terminal", t.Via)}
	if !t.ViaMin.IsZero() {
		parts[0] = say.Of("task.stops_for", "terminal", t.Via, "length", t.ViaMin.Or(0))
	}
	if t.ViaFrom != 0 {
		parts = append(parts, say.Of("label.not_before", "time", calendar.Format(t.ViaFrom)))
	}
	if t.ViaBy != 0 {
		parts = append(parts, say.Of("task.starting_by", "time", calendar.Format(t.ViaBy)))
	}
	return say.List(parts...)
}

// StopProgress is a move's stay at its stop on the way. A time that is not timed is worked out.
type StopProgress struct {
	At           model.TerminalCode `json:"at"`
	Arrives      string             `json:"arrives"`
	Leaves       string             `json:"leaves"`
	ArrivalTimed bool               `json:"arrival_timed"`
	LeavingTimed bool               `json:"leaving_timed"`
}

func stopProgressOf(m planner.MoveStatus, calendar model.Calendar) *StopProgress {
	if m.Via == "" {
		return nil
	}
	return &StopProgress{m.Via, calendar.RFC3339(cmp.Or(m.AtStop, m.Stop.Start)), calendar.RFC3339(m.Stop.End), m.AtStop != 0, m.LeftStop != 0}
}

func minutesIfAny(minutes *model.Minutes) string {
	if minutes == nil {
		return ""
	}
	return strconv.Itoa(int(*minutes))
}

// RouteMessage words the task's places.
func (t Task) RouteMessage() say.Message {
	return ledger.DescribeRoute(model.Task{From: t.From, To: t.To, Shape: model.Shape{Via: t.Via}}.Places())
}
