package edits

import (
	"cmp"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

func (m *merger) warnOfObstacles() {
	// A batch at a time, so that a large file is not held once more.
	for batch := range slices.Chunk(m.toMove, 5000) {
		tasks := make([]model.Task, 0, len(batch))
		for _, i := range batch {
			if task := m.changed[i].Task; m.Config.Port.HasAll(task.Places()) {
				tasks = append(tasks, task)
			}
		}
		m.warnIfLate(tasks)
	}
}

func (m *merger) warnIfLate(tasks []model.Task) {
	tooLate := solver.Obstacles(m.Config.Problem(m.NextShift().Start, tasks))
	tasks = slices.DeleteFunc(tasks, func(t model.Task) bool { return tooLate[t.ID].Cause == "" })
	impossible := solver.Obstacles(m.Config.Problem(m.Now, tasks))
	for _, task := range tasks {
		if reason, found := impossible[task.ID]; found {
			// Only a plan knows which deadline would work, since only it knows the other work.
			reason.Deadline = 0
			m.warn(task.ID, say.Advise("import.never_on_time", "why", reason.Message(m.Config.Calendar)))
		} else {
			m.warn(task.ID, say.Advise("import.next_shift_too_late", "replan", say.PlanRunning))
		}
	}
}

// warnOfRepeats queries each row that orders a move which another task orders too.
func (m *merger) warnOfRepeats() {
	var tasks []model.Task
	changed := map[model.TaskID]bool{}
	for _, task := range m.changed {
		if boxes.Numbered(task.Task) && !task.Cancelled {
			tasks, changed[task.ID] = append(tasks, task.Task), true
		}
	}
	for _, t := range m.ledger.Tasks {
		if !changed[t.ID] && !t.Cancelled && boxes.Numbered(t.Task.Task) {
			tasks = append(tasks, t.AsFarAsKnown())
		}
	}
	for _, task := range boxes.Link(tasks) {
		if task.Repeats == "" {
			continue
		}
		remedy := say.Of("import.if_one_order", "cancel", say.Do(say.Cancel, task.ID))
		switch {
		case changed[task.ID]:
			m.warn(task.ID, say.Advice{Cause: boxes.Doubt(task), Remedy: remedy})
		case changed[task.Repeats]:
			cause := say.Of("import.holds_another", "task", task.ID, "box", task.Container, "terminal", task.From)
			m.warn(task.Repeats, say.Advice{Cause: cause, Remedy: remedy})
		}
	}
}

// warnOfBrokenChains queries a task that no longer brings its container to where the next move fetches it.
func (m *merger) warnOfBrokenChains() {
	from := map[model.TaskID]model.TerminalCode{}
	for _, task := range m.changed {
		from[task.ID] = task.From
	}
	for _, task := range m.changed {
		t := m.ledger.Tasks[task.ID]
		if t == nil || task.Container != t.Container || task.To == t.To {
			continue
		}
		if next := t.Follower(); next != nil && cmp.Or(from[next.ID], next.From) == t.To {
			cause := say.Of("order.still_expected", "task", next.ID, "terminal", next.From)
			m.warn(task.ID, say.Advice{Cause: cause, Remedy: say.Of("import.fetch_from", "amend", say.Do(say.Amend, next.ID).With("from", string(task.To)))})
		}
	}
}

func (m *merger) warnOfUnlisted(unlisted map[*ledger.Task]int) {
	for _, task := range slices.SortedFunc(maps.Keys(unlisted), func(task, b *ledger.Task) int { return cmp.Compare(task.ID, b.ID) }) {
		if _, named := m.lines[task.ID]; !named {
			m.lines[task.ID] = unlisted[task]
			m.warn(task.ID, say.Advise("import.part_unlisted", "cancel", say.Do(say.Cancel, task.ExactName())))
		}
	}
}

func effectOfAmending(tx *txn.Txn, old *ledger.Task, task model.Task) say.Advice {
	c := tx.Config
	otherRoute := !slices.Equal(old.Places(), task.Places())
	breaks := func(m *ledger.Move) bool {
		outOfWindow := m.Start < task.Available || m.Start > cmp.Or(task.PickupBy, m.Start) || m.End < task.DeliverFrom || m.End.Sub(c.Trips().Due(&task)) > m.Leg.Late
		outOfWindow = outOfWindow || old.Shape != task.Shape || m.Via != "" && m.Stop.Start > cmp.Or(task.ViaBy, model.Never)
		unfit := slices.ContainsFunc(c.Trucks, func(t model.Truck) bool { return t.ID == m.Truck && !t.Can.Covers(task.Requires) })
		return old.Waits(m) && (otherRoute || outOfWindow || unfit || m.Partner != nil && !c.Rules.Pairs.Take(task))
	}
	waiting, moved := old.OnRunningSheets(), old.Moved()
	switch hauliers := hauliersOf(old.Boxes); {
	case len(hauliers) > 0 && inEssence(task) != inEssence(old.Task.Task):
		return say.Advise("import.hired_out", "carriers", say.Names(hauliers))
	case waiting > 0 && (task.Containers < moved+waiting || old.Count(breaks) > 0):
		return say.Advise("import.sheets_as_it_was", "replan", say.PlanRunning)
	case old.To != task.To && old.Count(func(m *ledger.Move) bool { return m.Begun && !m.Over }) > 0:
		return say.Advise("import.on_its_way", "terminal", old.To, "explain", say.Explain)
	case old.Via != task.Via && old.Count(func(m *ledger.Move) bool { return m.Begun && cmp.Or(m.Stop.End, m.Expected.End) > tx.Now }) > 0:
		return say.Advise("import.on_its_way", "terminal", cmp.Or(old.Via, old.To), "explain", say.Explain)
	case old.Via != task.Via && old.Count(func(m *ledger.Move) bool { return m.Via != "" && m.Begun && m.Stop.End <= tx.Now }) > 0:
		return say.Advise("import.stop_made_already", "terminal", old.Via)
	case old.Finished() && old.Count(func(m *ledger.Move) bool { return m.Outcome == store.Unreported && m.Start < task.Available }) > 0:
		return say.Advise("import.moves_in_doubt", "explain", say.Explain)
	case len(presumedAgainst(old, task, tx.Now)) > 0:
		return say.Advise("import.only_presumed", "failed", say.Do(say.ReportFailed, old.ExactName()))
	case task.Containers < moved || moved > 0 && (otherRoute || task.Available >= old.Deadline):
		return say.Advice{Cause: say.Of("import.moved_already", "containers", say.Count(moved, say.ContainerCount))}
	}
	return say.Advice{}
}

// keepWarnings logs a file's warnings, but for those about the running shift: status shows these for as long as they are true.
func keepWarnings(tx *txn.Txn, result Imported) error {
	lasting := slices.DeleteFunc(slices.Clone(result.Warnings), func(p importers.Problem) bool { return p.Advice().Remedy.Advises(say.PlanRunning) })
	if len(lasting) == 0 {
		return nil
	}
	detail := lasting[0].Message()
	if len(lasting) > 1 {
		detail = say.Aside(detail, say.Of("import.more_warnings", "count", len(lasting)-1))
	}
	return tx.Note(txn.ActionWarning, result.File, detail)
}
