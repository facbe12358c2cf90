package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// usualDelay is how late a report may be for a move, and still be of it.
const usualDelay = 3 * model.Hour

// candidates returns, earliest first, the moves that a report may be about.
func candidates(l *ledger.Ledger, fact store.Fact, named txn.Named) (moves []*ledger.Move) {
	inReach := func(m *ledger.Move, next model.Instant) bool {
		return m.Start < next || fact.Happened != 0 && !m.Draft && m.Start < min(next, fact.Happened).Add(ledger.Earliness)
	}
	// A report that comes late is read as if it had come at once.
	for _, next := range []model.Instant{l.Calendar.NextShift(cmp.Or(fact.Happened, l.Now)).Start, l.Next} {
		for _, task := range l.TasksOf(named.Tasks) {
			for _, m := range task.Moves {
				if inReach(m, next) && cmp.Or(fact.Truck, m.Truck) == m.Truck && cmp.Or(named.Box, m.BoxNamed()) == m.BoxNamed() {
					moves = append(moves, m)
				}
			}
		}
		if len(moves) > 0 {
			break
		}
	}
	slices.SortStableFunc(moves, func(a, b *ledger.Move) int { return cmp.Compare(a.Expected.Start, b.Expected.Start) })
	return moves
}

// inExchange returns the move on which a driver has taken the named container in place of a like one, or nil.
// That is if the container's own move is on another truck's sheet, or is hours away.
func inExchange(l *ledger.Ledger, fact store.Fact, named txn.Named, own []*ledger.Move) *ledger.Move {
	if named.Box == 0 || fact.Kind == store.FactFailed {
		return nil
	}
	b := l.Tasks[named.Tasks[0].ID].Box(named.Box)
	farAhead := len(own) == 1 && len(own[0].Facts) == 0 && fact.Happened != 0 && fact.Happened < own[0].Start.Add(-ledger.Earliness)
	if farAhead {
		fact.Truck = own[0].Truck
	}
	if len(own) > 0 && !farAhead || fact.Truck == "" || b.Adrift() || b.Arrived() {
		return nil
	}
	fact.Happened = cmp.Or(fact.Happened, l.Now)
	others := slices.DeleteFunc(candidates(l, fact, txn.Named{Tasks: named.Tasks}), func(m *ledger.Move) bool {
		return m.From != b.Place() || m.Outcome != store.Unreported || distance(l, fact, m) > usualDelay
	})
	if len(others) == 0 {
		return nil
	}
	return nearest(l, fact, "", others)
}

// fit is how well a number suits a move's container. The least is the best.
type fit int

const (
	readOffIt fit = iota
	listedForIt
	unread
	anotherReadOffIt
)

func fitOf(number string, m *ledger.Move) fit {
	switch {
	case number == "" || m.Reported.Number == number && m.Outcome != store.Failed:
		return readOffIt
	case m.Reported.Number == number || m.Carries() && m.Cargo.Number == number:
		return listedForIt
	case m.Reported.Number == "":
		return unread
	}
	return anotherReadOffIt
}

// withNumber leaves out the moves that suit a number less well than another of their task's, but for those that suit it well enough.
func withNumber(number string, moves []*ledger.Move, wellEnough func(best fit) fit) []*ledger.Move {
	best := map[model.TaskID]fit{}
	for _, m := range moves {
		if known, found := best[m.Task]; !found || fitOf(number, m) < known {
			best[m.Task] = fitOf(number, m)
		}
	}
	return slices.DeleteFunc(slices.Clone(moves), func(m *ledger.Move) bool { return fitOf(number, m) > wellEnough(best[m.Task]) })
}

