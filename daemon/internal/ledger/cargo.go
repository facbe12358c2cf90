package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// followBoxes gives each move its container: first those that reports speak for, and then the rest, as they happen.
func (l *Ledger) followBoxes(task *Task) {
	slices.SortFunc(task.Moves, func(x, y *Move) int {
		return cmp.Or(cmp.Compare(x.happensAt(), y.happensAt()), cmp.Compare(x.Truck, y.Truck), cmp.Compare(x.ID, y.ID))
	})
	task.listBoxes()
	task.exchangeBoxes()
	task.followReports()
	taken := task.CountBoxes(func(b *Box) bool { return b.Carrier != nil || b.Moved() })
	var then ordersThen
	for _, m := range task.Moves {
		order, box, ordered := then.of(task, m)
		if m.Outcome == store.Unreported && !m.Aboard() && ordered {
			switch b := task.anyBox(m.Box); {
			case b.Haulier() != "" || task.isHired(box, m.Expected.Start):
				// Only a report can say that a driver took what was another haulier's.
			case b.Arrived():
				// One that was left at what has since become its destination is counted already.
				m.presume(b, order)
			case taken < max(order.Containers, task.Containers) && m.presume(b, order):
				taken++
			}
		}
		m.Late = 0
		if m.Outcome != store.Failed {
			m.Late = task.latenessOf(m)
		}
		order.Cancelled = order.Cancelled || box.Cancelled
		m.Trouble = l.judge(task, m, order)
	}
	task.dropSurplus()
	task.numberBoxes()
	task.findCancelledNumbers()
}

func (task *Task) listBoxes() {
	orders := task.Task.Boxes()
	boxes := make([]Box, len(orders))
	task.Boxes = make([]*Box, len(orders))
	for i, order := range orders {
		boxes[i] = Box{Order: order, Task: task, ordered: true}
		task.Boxes[i] = &boxes[i]
	}
}

// anyBox returns the container of that name, even if the task's count has since fallen below it.
func (task *Task) anyBox(name store.Box) *Box {
	i, found := task.findBox(name)
	if !found {
		task.Boxes = slices.Insert(task.Boxes, i, &Box{Order: store.BoxOrder{Box: name}, Task: task})
	}
	return task.Boxes[i]
}

// exchangeBoxes gives a move the container that it is reported with. The move that was to have that one gets its own instead.
func (task *Task) exchangeBoxes() {
	for _, m := range task.Moves {
		m.Box = m.Printed
	}
	for _, m := range task.Moves {
		taken := m.boxReported()
		if taken == 0 {
			continue
		}
		for _, other := range task.Moves {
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

func (task *Task) followReports() {
	for _, m := range task.Moves {
		m.Cargo, m.Source, m.takesAgain, m.rival = nil, "", false, nil
		if len(m.Facts) > 0 {
			b := task.anyBox(m.Box)
			b.tries = append(b.tries, whereabouts.Try{Leg: m.ID, Truck: m.Truck, At: m.Start, Progress: m.Reported})
		}
	}
	for _, fact := range task.OffSheet {
		b := task.anyBox(fact.Box)
		b.tries = append(b.tries, whereabouts.OffSheet(fact, task.To))
	}
	task.Boxes[0].tries, task.Boxes[0].overtaken = append(task.Boxes[0].tries, task.movedOn...), task.overtaken != nil && task.overtaken.Outcome == store.Failed
	var again []store.LegID
	for _, b := range task.Boxes {
		b.Reported = whereabouts.Of(b.tries)
		if m := task.ledger.moves[b.Reported.By.Leg]; m != nil {
			m.carry(b, m.From)
		}
		again = append(again, b.Reported.Again...)
	}
	for _, id := range again {
		task.takeAnother(task.ledger.moves[id])
	}
}

// takeAnother is for a truck that is reported to have taken a container which had gone. At the gate, like containers are all one to a driver.
func (task *Task) takeAnother(m *Move) {
	spare := slices.DeleteFunc(task.LastToMove(), func(b *Box) bool { return !b.ordered || !b.IsFree() })
	if len(spare) == 0 {
		m.Cargo, m.Source, m.takesAgain = task.Box(m.Box), m.From, true
		return
	}
	// One that no other line of a sheet names upsets nothing.
	b := spare[max(0, slices.IndexFunc(spare, func(b *Box) bool {
		return !slices.ContainsFunc(task.Moves, func(other *Move) bool { return other.Box == b.Order.Box && other.Outcome == store.Unreported })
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
func (task *Task) dropSurplus() {
	task.Boxes = slices.DeleteFunc(task.Boxes, func(b *Box) bool { return !b.ordered && b.Carrier == nil && !b.Moved() })
	if surplus := len(task.Boxes) - task.Containers; surplus > 0 {
		spare := slices.DeleteFunc(task.LastToMove(), func(b *Box) bool { return b.Carrier != nil || b.Moved() })
		task.Boxes = slices.DeleteFunc(task.Boxes, func(b *Box) bool { return slices.Contains(spare[:min(surplus, len(spare))], b) })
	}
}

// ordersThen finds the order that holds for a move: as it stood when the move began, or as it stands.
type ordersThen struct {
	// boxes are those of the task that was last asked for, which is most often the next one too.
	task  store.Task
	boxes []store.BoxOrder
}

func (o *ordersThen) of(task *Task, m *Move) (order store.Task, box store.BoxOrder, ordered bool) {
	order = task.Task
	if m.Begun {
		order = task.orderAt(m.Expected.Start)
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
