package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// TruckChange says what taking a truck out of service, or bringing it back, did.
type TruckChange struct {
	Line
	// Disrupts says that the truck had work left in the running shift.
	Disrupts bool
}

// TruckOut takes a truck out of service. Its legs that are still to come are void, and a container aboard is where the truck is.
func TruckOut(d *desk.Desk, outage store.Outage) (TruckChange, error) {
	outage.Booked = outage.Start > d.Now
	switch {
	case outage.End <= max(outage.Start, d.Now):
		return TruckChange{}, errors.New("the truck must be out until some time after it goes out, and after now")
	case outage.Booked && outage.Position != "":
		return TruckChange{}, fmt.Errorf("a position can be given only for a truck that is out already, and %s has not come yet; give the date if you mean an earlier time", d.Format(outage.Start))
	}
	l, err := d.Ledger(desk.Scope{From: outage.Start.Add(-model.Day)})
	if err != nil {
		return TruckChange{}, err
	}
	if other, found := outageOf(l.Outages, outage.Truck, outage.Start); found && other.Contains(outage.Start) {
		return TruckChange{}, fmt.Errorf("truck %s is out of service from %s already; `drayd truck back` ends that", outage.Truck, d.Format(other.Start))
	}
	moves := l.Tour(outage.Truck).Moves
	kept, cut := countBefore(moves, outage.Start), ""
	if kept > 0 && moves[kept-1].Expected.End > outage.Start {
		switch last := moves[kept-1]; {
		case !last.Begun:
			kept -= len(last.Trip())
		case outage.Booked || slices.ContainsFunc(last.Trip(), func(m *ledger.Move) bool { return m.Outcome == store.Done }):
			outage.Start = last.Expected.End
		default:
			for _, m := range last.Trip() {
				detail, err := cutShort(d, l, m, &outage)
				if cut += detail; err != nil {
					return TruckChange{}, err
				}
			}
		}
	}
	if err := contradicted(d, moves[kept:]); err != nil {
		return TruckChange{}, err
	}
	doubted := moves[kept:][:countPast(moves[kept:])]
	if len(doubted) > 0 {
		// Those legs stay on record, but no longer say where the truck is.
		outage.Position = cmp.Or(outage.Position, doubted[0].From)
	}
	change, err := voidMoves(d, outage.Truck, moves[kept:])
	if err != nil {
		return change, err
	}
	change.Detail += describeDoubted(outage.Truck, doubted)
	leftOut := outage.Booked && kept > 0 && moves[kept-1].To != d.Config.YardOf(outage.Truck) && moves[kept-1].Start < l.Next
	change.Disrupts = change.Disrupts || cut != "" || leftOut
	change.Detail = "out of service from " + d.DescribeOutage(outage).String() + cut + change.Detail
	return change, saveOutage(d, desk.ActionTruckOut, outage, change.Detail)
}

// countBefore counts the moves that start before the instant, or that the truck was reported at by then.
func countBefore(moves []*ledger.Move, at model.Instant) int {
	n := 0
	for i, m := range moves {
		if m.Expected.Start < at || m.Begun && slices.ContainsFunc(m.Facts, func(f store.Fact) bool { return f.Happened != 0 && f.Happened <= at }) {
			n = i + 1
		}
		if i > 0 && n == i && moves[i-1].Partner == m {
			n++
		}
	}
	return n
}