// nearest chooses by the report's time. It leans to the earlier move wherever it could be either.
func nearest(l *ledger.Ledger, fact store.Fact, number string, moves []*ledger.Move) *ledger.Move {
	// A driver may take any of a task's containers, whichever the sheet names.
	const swap = model.Hour
	number = cmp.Or(fact.Number, number)
	moves = withNumber(number, moves, func(best fit) fit { return cmp.Or(map[fit]fit{listedForIt: unread}[best], best) })
	cost := func(m *ledger.Move) model.Minutes {
		if fitOf(number, m) == unread && l.Tasks[m.Task].Containers > 1 {
			return distance(l, fact, m) + swap
		}
		return distance(l, fact, m)
	}
	best := slices.MinFunc(moves, func(a, b *ledger.Move) int { return cmp.Compare(cost(a), cost(b)) })
	// A container's next move cannot have come this far while the one before it may not have.
	for _, m := range moves {
		open := m.Outcome == store.Unreported && m.Carries() && (fact.Kind == store.FactDone || fact.Happened < best.Start) && !isElsewhere(fact, m)
		if m.Task != best.Task && m.Start < best.Start && open && len(best.Facts) == 0 && fact.Happened.Sub(m.Expected.End) <= usualDelay {
			return m
		}
	}
	return best
}

// distance is how badly a report's time and place suit a move. Trucks are late far more often than early.
func distance(l *ledger.Ledger, fact store.Fact, m *ledger.Move) model.Minutes {
	const (
		earlinessWeight = 4
		// A report may correct one of its kind, or a failure, but is likelier to be new.
		correction = 90
		failure    = 4 * model.Hour
	)
	if isAstray(l, fact, m) {
		fact.Kind = store.FactFailed
	}
	// The report may replace a delay, so any time from the printed one to the expected one fits.
	due, has := model.Period{Start: min(m.Start, m.Expected.Start), End: m.Expected.End}, false
	switch r := m.Reported; {
	case fact.Kind == store.FactDone || fact.Kind == store.FactFailed && fact.Place == m.To:
		due.Start, has = min(m.End, due.End), r.Ended != 0
	case fact.Kind == store.FactLoaded:
		due.End, has = m.Expected.Start.Add(m.End.Sub(m.Start)/2), r.Loaded != 0 || m.Outcome == store.Done && r.Ended != 0 && r.Ended < fact.Happened
	case fact.Kind == store.FactLeft:
		has = r.LeftStop != 0
	case fact.Kind == store.FactArrived:
		atOriginAgain := fact.Place == m.From && m.From != m.To && m.From != m.Via && r.Seen()
		has = r.AtDestination != 0 || m.Outcome == store.Done && r.Ended != 0 && r.Ended <= fact.Happened || atOriginAgain || fact.Place != "" && fact.Place == m.Via && r.AtStop != 0
	default:
		has = m.Outcome == store.Done
	}
	total := max(0, fact.Happened.Sub(due.End), earlinessWeight*due.Start.Sub(fact.Happened))
	switch {
	case isAfterTheEnd(fact, m) || !fact.IsOutcome() && isElsewhere(fact, m):
		return total + model.Day
	case m.Outcome == store.Failed && fact.Kind != store.FactFailed || !m.Carries() && m.Outcome == store.Unreported:
		return total + failure
	case has || isElsewhere(fact, m):
		return total + correction
	case len(m.Facts) > 0 && m.Outcome == store.Unreported && fact.Happened >= min(m.Expected.Start, cmp.Or(m.Reported.AtOrigin, model.Never)):
		// The truck is known to be on this move, so however early or late, the report is of it.
		return max(0, fact.Happened.Sub(due.End)) / earlinessWeight
	}
	return total
}

// isElsewhere reports whether the report names a place at which the move has no such step.
func isElsewhere(fact store.Fact, m *ledger.Move) bool {
	switch {
	case fact.Kind == store.FactLeft || fact.Purpose == store.ToStop:
		return m.Via == "" || cmp.Or(fact.Place, m.Via) != m.Via
	case fact.Place == "":
		return false
	case fact.Kind == store.FactDone:
		return fact.Place != m.To
	case fact.Purpose != "":
		return fact.Place != m.PlaceFor(fact.Purpose)
	// A gate that logs a loading at the stop means the goods, and not the container.
	case fact.Kind == store.FactLoaded:
		return fact.Place != m.From && fact.Place != m.To
	}
	return !slices.Contains(m.Places(), fact.Place)
}

