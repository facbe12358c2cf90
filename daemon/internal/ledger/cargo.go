package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// followBoxes gives each move its container: first those that reports speak for, and then the rest, as they happen.
func (l *Ledger) followBoxes(a *Account) {
	slices.SortFunc(a.Moves, func(x, y *Move) int {
		return cmp.Or(cmp.Compare(x.happensAt(), y.happensAt()), cmp.Compare(x.Truck, y.Truck), cmp.Compare(x.ID, y.ID))
	})
	a.listBoxes()
	a.exchangeBoxes()
	a.followReports()
	taken := a.CountBoxes(func(b *Box) bool { return b.Carrier != nil || b.Moved() })
	var then ordersThen
	for _, m := range a.Moves {
		order, box, ordered := then.of(a, m)
		if m.Outcome == store.Unreported && !m.Aboard() && ordered {
			switch b := a.anyBox(m.Box); {
			case b.Haulier() != "" || a.isHired(box, m.Expected.Start):
				// Only a report can say that a driver took what was another haulier's.
			case b.Arrived():
				// One that was left at what has since become its destination is counted already.
				m.presume(b, order)
			case taken < max(order.Containers, a.Containers) && m.presume(b, order):
				taken++
			}
		}
		if m.Late = 0; m.Outcome != store.Failed {
			m.Late = a.latenessOf(m)
		}
		order.Cancelled = order.Cancelled || box.Cancelled
		m.Trouble = l.judge(a, m, order)
	}
	a.dropSurplus()
	a.numberBoxes()
	a.findCancelledNumbers()
}

func (a *Account) listBoxes() {
	orders := a.Task.Boxes()
	boxes := make([]Box, len(orders))
	a.Boxes = make([]*Box, len(orders))
	for i, order := range orders {
		boxes[i] = Box{Order: order, Account: a, ordered: true}
		a.Boxes[i] = &boxes[i]
	}
}

// anyBox returns the container of that name, even if the task's count has since fallen below it.
func (a *Account) anyBox(name store.Box) *Box {
	i, found := a.findBox(name)
	if !found {
		a.Boxes = slices.Insert(a.Boxes, i, &Box{Order: store.BoxOrder{Box: name}, Account: a})
	}
	return a.Boxes[i]
}

// exchangeBoxes gives a move the container that it is reported with. The move that was to have that one gets its own instead.
func (a *Account) exchangeBoxes() {
	for _, m := range a.Moves {
		m.Box = m.Printed
	}
	for _, m := range a.Moves {
		taken := m.boxReported()
		if taken == 0 {
			continue
		}
		for _, other := range a.Moves {
			if other.Box == taken && other.boxReported() == 0 && other.Outcome == store.Unreported && !other.Aboard() && other.From == m.From {
				other.Box = m.Box
			}
		}
		m.Box = taken
	}
}

// boxReported returns the last container, other than its sheet's, that a report of the move has named, or zero.
func (m *Move) boxReported() store.Box {
	var last store.Fact
	for _, fact := range m.Facts {
		if fact.Box != 0 && fact.Box != m.Printed && cmp.Or(cmp.Compare(fact.By(), last.By()), cmp.Compare(fact.Box, last.Box)) > 0 {
			last = fact
		}
	}
	return last.Box
}

func (a *Account) followReports() {
	for _, m := range a.Moves {
		if m.Cargo, m.Source, m.takesAgain, m.rival = nil, "", false, nil; len(m.Facts) > 0 {
			b := a.anyBox(m.Box)
			b.tries = append(b.tries, whereabouts.Try{Leg: m.ID, Truck: m.Truck, At: m.Start, Progress: m.Reported})
		}
	}
	for _, fact := range a.OffSheet {
		b := a.anyBox(fact.Box)
		b.tries = append(b.tries, whereabouts.OffSheet(fact, a.To))
	}
	a.Boxes[0].tries, a.Boxes[0].overtaken = append(a.Boxes[0].tries, a.movedOn...), a.overtaken != nil && a.overtaken.Outcome == store.Failed
	var again []store.LegID
	for _, b := range a.Boxes {
		b.Reported = whereabouts.Of(b.tries)
		if m := a.ledger.moves[b.Reported.By.Leg]; m != nil {
			m.carry(b, m.From)
		}
		again = append(again, b.Reported.Again...)
	}
	for _, id := range again {
		a.takeAnother(a.ledger.moves[id])
	}
}

// takeAnother is for a truck that is reported to have taken a container which had gone. At the gate, like containers are all one to a driver.
func (a *Account) takeAnother(m *Move) {
	spare := slices.DeleteFunc(a.LastToMove(), func(b *Box) bool { return !b.ordered || !b.IsFree() })
	if len(spare) == 0 {
		m.Cargo, m.Source, m.takesAgain = a.Box(m.Box), m.From, true
		return
	}
	// One that no other line of a sheet names upsets nothing.
	b := spare[max(0, slices.IndexFunc(spare, func(b *Box) bool {
		return !slices.ContainsFunc(a.Moves, func(other *Move) bool { return other.Box == b.Order.Box && other.Outcome == store.Unreported })
	}))]
	b.Reported = whereabouts.Of(append(b.tries, whereabouts.Try{Leg: m.ID, Truck: m.Truck, At: model.Never, Progress: m.Reported}))
	m.carry(b, m.From)
}

// presume gives a move with no such report the container that its sheet names, if that is there for it.
func (m *Move) presume(b *Box, order store.Task) bool {
	place := cmp.Or(b.Reported.LeftAt, order.From)
	waits := b.Carrier == nil && !b.overtaken && b.Reported.Stage == whereabouts.Waiting && !b.isLeftAtEndOf(order.Task)
	if !waits || place != order.From && place != m.From {
		return false
	}
	m.carry(b, place)
	return true
}

func (m *Move) carry(b *Box, from model.TerminalCode) { m.Cargo, m.Source, b.Carrier = b, from, m }

// dropSurplus leaves out the containers that are not to move: those beyond the count, and as many as have gone in their place.
func (a *Account) dropSurplus() {
	a.Boxes = slices.DeleteFunc(a.Boxes, func(b *Box) bool { return !b.ordered && b.Carrier == nil && !b.Moved() })
	if surplus := len(a.Boxes) - a.Containers; surplus > 0 {
		spare := slices.DeleteFunc(a.LastToMove(), func(b *Box) bool { return b.Carrier != nil || b.Moved() })
		a.Boxes = slices.DeleteFunc(a.Boxes, func(b *Box) bool { return slices.Contains(spare[:min(surplus, len(spare))], b) })
	}
}

// ordersThen finds the order that holds for a move: as it stood when the move began, or as it stands.
type ordersThen struct {
	// boxes are those of the task that was last asked for, which is most often the next one too.
	task  store.Task
	boxes []store.BoxOrder
}

func (o *ordersThen) of(a *Account, m *Move) (order store.Task, box store.BoxOrder, ordered bool) {
	if order = a.Task; m.Begun {
		order = a.orderAt(m.Expected.Start)
	}
	if order.BoxOrders == "" {
		return order, store.BoxOrder{Box: m.Box}, int(m.Box) <= order.Containers
	}
	if order != o.task {
		o.task, o.boxes = order, order.Boxes()
	}
	i, found := slices.BinarySearchFunc(o.boxes, m.Box, func(b store.BoxOrder, name store.Box) int { return cmp.Compare(b.Box, name) })
	if !found {
		return order, store.BoxOrder{}, false
	}
	return order, o.boxes[i], true
}
