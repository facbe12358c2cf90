package store

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// TouchKind is the sort of thing that a change has touched. Its values are stored.
type TouchKind string

// The kinds. The first two are named by a task, the next two by a truck, and the last two by a terminal.
const (
	TouchOrder     TouchKind = "order"
	TouchContainer TouchKind = "container"
	TouchOutage    TouchKind = "outage"
	TouchDelay     TouchKind = "delay"
	TouchGate      TouchKind = "gate"
	TouchPlace     TouchKind = "place"
)

// Touch is one thing that a change has touched.
type Touch struct {
	Kind TouchKind
	Name string
	// Box is set for what is reported of one container. In a query, zero means any.
	Box Box
}

// Touching says that a change has touched something.
type Touching struct {
	Touch
	Change EntryID
}

func touchOf(f Fact) Touch {
	if f.Task == "" {
		return Touch{Kind: TouchDelay, Name: string(f.Truck)}
	}
	return Touch{TouchContainer, string(f.Task), f.Box}
}

// Touches returns, in order, what the change in hand has touched so far.
func (t *Tx) Touches() []Touch { return t.journal.sortedTouches() }

func (j *journal) sortedTouches() []Touch {
	return slices.SortedFunc(maps.Keys(j.touches), func(a, b Touch) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Box, b.Box))
	})
}

// addTouches uses one statement for each kind and box, since an import may touch a hundred thousand orders.
func (t *Tx) addTouches(j *journal) (err error) {
	names := map[Touch][]string{}
	for _, touch := range j.sortedTouches() {
		like := Touch{Kind: touch.Kind, Box: touch.Box}
		names[like] = append(names[like], touch.Name)
	}
	for like, all := range names {
		err = errors.Join(err, t.exec("INSERT OR IGNORE INTO touches SELECT value, ?, ?, ? FROM json_each(?)", j.ID, like.Kind, like.Box, jsonList(all)))
	}
	return err
}

// TouchedSince returns, by change, the touches of those things by the changes after one.
func (t *Tx) TouchedSince(since EntryID, things []Touch) ([]Touching, error) {
	wanted, names := make(map[Touch]bool, len(things)), make([]string, len(things))
	for i, thing := range things {
		wanted[thing], names[i] = true, thing.Name
	}
	found, err := list(t, func(x *Touching) []any { return []any{&x.Kind, &x.Name, &x.Box, &x.Change} },
		"SELECT kind, name, box, change FROM touches WHERE name IN (SELECT value FROM json_each(?)) AND change > ? ORDER BY change, name", jsonList(names), since)
	return slices.DeleteFunc(found, func(x Touching) bool { return !wanted[x.Touch] && !wanted[Touch{Kind: x.Kind, Name: x.Name}] }), err
}
