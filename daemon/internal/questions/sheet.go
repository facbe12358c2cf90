package questions

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Sheet is one driver's, as it now stands.
type Sheet struct {
	Shift  model.Shift
	Driver string
	Legs   []Driven
	Tasks  map[model.TaskID]model.Task
	// Revision counts its changes since it was first out. Before is the version that it was in before the last.
	Version, Before store.VersionID
	Revision        int
	// Changed is the version that made the last of them, and Known the one that the driver last acknowledged or was first given.
	Changed, Known store.VersionID
	Phone          store.Phone
	Draft          bool

	// Reports has the facts about each leg, and Printed the container that its line names.
	Reports map[store.LegID][]store.Fact
	Printed map[store.LegID]store.Box
	// Strays are the containers that the driver has reported on, and that no line has.
	Strays []Stray
	// Delays are the driver's own, since the sheet last changed: a new one allows for those before.
	Delays []store.Fact

	Takeover, Handover Handover
	// OutSince is set while the truck is out of service.
	OutSince model.Instant
}

// Stray is a container that a driver has reported on, and that is not on the sheet any more.
type Stray struct {
	Task    model.TaskID
	Box     store.Box
	Reports []store.Fact
}

// SheetOf reads one.
func SheetOf(tx *txn.Txn, id model.SheetID) (Sheet, error) {
	s := Sheet{
		Shift: tx.Config.Calendar.ShiftAt(id.Shift), Tasks: map[model.TaskID]model.Task{},
		Reports: map[store.LegID][]store.Fact{}, Printed: map[store.LegID]store.Box{},
	}
	s.Driver = tx.Config.Roster.Driver(id.Truck, s.Shift, tx.Config.Calendar)
	l, moves, err := tx.LedgerOfSheet(id)
	if err != nil {
		return s, err
	}
	for _, m := range moves {
		s.Legs, s.Draft = append(s.Legs, Driven{MoveStatus: moveStatusOf(l, m)}), m.Draft
		if m.Task != "" {
			s.Tasks[m.Task], s.Reports[m.ID], s.Printed[m.ID] = l.Tasks[m.Task].Task.Task, withPurposes(l, m), m.Printed
		}
	}
	s.Takeover, s.Handover = handoversOf(tx, l, moves)
	for _, outage := range l.Outages {
		if outage.Truck == id.Truck && outage.Contains(max(tx.Now, id.Shift)) {
			s.OutSince = outage.Start
		}
	}
	return s, errors.Join(s.readEditions(tx, id), s.readOwnReports(tx, l, id))
}

// withPurposes returns a move's facts, of which each arrival says what it is taken to be for.
func withPurposes(l *ledger.Ledger, m *ledger.Move) []store.Fact {
	facts := slices.Clone(m.Facts)
	for i, fact := range facts {
		if fact.Kind == store.FactArrived {
			facts[i].Purpose = l.PurposeOf(fact, m)
		}
	}
	return facts
}

func (s *Sheet) readOwnReports(tx *txn.Txn, l *ledger.Ledger, id model.SheetID) error {
	facts, err := tx.FactsOfSheet(id)
	if err != nil {
		return err
	}
	slices.SortFunc(facts, func(a, b store.Fact) int { return cmp.Compare(a.ID, b.ID) })
	var tasks []model.TaskID
	for _, fact := range facts {
		switch i := slices.IndexFunc(s.Strays, func(stray Stray) bool { return stray.Task == fact.Task && stray.Box == fact.Box }); {
		case fact.Kind == store.FactDelay && fact.Version < s.Changed:
		case fact.Kind == store.FactDelay:
			s.Delays = append(s.Delays, fact)
		case l.Move(fact.Leg) != nil:
		case i >= 0:
			s.Strays[i].Reports = append(s.Strays[i].Reports, fact)
		default:
			s.Strays, tasks = append(s.Strays, Stray{fact.Task, fact.Box, []store.Fact{fact}}), append(tasks, fact.Task)
		}
	}
	orders, err := tx.TasksWithIDs(tasks)
	for _, order := range orders {
		order.From, order.Via, order.To = tx.Terminal(order.From), tx.Terminal(order.Via), tx.Terminal(order.To)
		s.Tasks[order.ID] = order.Task
	}
	// A dispatcher or a gate may have said the rest.
	for i, stray := range s.Strays {
		if task := l.Tasks[stray.Task]; task != nil {
			s.Strays[i].Reports = task.OffSheetBy(id.Truck, stray.Box)
		}
	}
	return err
}

func (s *Sheet) readEditions(tx *txn.Txn, id model.SheetID) (err error) {
	s.Phone, err = tx.PhoneOf(id)
	if err != nil {
		return err
	}
	summaries, err := versionsSince(tx, id.Shift)
	for _, v := range summaries {
		if slices.Contains(v.Reprint, id) {
			s.Revision, s.Before, s.Changed = s.Revision+1, s.Version, v.ID
		}
		if v.FirstShift > id.Shift {
			continue
		}
		s.Version = v.ID
		if s.Revision == 0 || v.ID <= s.Phone.Seen {
			s.Known = v.ID
		}
	}
	return err
}

// versionsSince returns, in order, all that may have given out or changed the sheets of a shift or a later one.
func versionsSince(tx *txn.Txn, shift model.Instant) ([]store.Summary, error) {
	earlier, err := tx.InForce(shift - 1)
	if err != nil {
		return nil, err
	}
	// A run for the running shift may come after the first for this one.
	const overlap = 50
	return tx.Summaries(int(tx.Latest.ID-earlier.ID) + overlap)
}
