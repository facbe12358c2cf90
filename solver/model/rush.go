package model

import (
	"time"

	"drayd/internal/say"
)

// RushHour is a time of the week at which driving, or handling, takes Factor times as long as usual.
type RushHour struct {
	Where Site     `json:"where"`
	Days  Weekdays `json:"days"`
	// Start and End count from midnight. One that passes the next belongs to the day on which it starts.
	Start  Minutes `json:"start"`
	End    Minutes `json:"end"`
	Factor Factor  `json:"factor"`
}

// Site is where time goes: on the road From one terminal To another, or at the terminal From. With no codes it is all of its kind.
type Site struct {
	Road bool         `json:"road,omitempty"`
	From TerminalCode `json:"from,omitempty"`
	To   TerminalCode `json:"to,omitempty"`
}

// All returns the site of all roads, or of all terminals.
func (s Site) All() Site { return Site{Road: s.Road} }

// String is the site as a rush-hours file has it.
func (s Site) String() string {
	switch {
	case s == Site{Road: true}:
		return "roads"
	case s == Site{}:
		return "terminals"
	case s.Road:
		return string(s.From + ">" + s.To)
	}
	return string(s.From)
}

// Factor is how many times as long as usual work takes.
type Factor float64

// The factors that are believed.
const (
	LeastFactor Factor = 0.25
	MostFactor  Factor = 5
)

// Work is counted in small parts of a usual minute, so that its sums are exact.
type Work int64

// WorkOf returns what there is in so many usual minutes, less a trifle, so that thirds which are rounded down still add up to a whole.
func WorkOf(usual Minutes) Work { return Work(usual)*1e9 - 1e4 }

// Pace returns the work that is done in a minute.
func (f Factor) Pace() Work { return Work(1e9 / f) }

// Covers reports whether it holds at a time on the wall clock.
func (r RushHour) Covers(day time.Weekday, clock Minutes) bool {
	return r.Days.Has(day) && r.Start <= clock && clock < r.End || r.Days.Has((day+6)%7) && clock+Day < r.End
}

// Overlaps reports whether both are of one site, and share a minute.
func (r RushHour) Overlaps(other RushHour) bool {
	for day := range time.Weekday(7) {
		if r.Where == other.Where && (r.Days.Has(day) && other.Covers(day, r.Start) || other.Days.Has(day) && r.Covers(day, other.Start)) {
			return true
		}
	}
	return false
}

// FactorAt returns that of the most exact rush hour which covers a time on the wall clock, or 1.
func (n *Network) FactorAt(site Site, day time.Weekday, clock Minutes) Factor {
	factor := Factor(1)
	for _, rush := range n.RushHours {
		switch {
		case rush.Where == site && rush.Covers(day, clock):
			return rush.Factor
		case rush.Where == site.All() && rush.Covers(day, clock):
			factor = rush.Factor
		}
	}
	return factor
}

func (n *Network) validateRushHours() error {
	for i, rush := range n.RushHours {
		isSound := rush.Factor >= LeastFactor && rush.Factor <= MostFactor && rush.Start >= 0 && rush.Start < min(Day, rush.End) && rush.End <= rush.Start+Day
		for _, other := range n.RushHours[:i] {
			isSound = isSound && !rush.Overlaps(other)
		}
		if !isSound {
			return say.Of("solver.bad_rush_hour", "number", i+1, "where", rush.Where.String())
		}
	}
	return nil
}
