package ledger

import (
	"cmp"
	"iter"
	"slices"

	"drayd/daemon/internal/ledger/eta"
	"drayd/solver/model"
	"drayd/store"
)

// Tour is one truck's moves of these days, in the order of its sheets.
type Tour struct {
	Truck model.TruckID
	Moves []*Move
	Ready eta.Ready

	delays []store.Fact
	// offSheet are the tasks of which it may have taken a container by no line of a sheet.
	offSheet []*Task
}

// Earliness is how far ahead of its sheet a truck may plausibly be.
const Earliness = eta.Earliness

// putInOrder also finds the moves that share a chassis.
func (t *Tour) putInOrder() {
	slices.SortStableFunc(t.Moves, func(a, b *Move) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.ID, b.ID)) })
	for i := 1; i < len(t.Moves); i++ {
		if a, b := t.Moves[i-1], t.Moves[i]; a.SharesWith(b.Leg.Leg) {
			a.Partner, b.Partner = b, a
		}
	}
}

// time gives each move of the tour its times.
func (l *Ledger) time(t *Tour) {
	truck := eta.Truck{Lines: make([]eta.Line, 0, len(t.Moves)), Delays: t.delays, Now: l.Now}
	for _, outage := range l.Outages {
		if outage.Truck == t.Truck && !outage.Booked {
			truck.Breakdowns = append(truck.Breakdowns, outage.Start)
		}
	}
	for _, m := range t.Moves {
		if m.leadsTrip() {
			truck.Lines = append(truck.Lines, l.lineOf(m))
		}
	}
	var times []eta.Times
	times, t.Ready = eta.Of(truck)
	line := -1
	for _, m := range t.Moves {
		if m.leadsTrip() {
			line++
		}
		m.Times = times[line]
		m.OutOfTurn = m.OutOfTurn && m.Outcome == store.Done
		l.place(m)
	}
	for sheet := range Sheets(t.Moves) {
		l.holdToDuty(sheet)
	}
}

func (m *Move) leadsTrip() bool { return m.Partner == nil || m.ID < m.Partner.ID }

func (l *Ledger) lineOf(m *Move) eta.Line {
	line := eta.Line{Leg: m.Leg.Leg, IDs: [2]store.LegID{m.ID}, Steps: l.stepsOf(m), Reported: m.Reported.Credible(), Absorbs: l.waitWithin(m)}
	line.MayRunEmpty = l.mayFindNothing(m) && (m.Partner == nil || l.mayFindNothing(m.Partner))
	if m.Partner != nil {
		line.IDs[1], line.Reported = m.Partner.ID, m.Reported.Credible().With(m.Partner.Reported.Credible())
	}
	if m.Start < l.Now.Add(-SealAfter) && m.Start < l.SealedUntil {
		line.Sealed = m.sealedTimes()
	}
	return line
}

// mayFindNothing reports whether the order, as it was at the move's printed start or as it is, has no container for it to load.
func (l *Ledger) mayFindNothing(m *Move) bool {
	task := l.Tasks[m.Task]
	if task == nil || m.Outcome != store.Unreported || m.Start > l.Now {
		return false
	}
	return slices.ContainsFunc([]store.Task{task.orderAt(m.Start), task.Task}, func(order store.Task) bool {
		isOff := func(b store.BoxOrder) bool { return b.Box == m.Printed && (b.Cancelled || task.isHired(b, m.Start)) }
		return order.Cancelled || m.Start < order.Available || order.BoxOrders != "" && slices.ContainsFunc(order.Boxes(), isOff)
	})
}

// waitWithin is how much of a leg a delay can absorb: a wait to unload, or what a break has beyond its length.
func (l *Ledger) waitWithin(m *Move) model.Minutes {
	waits := m.Kind == model.OnBreak && l.Rules.Break.After > 0
	for _, move := range m.Trip() {
		task := l.Tasks[move.Task]
		waits = waits || task != nil && (task.DeliverFrom > m.Start || m.Via != "") && l.Network.HasAll(m.Places())
	}
	if !waits {
		return 0
	}
	return max(0, m.End.Sub(l.stepsOf(m).End(m.Start)))
}

// Sheets yields each run of moves that are on one sheet.
func Sheets(moves []*Move) iter.Seq[[]*Move] {
	return func(yield func([]*Move) bool) {
		for first, end := 0, 0; first < len(moves); first = end {
			for end < len(moves) && moves[end].Sheet() == moves[first].Sheet() {
				end++
			}
			if !yield(moves[first:end]) {
				return
			}
		}
	}
}

// Current returns the last move that has begun by the instant, or nil.
func (t *Tour) Current(at model.Instant) *Move {
	for _, m := range slices.Backward(t.Moves) {
		if m.Expected.Start <= at {
			return m
		}
	}
	return nil
}

// HasDelay reports whether this very delay has been entered.
func (t *Tour) HasDelay(delay store.Fact) bool {
	for _, old := range slices.Backward(t.delays) {
		if old.Happened == delay.Happened && (old.Shift == delay.Shift || old.Shift == 0 || delay.Shift == 0) {
			return old.Behind == delay.Behind
		}
	}
	return false
}

// LastDelayOn returns the last that a sheet's driver has reported, or the zero fact.
func (t *Tour) LastDelayOn(shift model.Instant) (last store.Fact) {
	for _, delay := range t.delays {
		if delay.Shift == shift && cmp.Or(cmp.Compare(delay.Happened, last.Happened), cmp.Compare(delay.ID, last.ID)) > 0 {
			last = delay
		}
	}
	return last
}

// Behind returns the first leg that a delay concerns, or nil if the truck has none left.
func (t *Tour) Behind(delay store.Fact, calendar model.Calendar) *Move {
	at, by := delay.Happened, delay.Behind
	moves, running := t.Moves, calendar.ShiftAt(at)
	switch current := t.Current(at); {
	case delay.Shift != 0:
		moves = slices.DeleteFunc(slices.Clone(moves), func(m *Move) bool { return m.Shift != delay.Shift })
	// Of a truck that has begun this shift's sheet, a dispatcher is not speaking of the last one's.
	case current != nil && current.Shift >= running.Start:
		moves = slices.DeleteFunc(slices.Clone(moves), func(m *Move) bool { return m.Shift < running.Start })
	}
	for i, m := range slices.Backward(moves) {
		if seen := m.LastSeen; seen != 0 && seen <= at {
			moves = moves[i:]
			if m.Outcome == store.Done {
				moves = moves[1:]
			}
			break
		}
	}
	for _, m := range moves {
		if m.End > at.Add(-by) && m.Start < calendar.ShiftAt(max(at, running.End)).End {
			return m
		}
	}
	return nil
}

// PlaceAfter returns where a truck is at the instant, if the move was its last. Empty means its yard.
func (l *Ledger) PlaceAfter(truck model.TruckID, last *Move, at model.Instant) model.TerminalCode {
	place := last.To
	for _, outage := range l.Outages {
		if outage.Truck == truck && outage.Position != "" && outage.Start <= at && last.Start < outage.End {
			place = outage.Position
		}
	}
	return place
}
