package ledger

import (
	"slices"

	"drayd/daemon/internal/ledger/eta"
	"drayd/solver/model"
	"drayd/store"
)

func (l *Ledger) fileFact(fact store.Fact) {
	switch task, m := l.Tasks[fact.Task], l.moves[fact.Leg]; {
	case fact.Kind == store.FactDelay:
		tour := l.Tour(fact.Truck)
		tour.delays = append(tour.delays, fact)
	case m != nil:
		m.Facts = append(m.Facts, fact)
	case task != nil && fact.Leg == 0 && fact.Box != 0:
		task.OffSheet = append(task.OffSheet, fact)
		if fact.Kind == store.FactLoaded {
			tour := l.Tour(fact.Truck)
			tour.offSheet = append(tour.offSheet, task)
		}
	}
}

// BoxOf returns the container that a fact is about, which is its move's if it has one.
func (l *Ledger) BoxOf(fact store.Fact) store.Box {
	if m := l.moves[fact.Leg]; m != nil {
		return m.BoxNamed()
	}
	return fact.Box
}

// FactsWhere returns, in no order, the delays and the facts about containers that are wanted.
func (l *Ledger) FactsWhere(wanted func(store.Fact) bool) (found []store.Fact) {
	l.eachFile(func(facts *[]store.Fact) {
		for _, fact := range *facts {
			if wanted(fact) {
				found = append(found, fact)
			}
		}
	})
	return found
}

func (l *Ledger) eachFile(visit func(*[]store.Fact)) {
	for _, tour := range l.tours {
		visit(&tour.delays)
	}
	for _, task := range l.Tasks {
		visit(&task.OffSheet)
		for _, m := range task.Moves {
			visit(&m.Facts)
		}
	}
}

// Add takes facts in without reading all again. What they mean for other tasks waits for JudgeAll.
func (l *Ledger) Add(facts ...store.Fact) {
	for _, fact := range facts {
		l.fileFact(fact)
	}
	l.refresh(facts)
}

// Remove is the reverse of Add.
func (l *Ledger) Remove(facts ...store.Fact) {
	if len(facts) == 0 {
		return
	}
	gone := make(map[store.FactID]bool, len(facts))
	for _, fact := range facts {
		gone[fact.ID] = true
	}
	l.eachFile(func(file *[]store.Fact) {
		*file = slices.DeleteFunc(*file, func(f store.Fact) bool { return gone[f.ID] })
	})
	l.refresh(facts)
}

// refresh works out again the tours and the tasks that the facts are about.
func (l *Ledger) refresh(facts []store.Fact) {
	tasks, trucks := map[model.TaskID]bool{}, map[model.TruckID]bool{}
	for _, fact := range facts {
		if m := l.moves[fact.Leg]; m != nil {
			l.readFacts(m)
			for _, sharing := range m.Trip() {
				tasks[sharing.Task] = true
			}
		}
		tasks[fact.Task], trucks[fact.Truck] = true, true
	}
	for truck := range trucks {
		if tour := l.tours[truck]; tour != nil {
			l.retime(tour, tasks)
		}
	}
	for id := range tasks {
		if task := l.Tasks[id]; task != nil {
			l.followBoxes(task)
			task.judgedAlone = true
		}
	}
}

// timing is all that timing its tour gives a move.
type timing struct {
	eta.Times
	begun, over bool
	duty
}

func (m *Move) timing() timing { return timing{m.Times, m.Begun, m.Over, m.duty} }

// retime adds to the stale tasks those of the tour whose judgement may have changed. A report leaves most of its moves as they were.
func (l *Ledger) retime(t *Tour, stale map[model.TaskID]bool) {
	were := make([]timing, len(t.Moves))
	for i, m := range t.Moves {
		were[i] = m.timing()
	}
	l.time(t)
	for i, m := range t.Moves {
		if task := l.Tasks[m.Task]; task != nil && (m.timing() != were[i] || !task.judgedAlone || len(t.offSheet) > 0) {
			stale[m.Task] = true
		}
	}
}
