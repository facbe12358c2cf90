package view

import (
	"cmp"
	"fmt"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Km writes a distance for people: "4,751.2".
func Km(km float64) string { return message.NewPrinter(language.English).Sprintf("%.1f", km) }

// Percent writes a share for people: "78.4%".
func Percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// Share is Percent for a share that may be of nothing.
func Share(share *float64) string {
	if share == nil {
		return "–"
	}
	return Percent(*share)
}

func whole(number float64) string { return fmt.Sprintf("%.0f", number) }

// forecast words what delays are expected to make of the plan.
func (s Summary) forecast() []say.Message {
	const shown = 5
	if s.ExpectedOnTime == nil || s.Moved == 0 {
		return nil
	}
	lines := []say.Message{say.Of("summary.forecast", "onTime", Percent(*s.ExpectedOnTime), "overruns", Percent(*s.ExpectedOverruns), "length", model.Overrun)}
	if len(s.Riskiest) == 0 {
		return lines
	}
	moves := Each(s.Riskiest[:min(shown, len(s.Riskiest))], func(m RiskyMove) say.Message {
		start, _ := time.Parse(time.RFC3339, m.Start)
		return say.Of("summary.risky_move", "task", m.Task, "truck", m.Truck, "time", questions.TimeOfWeek(start), "percent", whole(100*m.ChanceLate))
	})
	return append(lines, say.Labelled(say.Of("label.likeliest_late"), say.List(moves...)))
}

// AdviceLines words what to expect of the plan, and what the prices say would help.
func (s Summary) AdviceLines() (lines []string) {
	for _, line := range s.AdviceMessages() {
		lines = append(lines, line.String())
	}
	return lines
}

// AdviceMessages is AdviceLines in any language.
func (s Summary) AdviceMessages() []say.Message {
	lines := s.forecast()
	if len(s.CostlyWindows) > 0 {
		windows := Each(s.CostlyWindows, func(w CostlyWindow) say.Message { return say.Aside(w.Task, say.Of("proof.km", "km", whole(w.Km))) })
		lines = append(lines, say.Of("summary.costly_windows", "tasks", say.List(windows...)))
	}
	for _, day := range s.ShortDays {
		if day.Like == "" {
			lines = append(lines, say.Of("summary.one_more_truck", "day", day.Day, "gain", gain(day.SavesKm, day.ServesMore)))
		} else {
			lines = append(lines, say.Of("summary.one_more_truck_like", "truck", day.Like, "day", day.Day, "gain", gain(day.SavesKm, day.ServesMore)))
		}
	}
	for _, gate := range s.FullGates {
		lines = append(lines, say.Of("summary.one_more_visit", "terminal", gate.Terminal, "gain", gain(gate.SavesKm, gate.ServesMore)))
	}
	return lines
}

func gain(km float64, servesMore bool) say.Message {
	if servesMore {
		return say.Of("summary.gain_containers")
	}
	return say.Of("summary.gain_km", "km", whole(km))
}

// StateWords says where a task's containers stand: "2 done, 1 planned".
func (t Task) StateWords() string { return t.StateMessage().String() }

// StateMessage is StateWords in any language.
func (t Task) StateMessage() say.Message {
	var parts []say.Message
	for _, state := range planner.States() {
		if n := t.Counts[state]; n == t.Containers {
			parts = append(parts, StateMessage(state))
		} else if n > 0 {
			parts = append(parts, say.Of("task.some_in_state", "count", n, "state", StateMessage(state)))
		}
	}
	if t.Late > 0 {
		parts = append(parts, say.Of("task.some_late", "count", t.Late))
	}
	if t.Conflicts > 0 {
		parts = append(parts, say.Of("task.in_conflict"))
	}
	return say.List(parts...)
}

// StateMessage words a task's or a container's state.
func StateMessage(state planner.State) say.Message { return say.Named("state.", state) }

// TriggerMessage is Trigger in any language.
func (v Version) TriggerMessage() say.Message { return say.Named("run.trigger.", v.Trigger) }

// ProofMessage is Proof in any language.
func (s Summary) ProofMessage() say.Message { return cmp.Or(s.proof, say.Text(s.Proof)) }

// GapWords writes the proved gap, rounded up so that it stays true.
func (s Summary) GapWords() string { return s.GapMessage().String() }

// GapMessage is GapWords in any language.
func (s Summary) GapMessage() say.Message { return cmp.Or(s.margin(), say.Of("label.unknown")) }

// Margin is the proved gap in words, or empty if there is none of use.
func (s Summary) Margin() string { return s.margin().String() }

func (s Summary) margin() say.Message {
	switch {
	case s.Gap == nil:
		return say.Message{}
	case s.ObjectiveKm == nil || s.ObjectiveBoundKm == nil:
		return say.Text(model.GapText(*s.Gap))
	}
	return model.Proof{Objective: model.Kilometres(*s.ObjectiveKm), Bound: model.Kilometres(*s.ObjectiveBoundKm)}.MarginMessage()
}
