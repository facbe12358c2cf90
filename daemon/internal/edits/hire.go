package edits

import (
	"slices"
	"strings"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/store"
)

const actionHire store.Action = "hire"

// Hire gives tasks' unmoved containers, or single ones, to another haulier.
func Hire(tx *txn.Txn, targets []Target, carrier string) ([]Line, error) {
	state, err := tx.State()
	if err != nil {
		return nil, err
	}
	known, err := tx.Carriers()
	if err != nil {
		return nil, err
	}
	// One firm has one list, however its name is typed.
	if i := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, carrier) }); i >= 0 {
		carrier = known[i]
	}
	return edit(tx, actionHire, targets, func(task *ledger.Task, b *ledger.Box) (say.Message, error) {
		boxes, err := boxesToHire(task, b)
		if err != nil {
			return say.Message{}, err
		}
		if presumed := task.Count(isPresumed); presumed > 0 && b == nil {
			tx.Presume(say.Of("presume.moved", "task", task.ID, "count", presumed, "failed", say.Do(say.ReportFailed, task.ExactName())))
		}
		return hire(task, boxes, store.Hire{Carrier: carrier, After: state.LastFact}), nil
	})
}

func boxesToHire(task *ledger.Task, named *ledger.Box) ([]*ledger.Box, error) {
	switch {
	case task.Cancelled:
		return nil, say.Of("hire.cancelled", "reinstate", say.Do(say.Reinstate, task.ExactName()))
	case named == nil:
	case named.Moved():
		return nil, say.Of("order.box_moved", "box", named.Name(), "failed", say.Do(say.ReportFailed, named.Subject()))
	case named.Cancelled():
		return nil, say.Of("hire.cancelled", "reinstate", say.Do(say.Reinstate, named.Subject()))
	default:
		return []*ledger.Box{named}, nil
	}
	if task.Unmoved() == 0 {
		return nil, say.Of("hire.none_left", "explain", say.Do(say.Explain, task.ExactName()))
	}
	return slices.DeleteFunc(slices.Clone(task.Boxes), func(b *ledger.Box) bool { return b.Moved() || b.Cancelled() }), nil
}

func hire(task *ledger.Task, boxes []*ledger.Box, to store.Hire) say.Message {
	boxes = slices.DeleteFunc(boxes, func(b *ledger.Box) bool { return b.Haulier() == to.Carrier })
	if len(boxes) == 0 {
		return say.Of("hire.already", "carrier", to.Carrier)
	}
	what := say.Count(len(boxes), say.ContainerCount)
	if len(boxes) == 1 && len(task.Boxes) > 1 {
		what = say.Of("report.container", "box", boxes[0].Name())
	}
	detail, waiting := say.Of("hire.given", "what", what, "carrier", to.Carrier).And(callOff(boxes...)), 0
	for _, b := range boxes {
		if b.Carrier != nil && task.Waits(b.Carrier) {
			waiting++
		}
		b.Order.Hire = to
		keepNumber(b)
	}
	if waiting > 0 {
		detail = detail.And(say.Of("order.still_on_sheets", "count", waiting, "replan", say.PlanRunning))
	}
	if next := task.Follower(); next != nil {
		detail = detail.And(say.Of("hire.next_move_waits", "task", next.ID))
	}
	task.KeepBoxOrders()
	return detail
}

// callOff names the hauliers that still expect to move some of the containers, or says nothing.
func callOff(boxes ...*ledger.Box) say.Message {
	if hauliers := hauliersOf(boxes); len(hauliers) > 0 {
		return say.Of("hire.call_off", "carriers", say.Names(hauliers))
	}
	return say.Message{}
}

func hauliersOf(boxes []*ledger.Box) (hauliers []string) {
	for _, b := range boxes {
		if b.Hired() && !slices.Contains(hauliers, b.Haulier()) {
			hauliers = append(hauliers, b.Haulier())
		}
	}
	return hauliers
}
