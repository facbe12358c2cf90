package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// numberBoxes gives each container the number that was read off it. The others share out those of the task's
// that nobody has taken, so two drivers who take each other's container leave nothing to put right.
func (task *Task) numberBoxes() {
	listed := boxes.NumbersOf(task.Task.Task)
	task.giveListedNumbers(listed)
	taken := map[string]bool{}
	for _, b := range task.Boxes {
		b.Listed = b.Number
		if b.Reported.Number != "" && b.Reported.Stage != whereabouts.Waiting {
			taken[b.Reported.Number] = true
		}
	}
	held := map[string]bool{}
	for _, b := range task.Boxes {
		if b.Reported.Number != "" && (b.Reported.Stage != whereabouts.Waiting || !taken[b.Reported.Number]) {
			b.Number, held[b.Reported.Number] = b.Reported.Number, true
		}
	}
	if len(held) == 0 {
		return
	}
	var unnumbered []*Box
	for _, b := range task.Boxes {
		switch {
		case b.Number != "" && b.Number == b.Reported.Number:
		case b.Number == "" || held[b.Number]:
			b.Number, unnumbered = "", append(unnumbered, b)
		default:
			held[b.Number] = true
		}
	}
	giveInOrder(unnumbered, slices.DeleteFunc(listed, func(number string) bool { return held[number] }))
}

// findCancelledNumbers disputes a move that took a container which was called off, since the one that is wanted would stay behind in its place.
func (task *Task) findCancelledNumbers() {
	for _, cancelled := range task.Boxes {
		if !cancelled.Order.Cancelled || cancelled.Moved() || cancelled.Listed == "" {
			continue
		}
		for _, b := range task.Boxes {
			if m := b.Carrier; m != nil && m.Reported.Took() && b.Reported.Number == cancelled.Listed && !m.Conflicts() {
				m.Trouble = TookCancelled
			}
		}
	}
}

func (task *Task) giveListedNumbers(listed []string) {
	if len(listed) == 0 {
		return
	}
	var unnumbered []*Box
	left := slices.Clone(listed)
	for _, b := range task.Boxes {
		if i := slices.Index(left, b.Order.Number); i >= 0 {
			b.Number, left = b.Order.Number, slices.Delete(left, i, i+1)
		} else {
			unnumbered = append(unnumbered, b)
		}
	}
	giveInOrder(unnumbered, left)
}

func giveInOrder(unnumbered []*Box, numbers []string) {
	for i := range min(len(unnumbered), len(numbers)) {
		unnumbered[i].Number = numbers[i]
	}
}

// BoxesFor returns the orders of the task's containers once it is amended. Each that stays keeps its name and its number.
func (task *Task) BoxesFor(amended model.Task) []store.BoxOrder {
	listed, kept := boxes.NumbersOf(amended), task.LastToMove()
	isListed := func(b *Box) bool { return slices.Contains(listed, b.Number) }
	// One whose number has gone from the list is the one that is no longer wanted.
	slices.SortStableFunc(kept, func(x, y *Box) int {
		rank := map[bool]int{true: 1}
		return cmp.Compare(rank[x.Moved() || isListed(x)], rank[y.Moved() || isListed(y)])
	})
	var orders []store.BoxOrder
	named := map[store.Box]bool{}
	for _, b := range kept[max(0, len(kept)-amended.Containers):] {
		order := b.Order
		order.Number = ""
		if isListed(b) && len(listed)+amended.Containers > 2 {
			order.Number = b.Number
		}
		orders, named[order.Box] = append(orders, order), true
	}
	for name := store.Box(1); len(orders) < amended.Containers; name++ {
		if !named[name] {
			orders = append(orders, store.BoxOrder{Box: name})
		}
	}
	return orders
}

// findSameNumbers disputes the moves that are reported to have one container at once, or twice for one task.
func (l *Ledger) findSameNumbers() {
	byNumber := map[string][]*Move{}
	for _, task := range l.Tasks {
		for _, b := range task.Boxes {
			if b.Number != "" && b.Carrier != nil && b.Carrier.Reported.Took() {
				byNumber[b.Number] = append(byNumber[b.Number], b.Carrier)
			}
		}
	}
	for _, moves := range byNumber {
		for _, m := range moves {
			for _, other := range moves {
				clashes := other != m && (other.Task == m.Task || other.Partner == m || l.surelyAboard(m).Overlaps(l.surelyAboard(other)))
				if clashes && (m.rival == nil || other.ID < m.rival.ID) && !m.Conflicts() {
					m.Trouble, m.rival = SameNumber, other
				}
			}
		}
	}
}

// surelyAboard returns the time for which the reports leave no doubt that the move had its container.
func (l *Ledger) surelyAboard(m *Move) model.Period {
	r, quickest := m.Reported.Credible(), l.stepsOf(m).AfterLoading().Quickest()
	period := model.Period{Start: model.Never}
	if r.Loaded != 0 {
		period = model.Period{Start: r.Loaded, End: r.Loaded.Add(quickest)}
	}
	if first := cmp.Or(r.AtStop, r.LeftStop, r.AtDestination); first != 0 {
		period = model.Period{Start: min(period.Start, first-1), End: r.LastAboard()}
	}
	if r.Ended != 0 {
		period = model.Period{Start: cmp.Or(r.Loaded, min(period.Start, r.Ended.Add(-quickest))), End: r.Ended}
	}
	return period
}
