// Package view shapes results as the JSON and CSV that commands and the board both give.
package view

import (
	"encoding/json"
	"io"
	"math"
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// WriteJSON writes a value with indentation.
func WriteJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// Each converts a list, and gives an empty one, never null, for none.
func Each[A, B any](items []A, convert func(A) B) []B {
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// List gives an empty list, never null, for none.
func List[S ~[]T, T any](items S) S { return append(S{}, items...) }

func rounded(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(value*scale) / scale
}

// Figures sum up a plan.
type Figures struct {
	EmptyKm      float64 `json:"empty_km"`
	LoadedKm     float64 `json:"loaded_km"`
	LDR          float64 `json:"ldr"`
	Moved        int     `json:"moved"`
	Late         int     `json:"late"`
	Unserved     int     `json:"unserved"`
	Deferred     int     `json:"deferred"`
	DriverShifts int     `json:"driver_shifts"`
}

// FiguresOf converts to km.
func FiguresOf(f model.Figures) Figures {
	return Figures{f.Empty.Km(), f.Loaded.Km(), rounded(f.LDR(), 4), f.Moved, f.Late, f.Unserved, f.Deferred, f.DriverShifts}
}

// Summary is a plan's figures and what is proved about them. What is not proved is null.
type Summary struct {
	Figures
	// BoundKm is a lower bound on empty km; with later days discounted it is ObjectiveBoundKm, and so weaker.
	BoundKm          *float64 `json:"bound_km"`
	ObjectiveKm      *float64 `json:"objective_km"`
	ObjectiveBoundKm *float64 `json:"objective_bound_km"`
	Gap              *float64 `json:"gap"`
	LeastUnserved    *int     `json:"least_unserved"`
	Proof            string   `json:"proof,omitempty"`

	CostlyWindows []CostlyWindow `json:"costly_windows"`
	ShortDays     []ShortDay     `json:"short_days"`
	FullGates     []FullGate     `json:"full_gates,omitempty"`

	// The rest is there only with [delays].
	ExpectedOnTime   *float64    `json:"expected_on_time,omitempty"`
	ExpectedOverruns *float64    `json:"expected_overruns,omitempty"`
	Riskiest         []RiskyMove `json:"riskiest,omitempty"`

	proof say.Message
}

// RiskyMove is a move with its chance of being late.
type RiskyMove struct {
	Task       model.TaskID  `json:"task"`
	Truck      model.TruckID `json:"truck"`
	Start      string        `json:"start"`
	ChanceLate float64       `json:"chance_late"`
}

// CostlyWindow is a task whose window costs empty km.
type CostlyWindow struct {
	Task model.TaskID `json:"task"`
	Km   float64      `json:"km"`
}

// ShortDay is a day on which one more truck would help.
type ShortDay struct {
	Day        string        `json:"day"`
	SavesKm    float64       `json:"saves_km"`
	ServesMore bool          `json:"serves_more"`
	Like       model.TruckID `json:"like,omitempty"`
}

// FullGate is a terminal at which one more visit in each hour would help.
type FullGate struct {
	Terminal   model.TerminalCode `json:"terminal"`
	SavesKm    float64            `json:"saves_km"`
	ServesMore bool               `json:"serves_more"`
}

// SummaryOf describes a plan.
func SummaryOf(f model.Figures, proof *model.Proof, advice model.Advice, calendar model.Calendar) Summary {
	s := Summary{
		Figures:       FiguresOf(f),
		CostlyWindows: Each(advice.Windows, func(w model.CostlyWindow) CostlyWindow { return CostlyWindow{w.Task, rounded(w.Cost.Km(), 1)} }),
		ShortDays: Each(advice.Days, func(d model.ShortDay) ShortDay {
			return ShortDay{d.Start.In(calendar.Zone).Format(time.DateOnly), rounded(d.Saving.Km(), 1), d.ServesMore, d.Like}
		}),
	}
	s.FullGates = Each(advice.Gates, func(g model.FullGate) FullGate { return FullGate{g.Terminal, rounded(g.Saving.Km(), 1), g.ServesMore} })
	if forecast := advice.Forecast; forecast != nil {
		s.ExpectedOnTime, s.ExpectedOverruns = new(rounded(forecast.OnTime, 4)), new(rounded(forecast.Overruns, 4))
		s.Riskiest = Each(forecast.Riskiest, func(m model.RiskyMove) RiskyMove {
			return RiskyMove{m.Task, m.Truck, calendar.RFC3339(m.Start), rounded(m.Chance, 2)}
		})
	}
	if proof == nil {
		return s
	}
	s.proof = proof.Message(f.Unserved)
	s.Proof, s.LeastUnserved, s.ObjectiveKm = s.proof.String(), new(proof.LeastUnserved), new(proof.Objective.Km())
	if gap, known := proof.Gap(); known {
		s.Gap, s.ObjectiveBoundKm = new(math.Ceil(gap*1e6)/1e6), new(proof.Bound.Km())
		if !proof.CountsDrivers && !proof.CountsLoaded && !proof.CountsRisk && !proof.Staged && !proof.Split && !proof.Hurried {
			s.BoundKm = s.ObjectiveBoundKm
		}
	}
	return s
}

// Sheet names a driver's sheet.
type Sheet struct {
	Shift string        `json:"shift_start"`
	Truck model.TruckID `json:"truck"`
	// Change is "new", "changed" or "withdrawn", in a diff.
	Change string `json:"change,omitempty"`
}

// Version is a stored version's summary.
type Version struct {
	Version store.VersionID  `json:"version"`
	Parent  *store.VersionID `json:"parent"`
	MadeAt  string           `json:"made_at"`
	Trigger store.Trigger    `json:"trigger"`
	Start   string           `json:"start"`
	End     string           `json:"end"`
	Seconds float64          `json:"seconds"`
	Summary
	Reprint    []Sheet           `json:"reprint"`
	Settings   json.RawMessage   `json:"settings"`
	Supersedes []store.VersionID `json:"supersedes,omitempty"`
	Withdrawn  []Leg             `json:"withdrawn,omitempty"`
}

// VersionOf describes a version.
func VersionOf(s store.Summary, calendar model.Calendar) Version {
	v := Version{
		Version: s.ID, MadeAt: Moment(s.MadeAt, calendar), Trigger: s.Trigger, Start: calendar.RFC3339(s.Start), End: calendar.RFC3339(s.End),
		Seconds: rounded(s.Took.Seconds(), 2), Summary: SummaryOf(s.Figures, s.Proof, s.Advice, calendar), Settings: s.Settings, Supersedes: s.Supersedes, Withdrawn: Legs(s.Withdrawn, calendar),
		Reprint: Each(s.Reprint, func(id model.SheetID) Sheet { return Sheet{Shift: calendar.RFC3339(id.Shift), Truck: id.Truck} }),
	}
	if s.Parent != 0 {
		v.Parent = &s.Parent
	}
	return v
}

// VersionsOf describes versions.
func VersionsOf(summaries []store.Summary, calendar model.Calendar) []Version {
	return Each(summaries, func(s store.Summary) Version { return VersionOf(s, calendar) })
}

// Moment writes a time to the second, in the port's zone.
func Moment(t time.Time, calendar model.Calendar) string {
	return t.In(calendar.Zone).Format(time.RFC3339)
}
