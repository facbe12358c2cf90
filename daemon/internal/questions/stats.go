package questions

import (
	"cmp"
	"time"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Stats sum up a period's rows of the history that are over, and what fell due in it and was not delivered.
type Stats struct {
	Period model.Period
	Total  Tally
	// Days are by date. Drivers has "" for sheets with no name.
	Days, Drivers, Trucks map[string]*Tally
	Terminals             map[model.TerminalCode]*GateTally
	// Customers are by name or, for tasks that have none, by the code of the door.
	Customers map[string]*DoorTally
}

// Tally is some of that work.
type Tally struct {
	// Of the Delivered, some are Late, some Confirmed by a report, and the rest presumed.
	Delivered, Late, Confirmed int
	// Outside were delivered too, but by no line of a sheet.
	Outside, OutsideLate int
	// PresumedOnTime are those of both that count as on time, though no report says so.
	PresumedOnTime int
	// Unconfirmed and Failed count moves.
	Unconfirmed, Failed int
	// Missed fell due with no move, and Overdue with one that is not yet over. Only days and the total have those.
	Missed, Overdue int
	// Hired fell due too, and nobody has said what their carrier did.
	Hired         int
	Loaded, Empty model.Metres
	Sheets        int
	// OnDuty runs from each sheet's first leg to its last.
	OnDuty model.Minutes
}

// OnTime counts the containers that were delivered by their deadline.
func (t *Tally) OnTime() int { return t.Delivered - t.Late + t.Outside - t.OutsideLate }

// Judged counts those that are known, or presumed, to have met their deadline or not.
func (t *Tally) Judged() int { return t.Delivered + t.Outside + t.Missed + t.Overdue }

// GateTally is the time spent at one terminal.
type GateTally struct{ Loading, Unloading Stays }

// Stays are visits, of which some were timed by reports from arrival to leaving.
type Stays struct {
	Visits, Timed int
	Minutes       model.Minutes
}

func (s *Stays) add(arrived, left model.Instant) {
	s.Visits++
	if arrived != 0 && left >= arrived {
		s.Timed, s.Minutes = s.Timed+1, s.Minutes+left.Sub(arrived)
	}
}

func entryOf[K comparable, V any](all map[K]*V, key K) *V {
	if all[key] == nil {
		all[key] = new(V)
	}
	return all[key]
}

// StatsOf reads the period's.
func StatsOf(tx *txn.Txn, period model.Period) (Stats, error) {
	s := Stats{
		Period: period, Days: map[string]*Tally{}, Drivers: map[string]*Tally{}, Trucks: map[string]*Tally{},
		Terminals: map[model.TerminalCode]*GateTally{}, Customers: map[string]*DoorTally{},
	}
	due, err := tx.TasksDue(model.Period{Start: period.Start + 1, End: min(period.End, tx.Now) + 1})
	if err != nil {
		return s, err
	}
	outside, err := tx.TasksDeliveredOffSheet(period)
	if err != nil {
		return s, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: append(outside, due...), From: period.Start, Until: tx.NextShift().Start})
	if err != nil {
		return s, err
	}
	rows, err := historyIn(tx, l, period)
	if err != nil {
		return s, err
	}
	day := func(t model.Instant) *Tally {
		return entryOf(s.Days, tx.Config.Calendar.WorkingDayAt(t).Start.In(tx.Config.Calendar.Zone).Format(time.DateOnly))
	}
	var last Driven
	for _, row := range rows {
		if row.Expected.End > tx.Now && row.Outcome == store.Unreported {
			continue
		}
		// A move may be reported over before its time.
		row.Expected = model.Period{Start: min(row.Expected.Start, tx.Now), End: min(row.Expected.End, tx.Now)}
		tallies := []*Tally{&s.Total, day(row.Shift)}
		if row.Truck != "" {
			tallies = append(tallies, entryOf(s.Drivers, row.Driver), entryOf(s.Trucks, string(row.Truck)))
		}
		for _, tally := range tallies {
			tally.add(row, last)
		}
		if row.Delivered() && row.Kind == model.Loaded && !row.SharesWith(last.Leg.Leg) {
			entryOf(s.Terminals, row.From).Loading.add(row.ActualStart, row.Loaded)
			entryOf(s.Terminals, row.To).Unloading.add(row.AtDestination, row.ActualEnd)
		}
		if row.Door.At != "" {
			entryOf(s.Customers, cmp.Or(row.Customer, string(row.Door.At))).add(row.Door)
		}
		last = row
	}
	for _, task := range l.TasksOf(due) {
		if task.CountBoxes(isOutstanding) > 0 {
			s.Total.addDue(task)
			day(task.Deadline - 1).addDue(task)
		}
	}
	return s, nil
}

func isOutstanding(b *ledger.Box) bool { return b.IsFree() || b.Hired() || isToCome(b) }

func isToCome(b *ledger.Box) bool {
	m := b.Carrier
	return m != nil && !m.Over && m.Outcome == store.Unreported && !b.Order.Cancelled
}

// addDue counts what is left of a task whose deadline has passed.
func (t *Tally) addDue(task *ledger.Task) {
	t.Missed += len(task.Free())
	t.Overdue += task.CountBoxes(isToCome)
	t.Hired += task.CountBoxes((*ledger.Box).Hired)
}

func (t *Tally) addOutside(row Driven) {
	t.Outside++
	switch {
	case row.Overdue > 0:
		t.OutsideLate++
	case row.End > row.Deadline:
		// It was reported with no time, and too late for that to show anything.
		t.PresumedOnTime++
	}
}

func (t *Tally) add(leg, before Driven) {
	if leg.Kind == Outside {
		t.addOutside(leg)
		return
	}
	if leg.Sheet() != before.Sheet() {
		t.Sheets, before.Expected.End = t.Sheets+1, leg.Expected.Start
	}
	t.OnDuty += leg.Expected.End.Sub(before.Expected.End)
	switch {
	case leg.Kind != model.Loaded || leg.State == "void" || leg.again:
		t.Empty += leg.Distance
	case leg.Outcome == store.Failed:
		t.Failed, t.Empty = t.Failed+1, t.Empty+leg.Distance
	case leg.State == string(ledger.StateUnconfirmed):
		t.Unconfirmed++
	default:
		t.Delivered, t.Loaded = t.Delivered+1, t.Loaded+leg.Distance
		if leg.Overdue > 0 {
			t.Late++
		}
		if leg.Outcome == store.Done {
			t.Confirmed++
		}
		if leg.Overdue == 0 && !leg.shownOnTime {
			t.PresumedOnTime++
		}
	}
}
