package edits

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"drayd/daemon/config"
	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

const replanRunning = "`drayd plan --running`"

func (m *merger) warnOfObstacles() {
	// A batch at a time, so that a large file is not held once more.
	for batch := range slices.Chunk(m.toMove, 5000) {
		tasks := make([]model.Task, 0, len(batch))
		for _, i := range batch {
			if task := m.changed[i].Task; m.Config.Port.Has(task.From) && m.Config.Port.Has(task.To) {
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
			m.warn(task.ID, advice{"this task can never be on time: " + reason.Text(m.Config.Calendar), "amend it; a plan says how soon it can be delivered"})
		} else {
			m.warn(task.ID, advice{"the next shift is too late for this task", replanRunning + " fits it into the running one, if a truck is free"})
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
	for _, a := range m.ledger.Accounts {
		if !changed[a.ID] && !a.Cancelled && boxes.Numbered(a.Task.Task) {
			tasks = append(tasks, a.AsFarAsKnown())
		}
	}
	for _, task := range boxes.Link(tasks) {
		remedy := fmt.Sprintf("`drayd cancel %s` if they are one order; otherwise correct a route or a window", words.Argument(string(task.ID)))
		switch {
		case task.Repeats == "":
		case changed[task.ID]:
			m.warn(task.ID, advice{boxes.Query(task), remedy})
		case changed[task.Repeats]:
			m.warn(task.Repeats, advice{fmt.Sprintf("task %s also takes container %s from %s at that time, and is held for this one", task.ID, task.Container, task.From), remedy})
		}
	}
}

func (m *merger) warnOfUnlisted(unlisted map[*ledger.Account]int) {
	for _, a := range slices.SortedFunc(maps.Keys(unlisted), func(a, b *ledger.Account) int { return cmp.Compare(a.ID, b.ID) }) {
		if _, named := m.lines[a.ID]; !named {
			m.lines[a.ID] = unlisted[a]
			m.warn(a.ID, advice{"the order also has this part, which the file does not list, and which stays", fmt.Sprintf("`drayd cancel %s` if it is off", words.Argument(string(a.ExactName())))})
		}
	}
}

func effectOfAmending(c *config.Config, old *ledger.Account, task model.Task) advice {
	otherRoute := old.From != task.From || old.To != task.To
	breaks := func(m *ledger.Move) bool {
		outOfWindow := m.Start < task.Available || m.Start > cmp.Or(task.PickupBy, m.Start) || m.End < task.DeliverFrom || m.End.Sub(task.Deadline) > m.Leg.Late
		unfit := slices.ContainsFunc(c.Trucks, func(t model.Truck) bool { return t.ID == m.Truck && !t.Can.Covers(task.Requires) })
		return old.Waits(m) && (otherRoute || outOfWindow || unfit || m.Partner != nil && !c.Rules.Pairs.Take(task))
	}
	waiting, moved := old.OnRunningSheets(), old.Moved()
	switch {
	case waiting > 0 && (task.Containers < moved+waiting || old.Count(breaks) > 0):
		return advice{"sheets of the running shift still carry the task as it was", replanRunning + " changes them"}
	case old.To != task.To && old.Count(func(m *ledger.Move) bool { return m.Begun && !m.Over }) > 0:
		return advice{fmt.Sprintf("a container is on its way to %s", old.To), "call the driver; `drayd explain` says how to report where it goes"}
	case old.Finished() && old.Count(func(m *ledger.Move) bool { return m.Outcome == store.Unreported && m.Start < task.Available }) > 0:
		return advice{"the task was taken as moved before this time, so its moves are in doubt", "`drayd explain` says how to settle them; if this is new work, give it a new id"}
	case task.Containers < moved || moved > 0 && (otherRoute || task.Available >= old.Deadline):
		return advice{fmt.Sprintf("%s already moved, and stay so", words.Count(moved, "container")), ""}
	}
	return advice{}
}

// keepWarnings logs a file's warnings, but for those about the running shift: status shows these for as long as they are true.
func keepWarnings(d *desk.Desk, result Imported) error {
	lasting := slices.DeleteFunc(slices.Clone(result.Warnings), func(p importers.Problem) bool { return strings.HasPrefix(p.Remedy, replanRunning) })
	if len(lasting) == 0 {
		return nil
	}
	detail := lasting[0].String()
	if len(lasting) > 1 {
		detail += fmt.Sprintf(" (and %s, in the file's report in inbox/done)", words.Count(len(lasting)-1, "more warning"))
	}
	return d.Note(desk.ActionWarning, result.File, say.Text(detail))
}
