package ledger

import (
	"cmp"
	"iter"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Tour is one truck's moves of these days, in the order of its sheets.
type Tour struct {
	Truck model.TruckID
	Moves []*Move
	// Ready is when a truck that was reported behind can start again, or zero.
	Ready model.Instant

	delays []store.Fact
}

// Earliness is how far ahead of its sheet a truck may plausibly be.
const Earliness = 2 * model.Hour

// SealAfter is how long a leg is judged anew, so that a late report or closure still counts.
const SealAfter = 36 * model.Hour

// longestWait is how long a truck is taken to wait at a closed gate.
const longestWait = 3 * model.Hour

// timeTrips has a delay follow down the tour, and waits absorb it.
func (l *Ledger) timeTrips(t *Tour) {
	t.findOutOfTurn()
	slices.SortStableFunc(t.delays, func(a, b store.Fact) int { return cmp.Compare(a.Happened, b.Happened) })
	for _, m := range t.Moves {
		m.lag, m.begunBy, m.triedAt = 0, 0, 0
	}
	for _, delay := range t.delays {
		l.keepBegun(t, delay)
		l.timeForward(t)
		t.spread(delay)
	}
	l.timeForward(t)
	t.pullForward()
	l.findMayHaveBegun(t)
	for sheet := range Sheets(t.Moves) {
		for _, m := range sheet {
			l.place(m)
			m.onDutyFor = m.Expected.End.Sub(sheet[0].Start)
		}
		l.findMissedBreaks(sheet)
	}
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

func (t *Tour) findOutOfTurn() {
	var lastUnreported model.Instant
	for _, m := range t.Moves {
		by := cmp.Or(m.Reported.Ended, m.Reported.EndedBy)
		m.outOfTurn = m.Outcome == store.Done && !m.seen() && by != 0 && (by < lastUnreported || by < m.Start.Add(-Earliness))
		if m.Kind == model.Loaded && m.Outcome == store.Unreported {
			lastUnreported = m.Start
		}
	}
}

func (l *Ledger) timeForward(t *Tour) {
	var free model.Instant
	for _, m := range t.Moves {
		// A sealed move's times were worked out from closures that may since have gone.
		if m.Start >= l.Now.Add(-SealAfter) || m.Start >= l.SealedUntil {
			l.timeMove(m, free)
		}
		free = m.Expected.End
	}
}

// keepBegun marks the moves that were thought over when a delay came in. A report that
// came later may put them off, but it may have been taken for the wrong move.
func (l *Ledger) keepBegun(t *Tour, delay store.Fact) {
	var then Tour
	later := false
	for _, m := range t.Moves {
		known := *m
		if n := len(m.Facts); n > 0 && m.Facts[n-1].ID > delay.ID {
			known.Reported, known.Outcome, later = Reported{}, store.Unreported, true
		}
		then.Moves = append(then.Moves, &known)
	}
	if !later {
		return
	}
	l.timeForward(&then)
	for i, m := range then.Moves {
		if m.Expected.End <= delay.Happened && m.begunBy == 0 {
			t.Moves[i].begunBy = m.Expected.Start
		}
	}
}

// spread gives a delay to every leg that should have been under way, in place of an earlier delay, unless a later time replaces it.
func (t *Tour) spread(delay store.Fact) {
	first, replacedFrom := slices.IndexFunc(t.Moves, func(m *Move) bool { return m.ID == delay.Leg }), len(t.Moves)
	for i, m := range slices.Backward(t.Moves) {
		if seen := m.lastSeen(); seen > delay.Happened || seen == delay.Happened && i >= first && m.toldJustAfter(delay) {
			replacedFrom = i
		}
	}
	for i, m := range t.Moves {
		if m.Expected.End <= delay.Happened && m.begunBy == 0 {
			m.begunBy = m.Expected.Start
		}
		if m.wanted <= delay.Happened && m.triedAt == 0 {
			m.triedAt = m.wanted
		}
		if m.End.Add(m.lag) > min(delay.Happened, cmp.Or(delay.Ready, model.Never)) {
			m.lag = min(m.lag, delay.Behind)
		}
		covered := first >= 0 && (i == first || i > first && m.triedAt != 0)
		if covered && (i < replacedFrom || i == replacedFrom && m.endsUntimed()) {
			m.lag = delay.Behind
		}
	}
	if t.Ready = delay.Ready; replacedFrom < len(t.Moves) || delay.Behind == 0 {
		t.Ready = 0
	}
}

// toldJustAfter settles a tie: of two reports that were made in one minute, the order of entry tells the later.
func (m *Move) toldJustAfter(delay store.Fact) bool {
	last := m.Facts[len(m.Facts)-1]
	return last.ID > delay.ID && last.Entered == delay.Happened
}

func (m *Move) endsUntimed() bool { return m.Outcome == store.Done && m.Reported.Ended == 0 }

func (l *Ledger) timeMove(m *Move, free model.Instant) {
	r, length := m.Reported, m.duration()
	load, unload := m.handling(l.Network)
	open := m.Kind == model.Loaded && m.Outcome == store.Unreported
	m.waitsAt, m.Stuck = "", false

	start := max(m.Start.Add(m.lag), free)
	if r.AtOrigin != 0 {
		start = max(m.Start, r.AtOrigin)
	}
	if m.wanted = start; open && !m.Aboard() {
		if l.closedDuring(m.From, m.earliestStart(start), load) != nil {
			m.waitsAt = m.From
		}
		// Loading that began before the gate closed may have gone on.
		if opens := l.whenOpen(m, m.From, start, load); start > l.Now || l.closedDuring(m.From, start, 1) != nil {
			start = opens
		}
	}
	end := start.Add(length)
	if r.Loaded != 0 {
		start, end = min(start, r.Loaded.Add(-load)), r.Loaded.Add(length-load)
	}
	wait := max(0, l.waitWithin(m))
	if wait > 0 {
		end = max(end.Add(-wait), m.End)
	}
	if r.AtDestination != 0 {
		if end = r.AtDestination.Add(unload); wait > 0 {
			end = max(end, m.End)
		}
	}
	if m.lag > 0 {
		end = max(end, m.End.Add(m.lag))
	}
	if open {
		end = l.whenOpen(m, m.To, end.Add(-unload), unload).Add(unload)
	}
	switch {
	case m.Outcome == store.Failed:
		end = max(end, r.Ended)
	case m.outOfTurn:
	case r.Ended != 0:
		end = r.Ended
	case m.Outcome == store.Done && r.EndedBy != 0:
		end = min(end, r.EndedBy)
	}
	if r.AtOrigin == 0 && r.Loaded == 0 {
		start = min(start, end.Add(wait-length))
	}
	if m.lag > 0 && m.begunBy != 0 && r.AtOrigin == 0 {
		start = min(start, m.begunBy)
	}
	m.Expected = model.Period{Start: min(start, end), End: end}
	l.cutAtBreakdown(m)
}

// waitWithin is how much of a leg a delay can absorb: a wait for a slot with the container aboard, or what a break has beyond its length.
func (l *Ledger) waitWithin(m *Move) model.Minutes {
	if m.Kind == model.OnBreak && l.Rules.Break.After > 0 {
		return m.duration() - l.Rules.Break.Length
	}
	for _, move := range m.Trip() {
		if a := l.Accounts[move.Task]; a != nil && a.DeliverFrom > m.Start && l.Network.Has(m.From) && l.Network.Has(m.To) {
			return m.duration() - l.Network.MoveTime(m.From, m.To) - 2*m.extra
		}
	}
	return 0
}

// whenOpen returns when handling can start at a gate, and notes it if that is not at once.
func (l *Ledger) whenOpen(m *Move, code model.TerminalCode, wanted model.Instant, handling model.Minutes) model.Instant {
	for at := wanted; at.Sub(wanted) <= longestWait; {
		closed := l.closedDuring(code, at, handling)
		if len(closed) == 0 {
			return at
		}
		m.waitsAt, at = cmp.Or(m.waitsAt, code), closed[0].End
	}
	m.Stuck = true
	return wanted
}

func (l *Ledger) closedDuring(code model.TerminalCode, from model.Instant, length model.Minutes) []model.Period {
	if !l.Network.Has(code) {
		return nil
	}
	return l.Network.Terminal(code).ClosedDuring(l.Calendar.Zone, model.Period{Start: from, End: from.Add(length)})
}

// cutAtBreakdown ends the move on which its truck broke down.
func (l *Ledger) cutAtBreakdown(m *Move) {
	for _, outage := range l.Outages {
		if m.Outcome == store.Failed && outage.Truck == m.Truck && !outage.Booked && m.Expected.Contains(outage.Start) {
			m.Expected.End = outage.Start
		}
	}
}

// findMayHaveBegun looks past a wait at a closed gate that is only a guess: the move
// was thought over when a delay came in, so the truck may have been through in time.
func (l *Ledger) findMayHaveBegun(t *Tour) {
	soonest := model.Never
	for _, m := range t.Moves {
		start := max(m.Start.Add(m.lag), soonest)
		ahead := m.lastSeen() == 0 && start < m.Expected.Start
		m.mayHaveBegun = ahead && start <= l.Now
		switch {
		case ahead:
			soonest = max(m.End.Add(m.lag), start.Add(m.duration()-max(0, l.waitWithin(m))))
		case m.begunBy != 0 && m.waitsAt != "" && m.Reported.AtDestination == 0:
			soonest = m.End.Add(m.lag)
		default:
			soonest = model.Never
		}
	}
}

// pullForward ends each leg by the time at which the truck was seen further on.
func (t *Tour) pullForward() {
	seenAt := model.Never
	for _, m := range slices.Backward(t.Moves) {
		pulled := m.Expected.End > seenAt && m.Reported.Ended == 0
		if m.skipped = pulled && m.Start >= seenAt && !m.seen(); pulled {
			start := min(m.Expected.Start, seenAt.Add(-m.duration()))
			if m.Kind == model.Loaded && !m.skipped {
				start = min(max(m.Start, start), m.Expected.Start, seenAt)
			}
			m.Expected = model.Period{Start: start, End: seenAt}
		}
		if seenAt = model.Never; pulled || m.lastSeen() != 0 {
			seenAt = min(m.Expected.Start, cmp.Or(m.Reported.AtOrigin, model.Never))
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
func (t *Tour) HasDelay(at model.Instant, by model.Minutes) bool {
	for _, delay := range slices.Backward(t.delays) {
		if delay.Happened == at {
			return delay.Behind == by
		}
	}
	return false
}

// Behind returns the first leg that a delay at some moment concerns, or nil if the truck has none left.
func (t *Tour) Behind(at model.Instant, by model.Minutes, calendar model.Calendar) *Move {
	moves, running := t.Moves, calendar.ShiftAt(at)
	// A driver who has begun this shift's sheet is not speaking of the last one's.
	if current := t.Current(at); current != nil && current.Shift >= running.Start {
		moves = slices.DeleteFunc(slices.Clone(moves), func(m *Move) bool { return m.Shift < running.Start })
	}
	for i, m := range slices.Backward(moves) {
		if seen := m.lastSeen(); seen != 0 && seen <= at {
			if moves = moves[i:]; m.Outcome == store.Done {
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
