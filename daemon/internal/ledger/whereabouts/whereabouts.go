package whereabouts

import (
	"cmp"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Stage is how far a container is known to have come.
type Stage uint8

// The stages.
const (
	Waiting Stage = iota
	Aboard
	Delivered
)

// Try is one truck's at moving a container: a line of a sheet or, with no leg, a single fact.
type Try struct {
	Leg   store.LegID
	Truck model.TruckID
	// At puts it in order among the container's others.
	At model.Instant
	Progress
}

// OffSheet reads a fact that is about no line of any sheet.
func OffSheet(fact store.Fact, destination model.TerminalCode) Try {
	try := Try{Truck: fact.Truck, At: fact.By(), Progress: Progress{Number: fact.Number}}
	switch {
	case fact.Kind == store.FactLoaded:
		try.Loaded = fact.Happened
	case fact.Kind == store.FactLeft:
		try.LeftStop, try.Stop = fact.Happened, fact.Place
	case fact.Purpose == store.ToStop:
		try.AtStop = fact.Happened
	case fact.Kind == store.FactArrived && fact.Place == destination:
		try.AtDestination = fact.Happened
	case fact.IsOutcome():
		try.Outcome, try.Ended, try.EndedBy = store.Outcome(fact.Kind), fact.Happened, fact.Entered
	}
	if fact.Kind == store.FactFailed {
		try.LeftAt = fact.Place
	}
	return try
}

// Whereabouts is where the facts leave a container.
type Whereabouts struct {
	Stage Stage
	// LeftAt is where it was last put down, if it has been on the way.
	LeftAt model.TerminalCode
	// StoppedAt is the stop on the way at which its work is done, if any is.
	StoppedAt model.TerminalCode
	// By is the try that has it or has delivered it. Again are the legs that are reported to have taken it after that.
	By    Try
	Again []store.LegID
	// AlsoBy is a truck that is reported to have taken it too, by no line of a sheet.
	AlsoBy model.TruckID
	// Number is the last that was read off it.
	Number string
}

// Of follows a container through its tries, which are in any order.
func Of(tries []Try) (w Whereabouts) {
	// Of the steps of one minute, the furthest counts.
	slices.SortStableFunc(tries, func(a, b Try) int {
		return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.stage(), b.stage()), cmp.Compare(a.Leg, b.Leg))
	})
	for _, try := range tries {
		if w.follow(try) && (try.Outcome != store.Failed || try.LeftAt != "") {
			w.Number = cmp.Or(try.Number, w.Number)
		}
	}
	return w
}

func (p Progress) stage() Stage {
	switch {
	case p.Outcome == store.Done:
		return Delivered
	case p.Took():
		return Aboard
	}
	return Waiting
}

// follow takes the next try in, and reports whether it can have been of this container.
func (w *Whereabouts) follow(try Try) bool {
	onSheet, goesOn := w.By.Leg != 0, w.Stage == Aboard && (try.Truck == w.By.Truck || try.Leg == 0)
	switch {
	case w.Stage == Waiting, goesOn && !onSheet, !onSheet && try.Leg == 0 && try.Outcome == store.Failed:
	case try.Took() && try.Leg != 0:
		w.Again = append(w.Again, try.Leg)
		return false
	case try.Took() && try.Truck != w.By.Truck:
		w.AlsoBy = cmp.Or(w.AlsoBy, try.Truck)
		return false
	default:
		return false
	}
	if try.Stop != "" {
		w.StoppedAt, w.LeftAt = try.Stop, try.Stop
	}
	if try.Took() {
		w.Stage, w.By = try.stage(), try
	} else if try.Outcome == store.Failed {
		w.Stage, w.By, w.LeftAt = Waiting, Try{}, cmp.Or(try.LeftAt, w.LeftAt)
	}
	return true
}
