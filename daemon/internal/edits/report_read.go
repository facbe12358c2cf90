package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// read finds what a new report is about, and records it.
func (r *reporter) read(e *entry) error {
	if e.fact.Kind == store.FactDelay {
		return r.readDelay(e)
	}
	if e.outOfGate {
		if err := r.readGateOut(e); err != nil {
			return err
		}
	}
	r.findRepeat(e)
	if e.settled {
		return nil
	}
	named := r.named[e.subject]
	task, box, err := named.In(r.ledger)
	switch {
	case e.tap != nil:
		return r.readTap(e)
	case err != nil:
		return err
	}
	switch hired := r.hiredBox(e, task, box); {
	case hired != nil && r.inTimeOrder:
		r.putOff = append(r.putOff, e)
		return nil
	case hired != nil:
		return r.enterHired(e, hired, box != nil)
	case r.outside:
		return r.enterOutside(e, task, box)
	case e.leg != 0:
		return r.enterOnMove(e, e.fact, r.ledger.Move(e.leg))
	}
	moves := candidates(r.ledger, e.fact, named)
	if m := inExchange(r.ledger, e.fact, named, moves); m != nil {
		return r.enterOnMove(e, e.fact, m)
	}
	if b := adrift(r.ledger, e.fact, named); b != nil && (len(moves) == 0 || b == box || e.fact.Happened == 0 || b.Reported.By.Truck == e.fact.Truck) {
		return r.enterOffSheet(e, b, b.Reported.By.Truck)
	}
	if len(moves) == 0 {
		return r.readWithoutMove(e, named, task, box)
	}
	fact := e.fact
	var m *ledger.Move
	if fact.Happened == 0 {
		m, err = likeliest(fact, named.Number, moves, e.oneOfMany)
		if err != nil {
			return err
		}
	} else {
		m = nearest(r.ledger, fact, named.Number, moves)
		if len(moves) > 1 {
			fact.Subject = e.subject
		}
	}
	if m == nil {
		return r.readWithoutMove(e, named, task, box)
	}
	if r.byHand && len(moves) > 1 && box == nil && !e.oneOfMany {
		r.Presume(say.Of("presume.which_move", "subject", e.subject, "count", len(moves), "move", r.nameMove(m), "box", m.Name()))
	}
	return r.enterOnMove(e, fact, m)
}

func (r *reporter) readWithoutMove(e *entry, named txn.Named, task *ledger.Task, box *ledger.Box) error {
	fact := e.fact
	// Of a container's several tasks, it is the one that another truck has at about that time.
	anyTruck := store.Fact{Kind: fact.Kind, Happened: fact.Happened, Place: fact.Place}
	if others := candidates(r.ledger, anyTruck, named); len(named.Tasks) > 1 && fact.Happened != 0 && len(others) > 0 {
		task, box, _ = txn.Named{Tasks: []store.Task{r.ledger.Tasks[nearest(r.ledger, anyTruck, named.Number, others).Task].Task}, Number: named.Number}.In(r.ledger)
	}
	outside := slices.DeleteFunc(slices.Clone(task.OffSheet), func(f store.Fact) bool {
		return f.Kind != store.FactDone || box != nil && f.Box != box.Order.Box
	})
	switch {
	case box != nil && fact.Truck != "":
		return r.enterOffSheet(e, box, fact.Truck)
	case fact.Kind == store.FactFailed && fact.Truck == "" && len(outside) > 0:
		return r.retract(e.report, slices.MaxFunc(outside, byEntry))
	case fact.Kind == store.FactDone && fact.Truck == "" && !r.fromFile:
		r.Presume(say.Of("presume.outside", "subject", e.subject))
		return r.enterOutside(e, task, box)
	}
	return refusal{r.noMoveToReport(fact, named, task, box)}
}

func (r *reporter) noMoveToReport(fact store.Fact, named txn.Named, task *ledger.Task, box *ledger.Box) say.Message {
	what, subject := say.Of("report.task", "task", task.ID), string(task.ID)
	if named.Box != 0 {
		what, subject = say.Of("report.container", "box", box.Name()), string(box.Name())
	}
	cause := say.Of("report.no_move", "what", what)
	var hint say.Message
	if fact.Truck != "" {
		cause = say.Of("report.no_move_by_truck", "what", what, "truck", fact.Truck)
		if spare := cmp.Or(box, task.LastToMove()[0]); !spare.Moved() && fact.Kind == store.FactLoaded {
			loaded := say.Do(say.ReportLoaded, spare.Name()).With("truck", string(fact.Truck)).With("when", r.Config.Calendar.RFC3339(fact.Happened))
			hint = say.Of("report.or_taken_anyway", "loaded", loaded)
		}
	}
	if fact.Kind == store.FactDone {
		hint = say.Of("report.or_outside", "outside", say.Do(say.ReportDone, subject).With("outside", ""))
	}
	return cause.And(say.List(say.Of("report.see_moves", "explain", say.Do(say.Explain, subject)), hint))
}

func byEntry(a, b store.Fact) int { return cmp.Compare(a.ID, b.ID) }

