// Package eta is the ledger's second step: from a truck's sheets, its trips and the facts about it, to when it gets to each stop.
// It knows no orders, and the order in which facts came in changes nothing.
package eta

import (
	"cmp"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// Earliness is how far ahead of its sheet a truck may plausibly be.
const Earliness = 2 * model.Hour

// longestWait is how long a truck is taken to wait at a closed gate.
const longestWait = 3 * model.Hour

// Truck is all that one truck's times are worked out from.
type Truck struct {
	// Lines are its trips, in the order of its sheets.
	Lines []Line
	// Delays are in any order.
	Delays     []store.Fact
	Breakdowns []model.Instant
	Now        model.Instant
}

// Line is one trip of a sheet: a leg, or the two of a pair.
type Line struct {
	model.Leg
	IDs      [2]store.LegID
	Steps    trip.Trip
	Reported whereabouts.Progress
	// Absorbs is how much of its printed time is a wait, which a delay can use up.
	Absorbs model.Minutes
	// MayRunEmpty says that there may have been nothing to load, so that no gate need hold the truck up.
	MayRunEmpty bool
	// Sealed, unless zero, are times that were worked out from closures which may since have gone.
	Sealed model.Period
}

// Times are what is known, and what is expected, of a line.
type Times struct {
	// Expected is when it starts and ends: as reported, or else as the reports imply.
	Expected model.Period
	// Stop is when the work at its stop on the way starts, and when the truck leaves. It is zero if there is none.
	Stop model.Period
	// LastSeen is the latest time at which something is known to have happened on it, or zero.
	LastSeen model.Instant
	// CameAt is the earliest that the truck may have come to it. A delay that was reported later may have struck after that.
	CameAt model.Instant
	// MayHaveBegun says that only a guessed wait on an earlier line keeps it from having begun.
	MayHaveBegun bool
	// MayBeOver says that only a delay, which was reported after it was due, keeps it from being over.
	MayBeOver bool
	// WaitsAt is a gate that is closed when the truck needs it. Stuck says that it is so for longer than a truck would wait.
	WaitsAt model.TerminalCode
	Stuck   bool
	// Skipped says that the truck was reported further on, too soon to have made it.
	Skipped bool
	// OutOfTurn says that its container was delivered, but not as this line of the sheet.
	OutOfTurn bool
	// BrokeDown says that the truck did so when it may have had the container aboard.
	BrokeDown bool
}

// line is a Line while its times are worked out.
type line struct {
	*Line
	*Times
	setback
}

type tour struct {
	Truck
	lines []line
}

// Of returns the times of each line, and what the delays leave for a replan to keep to.
func Of(truck Truck) (times []Times, ready Ready) {
	times = make([]Times, len(truck.Lines))
	t := tour{truck, make([]line, len(times))}
	for i := range t.lines {
		t.lines[i] = line{Line: &truck.Lines[i], Times: &times[i]}
	}
	t.noteSightings()
	ready = t.takeDelays()
	t.timeForward()
	t.pullForward()
	t.findSkipped()
	t.findBreakdownsUnderLoad()
	t.findMayHaveBegun()
	for _, l := range t.lines {
		l.CameAt, l.MayBeOver = l.earliestStart(l.Expected.Start), l.LastSeen < l.overBy
	}
	return times, ready
}

// spare is how much longer its sheet gives it than its steps then take.
func (l *Line) spare() model.Minutes { return l.End.Sub(l.Steps.End(l.Start)) }

// startToEndAt returns the start that has it end at a time, with as much to spare as on its sheet.
func (l *Line) startToEndAt(end model.Instant) model.Instant {
	// A wait for a stop to open lets later starts have the printed end too.
	if end == l.End && !l.Steps.HasStop() {
		return l.Start
	}
	return l.Steps.LatestStart(end.Add(-l.spare()))
}

func (l *Line) isSealed() bool { return l.Sealed != model.Period{} }

// isOpen is true of a load whose outcome nobody has reported.
func (l *Line) isOpen() bool { return l.Kind == model.Loaded && l.Reported.Outcome == store.Unreported }

// endedBy returns the time by which a line that was reported over had ended.
func (l *Line) endedBy() model.Instant { return cmp.Or(l.Reported.Ended, l.Reported.EndedBy) }
