package board

import (
	"cmp"
	"encoding/json"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// shownReport is a fact in the form of a tap, for the page's script to lay the unsent ones over.
type shownReport struct {
	Event event `json:"event"`
	// Key is set if the driver can undo it.
	Key   store.TapID  `json:"key,omitempty"`
	Order store.FactID `json:"order"`
	// At is in minutes since 1970.
	At       model.Instant      `json:"at,omitempty"`
	Clock    string             `json:"clock,omitempty"`
	Minutes  model.Minutes      `json:"minutes,omitempty"`
	Number   string             `json:"number,omitempty"`
	Obstacle store.Obstacle     `json:"obstacle,omitempty"`
	LeftAt   model.TerminalCode `json:"left_at,omitempty"`
}

// ReportsOf writes a load's, in the order of their entry.
func (s sheetDrawing) ReportsOf(load loadCard) (string, error) {
	facts := slices.SortedFunc(slices.Values(load.Reports), func(a, b store.Fact) int { return cmp.Compare(a.ID, b.ID) })
	shown := make([]shownReport, len(facts))
	for i, fact := range facts {
		shown[i] = s.show(fact, eventOf(fact, facts[:i], load))
	}
	text, err := json.Marshal(shown)
	return string(text), err
}

// DelayReports writes the driver's.
func (s sheetDrawing) DelayReports() (string, error) {
	shown := make([]shownReport, len(s.Delays))
	for i, fact := range s.Delays {
		shown[i] = s.show(fact, eventDelay)
	}
	text, err := json.Marshal(shown)
	return string(text), err
}

func (s sheetDrawing) show(fact store.Fact, as event) shownReport {
	report := shownReport{Event: as, Order: fact.ID, At: fact.Happened, Minutes: fact.Behind, Number: fact.Number, Obstacle: fact.Obstacle}
	if fact.Shift == s.Shift.Start && fact.Truck == s.Truck {
		report.Key = fact.Tap
	}
	if fact.Happened != 0 {
		report.Clock = s.Paper.Clock(fact.Happened)
	}
	if as == eventFailed {
		report.LeftAt = fact.Place
	}
	return report
}

func eventOf(fact store.Fact, earlier []store.Fact, load loadCard) event {
	restates := slices.ContainsFunc(earlier, func(f store.Fact) bool {
		return f.Kind == fact.Kind && f.Happened == fact.Happened && f.Place == fact.Place
	})
	switch {
	case fact.Obstacle != "" && fact.Kind != store.FactFailed:
		return eventStillAboard
	case fact.Number != "" && restates:
		return eventNumber
	case fact.Purpose == store.ToStop:
		return eventAtStop
	// One that is on no line of the sheet is not entered before its container is aboard.
	case fact.Purpose == store.ToUnload || fact.Kind == store.FactArrived && load.IsStray:
		return eventAtDestination
	}
	return event(fact.Kind)
}
