package store

import (
	"errors"
	"slices"

	"drayd/solver/model"
)

// Reverse puts back what stood before some effects, as part of the change in hand. The caller has made sure that no
// later change rests on them. Legs are put back only if no version has been made since, for its sheets are then out.
func (t *Tx) Reverse(e Effects, now model.Instant) error {
	samePlan := e.Version == t.journal.Version
	revision, err := t.reverseRevision(e, samePlan)
	if err != nil {
		return err
	}
	if !samePlan {
		e.TakenOff, e.PutBack, e.Recalled = nil, nil, nil
		for i := range e.Replaced {
			e.Replaced[i].Revision = revision
		}
	}
	steps := []func() error{
		func() error { return t.reverseTasks(e, revision, now) },
		func() error { return t.reverseOutages(e.Outages) },
		func() error { return t.reverseClosures(e.Closures) },
		func() error { return t.reversePlaces(e.Places) },
		func() error { return t.putBack(e.TakenOff) },
		func() error { return t.reverseFacts(e, now) },
		func() error { return t.takeOffAgain(e.PutBack, now) },
		func() error { return t.Recall(negated(e.Recalled)) },
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// reverseRevision goes back to the old one if nothing else has happened, so that the plan in force is up to date again.
func (t *Tx) reverseRevision(e Effects, samePlan bool) (Revision, error) {
	switch current := t.journal.Revision; {
	case e.RevisedTo == e.Revision:
		return current, nil
	case samePlan && current == e.RevisedTo:
		return e.Revision, t.exec("UPDATE state SET revision = ?", e.Revision)
	}
	return t.Revise()
}

func (t *Tx) reverseTasks(e Effects, revision Revision, now model.Instant) error {
	ids := append(idsOf(e.Replaced), e.Added...)
	if err := t.beforeTasks(ids); err != nil || len(ids) == 0 {
		return err
	}
	return errors.Join(
		t.exec("UPDATE tasks SET cancelled = 1, withdrawn = 1, undone = 1, revision = ? WHERE id IN (SELECT value FROM json_each(?))", revision, jsonList(e.Added)),
		t.putTasks(e.Replaced, func(task Task) Revision { return task.Revision }),
		// A file that is taken back outranks no other.
		t.exec("DELETE FROM deliveries WHERE task IN (SELECT value FROM json_each(?))", jsonList(ids)),
		t.exec("UPDATE state SET first_import_at = iif(EXISTS (SELECT 1 FROM orders) OR EXISTS (SELECT 1 FROM versions), coalesce(first_import_at, ? * 60), NULL)", now),
	)
}

func (t *Tx) reverseOutages(were map[model.TruckID][]Outage) (err error) {
	for truck, outages := range were {
		err = errors.Join(err, t.beforeOutages(truck), t.exec("DELETE FROM outages WHERE truck = ?", truck))
		for _, outage := range outages {
			// Its old id may be another truck's by now.
			outage.ID = 0
			err = errors.Join(err, t.PutOutage(outage))
		}
	}
	return err
}

func (t *Tx) reverseClosures(were map[model.TerminalCode][]Closure) (err error) {
	for terminal, closures := range were {
		err = errors.Join(err, t.beforeClosures(terminal), t.exec("DELETE FROM closures WHERE terminal = ?", terminal))
		for _, closure := range closures {
			err = errors.Join(err, t.AddClosure(closure))
		}
	}
	return err
}

func (t *Tx) reversePlaces(were map[model.TerminalCode]*Place) (err error) {
	for code, place := range were {
		err = errors.Join(err, t.setPlace(code, place))
	}
	return err
}

func (t *Tx) putBack(legs []Leg) error {
	t.journal.PutBack = append(t.journal.PutBack, legs...)
	return t.insertLegs(legs)
}

// takeOffAgain leaves the legs that are history by now.
func (t *Tx) takeOffAgain(legs []Leg, now model.Instant) error {
	return t.DropLegs(slices.DeleteFunc(legs, func(leg Leg) bool { return leg.End <= now }))
}

func (t *Tx) reverseFacts(e Effects, now model.Instant) (err error) {
	for _, fact := range e.Retracted {
		t.journal.entered(fact)
		err = errors.Join(err, t.exec(`INSERT INTO facts (entered, kind, task, truck, leg, retracts) SELECT ?, ?, '', '', 0, id FROM facts r
			WHERE retracts = ? AND NOT EXISTS (SELECT 1 FROM facts WHERE retracts = r.id)`, now, factRetraction, fact.ID))
	}
	// A later version may have taken the leg off, and given its id to another.
	err = errors.Join(err, t.Reread(e.Reread...), t.exec(`UPDATE facts SET leg = 0 WHERE id IN (SELECT value FROM json_each(?)) AND box != 0
		AND NOT EXISTS (SELECT 1 FROM legs WHERE id = facts.leg AND version <= ?)`, jsonList(FactIDs(e.Reread)), e.Version))
	for _, fact := range e.Entered {
		err = errors.Join(err, t.Retract(fact.ID, now))
	}
	return err
}

func negated(counts map[model.TaskID]int) map[model.TaskID]int {
	less := make(map[model.TaskID]int, len(counts))
	for id, n := range counts {
		less[id] = -n
	}
	return less
}