// isAfterTheEnd reports whether a step on the way comes after the move was reported over.
func isAfterTheEnd(fact store.Fact, m *ledger.Move) bool {
	ended := m.Reported.Ended
	return !fact.IsOutcome() && m.Outcome == store.Done && ended != 0 && ended < fact.Happened
}

// likeliest chooses for a report with no time. It may find none.
func likeliest(fact store.Fact, number string, moves []*ledger.Move, oneOfMany bool) (*ledger.Move, error) {
	moves = withNumber(cmp.Or(fact.Number, number), moves, func(best fit) fit { return best })
	task, err := likeliestTask(fact, moves)
	return likeliestOfTask(fact, slices.DeleteFunc(moves, func(m *ledger.Move) bool { return m.Task != task }), oneOfMany), err
}

// likeliestTask chooses among a container's moves for a report with no time.
func likeliestTask(fact store.Fact, moves []*ledger.Move) (model.TaskID, error) {
	begun := slices.DeleteFunc(slices.Clone(moves), func(m *ledger.Move) bool { return !ledger.Gone(m) })
	if len(begun) == 0 {
		return moves[0].Task, nil
	}
	last := begun[len(begun)-1]
	for _, m := range slices.Backward(begun) {
		if fact.Kind == store.FactFailed || last.Over || m.Task == last.Task || !m.Over {
			continue
		}
		if m.Outcome == store.Done && m.Expected.End > last.Expected.Start.Add(-model.Day) && len(last.Facts) == 0 {
			return last.Task, refusal{say.Of("report.which_task", "done", m.Task, "underWay", last.Task)}
		}
		if m.Outcome == store.Unreported && m.Expected.End > last.Expected.Start.Add(-model.Day) && len(last.Facts) == 0 {
			return m.Task, nil
		}
		break
	}
	return last.Task, nil
}

// likeliestOfTask chooses among one task's moves for a report with no time: a failure is
// of the move that began last, and a confirmation of the first that lacks one.
func likeliestOfTask(fact store.Fact, moves []*ledger.Move, oneOfMany bool) *ledger.Move {
	var doubted, started, waiting, failed, done []*ledger.Move
	for _, m := range moves {
		switch {
		case m.Trouble == ledger.FailedAndDelivered || m.Trouble == ledger.Overtaken:
			doubted = append(doubted, m)
		case m.Outcome == store.Failed:
			failed = append(failed, m)
		case m.Outcome == store.Done:
			done = append(done, m)
		case !m.Begun:
			waiting = append(waiting, m)
		case m.Unconfirmed() || m.Conflicts():
			doubted = append(doubted, m)
		case m.Carries():
			started = append(started, m)
		}
	}
	slices.Reverse(failed)
	slices.Reverse(done)
	order := [][]*ledger.Move{doubted, started, failed, done, waiting}
	switch {
	// A place says where an earlier failure has left its container, unless a truck is known to have that again.
	case fact.Kind == store.FactFailed && fact.Place != "" && len(failed) > 0 && !slices.ContainsFunc(slices.Concat(doubted, started), isAboardWith(failed[0])):
		return failed[0]
	case fact.Kind == store.FactFailed:
		slices.Reverse(started)
		order = [][]*ledger.Move{doubted, started, failed, waiting, done}
		if oneOfMany {
			order = [][]*ledger.Move{doubted, started, waiting, done, failed}
		}
	case oneOfMany:
		order = [][]*ledger.Move{doubted, started, waiting, failed, done}
	case len(done) > 0 && len(failed) > 0 && done[0].Start > failed[0].Start && fact.Truck == "":
		// The move that made up for a failure is the one that was delivered.
		order = [][]*ledger.Move{doubted, started, done}
	}
	if all := slices.Concat(order...); len(all) > 0 {
		return all[0]
	}
	return nil
}

func isAboardWith(failed *ledger.Move) func(*ledger.Move) bool {
	return func(m *ledger.Move) bool {
		return m.Outcome == store.Unreported && m.Aboard() && m.BoxNamed() == failed.BoxNamed()
	}
}
