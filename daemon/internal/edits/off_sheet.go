package edits

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/solver/model"
	"drayd/store"
)

// adrift returns a container that the report may be about, and that is on a truck whose sheet does not have it, or nil.
func adrift(l *ledger.Ledger, fact store.Fact, named desk.Named) *ledger.Box {
	for _, a := range l.AccountsOf(named.Tasks) {
		for _, b := range a.Boxes {
			by := b.Reported.By.Truck
			if b.Adrift() && cmp.Or(named.Box, b.Order.Box) == b.Order.Box && cmp.Or(named.Number, b.Number) == b.Number && cmp.Or(fact.Truck, by) == by {
				return b
			}
		}
	}
	return nil
}

// enterOffSheet records what a truck did with a container that its sheet does not have.
func (r *reporter) enterOffSheet(e *entry, b *ledger.Box, truck model.TruckID) error {
	fact, a := e.fact, b.Account
	switch {
	case b.Arrived() && b.Reported.By.Truck != truck:
		return refusef("container %s is reported delivered already", b.Name())
	case fact.Kind == store.FactArrived && fact.Place != a.To && (fact.Place != "" || !b.Adrift()), fact.Kind == store.FactFailed && !b.Adrift():
		return refusef("container %s is not on the sheet of %s", b.Name(), truck)
	case fact.Kind == store.FactArrived:
		fact.Place = a.To
	case fact.Kind == store.FactDone && fact.Place != "" && fact.Place != a.To:
		fact.Kind = store.FactFailed
	}
	fact.Task, fact.Box, fact.Truck = a.ID, b.Order.Box, truck
	// No plan counts on a container that is adrift, unless for its next move.
	revises := !b.Adrift() || fact.Kind == store.FactFailed || a.Follower() != nil
	return r.record(e, fact, revises, func() string {
		text := fmt.Sprintf("container %s %s", b.Name(), fact.Kind)
		if fact.Happened != 0 {
			text += ", " + r.Format(fact.Happened)
		}
		switch now := a.Box(fact.Box); {
		case now == nil || now.Arrived():
			text += fmt.Sprintf(", by %s, whose sheet does not have it", truck)
		case now.Adrift():
			text += fmt.Sprintf("; warning: it is aboard %s, whose sheet does not have it; once it is delivered: `drayd report done %s`", truck, words.Argument(now.Subject()))
		case now.Carrier != nil && now.Carrier.Reported.Took():
			text += fmt.Sprintf("; warning: it is also reported to have gone with %s; %s", now.Carrier.Truck, r.ledger.HowToSettle(now.Carrier))
		default:
			text += fmt.Sprintf("; the container is at %s", now.Place())
		}
		return text + r.warnOfNumber(fact, "")
	})
}

// enterOutside records that a container, or with nil one that can be spared, went by other means.
func (r *reporter) enterOutside(e *entry, a *ledger.Account, box *ledger.Box) error {
	isMeant := func(b *ledger.Box) bool { return box == nil || b.Order.Box == box.Order.Box }
	spare := func() *ledger.Box {
		spares := slices.DeleteFunc(a.LastToMove(), func(b *ledger.Box) bool { return !isMeant(b) || b.Moved() && !b.Untraced() || b.Order.Cancelled })
		if len(spares) == 0 || a.Unmoved() == 0 && !spares[0].Untraced() {
			return nil
		}
		return spares[0]
	}
	// A container that is named may be one whose move is only presumed.
	doubted := slices.IndexFunc(a.Moves, func(m *ledger.Move) bool {
		return m.Carries() && isMeant(m.Cargo) && (m.Unconfirmed() || r.named[e.subject].Box != 0 && m.Begun && len(m.Facts) == 0)
	})
	if spare() == nil && doubted >= 0 {
		if err := r.enterOnMove(&entry{report: e.report}, store.Fact{Kind: store.FactFailed}, a.Moves[doubted]); err != nil {
			return err
		}
	}
	b, fact := spare(), e.fact
	if b == nil {
		r.unchanged(e, string(a.ID), "has no container left to move, so nothing has changed")
		return nil
	}
	fact.Task, fact.Box, fact.Truck, fact.Place, fact.Corrects = a.ID, b.Order.Box, "", "", true
	return r.record(e, fact, true, func() string {
		text := "one container moved outside the plan"
		if len(a.Boxes) > 1 {
			text += ": " + string(b.Name())
		}
		return text + r.warnOfNumber(fact, "")
	})
}
