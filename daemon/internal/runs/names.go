package runs

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// nameBoxes says which container each load of the version is. The solver has only said of which part of a task.
func (s *snapshot) nameBoxes(v *store.Version, standing []*ledger.Move) {
	type line struct {
		truck model.TruckID
		task  model.TaskID
		start model.Instant
	}
	names := map[line][]store.Box{}
	for _, m := range standing {
		at := line{m.Truck, m.Task, m.Start}
		names[at] = append(names[at], m.BoxNamed())
	}
	loads, behind := map[model.TaskID][]model.Leg{}, model.BySheet(v.Behind)
	for _, leg := range v.Plan.Legs {
		if leg.Kind == model.Loaded {
			loads[leg.Task] = append(loads[leg.Task], leg)
		}
	}
	for _, task := range s.problem.Tasks {
		legs := loads[task.ID]
		slices.SortStableFunc(legs, func(a, b model.Leg) int { return cmp.Compare(a.Start, b.Start) })
		for i, b := range giveOut(s.boxesOf[task.ID], legs) {
			if at := (line{legs[i].Truck, task.Whole(), legs[i].Start}); behind[legs[i].Sheet()] == nil {
				names[at] = append(names[at], b.Order.Box)
			}
		}
	}
	// Two of one task on one chassis are always printed in the same order.
	for _, pair := range names {
		slices.Sort(pair)
	}
	v.NameBoxes(func(leg model.Leg) store.Box {
		at := line{leg.Truck, leg.Task, leg.Start}
		box := names[at][0]
		names[at] = names[at][1:]
		return box
	})
}

// giveOut returns a container for each of the legs, which are in order. Each keeps its sheet if it can, or else its truck.
func giveOut(boxes []*ledger.Box, legs []model.Leg) []*ledger.Box {
	// Those that had a move come first, so that one which was left out stays the one.
	boxes = slices.SortedStableFunc(slices.Values(boxes), func(a, b *ledger.Box) int { return cmp.Compare(startOf(a), startOf(b)) })
	given, gone := make([]*ledger.Box, len(legs)), map[*ledger.Box]bool{}
	for _, likeness := range []func(model.Leg) model.SheetID{
		model.Leg.Sheet,
		func(leg model.Leg) model.SheetID { return model.SheetID{Truck: leg.Truck} },
		func(model.Leg) model.SheetID { return model.SheetID{} },
	} {
		waiting := map[model.SheetID][]*ledger.Box{}
		for _, b := range boxes {
			if like := likeness(lastLegOf(b)); !gone[b] {
				waiting[like] = append(waiting[like], b)
			}
		}
		for i, leg := range legs {
			if like := likeness(leg); given[i] == nil && len(waiting[like]) > 0 {
				given[i], waiting[like] = waiting[like][0], waiting[like][1:]
				gone[given[i]] = true
			}
		}
	}
	return given
}

func lastLegOf(b *ledger.Box) model.Leg {
	if b.Carrier == nil {
		return model.Leg{}
	}
	return b.Carrier.Leg.Leg
}

func startOf(b *ledger.Box) model.Instant { return cmp.Or(lastLegOf(b).Start, model.Never) }

// noteNumbers records those of the version's containers, as they are known by now.
func (s *snapshot) noteNumbers(v *store.Version) {
	tasks := v.Tasks()
	for _, leg := range v.NamedLegs() {
		if task := s.ledger.Tasks[leg.Task]; task != nil && task.Box(leg.Box) != nil {
			v.SetNumber(tasks[leg.Task], leg.Box, task.Box(leg.Box).Number)
		}
	}
}
