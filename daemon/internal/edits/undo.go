package edits

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Undo makes all as if a change had never been made, but for the plans since, which stay. With partly, it
// leaves what later changes rest on; otherwise it is refused if there are any.
func Undo(d *desk.Desk, entry store.EntryID, partly bool) ([]Line, error) {
	change, err := changeWith(d, entry)
	if err != nil {
		return nil, err
	}
	logged, err := d.EntriesOf(change.ID)
	if err != nil {
		return nil, err
	}
	if change.UndoneBy != 0 {
		said, err := describeUndone(d, change)
		return []Line{{logged[0].Subject, said}}, err
	}
	effects, err := d.EffectsOf(change.ID)
	if err != nil {
		return nil, err
	}
	effects, left, err := freeToUndo(d, change.ID, effects, partly)
	if err != nil {
		return nil, err
	}
	lines, err := describeUndo(d, change, logged, left)
	if err != nil {
		return nil, err
	}
	if effects.Version != d.Latest.ID && effects.RevisedTo != effects.Revision {
		lines[0].Said = lines[0].Said.And(say.Of("undo.plan_stays", "version", d.Latest.ID, "replan", replanFor(d)))
	}
	if err := errors.Join(d.MarkUndone(change, left), reverse(d, change.ID, effects)); err != nil {
		return nil, err
	}
	return lines, logLines(d, desk.ActionUndo, lines)
}

// describeUndone says that a change is taken back already, and what of it an undo in part has left.
func describeUndone(d *desk.Desk, change store.Change) (say.Message, error) {
	made, madeErr := d.EffectsOf(change.ID)
	undone, undoneErr := d.EffectsOf(change.UndoneBy)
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

func changeWith(d *desk.Desk, id store.EntryID) (store.Change, error) {
	entry, err := d.EntryWithID(id)
	if err != nil {
		return store.Change{}, err
	}
	changes, err := d.Changes(entry.Change)
	switch {
	case err != nil:
	case len(changes) > 0:
		return changes[0], nil
	case entry.ID == 0:
		err = say.Of("undo.no_such_entry", "entry", id, "log", say.Log).OfKind(store.ErrNotFound)
	case entry.Action == desk.ActionPlan || entry.Action == desk.ActionRollback:
		err = say.Of("undo.is_a_plan", "entry", id, "rollback", say.Do(say.Rollback, "VERSION"))
	default:
		err = say.Of("undo.cannot", "entry", id, "days", desk.UndoDays)
	}
	return store.Change{}, err
}

func replanFor(d *desk.Desk) say.Action {
	if inForce, _ := d.InForce(d.RunningShift().Start); inForce.End > d.Now {
		return say.PlanRunning
	}
	return say.Plan
}

// describeUndo repeats what the log says of the change or, for an undo, of the one that it undid.
func describeUndo(d *desk.Desk, change store.Change, logged []store.Entry, left []string) (lines []Line, err error) {
	first, rest := say.Key("undo.taken_back"), say.Key("undo.also_taken_back")
	for stands := true; change.Undoes != 0; stands = !stands {
		first, rest = "undo.taken_back", "undo.also_taken_back"
		if stands {
			first, rest = "undo.stands_again", "undo.also_stands_again"
		}
		if change, err = changeWith(d, change.Undoes); err != nil {
			return nil, err
		}
		if logged, err = d.EntriesOf(change.ID); err != nil {
			return nil, err
		}
	}
	for _, entry := range logged {
		what := entry.Said.FirstClause()
		if entry.Action == desk.ActionUndo {
			what = say.Of("undo.of_a_report")
		}
		switch _, isLeft := slices.BinarySearch(left, entry.Subject); {
		case isLeft || entry.Action == desk.ActionWarning:
		case len(lines) == 0:
			lines = append(lines, Line{entry.Subject, say.Of(first, "change", nameChange(d, entry), "what", what)})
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
func reverse(d *desk.Desk, id store.EntryID, effects store.Effects) error {
	ids := store.FactIDs(slices.Concat(effects.Entered, effects.Retracted, effects.Reread))
	state, stateErr := d.State()
	were, factsErr := d.FactsWithIDs(ids)
	if err := cmp.Or(stateErr, factsErr); err != nil {
		return err
	}
	if err := d.Reverse(effects, d.Now); err != nil || len(ids) == 0 {
		return err
	}
	are, err := d.FactsWithIDs(ids)
	if err != nil {
		return err
	}
	r := &reporter{Desk: d, added: are, dropped: were}
	since, err := r.openAround(slices.Concat(were, are))
	if err == nil && state.LastFact != effects.LastFact {
		err = r.readInOrder(nil, since)
	}
	// A plan that was made since has counted on where those containers were.
	if err == nil && effects.Version != d.Latest.ID && slices.ContainsFunc(slices.Concat(were, are), store.Fact.IsOutcome) {
		_, err = d.Revise()
	}
	if err != nil {
		return err
	}
	// Judging again could also bring in news that the seals were never meant to take.
	if isLast, err := d.IsLastStanding(id); err != nil || isLast && effects.Version == d.Latest.ID {
		return errors.Join(err, d.PutSeals(effects.Seals))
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
	return period.Start, r.open(desk.Scope{Near: true, Tasks: orders, Trucks: slices.Collect(maps.Keys(trucks))}, period)
}
