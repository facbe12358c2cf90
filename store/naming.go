package store

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/solver/model"
)

// Until format 7 a container was only a count, and a program may still store legs and facts that name none.
// They are named so that each move has the container that the count would have given it.

// namedFormat is the first in which legs and facts name their containers.
const namedFormat = 7

func (t *Tx) nameAllBoxes() error {
	ids, err := list(t, func(id *model.TaskID) []any { return []any{id} }, "SELECT id FROM tasks")
	const batch = 5000
	for some := range slices.Chunk(ids, batch) {
		err = errors.Join(err, t.nameBoxes(some))
	}
	return err
}

// taking is a leg that is to take a container or, with no leg, a report that one went by other means.
type taking struct {
	at   model.Instant
	leg  Leg
	fact FactID
	box  Box
	// aboard says that it is known to have had a container, and leftAt where it failed with it.
	aboard bool
	leftAt model.TerminalCode
}

// nameBoxes names the container of each of the tasks' legs and facts that has none.
func (t *Tx) nameBoxes(ids []model.TaskID) error {
	tasks, tasksErr := t.TasksWithIDs(ids)
	past, pastErr := t.PastOrders(ids)
	takings, err := t.takingsOf(ids)
	if err := errors.Join(tasksErr, pastErr, err); err != nil {
		return err
	}
	pastOf := map[model.TaskID][]PastOrder{}
	for _, order := range past {
		pastOf[order.ID] = append(pastOf[order.ID], order)
	}
	var legs, facts []*taking
	for _, task := range tasks {
		for _, named := range nameTakings(task, pastOf[task.ID], takings[task.ID]) {
			if named.fact != 0 {
				facts = append(facts, named)
			} else {
				legs = append(legs, named)
			}
		}
	}
	return errors.Join(
		execEach(t, "UPDATE legs SET box = ? WHERE id = ?", legs, func(k *taking) []any { return []any{k.box, k.leg.ID} }),
		execEach(t, "UPDATE facts SET box = ? WHERE id = ?", facts, func(k *taking) []any { return []any{k.box, k.fact} }),
		t.exec(`UPDATE facts SET box = legs.box FROM legs
			WHERE facts.task IN (SELECT value FROM json_each(?)) AND facts.box = 0 AND legs.id = facts.leg`, jsonList(ids)),
	)
}

func (t *Tx) takingsOf(ids []model.TaskID) (map[model.TaskID][]*taking, error) {
	legs, legsErr := t.LegsOfTasks(ids)
	facts, err := t.FactsOfTasks(ids)
	byTask, byLeg := map[model.TaskID][]*taking{}, map[LegID]*taking{}
	for _, leg := range legs {
		byLeg[leg.ID] = &taking{at: leg.Start, leg: leg, box: leg.Box, aboard: leg.Outcome == Done}
		byTask[leg.Task] = append(byTask[leg.Task], byLeg[leg.ID])
	}
	for _, fact := range slices.SortedFunc(slices.Values(facts), func(a, b Fact) int { return cmp.Compare(a.ID, b.ID) }) {
		switch k := byLeg[fact.Leg]; {
		case fact.Leg == 0 && fact.Kind == FactDone:
			byTask[fact.Task] = append(byTask[fact.Task], &taking{at: fact.By(), fact: fact.ID, box: fact.Box, aboard: true})
		case k != nil && fact.Kind == FactFailed:
			k.leftAt = fact.Place
		case k != nil && fact.Kind == FactLoaded:
			k.aboard = true
		}
	}
	return byTask, errors.Join(legsErr, err)
}

// yard is where a task's containers stand, as its moves take them away.
type yard struct {
	// gone have left the origin, or are spoken for. astray has the places of those that were left on the way.
	gone   map[Box]bool
	astray map[Box]model.TerminalCode
}

// nameTakings returns those that had no name.
func nameTakings(task Task, past []PastOrder, takings []*taking) (named []*taking) {
	slices.SortStableFunc(takings, func(a, b *taking) int { return cmp.Compare(a.at, b.at) })
	y := yard{map[Box]bool{}, map[Box]model.TerminalCode{}}
	for _, k := range takings {
		y.gone[k.box] = y.gone[k.box] || k.leg.Outcome != Failed || k.leftAt != ""
	}
	for _, k := range takings {
		order := task
		if i := slices.IndexFunc(past, func(p PastOrder) bool { return k.at <= p.Until }); i >= 0 && k.fact == 0 {
			order = past[i].Task
		}
		if k.box == 0 {
			k.box, named = y.choose(k, order.Boxes()), append(named, k)
		}
		switch {
		case k.leg.Outcome != Failed:
			delete(y.astray, k.box)
		case k.leftAt != "":
			y.astray[k.box] = k.leftAt
		}
	}
	return named
}

func (y *yard) choose(k *taking, orders []BoxOrder) Box {
	astray := slices.Sorted(maps.Keys(y.astray))
	if i := slices.IndexFunc(astray, func(box Box) bool { return y.astray[box] == k.leg.From }); i >= 0 {
		return astray[i]
	}
	last := orders[len(orders)-1].Box
	if k.leg.Outcome == Failed && k.leftAt == "" {
		// It moved none, so it was of the one that goes last.
		return last
	}
	if i := slices.IndexFunc(orders, func(order BoxOrder) bool { return !y.gone[order.Box] }); i >= 0 {
		y.gone[orders[i].Box] = true
		return orders[i].Box
	}
	if len(astray) > 0 && (k.aboard || k.leftAt != "") {
		return astray[0]
	}
	// There is none left for it, which the ledger sees if another move has the same.
	return last
}
