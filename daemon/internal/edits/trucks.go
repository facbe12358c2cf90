package edits

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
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
func TruckOut(tx *txn.Txn, outage store.Outage) (TruckChange, error) {
	outage.Booked = outage.Start > tx.Now
	switch {
	case outage.End <= max(outage.Start, tx.Now):
		return TruckChange{}, say.Of("truck.ends_too_soon")
	case outage.Booked && outage.Position != "":
		return TruckChange{}, say.Of("truck.position_too_soon", "time", tx.Format(outage.Start))
	}
	l, err := tx.Ledger(txn.Scope{From: outage.Start.Add(-model.Day)})
	if err != nil {
		return TruckChange{}, err
	}
	if other, found := outageOf(l.Outages, outage.Truck, outage.Start); found && other.Contains(outage.Start) {
		return TruckChange{}, say.Of("truck.out_already", "truck", outage.Truck, "time", tx.Format(other.Start), "back", say.TruckBack)
	}
	moves, given := l.Tour(outage.Truck).Moves, outage.Position
	kept, cut := countBefore(moves, outage.Start), say.Message{}
	if kept > 0 && moves[kept-1].Expected.End > outage.Start {
		switch last := moves[kept-1]; {
		case !last.Begun:
			kept -= len(last.Trip())
		case outage.Booked || slices.ContainsFunc(last.Trip(), func(m *ledger.Move) bool { return m.Outcome == store.Done }):
			outage.Start = last.Expected.End
		default:
			for _, m := range last.Trip() {
				detail, err := cutShort(tx, l, m, &outage)
				if err != nil {
					return TruckChange{}, err
				}
				cut = cut.And(detail)
			}
		}
	}
	if err := contradicted(tx, moves[kept:]); err != nil {
		return TruckChange{}, err
	}
	aboard := lastSeenAboard(l, outage)
	doubted := moves[kept:][:countPast(moves[kept:])]
	if len(doubted) > 0 {
		// Those legs stay on record, but no longer say where the truck is.
		outage.Position = cmp.Or(outage.Position, doubted[0].From)
	}
	if outage.Position != given {
		tx.Presume(say.Of("presume.position", "truck", outage.Truck, "terminal", outage.Position))
	}
	change, err := voidMoves(tx, outage.Truck, moves[kept:])
	if err != nil {
		return change, err
	}
	leftOut := outage.Booked && kept > 0 && moves[kept-1].To != tx.Config.YardOf(outage.Truck) && moves[kept-1].Start < l.Next
	change.Disrupts = change.Disrupts || !cut.IsZero() || leftOut
	change.Said = say.Of("truck.out", "when", tx.DescribeOutage(outage)).And(cut, aboard, change.Said, describeDoubted(outage.Truck, doubted))
	return change, saveOutage(tx, txn.ActionTruckOut, outage, change.Said)
}

