package questions

import (
	"time"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// Stats sum up the legs of a period that are over.
type Stats struct {
	Period model.Period
	Total  Tally
	// Days are by date. Drivers has "" for sheets with no name.
	Days, Drivers, Trucks map[string]*Tally
	Terminals             map[model.TerminalCode]*GateTally
}

// Tally is some of that work.
type Tally struct {
	// Of the Delivered, some are Late, some Confirmed by a report, and the rest presumed.
	Delivered, Late, Confirmed int
	// Unconfirmed and Failed count moves; Missed, containers that fell due with no move. Only days and the total have those.
	Unconfirmed, Failed, Missed int
	Loaded, Empty               model.Metres
	Sheets                      int
	// OnDuty runs from each sheet's first leg to its last.
	OnDuty model.Minutes
}

// GateTally is the time spent at one terminal.
type GateTally struct{ Loading, Unloading Stays }

// Stays are visits, of which some were timed by reports from arrival to leaving.
type Stays struct {
	Visits, Timed int
	Minutes       model.Minutes
}

func (s *Stays) add(arrived, left model.Instant) {
	if s.Visits++; arrived != 0 && left >= arrived {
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
func StatsOf(d *desk.Desk, period model.Period) (Stats, error) {
	s := Stats{Period: period, Days: map[string]*Tally{}, Drivers: map[string]*Tally{}, Trucks: map[string]*Tally{}, Terminals: map[model.TerminalCode]*GateTally{}}
	due, err := d.TasksDue(model.Period{Start: period.Start + 1, End: min(period.End, d.Now) + 1})
	if err != nil {
		return s, err
	}
	l, err := d.Ledger(desk.Scope{Tasks: due, From: period.Start, Until: d.NextShift().Start})
	if err != nil {
		return s, err
	}
	legs := drivenIn(l, period)
	if err := nameDrivers(d, legs); err != nil {
		return s, err
	}
	day := func(t model.Instant) *Tally {
		return entryOf(s.Days, d.Config.Calendar.WorkingDayAt(t).Start.In(d.Config.Calendar.Zone).Format(time.DateOnly))
	}
	var last Driven
	for _, leg := range legs {
		if leg.Expected.End > d.Now {
			continue
		}
		for _, tally := range []*Tally{&s.Total, day(leg.Shift), entryOf(s.Drivers, leg.Driver), entryOf(s.Trucks, string(leg.Truck))} {
			tally.add(leg, last)
		}
		if leg.State == string(ledger.StateDone) && leg.Kind == model.Loaded && !leg.SharesWith(last.Leg.Leg) {
			entryOf(s.Terminals, leg.From).Loading.add(leg.ActualStart, leg.Loaded)
			entryOf(s.Terminals, leg.To).Unloading.add(leg.AtDestination, leg.ActualEnd)
		}
		last = leg
	}
	for _, task := range due {
		if missed := len(l.Accounts[task.ID].Free()); missed > 0 {
			s.Total.Missed += missed
			day(task.Deadline - 1).Missed += missed
		}
	}
	return s, nil
}

func (t *Tally) add(leg, before Driven) {
	if leg.Sheet() != before.Sheet() {
		t.Sheets, before.Expected.End = t.Sheets+1, leg.Expected.Start
	}
	t.OnDuty += leg.Expected.End.Sub(before.Expected.End)
	switch {
	case leg.Kind != model.Loaded || leg.State == "void":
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
	}
}
