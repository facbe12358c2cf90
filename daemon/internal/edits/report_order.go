package edits

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// A report that names only a task may fit several moves, and is read in the light of what happened before it. So that the
// order in which reports come changes nothing, those that happened after a newcomer are taken out and read again.

// reach is how far before or after a report the moves may lie whose judgement it changes.
const reach = model.Day

func earliest(entries []*entry) model.Instant {
	at := model.Never
	for _, e := range entries {
		at = min(at, cmp.Or(e.fact.Happened, model.Never))
	}
	return at
}

func (r *reporter) openFor(entries []*entry) error {
	scope, period := txn.Scope{Near: true}, model.Period{Start: earliest(entries)}
	for _, e := range entries {
		period.End = max(period.End, cmp.Or(e.fact.Happened, r.Now))
		if e.fact.Truck != "" && !slices.Contains(scope.Trucks, e.fact.Truck) {
			scope.Trucks = append(scope.Trucks, e.fact.Truck)
		}
	}
	return r.open(scope, period)
}

// untimed is the period of a batch that has no report to read in order.
var untimed = model.Period{Start: model.Never, End: model.Never}

// open reads a ledger that is exact for the scope, the named tasks, and all that reports of the period may have read again.
func (r *reporter) open(scope txn.Scope, period model.Period) (err error) {
	scope.Until = min(r.NextShift().End, r.Config.Calendar.ShiftAt(min(period.End, r.Now).Add(2*reach)).End)
	if period.Start < r.Now.Add(reach-ledger.SealAfter) {
		scope.Unseal = r.Config.Calendar.ShiftAt(period.Start.Add(-reach)).Start
	}
	for reads, covered := 0, -1; covered < len(r.named); reads++ {
		// Reading one report again may touch another truck's tour, and that a third's. It is soon quicker to read them all.
		covered, scope.Near = len(r.named), scope.Near && reads < 2
		for named := range maps.Values(r.named) {
			scope.Tasks = append(scope.Tasks, named.Tasks...)
		}
		r.ledger, err = r.Ledger(scope)
		if err != nil {
			return err
		}
		for _, fact := range r.ledger.FactsWhere(func(f store.Fact) bool { return f.Subject != "" && f.Happened >= period.Start && r.mayBeReadAgain(f) }) {
			if _, err := r.name(fact.Subject); err != nil && !errors.Is(err, store.ErrNotFound) {
				return err
			}
		}
	}
	r.used, r.skipped = map[store.FactID]bool{}, map[store.LegID]bool{}
	for _, m := range r.ledger.AllMoves() {
		r.skipped[m.ID] = m.Trouble == ledger.Skipped
	}
	return nil
}

// readInOrder reads the entries, and again the facts from the instant on, each knowing only what happened before it.
func (r *reporter) readInOrder(entries []*entry, since model.Instant) error {
	later := r.ledger.FactsWhere(func(f store.Fact) bool { return f.By() >= since })
	doubtful := map[store.FactID]bool{}
	for _, fact := range later {
		doubtful[fact.ID], entries = r.mayBeReadAgain(fact), append(entries, &entry{subject: fact.Subject, fact: fact})
	}
	r.ledger.Remove(later...)
	slices.SortStableFunc(entries, r.inOrder)
	var sure []store.Fact
	for _, e := range entries {
		if e.fact.ID != 0 && !doubtful[e.fact.ID] {
			sure = append(sure, e.fact)
			continue
		}
		r.ledger.Add(sure...)
		sure = nil
		var err error
		if e.fact.ID == 0 {
			err = e.settle(r.read(e))
		} else {
			err = r.readAgain(e.fact)
		}
		if err != nil {
			return err
		}
	}
	r.ledger.Add(sure...)
	return nil
}

// inOrder depends only on what the reports say, but for two that say the same.
func (r *reporter) inOrder(a, b *entry) int {
	// Within a minute, one move ends before the next begins.
	steps := []store.FactKind{store.FactDone, store.FactArrived, store.FactLoaded, store.FactLeft, store.FactFailed, store.FactDelay}
	rank := func(e *entry) int {
		if e.fact.Happened == 0 {
			return -1
		}
		return 2*slices.Index(steps, e.fact.Kind) + map[bool]int{true: 1}[e.fact.AnyTruck]
	}
	task := func(e *entry) model.TaskID {
		if tasks := r.named[e.subject].Tasks; len(tasks) > 0 {
			return tasks[0].ID
		}
		return e.fact.Task
	}
	// A new fact has no id yet, and comes after the stored ones.
	id := func(e *entry) uint64 { return uint64(e.fact.ID - 1) }
	return cmp.Or(cmp.Compare(a.fact.By(), b.fact.By()), cmp.Compare(rank(a), rank(b)), cmp.Compare(task(a), task(b)),
		cmp.Compare(a.fact.Place, b.fact.Place), cmp.Compare(b.fact.Number, a.fact.Number), cmp.Compare(id(a), id(b)))
}

// mayBeReadAgain is false of a fact whose move has left its sheet, or has had its outcome corrected: that says which move was meant.
func (r *reporter) mayBeReadAgain(fact store.Fact) bool {
	m := r.ledger.Move(fact.Leg)
	switch {
	case m == nil || !r.ledger.OnTour(m.Leg):
		return fact.Kind == store.FactDelay && fact.Leg == 0
	case fact.Kind == store.FactDelay:
		return true
	}
	return fact.Subject != "" && !slices.ContainsFunc(m.Facts, func(f store.Fact) bool {
		return f.Corrects && f.IsOutcome() && slices.ContainsFunc(m.Facts, func(old store.Fact) bool { return old.ID < f.ID && old.IsOutcome() && old.Kind != f.Kind })
	})
}

func (r *reporter) readAgain(old store.Fact) error {
	fact := old
	if fact.Kind == store.FactDelay {
		if m := r.ledger.Tour(fact.Truck).Behind(fact, r.Config.Calendar); m != nil && m.Version <= fact.Version {
			fact.Leg, fact.Ready = m.ID, m.Start.Add(fact.Behind)
		}
		return r.replace(old, fact)
	}
	asked, named := fact, r.named[fact.Subject]
	if fact.AnyTruck {
		asked.Truck = ""
	}
	moves := slices.DeleteFunc(candidates(r.ledger, asked, named), func(m *ledger.Move) bool { return m.Version > fact.Version })
	if len(moves) > 0 {
		m := nearest(r.ledger, asked, named.Number, moves)
		if read, err := r.onMove(asked, m); err == nil && read.Kind == fact.Kind && m.ID != fact.Leg {
			fact, fact.Corrects = read, false
			r.noteRereading(old, m)
		}
	}
	return r.replace(old, fact)
}

// replace puts a fact back into the ledger, with the reading that it now has.
func (r *reporter) replace(old, fact store.Fact) error {
	r.ledger.Add(fact)
	if fact == old {
		return nil
	}
	r.reread, r.dropped = append(r.reread, fact), append(r.dropped, old)
	return r.Reread(fact)
}
