package edits

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// StandingSince returns the touches of some things by the changes after one. A change and its undo that both came later are no news.
func StandingSince(tx *txn.Txn, since store.EntryID, things []store.Touch) ([]store.Touching, error) {
	touchings, err := tx.TouchedSince(since, things)
	if err != nil {
		return nil, err
	}
	changes, err := tx.Changes(changesOf(touchings)...)
	stands := map[store.EntryID]bool{}
	for _, change := range changes {
		stands[change.ID] = change.UndoneBy == 0 && change.Undoes <= since
	}
	return slices.DeleteFunc(touchings, func(t store.Touching) bool { return !stands[t.Change] }), err
}

func changesOf(touchings []store.Touching) []store.EntryID {
	ids := make([]store.EntryID, len(touchings))
	for i, touching := range touchings {
		ids[i] = touching.Change
	}
	return slices.Compact(ids)
}

// DescribeChanges says who made each of the last few, and what it did to the thing that it touched.
func DescribeChanges(tx *txn.Txn, touchings []store.Touching) (say.Message, error) {
	const shown = 5
	touchings = slices.CompactFunc(slices.Clone(touchings), func(a, b store.Touching) bool { return a.Change == b.Change })
	more := max(0, len(touchings)-shown)
	var said []say.Message
	for _, touching := range touchings[more:] {
		logged, err := tx.EntriesOf(touching.Change)
		if err != nil {
			return say.Message{}, err
		}
		entry := logged[max(0, slices.IndexFunc(logged, func(e store.Entry) bool { return e.Subject == touching.Name }))]
		said = append(said, say.Of("undo.later_change", "change", nameChange(tx, entry), "subject", entry.Subject, "what", entry.Said.FirstClause()))
	}
	if more > 0 {
		said = append(said, say.Of("join.more", "count", more))
	}
	return say.Join(said...), nil
}

func nameChange(tx *txn.Txn, entry store.Entry) say.Message {
	return say.Of("undo.change", "change", entry.Change, "who", nameActor(entry.Actor), "time", tx.Format(model.InstantOf(time.Unix(entry.At, 0))))
}

// nameActor is the same in English as the log has it.
func nameActor(actor string) say.Message {
	for kind, key := range map[string]say.Key{"user ": "undo.by_user", "token ": "undo.by_token", "driver of ": "undo.by_driver"} {
		if name, found := strings.CutPrefix(actor, kind); found {
			return say.Of(key, "name", name)
		}
	}
	return say.Text(actor)
}

// freeToUndo returns those of a change's effects on which nothing later rests, and the names of the things that it leaves.
func freeToUndo(tx *txn.Txn, id store.EntryID, effects store.Effects, partly bool) (free store.Effects, left []string, err error) {
	things, err := whatMayRestOn(tx, effects)
	if err != nil {
		return free, nil, err
	}
	later, err := StandingSince(tx, id, things)
	if err != nil {
		return free, nil, err
	}
	if len(later) == 0 {
		return effects, nil, cmp.Or(checkPositions(tx, effects), checkPlacesUnused(tx, effects))
	}
	for _, touching := range later {
		left = append(left, touching.Name)
	}
	slices.Sort(left)
	left = slices.Compact(left)
	free = effects.Without(left)
	// An outage, and the legs and the container that go with it, are all of a piece.
	divisible := len(effects.Outages) == 0 && len(free.Touches()) > 0
	if partly && divisible {
		return free, left, nil
	}
	what, err := DescribeChanges(tx, later)
	if err != nil {
		return free, nil, err
	}
	refusal := say.Of("undo.rests_on_it", "change", id, "later", what, "undo", undoOf(later[len(later)-1].Change))
	if divisible {
		refusal = refusal.And(say.Of("undo.or_partly", "names", say.Some(left, 5), "partly", undoOf(id).With("partly", "")))
	}
	return free, nil, refusal
}

func undoOf(id store.EntryID) say.Remedy { return say.Do(say.Undo, id.String()) }

// whatMayRestOn adds to the things that were touched the containers of each task that was added, or that became another move.
func whatMayRestOn(tx *txn.Txn, effects store.Effects) ([]store.Touch, error) {
	things, carried := effects.Touches(), slices.Clone(effects.Added)
	were := make(map[model.TaskID]store.Task, len(effects.Replaced))
	ids := make([]model.TaskID, len(effects.Replaced))
	for i, task := range effects.Replaced {
		were[task.ID], ids[i] = task, task.ID
	}
	tasks, err := tx.TasksWithIDs(ids)
	for _, task := range tasks {
		if was := were[task.ID]; !slices.Equal(task.Places(), was.Places()) || task.Containers > was.Containers || was.Cancelled && !task.Cancelled {
			carried = append(carried, task.ID)
		}
	}
	for _, id := range carried {
		things = append(things, store.Touch{Kind: store.TouchContainer, Name: string(id)})
	}
	return things, err
}

// checkPositions refuses to forget where a truck was, once a plan has it go on from there.
func checkPositions(tx *txn.Txn, effects store.Effects) error {
	outages, err := tx.Outages(tx.Now)
	if err != nil {
		return err
	}
	for _, outage := range outages {
		were, touched := effects.Outages[outage.Truck]
		if !touched || outage.Position == "" || slices.ContainsFunc(were, func(was store.Outage) bool { return was.Start == outage.Start && was.Position == outage.Position }) {
			continue
		}
		legs, err := tx.LegsOfTrucks([]model.TruckID{outage.Truck}, model.Period{Start: outage.End, End: model.Never})
		if err != nil {
			return err
		}
		if len(legs) > 0 && legs[0].Version > effects.Version {
			return say.Of("undo.plan_rests_on_it", "version", legs[0].Version, "truck", outage.Truck, "terminal", outage.Position,
				"back", say.Do(say.TruckBack, outage.Truck).Asking("at", "TERMINAL"))
		}
	}
	return nil
}
