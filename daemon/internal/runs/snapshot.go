package runs

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// snapshot is the state of the port from which one run plans.
type snapshot struct {
	problem    *model.Problem
	firstShift model.Shift
	parent     store.Summary
	// ahead are the versions that a wrong clock has made.
	ahead []store.Summary
	state store.State
	setup string

	ledger *ledger.Ledger
	// fixed has each truck's moves that stay; open are all those that the run replaces.
	fixed map[model.TruckID][]*ledger.Move
	open  []*ledger.Move
	// boxesOf has the containers of each of the problem's tasks, and partOf the reverse.
	boxesOf map[model.TaskID][]*ledger.Box
	partOf  map[*ledger.Box]model.TaskID
	// neverSent counts the containers that may not be late, of tasks whose others may.
	neverSent map[model.TaskID]int
	// broken are the outages that hold a truck where it stands; all others are spent at home.
	broken map[model.TruckID][]model.Period
}

// unaskedChange is how many times the usual saving an automatic replan needs, to turn a driver round for the km alone.
const unaskedChange = 4

func takeSnapshot(tx *txn.Txn, request Request) (*snapshot, error) {
	return snapshotFrom(tx, request, startFor(tx, request), tx.Now)
}

// snapshotFrom is for a plan with a start, whose drivers were called out at some time.
func snapshotFrom(tx *txn.Txn, request Request, start, called model.Instant) (s *snapshot, err error) {
	s = &snapshot{firstShift: tx.Config.Calendar.ShiftAt(start), parent: tx.Latest, setup: tx.Config.Digest, problem: tx.Config.Problem(start, nil)}
	s.state, err = tx.State()
	if err != nil {
		return nil, err
	}
	s.ahead, err = versionsAhead(tx, start)
	if err != nil {
		return nil, err
	}
	s.ledger, err = LedgerOfOpenWork(tx)
	if err != nil {
		return nil, err
	}
	s.splitTours(request.Running)
	err = s.supposePinned(request.transfer)
	if err != nil {
		return nil, err
	}
	s.problem.Tasks, s.problem.OffNetwork = onNetwork(tx, s.openTasks())
	s.problem.Rules = tx.Config.RollingRules(s.problem.Tasks)
	err = s.keepLateMoves(tx)
	if err != nil {
		return nil, err
	}
	s.restoreMargins()
	s.dropStalePins()
	s.dropPastClosures()
	printedUntil, err := tx.PrintedUntil(tx.Config.Calendar)
	if err != nil {
		return nil, err
	}
	s.problem.Fleet, err = fleetAt(tx, s)
	if err != nil {
		return nil, err
	}
	s.problem.Now, s.problem.Booked = tx.Now, s.bookedVisits()
	err = s.learnWorkload(tx)
	if err != nil {
		return nil, err
	}
	err = s.markPrinted(tx, printedUntil)
	if err != nil {
		return nil, err
	}
	if request.Running && request.OnlyIfNeeded {
		s.problem.Printed.ChangeCost *= unaskedChange
	}
	if request.transfer != nil {
		s.problem.Printed.Frozen, s.problem.Printed.ChangeCost = false, s.problem.Printed.ChangeCost*onlyForNeed
	}
	if request.Running || printedUntil > start {
		s.callOut(called.Add(tx.Config.Planning.CallOut.Minutes()))
	}
	s.waitOutShutdowns()
	return s, s.leaveTimeToGetHome()
}

// LedgerOfOpenWork returns the ledger with every task that may have a container still to move.
func LedgerOfOpenWork(tx *txn.Txn) (*ledger.Ledger, error) {
	tasks, err := tx.TasksNotSurelyDone(tx.Now.Add(-ledger.SealAfter))
	if err != nil {
		return nil, err
	}
	state, err := tx.State()
	if err != nil {
		return nil, err
	}
	// A run seals what it finds of old legs, and a delay may have come down to those from the shift before.
	return tx.Ledger(txn.Scope{Tasks: tasks, From: max(1, tx.Config.Calendar.ShiftAt(state.SealedUntil).Start-1)})
}

// begun returns the truck's moves that stay on the sheet of the run's first shift.
func (s *snapshot) begun(truck model.TruckID) []*ledger.Move {
	return slices.DeleteFunc(slices.Clone(s.fixed[truck]), func(m *ledger.Move) bool { return m.Start < s.firstShift.Start })
}

// bookedVisits returns those of the moves that stay, at their printed times, from the run's first hour on.
func (s *snapshot) bookedVisits() (visits []model.Visit) {
	from := s.problem.Calendar.HourOf(s.problem.Start)
	for _, tour := range s.ledger.AllTours() {
		for _, m := range s.fixed[tour.Truck] {
			if aboard := m.Trip(); m.End >= from && aboard[0] == m {
				visits = append(visits, trip.PortOf(s.problem).Visits(m.Leg.Leg, len(aboard))...)
			}
		}
	}
	return slices.DeleteFunc(visits, func(v model.Visit) bool { return v.At < from })
}

// dropStalePins frees containers whose pinned shift has passed, or whose truck has left the fleet.
func (s *snapshot) dropStalePins() {
	for i := range s.problem.Tasks {
		pin := &s.problem.Tasks[i].Pin
		// After a change of the shift times, the pin is to the shift that starts nearest.
		pin.Shift = s.problem.Calendar.NearestShift(pin.Shift).Start
		if pin.Shift < s.firstShift.Start {
			pin.Shift = 0
		}
		if pin.Truck != "" && !slices.ContainsFunc(s.problem.Fleet, func(t model.Truck) bool { return t.ID == pin.Truck }) {
			pin.Truck = ""
		}
	}
}

func (s *snapshot) dropPastClosures() {
	terminals := slices.Clone(s.problem.Network.Terminals)
	for i := range terminals {
		terminals[i].Closures = s.notOver(terminals[i].Closures)
	}
	s.problem.Network.Terminals = terminals
}

func (s *snapshot) notOver(periods []model.Period) []model.Period {
	return slices.DeleteFunc(slices.Clone(periods), func(p model.Period) bool { return p.End <= s.problem.Start })
}
