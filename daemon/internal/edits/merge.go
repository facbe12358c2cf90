package edits

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// merger applies one file's good rows to the tasks.
type merger struct {
	*txn.Txn
	file   *importers.TaskFile
	ledger *ledger.Ledger
	result Imported
	byHand bool

	changed, replaced []store.Task
	// toMove are those of changed that have containers to plan.
	toMove  []int
	entries []store.Entry
	lines   map[model.TaskID]int
}

// merge is exact if no row can be new work, or mean another use of its id.
func merge(tx *txn.Txn, file *importers.TaskFile, mode ImportMode, exact bool) (Imported, error) {
	identifier, l, err := newIdentifier(tx, file)
	if err != nil {
		return Imported{}, err
	}
	ask := func(questions map[int]say.Advice) {
		file.RefuseWith(func(row importers.TaskRow) say.Advice { return questions[row.Line] })
	}
	amendsOnly := exact || file.Partial()
	ask(identifier.matchOrders(file, amendsOnly))
	identifier.keepStarts(file.Rows)
	var questions, mentions map[int]say.Advice
	// Complete fills rows in from their tasks, after which nothing tells what the file itself said.
	given := map[model.TaskID]importers.TaskRow{}
	if amendsOnly {
		file.Complete(func(row importers.TaskRow) (model.Task, bool) {
			task, known := identifier.current(row, exact)
			row.ID, row.Order = task.ID, task.Order
			given[task.ID] = row
			return task, known
		})
	} else {
		questions, mentions = identifier.identify(file.Rows)
		ask(questions)
	}
	ids, closed := make([]model.TaskID, len(file.Rows)), make([][]*ledger.Task, len(file.Closed))
	for i, row := range file.Rows {
		ids[i] = row.ID
	}
	for i, row := range file.Closed {
		closed[i] = identifier.meant(row)
		for _, t := range closed[i] {
			ids = append(ids, t.ID)
		}
	}
	outdated, err := outdatedBy(tx, ids, mode.Written)
	if err != nil {
		return Imported{}, err
	}
	m := &merger{Txn: tx, file: file, ledger: l, byHand: mode.ByHand, lines: make(map[model.TaskID]int, len(file.Rows)), changed: make([]store.Task, 0, max(0, len(file.Rows)-len(l.Tasks)))}
	m.result = Imported{File: file.Name, Skipped: file.Bad, Warnings: file.Warnings, lines: m.lines}
	for _, row := range file.Rows {
		m.lines[row.ID] = row.Line
		m.warn(row.ID, mentions[row.Line])
		m.take(cmp.Or(given[row.ID], row), outdated[row.ID])
	}
	for i, tasks := range closed {
		for _, t := range tasks {
			if !outdated[t.ID] {
				m.close(&file.Closed[i], t)
			}
		}
	}
	if !mode.WholeList {
		m.warnOfUnlisted(identifier.unlisted)
	}
	m.warnOfObstacles()
	m.warnOfRepeats()
	m.warnOfBrokenChains()
	slices.SortStableFunc(m.result.Warnings, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	m.result.Account = file.Account()
	return m.result, m.save()
}

func (m *merger) warn(id model.TaskID, a say.Advice) {
	if !a.Cause.IsZero() {
		m.result.Warnings = append(m.result.Warnings, importers.Problem{File: m.file.Name, Line: m.lines[id], Column: "id", Value: string(id)}.Saying(a))
	}
}

func (m *merger) take(row importers.TaskRow, outdated bool) {
	old := m.ledger.Tasks[row.ID]
	if old == nil || old.Undone {
		m.add(row.Task, old)
		return
	}
	asked, imported := m.respectEdits(old.Task, row)
	task := old.Task
	task.Task = asked
	task.ByHand = m.byHand && old.ByHand
	if !task.ByHand {
		task.SetImported(imported)
	}
	if task.Containers != old.Containers || task.Container != old.Container {
		task.SetBoxes(old.BoxesFor(task.Task))
	}
	task.Cancelled = old.Cancelled && !m.comesBack(old.Task, task.Task)
	if task.Cancelled {
		m.warn(task.ID, say.Advise("import.stays_cancelled", "reinstate", say.Do(say.Reinstate, old.ExactName())))
	}
	switch {
	case task.Task == old.Task.Task && task.Cancelled == old.Cancelled:
		m.result.Unchanged++
		if task != old.Task && !outdated {
			m.changed = append(m.changed, task)
		}
		return
	case outdated:
		m.result.Unchanged++
		m.warn(task.ID, say.Advise("import.outdated"))
		return
	}
	change := describeColumns(differing(old.Task.Task, task.Task), old.Task.Task, task.Task, m.Config.Calendar)
	if old.Cancelled && !task.Cancelled {
		change = say.List(change, say.Of("import.reinstated"))
	}
	m.result.Amended, m.changed = append(m.result.Amended, Amendment{task.ID, change}), append(m.changed, task)
	if !m.byHand {
		change = say.Aside(change, m.file.Name)
	}
	m.entries = append(m.entries, m.Entry(txn.ActionAmend, string(task.ID), change))
	m.warn(task.ID, effectOfAmending(m.Txn, old, task.Task))
	if len(old.Moves) > 0 {
		m.replaced = append(m.replaced, asItWasTrue(old, task.Task))
	}
	if !task.Cancelled && task.Containers > old.Moved()+old.OnRunningSheets() && old.CountBoxes((*ledger.Box).Hired) < max(1, old.Unmoved()) {
		m.toMove = append(m.toMove, len(m.changed)-1)
	}
}

// add also takes the place of a task whose adding was undone, and which a sheet or a report still has.
func (m *merger) add(row model.Task, undone *ledger.Task) {
	task := store.Task{Task: row, ByHand: m.byHand}
	if undone != nil {
		task.MovedOutside = undone.MovedOutside
	}
	m.result.Added, m.result.Containers = append(m.result.Added, task.ID), m.result.Containers+task.Containers
	if undone == nil || undone.Moved()+undone.OnRunningSheets() < task.Containers {
		m.toMove = append(m.toMove, len(m.changed))
	}
	m.changed = append(m.changed, task)
	if m.byHand {
		m.entries = append(m.entries, m.Entry(txn.ActionAdd, string(task.ID), say.Of("change.added")))
	}
}

// asItWasTrue returns the task by which its moves so far are judged. If all were
// presumed made before the containers were there, the news came late, and holds for them too.
func asItWasTrue(old *ledger.Task, task model.Task) store.Task {
	past := old.Task
	if old.Finished() {
		past.Available = task.Available
	}
	return past
}

func (m *merger) save() error {
	if len(m.changed) == 0 {
		return nil
	}
	slices.SortFunc(m.changed, func(a, b store.Task) int { return cmp.Compare(a.ID, b.ID) })
	if !m.byHand || len(m.entries) == 0 {
		m.entries = slices.Insert(m.entries, 0, m.Entry(txn.ActionImport, m.file.Name, m.result.Summary()))
	}
	return errors.Join(m.KeepOrders(m.Now, m.replaced), m.PutTasks(m.changed...), m.NoteImport(m.Time), m.Announce(m.result.Added, m.Now), m.Log(m.entries...))
}

func outdatedBy(tx *txn.Txn, ids []model.TaskID, written time.Time) (map[model.TaskID]bool, error) {
	outdated := map[model.TaskID]bool{}
	if written.IsZero() {
		return outdated, nil
	}
	// A file dated ahead would otherwise outrank all that follow it.
	if written.After(tx.Time) {
		written = tx.Time
	}
	later, err := tx.NoteDelivery(ids, written)
	for _, id := range later {
		outdated[id] = true
	}
	return outdated, err
}
