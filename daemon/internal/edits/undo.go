package edits

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Undo makes all as if a change had never been made, but for the plans since, which stay. With partly, it
// leaves what later changes rest on; otherwise it is refused if there are any.
func Undo(tx *txn.Txn, entry store.EntryID, partly bool) ([]Line, error) {
	change, err := changeWith(tx, entry)
	if err != nil {
		return nil, err
	}
	logged, err := tx.EntriesOf(change.ID)
	if err != nil {
		return nil, err
	}
	if change.UndoneBy != 0 {
		said, err := describeUndone(tx, change)
		return []Line{{logged[0].Subject, said}}, err
	}
	effects, err := tx.EffectsOf(change.ID)
	if err != nil {
		return nil, err
	}
	effects, left, err := freeToUndo(tx, change.ID, effects, partly)
	if err != nil {
		return nil, err
	}
	lines, err := describeUndo(tx, change, logged, left)
	if err != nil {
		return nil, err
	}
	if effects.Version != tx.Latest.ID && effects.RevisedTo != effects.Revision {
		lines[0].Said = lines[0].Said.And(say.Of("undo.plan_stays", "version", tx.Latest.ID, "replan", replanFor(tx)))
	}
	if err := errors.Join(tx.MarkUndone(change, left), reverse(tx, change.ID, effects)); err != nil {
		return nil, err
	}
	return lines, logLines(tx, txn.ActionUndo, lines)
}

// describeUndone says that a change is taken back already, and what of it an undo in part has left.
func describeUndone(tx *txn.Txn, change store.Change) (say.Message, error) {
	made, madeErr := tx.EffectsOf(change.ID)
	undone, undoneErr := tx.EffectsOf(change.UndoneBy)
	names := func(effects store.Effects) (names []string) {
		for _, touch := range effects.Touches() {
			names = append(names, touch.Name)
		}
		slices.Sort(names)
		return slices.Compact(names)
	}
	said := say.Of("undo.already", "change", change.ID, "by", change.UndoneBy)
	if left := names(made.Without(names(undone))); len(left) > 0 {
		said = say.Of("undo.already_in_part", "change", change.ID, "by", change.UndoneBy, "names", say.Some(left, 5), "first", undoOf(change.UndoneBy), "then", undoOf(change.ID))
	}
	return said, errors.Join(madeErr, undoneErr)
}

func changeWith(tx *txn.Txn, id store.EntryID) (store.Change, error) {
	entry, err := tx.EntryWithID(id)
	if err != nil {
		return store.Change{}, err
	}
	changes, err := tx.Changes(entry.Change)
	switch {
	case err != nil:
	case len(changes) > 0:
		return changes[0], nil
	case entry.ID == 0:
		err = say.Of("undo.no_such_entry", "entry", id, "log", say.Log).OfKind(store.ErrNotFound)
	case entry.Action == txn.ActionPlan || entry.Action == txn.ActionRollback:
		err = say.Of("undo.is_a_plan", "entry", id, "rollback", say.Do(say.Rollback, "VERSION"))
	default:
		err = say.Of("undo.cannot", "entry", id, "days", txn.UndoDays)
	}
	return store.Change{}, err
}

func replanFor(tx *txn.Txn) say.Action {
	if inForce, _ := tx.InForce(tx.RunningShift().Start); inForce.End > tx.Now {
		return say.PlanRunning
	}
	return say.Plan
}

// describeUndo repeats what the log says of the change or, for an undo, of the one that it undid.
func describeUndo(tx *txn.Txn, change store.Change, logged []store.Entry, left []string) (lines []Line, err error) {
	first, rest := say.Key("undo.taken_back"), say.Key("undo.also_taken_back")
	for stands := true; change.Undoes != 0; stands = !stands {
		first, rest = "undo.taken_back", "undo.also_taken_back"
		if stands {
			first, rest = "undo.stands_again", "undo.also_stands_again"
		}
		change, err = changeWith(tx, change.Undoes)
		if err != nil {
			return nil, err
		}
		logged, err = tx.EntriesOf(change.ID)
		if err != nil {
			return nil, err
		}
	}
	for _, entry := range logged {
		what := entry.Said.FirstClause()
		if entry.Action == txn.ActionUndo {
			what = say.Of("undo.of_a_report")
		}
		switch _, isLeft := slices.BinarySearch(left, entry.Subject); {
		case isLeft || entry.Action == txn.ActionWarning:
		case len(lines) == 0:
			lines = append(lines, Line{entry.Subject, say.Of(first, "change", nameChange(tx, entry), "what", what)})
		default:
			lines = append(lines, Line{entry.Subject, say.Of(rest, "what", what)})
		}
	}
	if len(left) > 0 && len(lines) > 0 {
		lines[0].Said = lines[0].Said.And(say.Of("undo.but_for", "count", len(left)))
	}
	for _, name := range left {
		lines = append(lines, Line{name, say.Of("undo.left")})
	}
	return lines, nil
}

// reverse also has the reports around those that come or go read again, and old legs judged again.
func reverse(tx *txn.Txn, id store.EntryID, effects store.Effects) error {
	ids := store.FactIDs(slices.Concat(effects.Entered, effects.Retracted, effects.Reread))
	state, stateErr := tx.State()
	were, factsErr := tx.FactsWithIDs(ids)
	if err := cmp.Or(stateErr, factsErr); err != nil {
		return err
	}
	if err := tx.Reverse(effects, tx.Now); err != nil || len(ids) == 0 {
		return err
	}
	are, err := tx.FactsWithIDs(ids)
	if err != nil {
		return err
	}
	r := &reporter{Txn: tx, added: are, dropped: were}
	since, err := r.openAround(slices.Concat(were, are))
	if err == nil && state.LastFact != effects.LastFact {
		err = r.readInOrder(nil, since)
	}
	// A plan that was made since has counted on where those containers were.
	if err == nil && effects.Version != tx.Latest.ID && slices.ContainsFunc(slices.Concat(were, are), store.Fact.IsOutcome) {
		_, err = tx.Revise()
	}
	if err != nil {
		return err
	}
	// Judging again could also bring in news that the seals were never meant to take.
	if isLast, err := tx.IsLastStanding(id); err != nil || isLast && effects.Version == tx.Latest.ID {
		return errors.Join(err, tx.PutSeals(effects.Seals))
	}
	return r.reseal()
}

// openAround reads a ledger that is exact for the facts, and returns when the first of them happened.
func (r *reporter) openAround(facts []store.Fact) (model.Instant, error) {
	period, tasks, trucks := model.Period{Start: model.Never}, map[model.TaskID]bool{}, map[model.TruckID]bool{}
	for _, fact := range facts {
		at := cmp.Or(fact.By(), r.Now)
		period = model.Period{Start: min(period.Start, at), End: max(period.End, at)}
		tasks[fact.Task], trucks[fact.Truck] = true, true
	}
	orders, err := r.TasksWithIDs(slices.Collect(maps.Keys(tasks)))
	if err != nil {
		return 0, err
	}
	return period.Start, r.open(txn.Scope{Near: true, Tasks: orders, Trucks: slices.Collect(maps.Keys(trucks))}, period)
}
