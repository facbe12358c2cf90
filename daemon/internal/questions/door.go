package questions

import (
	"cmp"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// DoorVisit is a truck's time at a customer's: its stop on the way or, with none, an unloading that has a latest arrival.
// It is zero if the move has neither.
type DoorVisit struct {
	At model.TerminalCode
	// Stay runs from the arrival, or the appointment if the truck was early, to its leaving. An end that nobody reported is zero.
	Stay   model.Period
	Agreed model.Minutes
	// CameLate is how long after its appointment the truck arrived, which a customer may hold against a bill.
	CameLate model.Minutes
}

// IsTimed reports whether both ends were.
func (v DoorVisit) IsTimed() bool { return v.Stay.Start != 0 && v.Stay.End != 0 }

// Waiting returns how much longer than agreed a timed one took.
func (v DoorVisit) Waiting() model.Minutes { return max(0, v.Stay.Length()-v.Agreed) }

func doorVisitOf(l *ledger.Ledger, m *ledger.Move, task *model.Task) (visit DoorVisit) {
	if m.Via == "" && (task.ArriveBy == 0 || m != m.Trip()[0]) {
		return visit
	}
	steps, r := l.Port().OfLeg(m.Leg.Leg, len(m.Trip())), m.Reported.Credible()
	step, arrived, left, due := steps.Unloading(), r.AtDestination, r.Ended, task.ArriveBy
	if m.Via != "" {
		step, arrived, left, due = steps.Stay(), r.AtStop, r.LeftStop, cmp.Or(task.ViaBy, model.Never)
	}
	// A driver who was turned away has waited until giving up.
	if m.Outcome == store.Failed && r.LastAboard() == arrived {
		left = r.Ended
	}
	if arrived == 0 && left == 0 && !m.Delivered() || arrived == 0 && m.Outcome == store.Failed && r.LeftStop == 0 {
		return visit
	}
	if arrived != 0 {
		visit.CameLate = max(arrived, due).Sub(due)
		arrived = min(max(arrived, step.NotBefore(*task)), cmp.Or(left, model.Never))
	}
	return DoorVisit{step.From, model.Period{Start: arrived, End: left}, step.Usual(), visit.CameLate}
}

// DoorTally is one customer's visits. The minutes are of those that were timed.
type DoorTally struct {
	Stays
	Waiting model.Minutes
	// Kept counts those that took longer than agreed.
	Kept int
}

func (t *DoorTally) add(visit DoorVisit) {
	t.Stays.add(visit.Stay.Start, visit.Stay.End)
	if visit.IsTimed() && visit.Waiting() > 0 {
		t.Waiting, t.Kept = t.Waiting+visit.Waiting(), t.Kept+1
	}
}
