package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// target finds the move that a report is about, among the tasks of one name. With
// none, it still returns the task. It leans to the earlier move wherever it could be either.
func target(l *ledger.Ledger, fact store.Fact, accounts []*ledger.Account, oneOfMany bool) (*ledger.Account, *ledger.Move, error) {
	var moves []*ledger.Move
	for _, a := range accounts {
		for _, m := range a.Moves {
			inReach := m.Start < l.Next || fact.Happened != 0 && !m.Draft && m.Start < l.Next.Add(ledger.Earliness) && m.Start < fact.Happened.Add(ledger.Earliness)
			if inReach && cmp.Or(fact.Truck, m.Truck) == m.Truck {
				moves = append(moves, m)
			}
		}
	}
	if len(moves) == 0 {
		return ledger.Current(accounts), nil, nil
	}
	slices.SortStableFunc(moves, func(a, b *ledger.Move) int { return cmp.Compare(a.Expected.Start, b.Expected.Start) })
	if fact.Happened != 0 {
		m := nearest(fact, moves)
		return l.Accounts[m.Task], m, nil
	}
	task, err := likeliestTask(fact, moves)
	moves = slices.DeleteFunc(moves, func(m *ledger.Move) bool { return m.Task != task })
	return l.Accounts[task], likeliest(fact, moves, oneOfMany), err
}

// nearest chooses by the report's time. Trucks are late far more often than early.
func nearest(fact store.Fact, moves []*ledger.Move) *ledger.Move {
	const (
		earlinessWeight = 4
		// A report may correct one of its kind, or a failure, but is likelier to be new.
		correction = 90
		failure    = 4 * model.Hour
		usualDelay = 3 * model.Hour
	)
	cost := func(m *ledger.Move) model.Minutes {
		// The report may replace a delay, so any time from the printed one to the expected one fits.
		due, has := model.Period{Start: min(m.Start, m.Expected.Start), End: m.Expected.End}, false
		switch r := m.Reported; fact.Kind {
		case store.FactDone:
			due.Start, has = min(m.End, due.End), r.Ended != 0
		case store.FactLoaded:
			due.End, has = m.Expected.Start.Add(m.End.Sub(m.Start)/2), r.Loaded != 0 || m.Outcome == store.Done && r.Ended != 0 && r.Ended < fact.Happened
		case store.FactArrived:
			has = r.AtDestination != 0 || m.Outcome == store.Done && r.Ended != 0 && r.Ended <= fact.Happened
		default:
			has = m.Outcome == store.Done
		}
		total := max(0, fact.Happened.Sub(due.End), earlinessWeight*due.Start.Sub(fact.Happened))
		switch {
		case m.Outcome == store.Failed && fact.Kind != store.FactFailed || !m.Carries() && m.Outcome == store.Unreported:
			return total + failure
		case isAfterTheEnd(fact, m):
			return total + model.Day
		case has:
			return total + correction
		case len(m.Facts) > 0 && m.Outcome == store.Unreported && fact.Happened >= min(m.Expected.Start, cmp.Or(m.Reported.AtOrigin, model.Never)):
			// The truck is known to be on this move, so however early or late, the report is of it.
			return max(0, fact.Happened.Sub(due.End)) / earlinessWeight
		}
		return total
	}
	best := slices.MinFunc(moves, func(a, b *ledger.Move) int { return cmp.Compare(cost(a), cost(b)) })
	// A container's next move cannot have come this far while the one before it may not have.
	for _, m := range moves {
		open := m.Outcome == store.Unreported && m.Carries() && (fact.Kind == store.FactDone || fact.Happened < best.Start)
		if m.Task != best.Task && m.Start < best.Start && open && len(best.Facts) == 0 && fact.Happened.Sub(m.Expected.End) <= usualDelay {
			return m
		}
	}
	return best
}

// isAfterTheEnd reports whether a step on the way comes after the move was reported over.
func isAfterTheEnd(fact store.Fact, m *ledger.Move) bool {
	ended := m.Reported.Ended
	return (fact.Kind == store.FactArrived || fact.Kind == store.FactLoaded) && m.Outcome == store.Done && ended != 0 && ended < fact.Happened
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
			return last.Task, refusef("this could be of task %s, which was reported done already, or of task %s, which is under way; name the task, or give the time", m.Task, last.Task)
		}
		if m.Outcome == store.Unreported && m.Expected.End > last.Expected.Start.Add(-model.Day) && len(last.Facts) == 0 {
			return m.Task, nil
		}
		break
	}
	return last.Task, nil
}

// likeliest chooses among one task's moves for a report with no time: a failure is
// of the move that began last, and a confirmation of the first that lacks one.
func likeliest(fact store.Fact, moves []*ledger.Move, oneOfMany bool) *ledger.Move {
	var doubted, started, waiting, failed, done []*ledger.Move
	for _, m := range moves {
		switch {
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
	case fact.Kind == store.FactFailed && fact.Place != "" && len(failed) > 0:
		return failed[0]
	case fact.Kind == store.FactFailed:
		slices.Reverse(started)
		if order = [][]*ledger.Move{doubted, started, failed, waiting, done}; oneOfMany {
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