// cutShort ends the move on which the truck broke down.
func cutShort(d *desk.Desk, l *ledger.Ledger, m *ledger.Move, outage *store.Outage) (string, error) {
	guessed := outage.Position == ""
	if guessed {
		if outage.Position = m.From; slices.ContainsFunc(m.Trip(), func(m *ledger.Move) bool { return m.Reported.AtDestination != 0 }) {
			outage.Position = m.To
		}
	}
	if m.Kind == model.OnBreak {
		return "", nil
	}
	fact := store.Fact{Entered: d.Now, Kind: store.FactFailed, Task: m.Task, Truck: m.Truck, Leg: m.ID, Box: m.Printed, Corrects: true, Happened: outage.Start, Place: m.Reported.LeftAt}
	detail := fmt.Sprintf("; it was on its way from %s to %s", m.From, m.To)
	if !m.Carries() {
		return detail, d.AddFact(&fact)
	}
	a := l.Accounts[m.Task]
	which := whichMove(l, m)
	detail += " with task " + string(m.Task)
	switch {
	case outage.Position == a.To:
		return detail + unloadedOrNot(a, which), nil
	case m.MayBeOver:
		return detail + fmt.Sprintf(", which may have been delivered before the delay, and so is unconfirmed (if it was: `drayd report done %s`; if it is aboard: `drayd report failed %[1]s --at %s`)",
			which, words.Argument(string(outage.Position))), nil
	case outage.Position != m.From:
		fact.Place, detail = outage.Position, detail+fmt.Sprintf(", whose container is to be fetched from %s (if it was never loaded: `drayd report failed %s --at %s`)", outage.Position, which, words.Argument(string(m.From)))
	default:
		detail += fmt.Sprintf(", whose container is taken to be at %s (if it arrived: `drayd report done %s`; if it is elsewhere, report it failed --at there)", m.From, which)
	}
	return detail, d.AddFact(&fact)
}

// unloadedOrNot is for a container that stands at its destination on a broken truck. The ledger keeps its move in doubt.
func unloadedOrNot(a *ledger.Account, which string) string {
	return fmt.Sprintf(", whose container is at %s but may not be unloaded, and so is unconfirmed (once it is: `drayd report done %s`; if it was never loaded: `drayd report failed %[2]s`)", a.To, which)
}

func whichMove(l *ledger.Ledger, m *ledger.Move) string {
	return fmt.Sprintf("%s --truck %s", words.Argument(l.Subject(m)), words.Argument(string(m.Truck)))
}

// contradicted refuses an outage during which the truck was reported at work.
func contradicted(d *desk.Desk, moves []*ledger.Move) error {
	for _, m := range moves {
		if m.Begun && (m.Outcome == store.Done || m.Aboard() || m.Reported.AtOrigin != 0 || m.Reported.LeftAt != "") {
			return fmt.Errorf("truck %s was reported on its move at %s; give a later time, or take that back with `drayd report undo %s`", m.Truck, d.Format(m.Start), words.Argument(string(m.Task)))
		}
	}
	return nil
}

// countPast counts the moves up to the last that is over, or that has begun and has a report. They are history, which no command removes.
func countPast(moves []*ledger.Move) int {
	for i, m := range slices.Backward(moves) {
		if m.Over || m.Begun && slices.ContainsFunc(m.Trip(), func(m *ledger.Move) bool { return len(m.Facts) > 0 }) {
			return i + 1
		}
	}
	return 0
}

func describeDoubted(truck model.TruckID, moves []*ledger.Move) string {
	var tasks []model.TaskID
	for _, m := range moves {
		if m.Carries() && m.Outcome == store.Unreported {
			tasks = append(tasks, m.Task)
		}
	}
	if len(tasks) == 0 {
		return ""
	}
	const shown = 5
	return fmt.Sprintf("; %s of its sheet since then (%s) may or may not have been made, and `drayd report failed --unconfirmed --truck %s` says that none was",
		words.Count(len(tasks), "move"), words.Some(tasks, shown), words.Argument(string(truck)))
}

// voidMoves drops a truck's legs from one on, since each starts where the one before ends. Those that are past stay.
func voidMoves(d *desk.Desk, truck model.TruckID, moves []*ledger.Move) (TruckChange, error) {
	change, containers := TruckChange{Line: Line{Subject: string(truck)}}, 0
	moves = moves[countPast(moves):]
	for _, m := range moves {
		if m.Carries() && m.Outcome == store.Unreported {
			containers++
		}
		change.Disrupts = change.Disrupts || m.Start < d.NextShift().Start
	}
	if containers > 0 {
		change.Detail = fmt.Sprintf("; %s of its later legs back in the pool", words.Count(containers, "container"))
	}
	return change, d.TakeOff(moves, nil)
}

