package changes

import (
	"context"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// BreakKind is the way in which a move stops holding.
type BreakKind string

// The kinds. All but the last are also those of what needs attention.
const (
	Conflict    = BreakKind(questions.Conflict)
	WillBeLate  = BreakKind(questions.WillBeLate)
	Disputed    = BreakKind(questions.Disputed)
	Unconfirmed = BreakKind(questions.UnconfirmedMove)
	TakenOff    = BreakKind("taken_off")
)

// Break is a move that held before a change, and does not after it.
type Break struct {
	Kind  BreakKind
	Task  model.TaskID
	Box   store.BoxName
	Truck model.TruckID
	Start model.Instant
	// Draft says that no driver has the move, and that the next run mends it unasked.
	Draft bool
	Said  say.Message
}

// IsDoubt reports whether only a report mends it, and no replan.
func (b Break) IsDoubt() bool { return b.Kind == Disputed || b.Kind == Unconfirmed }

// findBreaks compares the ledger in the transaction with that which a reader still sees.
func (a *attempt) findBreaks(ctx context.Context, env txn.Env, touched []store.Touch) ([]Break, error) {
	if a.Unwatched || len(touched) == 0 {
		return nil, nil
	}
	now, err := a.Afresh(env)
	if err != nil {
		return nil, err
	}
	after, err := ledgerAround(now, touched)
	if err != nil {
		return nil, err
	}
	troubled := slices.DeleteFunc(after.AllMoves(), func(m *ledger.Move) bool { return a.breakOf(after, m) == "" })
	if len(troubled) == 0 && !slices.ContainsFunc(touched, func(t store.Touch) bool { return t.Kind == store.TouchOutage }) {
		return nil, nil
	}
	before, err := txn.Read(ctx, env, func(tx *txn.Txn) (*ledger.Ledger, error) { return ledgerAround(tx, touched) })
	if err != nil {
		return nil, err
	}
	var breaks []Break
	for _, m := range troubled {
		kind, was := a.breakOf(after, m), before.Move(m.ID)
		if was == nil || kind != a.breakOf(before, was) || m.Trouble != was.Trouble {
			breaks = append(breaks, newBreak(after, m, kind))
		}
	}
	for _, m := range before.AllMoves() {
		if m.Carries() && before.OnTour(m.Leg) && after.Move(m.ID) == nil {
			breaks = append(breaks, newBreak(before, m, TakenOff))
		}
	}
	return breaks, nil
}

// ledgerAround reads only the trucks that have to do with what is touched, where that is quicker than reading them all.
func ledgerAround(tx *txn.Txn, touched []store.Touch) (*ledger.Ledger, error) {
	const few = 50
	scope := txn.Scope{Near: len(touched) <= few}
	var tasks []model.TaskID
	for _, touch := range touched[:min(len(touched), few)] {
		switch touch.Kind {
		case store.TouchOrder, store.TouchContainer:
			tasks = append(tasks, model.TaskID(touch.Name))
		case store.TouchOutage, store.TouchDelay:
			scope.Trucks = append(scope.Trucks, model.TruckID(touch.Name))
		case store.TouchGate, store.TouchPlace:
			scope.Near = false
		}
	}
	var err error
	scope.Tasks, err = tx.TasksWithIDs(tasks)
	if err != nil {
		return nil, err
	}
	return tx.Ledger(scope)
}

func (a *attempt) breakOf(l *ledger.Ledger, m *ledger.Move) BreakKind {
	switch {
	case !l.OnTour(m.Leg):
	case m.Conflicts():
		return Conflict
	case m.Endangered():
		return WillBeLate
	case a.saysDoubts:
	case m.Trouble.IsDispute():
		return Disputed
	case m.Unconfirmed():
		return Unconfirmed
	}
	return ""
}

func newBreak(l *ledger.Ledger, m *ledger.Move, kind BreakKind) Break {
	b := Break{Kind: kind, Task: m.Task, Box: m.Name(), Truck: m.Truck, Start: m.Start, Draft: m.Draft && m.Start >= l.Next}
	switch kind {
	case TakenOff:
		b.Said = say.Of("change.taken_off", "move", questions.DescribeMove(l, m))
	case WillBeLate:
		b.Said = questions.DescribeLate(l, m)
	default:
		b.Said = questions.DescribeTrouble(l, m)
	}
	return b
}
