package changes

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Add adds one task that somebody has typed. It has one container, available now, unless the row says otherwise.
type Add struct {
	ID  string
	Row Row
	// Source is what its problems name in place of a file.
	Source string
}

func (c Add) check(env txn.Env) (step, error) {
	row := Row{}
	maps.Copy(row, c.Row)
	row["id"], row["available"] = c.ID, cmp.Or(row["available"], env.Config.Calendar.RFC3339(env.Now()))
	rows := []Row{dated(env, row, model.Task{})}
	return func(a *attempt) error {
		if err := refuseOpenID(a.Txn, c.ID); err != nil {
			return err
		}
		return a.typeIn(env, c.Source, rows, func(file *importers.TaskFile) ([]edits.Imported, error) {
			return edits.Import(a.Txn, []*importers.TaskFile{file}, edits.ImportMode{ByHand: true})
		})
	}, nil
}

func refuseOpenID(tx *txn.Txn, id string) error {
	named, err := tx.Name(id)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: named.Tasks, Near: true})
	if err != nil {
		return err
	}
	task := ledger.Current(l.TasksOf(named.Tasks))
	if string(task.ID) != id || task.Undone || task.Standing(ledger.Verdicts{}).State == ledger.StateDone {
		return nil
	}
	return say.Of("change.exists", "task", task.ID, "amend", say.Do(say.Amend, task.ID).Asking("set", "COLUMN=VALUE"))
}

// Amend changes some columns of a task, or of every open one that matches.
type Amend struct {
	Task string
	// Where has conditions such as vessel=Ever Far, and Set the new values.
	Where []string
	Set   Row
	// WasMoved, yes or no, answers for the moves that are only presumed made, and that the change puts in question.
	WasMoved string
	Source   string
}

func (c Amend) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	filter := f.filter(c.Where)
	switch {
	case (c.Task == "") == (len(c.Where) == 0):
		f.refuse("", say.Of("change.task_or_where"))
	case len(c.Set) == 0:
		f.refuse("", say.Of("change.nothing_to_amend"))
	case !slices.Contains([]string{"", "yes", "no"}, c.WasMoved):
		f.refuse("was_moved", say.Of("change.yes_or_no"))
	}
	return f.then(func(a *attempt) error {
		tasks, rows, err := c.rows(a.Txn, env, filter)
		if err != nil {
			return err
		}
		return a.typeIn(env, c.Source, rows, func(file *importers.TaskFile) ([]edits.Imported, error) {
			if err := c.settlePresumed(a, file, tasks); err != nil {
				return nil, err
			}
			return edits.Amend(a.Txn, file)
		})
	})
}

// rows returns the tasks that are meant, and a row for each; but one for all the parts of an order.
func (c Amend) rows(tx *txn.Txn, env txn.Env, filter Filter) (tasks []store.Task, rows []Row, err error) {
	rowFor := func(id model.TaskID, old model.Task) Row {
		row := maps.Clone(c.Set)
		row["id"] = string(id)
		return dated(env, row, old)
	}
	if c.Task == "" {
		tasks, err = filter.openTasks(tx)
		for _, task := range tasks {
			rows = append(rows, rowFor(task.ID, task.Task))
		}
		return tasks, rows, err
	}
	named, err := tx.Name(c.Task)
	if err != nil {
		return nil, nil, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: named.Tasks, Near: true})
	if err != nil {
		return nil, nil, err
	}
	task, _, err := named.In(l)
	err = cmp.Or(err, named.Check(l))
	switch {
	case err != nil:
		return nil, nil, err
	case named.Box != 0 && task.Containers > 1:
		return nil, nil, say.Of("change.one_of_many", "box", named.Box.Of(task.ID), "count", task.Containers, "task", task.ID)
	case task.Order == model.TaskID(c.Task):
		return named.Tasks, []Row{rowFor(task.Order, task.Task.Task)}, nil
	}
	return []store.Task{task.Task}, []Row{rowFor(task.ID, task.Task.Task)}, nil
}

// settlePresumed asks whether the moves were made that nobody has reported and that the rows put in question, or records the answer.
func (c Amend) settlePresumed(a *attempt, file *importers.TaskFile, tasks []store.Task) error {
	presumed, err := edits.PresumedAgainst(a.Txn, file, tasks)
	switch {
	case err != nil || presumed.None():
		return err
	case c.WasMoved == "":
		return say.Of("change.was_it_moved", "moves", presumed, "yes", c.again("yes"), "no", c.again("no"))
	}
	return a.did(presumed.Settle(c.WasMoved == "no"))
}

