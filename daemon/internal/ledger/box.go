package ledger

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

// Box is one container of a task, and where it is.
type Box struct {
	// Order is what is asked of it apart from the rest of its task.
	Order store.BoxOrder
	Task  *Task
	// Number is the one that was read off it, or else the one that its task lists for it, or "".
	Number string
	// Listed is the one that it had before any was read off the task's containers.
	Listed   string
	Reported whereabouts.Whereabouts
	// Carrier is the move that has taken it or is to take it, or nil.
	Carrier *Move

	// ordered is false of one that was moved, though the task's count has since fallen below it.
	ordered bool
	// overtaken says that its next move is reported, though its own failed. So nobody knows how it got there.
	overtaken bool
	tries     []whereabouts.Try
}

// Name returns the one that it has for life.
func (b *Box) Name() store.BoxName { return b.Order.Box.Of(b.Task.ID) }

// Cancelled reports whether it, or its whole task, is.
func (b *Box) Cancelled() bool { return b.Order.Cancelled || b.Task.Cancelled }

// Pin returns its own, and its task's where that says nothing.
func (b *Box) Pin() model.Pin { return PinOver(b.Task.Pin, b.Order.Pin) }

// PinOver returns a pin, with the one under it wherever it says nothing.
func PinOver(under, pin model.Pin) model.Pin {
	return model.Pin{Truck: cmp.Or(pin.Truck, under.Truck), Shift: cmp.Or(pin.Shift, under.Shift)}
}

// Place returns where it stands until a move takes it.
func (b *Box) Place() model.TerminalCode { return cmp.Or(b.Reported.LeftAt, b.Task.From) }

// RestOf returns what an order still asks of the container, from where it stands.
func (b *Box) RestOf(order model.Task) model.Task {
	place, stopIsMade := cmp.Or(b.Reported.LeftAt, order.From), order.Via != "" && b.Reported.StoppedAt == order.Via
	if place == order.From && !stopIsMade {
		return order
	}
	// The slot and the minutes were for the terminal that it has left.
	order.From, order.PickupBy, order.LoadMin = place, 0, model.OwnTime{}
	// A door's minutes are those of filling a container, and this one need only be picked up.
	if network := b.Task.ledger.Network; place == order.Via && network.Has(place) && network.Has(b.Task.From) {
		order.LoadMin = model.Own(min(network.Terminal(place).Load, network.Terminal(b.Task.From).Load))
	}
	if stopIsMade {
		order.Via, order.ViaFrom, order.ViaMin = "", 0, model.OwnTime{}
	}
	if stopIsMade || place == order.Via {
		order.ViaBy = 0
	}
	return order
}

// isLeftAtEndOf is false of one that is at the order's destination with its stop still to be made.
func (b *Box) isLeftAtEndOf(order model.Task) bool {
	return b.Reported.LeftAt != "" && b.RestOf(order).GoesNowhere()
}

// Arrived reports whether it is at its destination though no move of a sheet delivered it.
func (b *Box) Arrived() bool {
	return b.Carrier == nil && (b.Reported.Stage == whereabouts.Delivered || b.Reported.Stage == whereabouts.Waiting && b.isLeftAtEndOf(b.Task.Task.Task))
}

// Adrift reports whether it is aboard a truck whose sheet does not have it.
func (b *Box) Adrift() bool { return b.Carrier == nil && b.Reported.Stage == whereabouts.Aboard }

// Untraced reports whether it has left by no line of a sheet, and is not known to have arrived.
func (b *Box) Untraced() bool { return b.Adrift() || b.overtaken && b.Carrier == nil && !b.Arrived() }

// Moved reports whether it is delivered, on its way, or may be.
func (b *Box) Moved() bool { return b.Arrived() || b.Untraced() || b.Carrier != nil && Gone(b.Carrier) }

// IsFree reports whether no move has, or will have, delivered it, and no other haulier is to.
func (b *Box) IsFree() bool {
	return b.Carrier == nil && !b.Moved() && !b.Order.Cancelled && b.Haulier() == ""
}

// Box returns the task's container of that name, or nil.
func (task *Task) Box(name store.Box) *Box {
	if i, found := task.findBox(name); found {
		return task.Boxes[i]
	}
	return nil
}

func (task *Task) findBox(name store.Box) (int, bool) {
	return slices.BinarySearchFunc(task.Boxes, name, func(b *Box, name store.Box) int { return cmp.Compare(b.Order.Box, name) })
}

// KeepBoxOrders writes what has been changed of its containers' orders into the task.
func (task *Task) KeepBoxOrders() {
	orders := task.Task.Boxes()
	for i, order := range orders {
		if b := task.Box(order.Box); b != nil {
			orders[i] = b.Order
		}
	}
	task.SetBoxes(orders)
}

// CountBoxes counts the task's containers that are wanted.
func (task *Task) CountBoxes(wanted func(*Box) bool) (n int) {
	for _, b := range task.Boxes {
		if wanted(b) {
			n++
		}
	}
	return n
}

// Free returns the containers that no move has, or will have, delivered.
func (task *Task) Free() []*Box {
	return slices.DeleteFunc(slices.Clone(task.Boxes), func(b *Box) bool { return !b.IsFree() })
}

// LastToMove returns the containers in the order in which they can best be spared: the cancelled, those with no move,
// those whose moves come last, those that are on the way or hired out, and then the ones that have gone.
func (task *Task) LastToMove() []*Box {
	rank := func(b *Box) (int, model.Instant) {
		switch {
		case b.Moved():
			return 4, 0
		case b.Order.Cancelled:
			return 0, 0
		case b.Place() != task.From || b.Haulier() != "":
			return 3, 0
		case b.Carrier == nil:
			return 1, 0
		}
		return 2, b.Carrier.Start
	}
	return slices.SortedFunc(slices.Values(task.Boxes), func(x, y *Box) int {
		xRank, xStart := rank(x)
		yRank, yStart := rank(y)
		return cmp.Or(cmp.Compare(xRank, yRank), cmp.Compare(yStart, xStart), cmp.Compare(y.Order.Box, x.Order.Box))
	})
}

// WhereIs returns the terminal at which a container is, or "" if it is on the road or nobody knows.
func (l *Ledger) WhereIs(b *Box) model.TerminalCode {
	switch m := b.Carrier; {
	case b.Arrived():
		return b.Task.To
	case b.Untraced():
		return ""
	case m == nil || !Gone(m):
		return b.Place()
	case m.Delivered():
		return b.Task.DestinationFor(m)
	case !m.Over && !m.Aboard() && m.Trouble == "" && l.Now < l.stepsOf(m).Loading().End(m.Expected.Start):
		return m.Source
	case !m.Over && m.Reported.AtStop != 0 && m.Reported.AtStop == m.Reported.LastAboard():
		return m.Via
	}
	return ""
}
