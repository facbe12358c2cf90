package edits

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// meant returns the tasks that a row with a closed status is about, other than those that an open row has.
func (id *identifier) meant(row importers.ClosedRow) []*ledger.Task {
	tasks := id.uses[writtenID(row.TaskRow)]
	if split := !row.NamedByContainer && len(id.parts[row.ID]) > 0; split {
		tasks = id.family(row.TaskRow)
		if row.Container != "" || slices.ContainsFunc(tasks, func(task *ledger.Task) bool { return isSamePart(task, row.TaskRow) }) {
			tasks = slices.DeleteFunc(tasks, func(task *ledger.Task) bool { return !isSamePart(task, row.TaskRow) })
		}
	} else if same := slices.IndexFunc(tasks, func(task *ledger.Task) bool { return sameMove(task.Task.Task, row.Task) }); same >= 0 {
		tasks = tasks[same : same+1]
	}
	return slices.DeleteFunc(slices.Clone(tasks), func(task *ledger.Task) bool {
		sameStart, sameTime := cmp.Or(row.From, task.From) == task.From, row.Deadline == 0 || overlap(task.Task.Task, row.Task)
		// The id of a finished row may have been used again, and a container has many moves.
		strictly := row.NamedByContainer || row.Status == importers.Finished
		return id.claimed[task.ID] || !sameStart && !sameTime || strictly && (!sameStart || !sameTime)
	})
}

// close takes the work out of planning that the file calls cancelled or on hold. That it is done, only a report can say.
func (m *merger) close(row *importers.ClosedRow, task *ledger.Task) {
	m.lines[task.ID] = row.Line
	switch {
	case task.Cancelled || task.Finished():
	case row.Status == importers.Finished && task.Unmoved() > 0:
		outside := say.Do(say.ReportDone, task.ExactName()).With("outside", "").With("containers", strconv.Itoa(task.Unmoved()))
		m.warn(task.ID, say.Advise("import.done_but_planned", "containers", say.Count(task.Unmoved(), say.ContainerCount), "outside", outside))
	case row.Status == importers.Finished:
	case task.Unmoved() == 0:
		m.warn(task.ID, say.Advise("import.closed_under_way", "status", describeStatus(row.Status)))
	default:
		row.Applied = true
		m.withdraw(task, say.Of("import.closed", "status", describeStatus(row.Status)))
	}
}

// describeStatus is for one that withdraws a task.
func describeStatus(status importers.Status) say.Message {
	if status == importers.OnHold {
		return say.Of("import.status_on_hold")
	}
	return say.Of("import.status_cancelled")
}

func (m *merger) withdraw(task *ledger.Task, why say.Message) {
	m.replaced = append(m.replaced, task.Task)
	detail := why.And(cancel(task))
	task.Withdrawn = true
	m.changed, m.result.Cancelled = append(m.changed, task.Task), append(m.result.Cancelled, Amendment{task.ID, detail})
	m.entries = append(m.entries, m.Entry(txn.ActionCancel, string(task.ID), say.Aside(detail, m.file.Name)))
}

// An export that would cancel more than this many tasks, and more than this share of the open ones, is more likely cut short.
const (
	fewTasks       = 2
	plausibleShare = 0.25
)

// withdrawUnlisted cancels the open tasks that no file of a whole list has named, and adds them to the last file's result.
func withdrawUnlisted(tx *txn.Txn, files []*importers.TaskFile, results []Imported, mode ImportMode) error {
	listed, added := map[model.TaskID]bool{}, 0
	for i, file := range files {
		if file.Partial() || len(file.Bad) > 0 {
			return append(slices.Clone(file.Bad), importers.Problem{File: file.Name}.Saying(say.Advise("import.not_a_whole_list")))
		}
		for id := range results[i].lines {
			listed[id] = true
		}
		added += len(results[i].Added)
	}
	l, err := runs.LedgerOfOpenWork(tx)
	if err != nil {
		return err
	}
	var missing []model.TaskID
	open := -added
	for id, task := range l.Tasks {
		if task.Cancelled || task.Unmoved() == 0 || task.ByHand {
			continue
		}
		open++
		if !listed[id] {
			missing = append(missing, id)
		}
	}
	outdated, err := outdatedBy(tx, missing, mode.Written)
	if err != nil {
		return err
	}
	missing = slices.DeleteFunc(missing, func(id model.TaskID) bool { return outdated[id] })
	slices.Sort(missing)
	last := len(files) - 1
	m := &merger{Txn: tx, file: files[last], result: results[last]}
	if n := len(missing); !mode.Confirmed && (n > fewTasks && float64(n) > plausibleShare*float64(open) || n > 0 && len(listed) == 0) {
		confirm := say.Remedy{Action: say.Import}.With("whole-list", "").With("confirm", "")
		doubt := importers.Problem{File: m.file.Name}.Saying(
			say.Advise("import.cancels_too_many", "count", n, "open", say.Of("import.open_tasks", "count", open), "tasks", say.Some(missing, 10), "confirm", confirm))
		m.result.Warnings = append(m.result.Warnings, doubt)
		if !mode.DryRun {
			return importers.Problems{doubt}
		}
	}
	for _, id := range missing {
		m.withdraw(l.Tasks[id], say.Of("import.no_longer_listed"))
	}
	results[last] = m.result
	return errors.Join(tx.KeepOrders(tx.Now, m.replaced), tx.PutTasks(m.changed...), tx.Log(m.entries...))
}