// again is this very change, with the answer.
func (c Amend) again(wasMoved string) say.Remedy {
	remedy := say.Do(say.Amend, c.Task)
	for _, condition := range c.Where {
		remedy = remedy.With("where", condition)
	}
	for _, column := range slices.Sorted(maps.Keys(c.Set)) {
		remedy = edits.Setting(remedy, column, c.Set[column])
	}
	return remedy.With(say.WasMoved, wasMoved)
}

// forTyped has each column mean what it is called. In a file, one whose values make no sense is taken to be of something else.
func forTyped(env txn.Env, row Row) txn.Env {
	env = ForRows(env)
	env.Config.Import.Columns = map[string]string{}
	for _, column := range edits.TypedColumns {
		if row[column] != "" {
			env.Config.Import.Columns[column] = column
		}
	}
	return env
}

// typeIn puts rows through the importer. Their problems name no line, but the task where there are several.
func (a *attempt) typeIn(env txn.Env, source string, rows []Row, enter func(*importers.TaskFile) ([]edits.Imported, error)) error {
	f, err := filesOf(source, rows, oneGroup(rows))
	if err != nil {
		return err
	}
	files, err := readTasks(forTyped(env, rows[0]), f.files)
	if err != nil {
		err = cmp.Or(unknownColumn(env, rows[0]), err)
	} else {
		err = a.imported(enter(files[0]))
	}
	return f.relabel(&a.receipt, err, func(p *importers.Problem, place int) {
		p.Line = 0
		if len(rows) > 1 && p.Column != "id" {
			p.File = rows[place]["id"]
		}
	})
}

func unknownColumn(env txn.Env, row Row) error {
	known := slices.Concat(importers.TaskColumns(), env.Config.Import.Keep)
	for _, column := range slices.Sorted(maps.Keys(row)) {
		if !slices.ContainsFunc(known, func(name string) bool { return strings.EqualFold(name, column) }) {
			return say.Of("change.no_such_column", "column", column, "known", say.Names(slices.Concat(edits.TypedColumns, env.Config.Import.Keep)))
		}
	}
	return nil
}

// dated takes a time of day alone to be the one nearest the task's own or, for a new deadline, the next.
// What it cannot read is left for the importer to refuse.
func dated(env txn.Env, row Row, old model.Task) Row {
	const halfDay = 12 * model.Hour
	options, now := env.Config.ImportOptions(env.Clock()), env.Now()
	date := func(column string, after, otherwise model.Instant) model.Instant {
		if row[column] == "" || column != "available" && !importers.IsTimeOfDay(row[column]) {
			return otherwise
		}
		at, err := importers.ParseTimeAfter(row[column], after, options)
		if err != nil {
			return otherwise
		}
		if importers.IsTimeOfDay(row[column]) {
			row[column] = env.Config.Calendar.RFC3339(at)
		}
		return at
	}
	available := cmp.Or(old.Available, now)
	after := available.Add(-halfDay)
	// Two times of day make a window of a day at most.
	due := cmp.Or(row["deadline"], row["arrive_by"])
	if deadline, err := importers.ParseTimeAfter(due, now, options); old.Available == 0 && err == nil && importers.IsTimeOfDay(due) {
		after = max(after, deadline.Add(-model.Day-1))
	}
	available = date("available", after, available)
	for column, was := range map[string]model.Instant{
		"deadline": old.Deadline, "pickup_by": old.PickupBy, "deliver_from": cmp.Or(old.DeliverFrom, old.Deadline), "arrive_by": cmp.Or(old.ArriveBy, old.Deadline),
		"via_from": cmp.Or(old.ViaFrom, old.ViaBy), "via_by": cmp.Or(old.ViaBy, old.ViaFrom),
	} {
		date(column, max(available, cmp.Or(was, now.Add(halfDay)).Add(-halfDay)), 0)
	}
	// An appointment may be a range, whose day is that of its start.
	if start := row["appointment"][:min(len(row["appointment"]), len("15:04"))]; importers.IsTimeOfDay(start) {
		if at, err := importers.ParseTimeAfter(start, max(available, cmp.Or(old.ViaBy, old.ArriveBy, now.Add(halfDay)).Add(-halfDay)), options); err == nil {
			row["appointment"] = at.In(options.Zone).Format(time.DateOnly) + " " + row["appointment"]
		}
	}
	return row
}
