package questions

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// Driven is a leg with what is known of how it went.
type Driven struct {
	MoveStatus
	Container, Driver string
	// Carrier is the other haulier that made a delivery outside the plan, if one was hired.
	Carrier  string
	Customer string
	Door     DoorVisit
	// Deadline is the task's as it now stands, or zero for a leg with no task.
	Deadline model.Instant

	// again says that it is reported with a container which another row has.
	again bool
	// shownOnTime says that a report has it delivered by its deadline: by the time given, or by coming before then.
	shownOnTime bool
}

// Delivered reports whether its container counts as delivered, by a report or by presumption.
func (d Driven) Delivered() bool {
	return d.Task != "" && d.State == string(ledger.StateDone) && !d.again
}

// History returns the legs of every shift that has begun, as they stood.
func History(tx *txn.Txn) ([]store.Leg, error) {
	return tx.Legs(model.Period{End: tx.NextShift().Start})
}

// Timeline returns the legs that start in the period, by shift, truck and time.
func Timeline(tx *txn.Txn, period model.Period) ([]Driven, error) {
	l, err := tx.Ledger(txn.Scope{From: max(1, period.Start), Until: max(period.End, tx.NextShift().Start)})
	if err != nil {
		return nil, err
	}
	return drivenIn(l, period), nil
}

func drivenIn(l *ledger.Ledger, period model.Period) (legs []Driven) {
	for _, tour := range l.AllTours() {
		for _, m := range tour.Moves {
			if !period.Contains(m.Start) {
				continue
			}
			leg := Driven{MoveStatus: moveStatusOf(l, m), again: m.Carries() && m.Cargo.Carrier != m}
			leg.Distance = distanceOf(m)
			if task := l.Tasks[m.Task]; task != nil {
				leg.Customer, leg.Door = task.Details.Of("customer"), doorVisitOf(l, m, &task.Task.Task)
				leg.Container, leg.Deadline = leg.Number, task.Due()
				leg.shownOnTime = l.ShownOnTime(m)
				if leg.Number == "" && len(boxes.NumbersOf(task.Task.Task)) == 0 {
					// The column may hold a size or a remark.
					leg.Container = task.Container
				}
			}
			legs = append(legs, leg)
		}
	}
	slices.SortFunc(legs, func(a, b Driven) int { return model.CompareLegs(a.Leg.Leg, b.Leg.Leg) })
	return legs
}

// distanceOf gives a pair's to the container that was delivered, if only one was.
func distanceOf(m *ledger.Move) model.Metres {
	switch {
	case m.Partner == nil || m.Delivered() == m.Partner.Delivered() || !m.Over:
		return m.Distance
	case m.Delivered():
		return m.Distance + m.Partner.Distance
	}
	return 0
}

// FullHistory is History with actual times, containers, drivers and deadlines, and then what was delivered outside the plan.
func FullHistory(tx *txn.Txn) ([]Driven, error) {
	period := model.Period{End: tx.NextShift().Start}
	outside, err := tx.TasksDeliveredOffSheet(period)
	if err != nil {
		return nil, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: outside, From: 1, Until: period.End})
	if err != nil {
		return nil, err
	}
	return historyIn(tx, l, period)
}

// historyIn returns the rows that the history shows and the report sums up.
func historyIn(tx *txn.Txn, l *ledger.Ledger, period model.Period) ([]Driven, error) {
	rows := append(drivenIn(l, period), deliveredOutside(l, period)...)
	return rows, nameDrivers(tx, rows)
}

// nameDrivers takes legs in the order of sheets.
func nameDrivers(tx *txn.Txn, legs []Driven) error {
	var (
		shift model.Instant
		marks map[model.SheetID]store.SheetMark
	)
	for i := range legs {
		if legs[i].Truck == "" {
			continue
		}
		if legs[i].Shift != shift {
			v, err := tx.VersionInForce(legs[i].Shift)
			if err != nil {
				return err
			}
			shift, marks = legs[i].Shift, v.Marks()
		}
		legs[i].Driver = marks[legs[i].Sheet()].Driver
	}
	return nil
}
