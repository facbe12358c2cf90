package runs

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
)

// part is those of a task's containers that a plan cannot tell apart, as a task of their own.
type part struct {
	model.Task
	boxes []*ledger.Box
}

// partsOf returns one for each place at which the containers stand, each step that they have come to, and each pin that they have. The first keeps the id.
func partsOf(l *ledger.Ledger, task model.Task, boxes []*ledger.Box) (parts []part) {
	rank := map[bool]int{false: 1}
	hasItsStop := func(b *ledger.Box) bool { return task.Via == "" || b.RestOf(task).Via != "" }
	slices.SortStableFunc(boxes, func(a, b *ledger.Box) int {
		return cmp.Or(
			cmp.Compare(rank[hasItsStop(a)], rank[hasItsStop(b)]),
			cmp.Compare(rank[a.Place() == task.From], rank[b.Place() == task.From]), cmp.Compare(a.Place(), b.Place()),
			cmp.Compare(rank[a.Pin() == task.Pin], rank[b.Pin() == task.Pin]), cmp.Compare(a.Pin().Truck, b.Pin().Truck), cmp.Compare(a.Pin().Shift, b.Pin().Shift),
		)
	})
	for i, b := range boxes {
		if n := len(parts); n == 0 || parts[n-1].From != b.Place() || parts[n-1].Pin != b.Pin() || hasItsStop(boxes[i-1]) != hasItsStop(b) {
			parts = append(parts, newPart(l, task, b, n == 0))
		}
		last := &parts[len(parts)-1]
		last.Containers, last.boxes = last.Containers+1, append(last.boxes, b)
	}
	return parts
}

func newPart(l *ledger.Ledger, task model.Task, first *ledger.Box, keepsID bool) part {
	p := part{Task: first.RestOf(task)}
	p.Pin, p.Containers = first.Pin(), 0
	if keepsID {
		return p
	}
	p.ID, p.PartOf = task.ID+" @"+model.TaskID(p.From), task.ID
	if p.Pin != task.Pin || p.Via != task.Via {
		p.ID = model.TaskID(first.Name())
	}
	for l.Tasks[p.ID] != nil {
		p.ID += "'"
	}
	return p
}
