// Package ledger works out where each container and truck is, when it will arrive,
// and what conflicts. It is one pure function of what is asked, what drivers were
// told, what was reported, and the clock.
package ledger

import (
	"cmp"
	"maps"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// Records is all that the ledger is worked out from.
type Records struct {
	Now      model.Instant
	Calendar model.Calendar
	Network  *model.Network
	Fleet    []model.Truck
	Rules    model.Rules
	// PresumeDone takes a move that held as made, once its time has passed.
	PresumeDone bool

	// Orders come with their legs, facts and past states, and with the other moves of their containers.
	Orders []store.Task
	Past   []store.PastOrder
	// Legs has every truck's that start in Tours, and others only for the sake of the orders.
	Legs  []store.Leg
	Tours model.Period
	// Only, unless nil, has the only trucks whose tours are covered.
	Only      map[model.TruckID]bool
	Unprinted []store.Printing
	// Legs that start before SealedUntil keep the judgement in their seal.
	SealedUntil model.Instant
	Seals       []store.Seal

	Facts   []store.Fact
	Outages []store.Outage
}

// Ledger is the state of the port.
type Ledger struct {
	Records
	// Next is the start of the first shift that has not begun.
	Next   model.Instant
	Tasks  map[model.TaskID]*Task
	tours  map[model.TruckID]*Tour
	moves  map[store.LegID]*Move
	trucks map[model.TruckID]model.Truck
	// byNumber has the tasks of each numbered container.
	byNumber map[string][]*Task
}

// Read works the ledger out.
func Read(r Records) *Ledger {
	l := &Ledger{Records: r, Next: r.Calendar.NextShift(r.Now).Start, Tasks: make(map[model.TaskID]*Task, len(r.Orders)), tours: map[model.TruckID]*Tour{}}
	for _, order := range r.Orders {
		l.Tasks[order.ID] = &Task{Task: order, ledger: l}
	}
	for _, past := range r.Past {
		l.Tasks[past.ID].past = append(l.Tasks[past.ID].past, past)
	}
	l.fileLegs()
	for _, fact := range r.Facts {
		l.fileFact(fact)
	}
	for _, m := range l.moves {
		l.readFacts(m)
	}
	for _, tour := range l.tours {
		l.time(tour)
	}
	l.JudgeAll()
	return l
}

// JudgeAll holds every move against the orders, and against the other moves of its container.
func (l *Ledger) JudgeAll() {
	for _, task := range l.Tasks {
		task.movedOn, task.overtaken, task.judgedAlone = nil, nil, false
		l.followBoxes(task)
	}
	l.orderChains()
	l.findSameNumbers()
}

// Move returns the leg's, or nil.
func (l *Ledger) Move(id store.LegID) *Move { return l.moves[id] }

func (l *Ledger) fileLegs() {
	l.moves = make(map[store.LegID]*Move, len(l.Legs))
	unprinted := map[store.Printing]bool{}
	for _, printing := range l.Unprinted {
		unprinted[printing] = true
	}
	for _, leg := range l.Legs {
		m := &Move{Leg: leg, Printed: leg.Box, Draft: unprinted[store.Printing{Version: leg.Version, Shift: leg.Shift}]}
		l.moves[leg.ID] = m
		if task := l.Tasks[leg.Task]; task != nil {
			task.Moves = append(task.Moves, m)
		}
		if l.OnTour(leg) {
			tour := l.Tour(leg.Truck)
			tour.Moves = append(tour.Moves, m)
		}
	}
	for _, tour := range l.tours {
		tour.putInOrder()
	}
	for _, seal := range l.Seals {
		l.moves[seal.Leg].seal = seal
	}
}

// Tour returns a truck's tour, which may have no moves.
func (l *Ledger) Tour(truck model.TruckID) *Tour {
	if l.tours[truck] == nil {
		l.tours[truck] = &Tour{Truck: truck}
	}
	return l.tours[truck]
}

// AllTours returns the tours in order of their trucks.
func (l *Ledger) AllTours() []*Tour {
	return slices.SortedFunc(maps.Values(l.tours), func(a, b *Tour) int { return cmp.Compare(a.Truck, b.Truck) })
}

// AllMoves returns the loaded legs of every order, by their printed start.
func (l *Ledger) AllMoves() (moves []*Move) {
	for _, task := range l.Tasks {
		moves = append(moves, task.Moves...)
	}
	slices.SortFunc(moves, func(a, b *Move) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Truck, b.Truck), cmp.Compare(a.ID, b.ID))
	})
	return moves
}

// TasksOf returns its own for tasks that are among the orders.
func (l *Ledger) TasksOf(tasks []store.Task) []*Task {
	tracked := make([]*Task, len(tasks))
	for i, task := range tasks {
		tracked[i] = l.Tasks[task.ID]
	}
	return tracked
}

// OnTour reports whether the leg is on one of the tours that the records cover.
func (r *Records) OnTour(leg store.Leg) bool {
	return r.Tours.Contains(leg.Start) && (r.Only == nil || r.Only[leg.Truck])
}

// Port returns what the times of trips depend on.
func (r *Records) Port() trip.Port {
	return trip.Port{Network: r.Network, Calendar: r.Calendar, Rules: &r.Rules}
}
