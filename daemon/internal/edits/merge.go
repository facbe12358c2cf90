package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// merger applies one file's good rows to the tasks.
type merger struct {
	*desk.Desk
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

func merge(d *desk.Desk, file *importers.TaskFile, mode ImportMode) (Imported, error) {
	identifier, l, err := newIdentifier(d, file)
	if err != nil {
		return Imported{}, err
	}
	ask := func(questions map[int]say.Advice) {
		file.RefuseWith(func(row importers.TaskRow) say.Advice { return questions[row.Line] })
	}
	ask(identifier.matchOrders(file))
	identifier.keepStarts(file.Rows)
	var questions, mentions map[int]say.Advice
	if file.Partial() {
		file.Complete(identifier.current)
	} else {
		questions, mentions = identifier.identify(file.Rows)
		ask(questions)
	}
	ids, closed := make([]model.TaskID, len(file.Rows)), make([][]*ledger.Account, len(file.Closed))
	for i, row := range file.Rows {
		ids[i] = row.ID
	}
	for i, row := range file.Closed {
		closed[i] = identifier.meant(row)
		for _, a := range closed[i] {
			ids = append(ids, a.ID)
		}
	}
	outdated, err := outdatedBy(d, ids, mode.Written)
	if err != nil {
		return Imported{}, err
	}
	m := &merger{Desk: d, file: file, ledger: l, byHand: mode.ByHand, lines: make(map[model.TaskID]int, len(file.Rows)), changed: make([]store.Task, 0, max(0, len(file.Rows)-len(l.Accounts)))}
	m.result = Imported{File: file.Name, Skipped: file.Bad, Warnings: file.Warnings, lines: m.lines}
	for _, row := range file.Rows {
		m.lines[row.ID] = row.Line
		m.warn(row.ID, mentions[row.Line])
		m.take(row.Task, outdated[row.ID])
	}
	for i, accounts := range closed {
		for _, a := range accounts {
			if !outdated[a.ID] {
				m.close(&file.Closed[i], a)
			}
		}
	}
	if !mode.WholeList {
		m.warnOfUnlisted(identifier.unlisted)
	}
	m.warnOfObstacles()
	m.warnOfRepeats()
	slices.SortStableFunc(m.result.Warnings, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	m.result.Account = file.Account()
	return m.result, m.save()
}

func (m *merger) warn(id model.TaskID, a say.Advice) {
	if !a.Cause.IsZero() {
		m.result.Warnings = append(m.result.Warnings, importers.Problem{File: m.file.Name, Line: m.lines[id], Column: "id", Value: string(id)}.Saying(a))
	}
}

func (m *merger) take(row model.Task, outdated bool) {
	task, old := store.Task{Task: row, ByHand: m.byHand}, m.ledger.Accounts[row.ID]
	if old == nil {
		m.result.Added, m.result.Containers = append(m.result.Added, task.ID), m.result.Containers+task.Containers
		m.toMove, m.changed = append(m.toMove, len(m.changed)), append(m.changed, task)
		return
	}
	task.Pin, task.MovedOutside, task.ByHand = old.Pin, old.MovedOutside, m.byHand && old.ByHand
	if task.BoxOrders = old.BoxOrders; task.Containers != old.Containers || task.Container != old.Container {
		task.SetBoxes(old.BoxesFor(task.Task))
	}
	// What a person has cancelled comes back only if it is changed in earnest.
	if task.Cancelled = old.Cancelled && !old.Withdrawn && inEssence(task.Task) == inEssence(old.Task.Task); task.Cancelled {
		m.warn(task.ID, say.Advise("import.stays_cancelled", "reinstate", say.Reinstate))
	}
	switch {
	case task.Task == old.Task.Task && task.Cancelled == old.Cancelled:
		if m.result.Unchanged++; task.ByHand != old.ByHand {
			m.changed = append(m.changed, task)
		}
		return
	case outdated:
		m.result.Unchanged++
		m.warn(task.ID, say.Advise("import.outdated"))
		return
	}
	change := describeChange(m.Desk, old.Task, task)
	m.result.Amended, m.changed = append(m.result.Amended, Amendment{task.ID, change}), append(m.changed, task)
	m.entries = append(m.entries, m.Entry(desk.ActionAmend, string(task.ID), say.Aside(change, m.file.Name)))
	m.warn(task.ID, effectOfAmending(m.Config, old, task.Task))
	if len(old.Moves) > 0 {
		m.replaced = append(m.replaced, asItWasTrue(old, task.Task))
	}
	if !task.Cancelled && task.Containers > old.Moved()+old.OnRunningSheets() {
		m.toMove = append(m.toMove, len(m.changed)-1)
	}
}

// inEssence leaves out what only describes a task.
func inEssence(task model.Task) model.Task {
	task.Size, task.Weight, task.Details, task.Order, task.Requires, task.PickupBy, task.DeliverFrom = 0, 0, "", "", "", 0, 0
	task.LateOK = ""
	return task
}

// asItWasTrue returns the task by which its moves so far are judged. If all were
// presumed made before the containers were there, the news came late, and holds for them too.
func asItWasTrue(old *ledger.Account, task model.Task) store.Task {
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
	return errors.Join(
		m.KeepOrders(m.Now, m.replaced), m.PutTasks(m.changed...), m.NoteImport(m.Time), m.Announce(m.result.Added, m.Now),
		m.Log(append([]store.Entry{m.Entry(desk.ActionImport, m.file.Name, m.result.Summary())}, m.entries...)...),
	)
}

func outdatedBy(d *desk.Desk, ids []model.TaskID, written time.Time) (map[model.TaskID]bool, error) {
	outdated := map[model.TaskID]bool{}
	if written.IsZero() {
		return outdated, nil
	}
	// A file dated ahead would otherwise outrank all that follow it.
	if written.After(d.Time) {
		written = d.Time
	}
	later, err := d.NoteDelivery(ids, written)
	for _, id := range later {
		outdated[id] = true
	}
	return outdated, err
}

func describeChange(d *desk.Desk, old, task store.Task) say.Message {
	var changes []say.Message
	note := func(column say.Key, before, after string) {
		if before != after {
			changes = append(changes, say.Of("import.changed", "column", say.Of(column), "before", orNone(before), "after", orNone(after)))
		}
	}
	note("import.column.from", string(old.From), string(task.From))
	note("import.column.to", string(old.To), string(task.To))
	note("import.column.containers", fmt.Sprint(old.Containers), fmt.Sprint(task.Containers))
	note("import.column.available", d.Format(old.Available), d.Format(task.Available))
	note("import.column.deadline", d.Format(old.Deadline), d.Format(task.Deadline))
	note("import.column.container", old.Container, task.Container)
	note("import.column.priority", fmt.Sprint(old.Priority), fmt.Sprint(task.Priority))
	note("import.column.note", old.Note, task.Note)
	timeIfAny := func(at model.Instant) string { return map[bool]string{true: d.Format(at)}[at != 0] }
	numberIfAny := func(n int32) string { return map[bool]string{true: fmt.Sprint(n)}[n != 0] }
	note("import.column.pickup_by", timeIfAny(old.PickupBy), timeIfAny(task.PickupBy))
	note("import.column.deliver_from", timeIfAny(old.DeliverFrom), timeIfAny(task.DeliverFrom))
	note("import.column.size", numberIfAny(int32(old.Size)), numberIfAny(int32(task.Size)))
	note("import.column.weight_kg", numberIfAny(int32(old.Weight)), numberIfAny(int32(task.Weight)))
	note("import.column.requires", string(old.Requires), string(task.Requires))
	note("import.column.late_ok", string(old.LateOK), string(task.LateOK))
	note("import.column.details", old.Details.String(), task.Details.String())
	note("import.column.order", string(old.Order), string(task.Order))
	if old.Cancelled && !task.Cancelled {
		changes = append(changes, say.Of("import.reinstated"))
	}
	return say.List(changes...)
}

func orNone(value string) say.Message {
	if value == "" {
		return say.Of("label.none")
	}
	return say.Text(value)
}