// findRepeat settles an entry whose very report, time and all, is known. One that adds to it, or restores it, keeps to its move.
func (r *reporter) findRepeat(e *entry) {
	if e.fact.Happened == 0 || e.leg != 0 || e.tap.adds() {
		return
	}
	for _, task := range r.ledger.TasksOf(r.named[e.subject].Tasks) {
		for _, old := range task.Facts() {
			m := r.ledger.Move(old.Leg)
			if !r.repeats(e, old, task, m) {
				continue
			}
			r.used[old.ID] = true
			if m != nil && (e.fact.Number != "" && e.fact.Number != old.Number || r.byHand && !standsAlone(old, m)) {
				e.leg = m.ID
			} else {
				e.settled = true
				repeated := say.Of("report.repeated", "step", ledger.Step(e.fact.Kind), "time", r.Format(e.fact.Happened))
				r.unchanged(e, string(task.ID), say.List(repeated, r.nameCargo(m, "")))
			}
			return
		}
	}
}

func (r *reporter) repeats(e *entry, old store.Fact, task *ledger.Task, m *ledger.Move) bool {
	fact, named, box := e.fact, r.named[e.subject], r.ledger.BoxOf(old)
	// Unloading anywhere but at the destination is stored as a failure.
	sameEvent := old.Kind == fact.Kind && cmp.Or(fact.Purpose, old.Purpose) == old.Purpose && (fact.Place == "" || fact.Place == old.Place || fact.Kind == store.FactDone && fact.Place == task.To) ||
		fact.Kind == store.FactDone && fact.Place != "" && fact.Place == old.Place && old.Kind == store.FactFailed
	// Two like rows of one file may be of two containers on two trucks, or on one chassis.
	mayBeTwo := task.Containers > 1 && named.Box == 0 && e.tap == nil && (fact.Truck == "" || m != nil && m.Partner != nil && m.Partner.Task == task.ID)
	number := cmp.Or(fact.Number, named.Number)
	another := mayBeTwo && (r.used[old.ID] && (number == "" || number != old.Number) || number != "" && old.Number != "" && number != old.Number)
	sameBox := cmp.Or(named.Box, box) == box && (e.tap == nil || named.Box != 0 || e.tap.Leg == old.Leg)
	return old.Happened == fact.Happened && cmp.Or(fact.Truck, old.Truck) == old.Truck && sameEvent && sameBox && !another
}

// standsAlone reports whether a fact is what the ledger goes by, and nothing contradicts it.
func standsAlone(fact store.Fact, m *ledger.Move) bool {
	p := m.Reported
	if fact.IsOutcome() {
		return p.Dispute == "" && p.Outcome == store.Outcome(fact.Kind) && p.Ended == fact.Happened
	}
	return p.Dispute == "" && slices.Contains([]model.Instant{p.AtOrigin, p.Loaded, p.AtStop, p.LeftStop, p.AtDestination}, fact.Happened)
}

// onMove returns a report as a fact about the move, or refuses it.
func (r *reporter) onMove(fact store.Fact, m *ledger.Move) (store.Fact, error) {
	const implausiblyEarly = 12 * model.Hour
	task := r.ledger.Tasks[m.Task]
	switch wanted := task.DestinationFor(m); {
	case fact.Happened != 0 && fact.Happened < m.Start.Add(-implausiblyEarly):
		return fact, refusal{say.Of("report.long_before", "time", r.Format(fact.Happened), "move", r.nameMove(m), "task", task.ID)}
	case m.Via == "" && (fact.Kind == store.FactLeft || fact.Purpose == store.ToStop):
		return fact, refusal{say.Of("report.no_stop", "move", r.nameMove(m), "task", task.ID, "done", r.ledger.Report(store.FactDone, m).Asking("when", "TIME"))}
	case r.byHand && fact.Kind == store.FactArrived && fact.Place == "" && fact.Purpose == "" && m.Via != "" && !m.Reported.Seen() && mayHaveComeTo(store.ToStop, m, fact.Happened):
		arrived := r.ledger.Report(store.FactArrived, m).With("when", r.Config.Calendar.RFC3339(fact.Happened))
		return fact, refusal{say.Of("report.arrived_where", "route", ledger.DescribeRoute(m.Places()), "task", task.ID, "toLoad", arrived.With("for", "load"), "atStop", arrived.With("for", "stop"))}
	case !fact.IsOutcome() && isElsewhere(fact, m):
		return fact, refusal{say.Of("report.not_on_the_way", "move", r.nameMove(m), "task", task.ID, "route", ledger.DescribeRoute(m.Places()), "terminal", fact.Place)}
	case fact.Kind == store.FactDone && fact.Place == "" && wanted != m.To:
		done := r.ledger.Report(store.FactDone, m).Asking("at", "TERMINAL")
		return fact, refusal{say.Of("report.unloaded_where", "move", r.nameMove(m), "to", m.To, "task", task.ID, "wanted", wanted, "done", done)}
	case fact.Kind == store.FactFailed && fact.Place == "" && r.byHand && (m.Reported.Undeliverable || m.HasBeenToStop() && m.Outcome != store.Failed):
		failed := r.ledger.Report(store.FactFailed, m).Asking("at", "TERMINAL")
		return fact, refusal{say.Of("report.left_where", "box", m.Name(), "truck", m.Truck, "failed", failed)}
	case isAstray(r.ledger, fact, m):
		fact.Kind = store.FactFailed
		if fact.Place == m.To && m.Via != "" {
			fact.Purpose = store.ToUnload
		}
	}
	fact.Task, fact.Box, fact.Truck, fact.Leg = task.ID, m.Printed, m.Truck, m.ID
	return fact, nil
}