// TruckBack ends a truck's outage, or calls off one that has not begun. An empty position is where the truck was left.
func TruckBack(d *desk.Desk, truck model.TruckID, from model.Instant, position model.TerminalCode) (TruckChange, error) {
	outages, err := d.Outages(min(from, d.Now))
	if err != nil {
		return TruckChange{}, err
	}
	outage, found := outageOf(outages, truck, min(from, d.Now))
	switch {
	case !found:
		return TruckChange{}, fmt.Errorf("truck %s is not out of service", truck)
	case outage.Start > d.Now && position != "":
		return TruckChange{}, fmt.Errorf("truck %s is not out until %s, so it has no position to correct", truck, d.Format(outage.Start))
	}
	l, err := d.Ledger(desk.Scope{From: outage.Start.Add(-model.Day)})
	if err != nil {
		return TruckChange{}, err
	}
	change, moves := TruckChange{Line: Line{Subject: string(truck)}}, l.Tour(truck).Moves
	if position != "" || from > outage.End {
		later := moves[countBefore(moves, outage.End):]
		if err := contradicted(d, later); err != nil {
			return change, err
		}
		if change, err = voidMoves(d, truck, later); err != nil {
			return change, err
		}
	}
	detail := "back in service from " + d.Format(from)
	if position != "" {
		towed, err := towContainer(d, l, moves[:countBefore(moves, outage.Start)], position)
		if err != nil {
			return change, err
		}
		outage.Position, detail = position, detail+" at "+string(position)+towed
	}
	outage.End, change.Detail = max(from, outage.Start), detail+change.Detail
	if outage.Start <= d.Now {
		// It keeps a minute, so that its position still counts.
		outage.End = max(outage.End, outage.Start+1)
	}
	return change, saveOutage(d, desk.ActionTruckBack, outage, change.Detail)
}

// towContainer moves with a broken truck the container that nobody has taken off it.
func towContainer(d *desk.Desk, l *ledger.Ledger, moves []*ledger.Move, to model.TerminalCode) (detail string, err error) {
	if len(moves) == 0 {
		return "", nil
	}
	for _, m := range moves[len(moves)-1].Trip() {
		more, err := towOne(d, l, m, to)
		if detail += more; err != nil {
			return "", err
		}
	}
	return detail, nil
}

func towOne(d *desk.Desk, l *ledger.Ledger, m *ledger.Move, to model.TerminalCode) (string, error) {
	left, a := m.Reported.LeftAt, l.Accounts[m.Task]
	if left == "" || left == to {
		return "", nil
	}
	if b := a.Box(m.Box); b == nil || b.Moved() || b.Place() != left {
		return "", nil
	}
	if to == a.To {
		var err error
		for _, fact := range m.Facts {
			if fact.Kind == store.FactFailed {
				err = errors.Join(err, d.Retract(fact.ID, d.Now))
			}
		}
		return ", with task " + string(m.Task) + unloadedOrNot(a, whichMove(l, m)), err
	}
	detail := fmt.Sprintf(", with the container of task %s (if that was left behind: `drayd report failed %s --at %s`)", m.Task, whichMove(l, m), words.Argument(string(left)))
	return detail, d.AddFact(&store.Fact{Entered: d.Now, Kind: store.FactFailed, Task: m.Task, Truck: m.Truck, Leg: m.ID, Box: m.Printed, Corrects: true, Happened: m.Reported.Ended, Place: to})
}

// outageOf returns the truck's first outage that is not over at the instant.
func outageOf(outages []store.Outage, truck model.TruckID, at model.Instant) (store.Outage, bool) {
	for _, outage := range outages {
		if outage.Truck == truck && outage.End > at {
			return outage, true
		}
	}
	return store.Outage{}, false
}

func saveOutage(d *desk.Desk, action store.Action, outage store.Outage, detail string) (err error) {
	if outage.Length() > 0 {
		err = d.PutOutage(outage)
	} else {
		err = d.DropOutage(outage.ID)
	}
	if err != nil {
		return err
	}
	if _, err := d.Revise(); err != nil {
		return err
	}
	return d.Note(action, string(outage.Truck), say.Text(detail))
}