// lastSeenAboard tells of a load that was due by the time of a breakdown, but is not known to have left the truck.
func lastSeenAboard(l *ledger.Ledger, outage store.Outage) say.Message {
	m := l.Tour(outage.Truck).LastSeenOn()
	if m == nil || outage.Booked || m.Outcome != store.Unreported || !m.Aboard() || m.Expected.End > outage.Start || m.Shift < l.Calendar.ShiftAt(outage.Start).Start {
		return say.Message{}
	}
	failed := l.Report(store.FactFailed, m).Asking("at", "TERMINAL")
	if outage.Position != "" {
		failed = l.Report(store.FactFailed, m).With("at", string(outage.Position))
	}
	return say.Of("truck.last_seen_aboard", "task", m.Task, "done", l.Report(store.FactDone, m), "failed", failed)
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
func cutShort(tx *txn.Txn, l *ledger.Ledger, m *ledger.Move, outage *store.Outage) (say.Message, error) {
	outage.Position = cmp.Or(outage.Position, lastSeenAt(m))
	if m.Kind == model.OnBreak {
		return say.Message{}, nil
	}
	fact := store.Fact{Entered: tx.Now, Kind: store.FactFailed, Task: m.Task, Truck: m.Truck, Leg: m.ID, Box: m.Printed, Corrects: true, Happened: outage.Start, Place: m.Reported.LeftAt}
	if !m.Carries() {
		return say.Of("truck.on_its_way", "from", m.From, "to", m.To), tx.AddFact(&fact)
	}
	way := say.Of("truck.on_its_way_loaded", "route", ledger.DescribeRoute(m.Places()), "task", m.Task)
	done, failed := l.Report(store.FactDone, m), l.Report(store.FactFailed, m)
	var cargo say.Message
	switch {
	case endsAt(l, m, outage.Position):
		return say.List(way, unloadedOrNot(l, m)), nil
	case m.MayBeOver:
		return say.List(way, say.Of("truck.may_be_delivered", "done", done, "failed", failed.With("at", string(outage.Position)))), nil
	case m.Reported.AtStop != 0 && outage.Position != m.From || m.Reported.Stop != "":
		fact.Place, cargo = outage.Position, say.Of("truck.to_be_fetched_surely", "terminal", outage.Position)
	case outage.Position != m.From:
		fact.Place = outage.Position
		cargo = say.Of("truck.to_be_fetched", "terminal", outage.Position, "failed", failed.With("at", string(m.From)))
	default:
		cargo = say.Of("truck.taken_to_be_at", "terminal", m.From, "done", done, "failed", failed.Asking("at", "TERMINAL"))
	}
	return say.List(way, cargo).And(l.DescribeResumption(m)), tx.AddFact(&fact)
}

// lastSeenAt returns the furthest place at which the truck was reported on a move, or else its start.
func lastSeenAt(m *ledger.Move) model.TerminalCode {
	switch {
	case slices.ContainsFunc(m.Trip(), func(m *ledger.Move) bool { return m.Reported.AtDestination != 0 }):
		return m.To
	case m.Reported.AtStop != 0 || m.Reported.LeftStop != 0:
		return m.Via
	}
	return m.From
}

// endsAt reports whether a truck at a place has only to unload. On a trip with a stop, the place alone does not show that.
func endsAt(l *ledger.Ledger, m *ledger.Move, place model.TerminalCode) bool {
	return place == l.Tasks[m.Task].To && (m.Via == "" || m.Reported.LeftStop != 0 || m.Reported.AtDestination != 0)
}

// unloadedOrNot is for a container that stands at its destination on a broken truck. The ledger keeps its move in doubt.
func unloadedOrNot(l *ledger.Ledger, m *ledger.Move) say.Message {
	return say.Of("truck.unloaded_or_not", "terminal", l.Tasks[m.Task].To, "done", l.Report(store.FactDone, m), "failed", l.Report(store.FactFailed, m))
}

// contradicted refuses an outage during which the truck was reported at work.
func contradicted(tx *txn.Txn, moves []*ledger.Move) error {
	for _, m := range moves {
		if m.Begun && (m.Outcome == store.Done || m.Aboard() || m.Reported.AtOrigin != 0 || m.Reported.LeftAt != "") {
			return say.Of("truck.reported_at_work", "truck", m.Truck, "time", tx.Format(m.Start), "undo", say.Do(say.ReportUndo, m.Task))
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

func describeDoubted(truck model.TruckID, moves []*ledger.Move) say.Message {
	var tasks []model.TaskID
	for _, m := range moves {
		if m.Carries() && m.Outcome == store.Unreported {
			tasks = append(tasks, m.Task)
		}
	}
	if len(tasks) == 0 {
		return say.Message{}
	}
	const shown = 5
	failed := say.Remedy{Action: say.SettleFailed}.With("truck", string(truck))
	return say.Of("truck.moves_in_doubt", "moves", say.Count(len(tasks), say.MoveCount), "tasks", say.Some(tasks, shown), "failed", failed)
}

// voidMoves drops a truck's legs from one on, since each starts where the one before ends. Those that are past stay.
func voidMoves(tx *txn.Txn, truck model.TruckID, moves []*ledger.Move) (TruckChange, error) {
	change, containers := TruckChange{Line: Line{Subject: string(truck)}}, 0
	moves = moves[countPast(moves):]
	for _, m := range moves {
		if m.Carries() && m.Outcome == store.Unreported {
			containers++
		}
		change.Disrupts = change.Disrupts || m.Start < tx.NextShift().Start
	}
	if containers > 0 {
		change.Said = say.Of("truck.back_in_pool", "containers", say.Count(containers, say.ContainerCount))
	}
	return change, tx.TakeOff(moves, nil)
}

// TruckBack ends a truck's outage, or calls off one that has not begun. An empty position is where the truck was left.
func TruckBack(tx *txn.Txn, truck model.TruckID, from model.Instant, position model.TerminalCode) (TruckChange, error) {
	outages, err := tx.Outages(min(from, tx.Now))
	if err != nil {
		return TruckChange{}, err
	}
	outage, found := outageOf(outages, truck, min(from, tx.Now))
	switch {
	case !found:
		return TruckChange{}, say.Of("truck.not_out", "truck", truck)
	case outage.Start > tx.Now && position != "":
		return TruckChange{}, say.Of("truck.not_out_yet", "truck", truck, "time", tx.Format(outage.Start))
	}
	l, err := tx.Ledger(txn.Scope{From: outage.Start.Add(-model.Day)})
	if err != nil {
		return TruckChange{}, err
	}
	change, moves := TruckChange{Line: Line{Subject: string(truck)}}, l.Tour(truck).Moves
	if position != "" || from > outage.End {
		later := moves[countBefore(moves, outage.End):]
		if err := contradicted(tx, later); err != nil {
			return change, err
		}
		change, err = voidMoves(tx, truck, later)
		if err != nil {
			return change, err
		}
	}
	detail := say.Of("truck.back", "time", tx.Format(from))
	if position != "" {
		towed, err := towContainer(tx, l, moves[:countBefore(moves, outage.Start)], position)
		if err != nil {
			return change, err
		}
		outage.Position, detail = position, say.List(say.Of("truck.back_at", "time", tx.Format(from), "terminal", position), towed)
	}
	outage.End, change.Said = max(from, outage.Start), detail.And(change.Said)
	if outage.Start <= tx.Now {
		// It keeps a minute, so that its position still counts.
		outage.End = max(outage.End, outage.Start+1)
	}
	return change, saveOutage(tx, txn.ActionTruckBack, outage, change.Said)
}

// towContainer moves with a broken truck the container that nobody has taken off it.
func towContainer(tx *txn.Txn, l *ledger.Ledger, moves []*ledger.Move, to model.TerminalCode) (detail say.Message, err error) {
	if len(moves) == 0 {
		return say.Message{}, nil
	}
	for _, m := range moves[len(moves)-1].Trip() {
		more, err := towOne(tx, l, m, to)
		if err != nil {
			return say.Message{}, err
		}
		detail = say.List(detail, more)
	}
	return detail, nil
}

func towOne(tx *txn.Txn, l *ledger.Ledger, m *ledger.Move, to model.TerminalCode) (say.Message, error) {
	left, task := m.Reported.LeftAt, l.Tasks[m.Task]
	if left == "" || left == to {
		return say.Message{}, nil
	}
	if b := task.Box(m.Box); b == nil || b.Moved() || b.Place() != left {
		return say.Message{}, nil
	}
	if endsAt(l, m, to) {
		var err error
		for _, fact := range m.Facts {
			if fact.Kind == store.FactFailed {
				err = errors.Join(err, tx.Retract(fact.ID, tx.Now))
			}
		}
		return say.List(say.Of("truck.with_task", "task", m.Task), unloadedOrNot(l, m)), err
	}
	detail := say.Of("truck.with_container", "task", m.Task, "failed", l.Report(store.FactFailed, m).With("at", string(left)))
	return detail, tx.AddFact(&store.Fact{Entered: tx.Now, Kind: store.FactFailed, Task: m.Task, Truck: m.Truck, Leg: m.ID, Box: m.Printed, Corrects: true, Happened: m.Reported.Ended, Place: to})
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

func saveOutage(tx *txn.Txn, action store.Action, outage store.Outage, detail say.Message) (err error) {
	if outage.Length() > 0 {
		err = tx.PutOutage(outage)
	} else {
		err = tx.DropOutage(outage.ID)
	}
	if err != nil {
		return err
	}
	if _, err := tx.Revise(); err != nil {
		return err
	}
	return tx.Note(action, string(outage.Truck), detail)
}
