package view

import (
	"maps"
	"slices"
	"time"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Stats is the manager's report. A share or a mean of nothing is null.
type Stats struct {
	From      string          `json:"from"`
	To        string          `json:"to"`
	Total     Work            `json:"total"`
	Days      []Work          `json:"days"`
	Drivers   []Work          `json:"drivers"`
	Trucks    []Work          `json:"trucks"`
	Terminals []TerminalStats `json:"terminals"`
	Customers []CustomerStats `json:"customers"`
}

// CustomerStats has the time at a customer's door, over the visits that were timed. Waiting is what went beyond the agreed minutes, on the Kept.
type CustomerStats struct {
	Customer string        `json:"customer"`
	Visits   int           `json:"visits"`
	Timed    int           `json:"visits_timed"`
	AtDoor   model.Minutes `json:"at_door_min"`
	Kept     int           `json:"kept_waiting"`
	Waiting  model.Minutes `json:"waiting_min"`
}

// Work is that of a day, a driver or a truck. Containers are those that its sheets delivered, and Confirmed is a share of them.
// OnTime is a share of those, the Outside, the Missed and the Overdue together.
type Work struct {
	Name        string   `json:"name"`
	Containers  int      `json:"containers"`
	OnTime      *float64 `json:"on_time"`
	Confirmed   *float64 `json:"confirmed"`
	Unconfirmed int      `json:"unconfirmed"`
	Failed      int      `json:"failed"`
	Missed      int      `json:"missed"`
	LoadedKm    float64  `json:"loaded_km"`
	EmptyKm     float64  `json:"empty_km"`
	LDR         *float64 `json:"ldr"`
	Shifts      int      `json:"driver_shifts"`
	Hours       float64  `json:"hours"`
	// Outside were delivered by no line of a sheet. Late counts both those and Containers.
	Outside int `json:"outside"`
	Late    int `json:"late"`
	// Overdue are past their deadline, and still to be delivered by a move that is planned.
	Overdue int `json:"overdue"`
	// Hired are past their deadline too, with no word from the other haulier.
	Hired int `json:"hired"`
	// OnTimePresumed is the part of OnTime that no report bears out.
	OnTimePresumed *float64 `json:"on_time_presumed"`
}

// TerminalStats has the mean time from arrival to leaving, over the visits that were timed.
type TerminalStats struct {
	Terminal        model.TerminalCode `json:"terminal"`
	Loadings        int                `json:"loadings"`
	LoadingsTimed   int                `json:"loadings_timed"`
	LoadMinutes     *float64           `json:"load_min"`
	Unloadings      int                `json:"unloadings"`
	UnloadingsTimed int                `json:"unloadings_timed"`
	UnloadMinutes   *float64           `json:"unload_min"`
}

func ratio[A, B ~int | ~int32 | ~int64](part A, whole B, decimals int) *float64 {
	if whole == 0 {
		return nil
	}
	return new(rounded(float64(part)/float64(whole), decimals))
}

func workOf(name string, t *questions.Tally) Work {
	return Work{
		Name: name, Containers: t.Delivered, OnTime: ratio(t.OnTime(), t.Judged(), 4), Confirmed: ratio(t.Confirmed, t.Delivered, 4),
		Unconfirmed: t.Unconfirmed, Failed: t.Failed, Missed: t.Missed, LoadedKm: t.Loaded.Km(), EmptyKm: t.Empty.Km(), LDR: ratio(t.Loaded, t.Loaded+t.Empty, 4),
		Shifts: t.Sheets, Hours: *ratio(t.OnDuty, model.Hour, 2),
		Outside: t.Outside, Late: t.Late + t.OutsideLate, Overdue: t.Overdue, Hired: t.Hired, OnTimePresumed: ratio(t.PresumedOnTime, t.Judged(), 4),
	}
}

// Judged counts the containers of which OnTime is a share.
func (w Work) Judged() int { return w.Containers + w.Outside + w.Missed + w.Overdue }

// StatsOf describes a period's work.
func StatsOf(s planner.Stats, calendar model.Calendar) Stats {
	rows := func(tallies map[string]*questions.Tally) []Work {
		return Each(slices.Sorted(maps.Keys(tallies)), func(name string) Work { return workOf(name, tallies[name]) })
	}
	return Stats{
		From: s.Period.Start.In(calendar.Zone).Format(time.DateOnly), To: s.Period.End.In(calendar.Zone).AddDate(0, 0, -1).Format(time.DateOnly),
		Total: workOf("total", &s.Total), Days: rows(s.Days), Drivers: rows(s.Drivers), Trucks: rows(s.Trucks),
		Terminals: Each(slices.Sorted(maps.Keys(s.Terminals)), func(code model.TerminalCode) TerminalStats {
			in, out := s.Terminals[code].Loading, s.Terminals[code].Unloading
			return TerminalStats{code, in.Visits, in.Timed, ratio(in.Minutes, in.Timed, 1), out.Visits, out.Timed, ratio(out.Minutes, out.Timed, 1)}
		}),
		Customers: Each(slices.Sorted(maps.Keys(s.Customers)), func(name string) CustomerStats {
			c := s.Customers[name]
			return CustomerStats{name, c.Visits, c.Timed, c.Minutes, c.Kept, c.Waiting}
		}),
	}
}

// Notes say what the shares are of, and what they rest on.
func (w Work) Notes() (notes []say.Message) {
	if w.OnTime != nil {
		notes = append(notes, say.Of("stats.on_time_is", "onTime", w.Containers+w.Outside-w.Late, "containers", say.Count(w.Judged(), say.ContainerCount),
			"late", w.Late, "missed", w.Missed, "overdue", w.Overdue))
	}
	if w.OnTime != nil && *w.OnTimePresumed > 0 {
		notes = append(notes, say.Of("stats.presumed_is", "presumed", Share(w.OnTimePresumed), "reported", Percent(*w.OnTime-*w.OnTimePresumed)))
	}
	if w.Unconfirmed > 0 {
		notes = append(notes, say.Of("stats.unconfirmed_left_out", "count", w.Unconfirmed))
	}
	if w.Hired > 0 {
		notes = append(notes, say.Of("stats.hired_left_out", "count", w.Hired))
	}
	return append(notes, say.Of("stats.loaded_share_is"))
}
