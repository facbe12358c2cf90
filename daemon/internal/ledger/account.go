package ledger

import (
	"cmp"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// Account is a task, and where its containers are.
type Account struct {
	store.Task
	// Moves are its legs in the order in which they happen, failed ones too.
	Moves []*Move
	// Outside are the facts that name no leg, each of a container that was delivered.
	Outside []store.Fact
	// Free has the place of each container that no move has, or will have, delivered.
	Free []model.TerminalCode
	// Follows is the container's move before this one. Repeats is another order for this very move.
	Follows, Repeats *Account

	ledger *Ledger
	past   []store.PastOrder
	// arrived counts the containers that are at the destination though no move delivered them.
	arrived int
}

// orderAt returns the task as it stood at the instant.
func (a *Account) orderAt(at model.Instant) store.Task {
	for _, past := range a.past {
		if at <= past.Until {
			return past.Task
		}
	}
	return a.Task
}

// DestinationFor returns where the task wanted its container when the move ended, or wants it now.
func (a *Account) DestinationFor(m *Move) model.TerminalCode {
	if m.Over {
		return a.orderAt(m.Expected.End).To
	}
	return a.To
}

// yard is where a task's containers stand, as its moves take them away.
type yard struct {
	// gone counts those that have left the origin; astray has the places of those left on the way.
	gone   int
	astray []model.TerminalCode
}

// take returns the place of the container that a move from somewhere gets, or "".
func (y *yard) take(from model.TerminalCode, order store.Task) model.TerminalCode {
	if i := slices.Index(y.astray, from); i >= 0 {
		y.astray = slices.Delete(y.astray, i, i+1)
		return from
	}
	if y.gone < order.Containers {
		y.gone++
		return order.From
	}
	return ""
}

// takeAny is take for a container that is known to have gone, from wherever it was.
func (y *yard) takeAny(from model.TerminalCode, order store.Task) model.TerminalCode {
	box := y.take(from, order)
	if box == "" && len(y.astray) > 0 {
		return y.take(y.astray[0], order)
	}
	return box
}

// followBoxes gives each move its container, in the order in which things happen.
func (l *Ledger) followBoxes(a *Account) {
	slices.SortFunc(a.Moves, func(x, y *Move) int {
		return cmp.Or(cmp.Compare(x.happensAt(), y.happensAt()), cmp.Compare(x.Truck, y.Truck))
	})
	var y yard
	a.Free, a.arrived = nil, 0
	outside := slices.SortedStableFunc(slices.Values(a.Outside), func(x, y store.Fact) int { return cmp.Compare(x.By(), y.By()) })
	takeOutside := func(until model.Instant) {
		for ; len(outside) > 0 && outside[0].By() < until; outside = outside[1:] {
			y.takeAny("", a.Task)
			a.arrived++
		}
	}
	for _, m := range a.Moves {
		takeOutside(m.happensAt())
		order := a.Task
		m.Source, m.Late = "", 0
		if m.Begun {
			order = a.orderAt(m.Expected.Start)
		}
		switch {
		case m.Outcome == store.Failed && m.Reported.LeftAt != "":
			if y.takeAny(m.From, order) != "" {
				y.astray = append(y.astray, m.Reported.LeftAt)
			}
		case m.Outcome == store.Failed:
		case m.Outcome == store.Done || m.Aboard():
			m.Source = cmp.Or(y.takeAny(m.From, order), m.From)
		default:
			m.Source = y.take(m.From, order)
		}
		if m.Outcome != store.Failed {
			m.Late = max(0, m.DeliveredAt().Sub(a.Deadline))
		}
		m.Trouble = l.judge(a, m, order)
	}
	takeOutside(model.Never)
	for _, place := range y.astray {
		if place == a.To {
			a.arrived++
		} else {
			a.Free = append(a.Free, place)
		}
	}
	a.Free = append(slices.Repeat([]model.TerminalCode{a.From}, max(0, a.Containers-y.gone)), a.Free...)
}

// Count counts the moves that have a container and that are wanted.
func (a *Account) Count(wanted func(*Move) bool) (n int) {
	for _, m := range a.Moves {
		if m.Carries() && wanted(m) {
			n++
		}
	}
	return n
}

// Unmoved counts the containers that have not set out, whether or not a sheet has them.
func (a *Account) Unmoved() int {
	return min(len(a.Free)+a.Count(func(m *Move) bool { return !Gone(m) }), max(0, a.Containers-a.Moved()))
}

// Moved counts the containers that are delivered, on their way, or may be.
func (a *Account) Moved() int { return a.arrived + a.Count(Gone) }

// Waits reports whether a move has not set out, and is on a sheet of the running shift.
func (a *Account) Waits(m *Move) bool { return !Gone(m) && m.Start < a.ledger.Next }

// OnRunningSheets counts the containers of such moves.
func (a *Account) OnRunningSheets() int { return a.Count(a.Waits) }

// Finished reports whether nothing of the task is left to happen, though some of it has.
func (a *Account) Finished() bool {
	return a.Moved() > 0 && (a.Cancelled || a.Unmoved() == 0) && a.Count(func(m *Move) bool { return m.Begun && !m.Over }) == 0
}

// ExactName returns a name that means this task alone, though its id may have been used again.
func (a *Account) ExactName() model.TaskID {
	if a.ledger.Accounts[a.ID+"#2"] != nil {
		return a.ID + "#1"
	}
	return a.ID
}

// Current returns the first of the tasks that is still open, or else the last.
func Current(accounts []*Account) *Account {
	for _, a := range accounts {
		if !a.Cancelled && !a.Finished() {
			return a
		}
	}
	return accounts[len(accounts)-1]
}

// Facts returns all that stands reported of the task.
func (a *Account) Facts() []store.Fact {
	facts := slices.Clone(a.Outside)
	for _, m := range a.Moves {
		facts = append(facts, m.Facts...)
	}
	return facts
}