// isAstray is true of unloading anywhere but where the task wants its container.
func isAstray(l *ledger.Ledger, fact store.Fact, m *ledger.Move) bool {
	return fact.Kind == store.FactDone && fact.Place != "" && fact.Place != l.Tasks[m.Task].DestinationFor(m)
}

func (r *reporter) enterOnMove(e *entry, fact store.Fact, m *ledger.Move) error {
	fact, err := r.onMove(fact, m)
	if err != nil {
		return err
	}
	// With no time, it would be taken to have happened as printed.
	if fact.Kind == store.FactDone && e.day.Length() > 0 && m.Expected.End < e.day.Start {
		return refusal{say.Of("report.only_a_date")}
	}
	switch named := r.named[e.subject].Box; {
	case named == m.Printed && r.byHand:
		r.asPrinted = append(r.asPrinted, m)
	// A driver means the container that was on the page, whatever the line comes to carry.
	case named != 0 && (named != m.BoxNamed() || e.tap != nil):
		fact.Box = named
	}
	// A dispatcher who gives only a loaded container's number does not mean that it is loaded now.
	if e.numberOnly && fact.Kind == store.FactLoaded {
		fact.Happened = cmp.Or(m.Reported.Loaded, fact.Happened)
	}
	// Among several containers, the number by which one is called says which it was.
	if r.ledger.Tasks[m.Task].Containers > 1 {
		fact.Number = cmp.Or(fact.Number, r.named[e.subject].Number)
	}
	untimed := fact.Happened == 0 && e.tap == nil
	if untimed && store.Outcome(fact.Kind) == m.Outcome {
		if fact.Place == "" && m.Reported.Dispute == "" && cmp.Or(fact.Number, m.Reported.Number) == m.Reported.Number {
			later := say.Do(ledger.Reporting(fact.Kind), m.Task).Asking("when", "TIME")
			r.unchanged(e, string(m.Task), say.Of("report.outcome_repeated", "move", r.nameMove(m), "step", ledger.Step(fact.Kind), "report", later))
			return nil
		}
		fact.Place = cmp.Or(fact.Place, m.Reported.LeftAt)
	}
	if untimed {
		fact.Corrects, fact.Happened = true, timeRestated(fact, m)
		r.presumeOnTime(e, fact, m)
	}
	// An outcome that frees or takes a container is a change to plan for; a time alone is not.
	revises := fact.Kind == store.FactFailed || m.Outcome == store.Failed || fact.Kind == store.FactDone && !m.Begun
	// Another sheet may name the container that this one has taken.
	revises = revises || fact.Box != m.Printed || fact.Number != "" && m.Carries() && m.Cargo.Listed != "" && m.Cargo.Number != fact.Number && len(m.Cargo.Task.Boxes) > 1
	return r.record(e, fact, revises, func() say.Message { return r.describe(fact, m).And(r.warnings(fact, m), tookHired(m)) })
}

// presumeOnTime tells a dispatcher who reports one delivery after its deadline that no lateness is recorded.
func (r *reporter) presumeOnTime(e *entry, fact store.Fact, m *ledger.Move) {
	due, alone := r.ledger.Tasks[m.Task].Due(), r.byHand && len(r.bySubject) == 1 && !e.oneOfMany
	if alone && fact.Kind == store.FactDone && fact.Happened == 0 && m.Expected.End <= due && due < r.Now {
		r.Presume(say.Of("presume.on_time", "time", r.Format(m.Expected.End), "done", r.ledger.Report(store.FactDone, m).Asking("when", "TIME")))
	}
}

// tookHired warns that another haulier still expects a container which the move has taken, or says nothing.
func tookHired(m *ledger.Move) say.Message {
	if !m.Carries() || m.Cargo.Haulier() == "" {
		return say.Message{}
	}
	return say.Of("hire.call_off", "carriers", m.Cargo.Haulier())
}

// timeRestated returns the time that an outcome was reported with, which saying it again with none does not lose, or zero.
func timeRestated(fact store.Fact, m *ledger.Move) (at model.Instant) {
	switch p := m.Reported; {
	case ledger.Trouble(p.Dispute) == ledger.FailedAndDelivered:
		for _, old := range m.Facts {
			if old.Kind == fact.Kind {
				at = max(at, old.Happened)
			}
		}
	case p.Outcome == store.Outcome(fact.Kind):
		at = p.Credible().Ended
	}
	return at
}
