package changes

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Filter chooses the tasks of which some conditions, such as vessel=Ever Far, all hold. The zero value chooses all.
// A condition may give several values as a JSON list, such as id=["J1","J2"], and then holds of any of them.
type Filter struct {
	conditions []string
	tests      []func(model.Task) bool
	// states has those that each condition on the state allows.
	states [][]ledger.State
	// ids is set if a condition lists them.
	ids []model.TaskID
	// held is a text that a search finds in every task that is chosen.
	held string
}

// FilterOf reads the conditions.
func FilterOf(env txn.Env, conditions []string) (Filter, error) {
	f := fieldsOf(env)
	filter := f.filter(conditions)
	return filter, f.err
}

// Chooses reports whether they hold of a task in a state.
func (f Filter) Chooses(task model.Task, state ledger.State) bool {
	return f.fits(task) && !slices.ContainsFunc(f.states, func(allowed []ledger.State) bool { return !slices.Contains(allowed, state) })
}

// Narrow has a list take only the tasks that it chooses.
func (f Filter) Narrow(query *questions.TaskQuery) {
	for _, allowed := range f.states {
		query.States = slices.DeleteFunc(slices.Clone(query.States), func(state ledger.State) bool { return !slices.Contains(allowed, state) })
	}
	if len(f.tests) > 0 {
		query.Fits, query.Text = f.fits, cmp.Or(query.Text, f.held)
	}
}

func (f Filter) fits(task model.Task) bool {
	return !slices.ContainsFunc(f.tests, func(holds func(model.Task) bool) bool { return !holds(task) })
}

// openTasks returns, by id, those that it chooses and that have a container still to be delivered. It refuses to find none.
func (f Filter) openTasks(tx *txn.Txn) (open []store.Task, err error) {
	tasks, err := f.candidates(tx)
	if err != nil {
		return nil, err
	}
	statuses, err := questions.Tasks(tx, slices.DeleteFunc(tasks, func(t store.Task) bool { return !f.fits(t.Task) }))
	if err != nil {
		return nil, err
	}
	var presumed []model.TaskID
	for _, status := range statuses {
		settled := status.Counts[ledger.StateDone] + status.Counts[ledger.StateCancelled]
		switch {
		case !f.Chooses(status.Task.Task, status.State):
		case settled < status.Containers:
			open = append(open, status.Task)
		case slices.ContainsFunc(status.Moves, func(m questions.MoveStatus) bool { return m.State == "done" && m.Outcome == store.Unreported }):
			presumed = append(presumed, status.ID)
		}
	}
	var leftOut say.Message
	slices.Sort(presumed)
	if len(presumed) > 0 {
		leftOut = say.Of("presume.done_and_left", "tasks", say.Some(presumed, mostNamed), "failed", say.Do(say.ReportFailed, presumed[0]))
		tx.Presume(leftOut)
	}
	if len(open) == 0 && f.ids != nil {
		return nil, say.Of("list.none_is_open", "tasks", say.Some(f.ids, mostNamed)).And(leftOut)
	}
	if len(open) == 0 {
		return nil, say.Of("change.none_matches", "conditions", say.Names(f.conditions), "tasks", say.Tasks).And(leftOut)
	}
	slices.SortFunc(open, func(a, b store.Task) int { return strings.Compare(string(a.ID), string(b.ID)) })
	return open, nil
}

const mostNamed = 10

func (f Filter) candidates(tx *txn.Txn) ([]store.Task, error) {
	if f.ids != nil {
		return tx.TasksWithIDs(f.ids)
	}
	return tx.TasksNotSurelyDone(tx.Now.Add(-ledger.SealAfter))
}

func (f *fields) filter(conditions []string) Filter {
	filter := Filter{conditions: conditions}
	for _, condition := range conditions {
		name, value, found := strings.Cut(condition, "=")
		name = strings.TrimSpace(name)
		values, several := valuesIn(strings.TrimSpace(value))
		switch {
		case !found:
			f.refuse("where", say.Of("change.bad_condition", "condition", condition))
		case strings.EqualFold(name, "state"):
			filter.states = append(filter.states, f.statesNamed(values))
		case strings.EqualFold(name, "id") && several:
			filter.chooseIDs(values)
		default:
			filter.tests = append(filter.tests, f.anyOf(name, values))
			if !several && slices.Contains([]string{"id", "note", "customer", "vessel", "booking"}, strings.ToLower(name)) {
				filter.held = values[0]
			}
		}
	}
	return filter
}

func valuesIn(text string) (values []string, several bool) {
	if json.Unmarshal([]byte(text), &values) != nil || len(values) == 0 {
		return []string{text}, false
	}
	return values, true
}

// chooseIDs takes them to the letter, for they come from a list in which two may differ only in case.
func (f *Filter) chooseIDs(ids []string) {
	chosen := make(map[model.TaskID]bool, len(ids))
	for _, id := range ids {
		chosen[model.TaskID(id)] = true
	}
	f.ids = slices.Sorted(maps.Keys(chosen))
	f.tests = append(f.tests, func(task model.Task) bool { return chosen[task.ID] })
}

func (f *fields) statesNamed(names []string) (states []ledger.State) {
	for _, name := range names {
		state := ledger.State(strings.ToLower(name))
		if !slices.Contains(ledger.States(), state) {
			f.refuse("where", say.Of("change.no_such_state", "state", name, "known", say.Names(ledger.States())))
		}
		states = append(states, state)
	}
	return states
}

func (f *fields) anyOf(name string, values []string) func(model.Task) bool {
	tests := make([]func(model.Task) bool, len(values))
	for i, value := range values {
		tests[i] = f.test(name, value)
	}
	return func(task model.Task) bool {
		return slices.ContainsFunc(tests, func(holds func(model.Task) bool) bool { return holds(task) })
	}
}

// test takes a terminal by any of its names, a date alone for the whole day, and any other text in any case.
func (f *fields) test(name, value string) func(model.Task) bool {
	calendar := f.Config.Calendar
	column, known := edits.ColumnNamed(name, f.Config.Import.Keep)
	switch {
	case !known:
		names := slices.Concat([]string{"id", "order", "state"}, edits.TypedColumns, f.Config.Import.Keep)
		f.refuse("where", say.Of("change.no_such_column", "column", name, "known", say.Names(names)))
	case value == "":
	case column.Name == "from" || column.Name == "to":
		if code, err := f.Config.Directory().Find(value); err == nil {
			value = string(code)
		}
	case column.Name == "container":
		value = importers.ContainerNumber(value)
	case column.IsTime:
		if _, err := time.Parse(time.DateOnly, value); err == nil || importers.IsTimeOfDay(value) {
			return func(task model.Task) bool { return slices.Contains(strings.Fields(column.Of(task, calendar)), value) }
		}
		value = calendar.Format(f.timeAfter(0, "where", value))
	}
	value = strings.Join(strings.Fields(value), " ")
	return func(task model.Task) bool { return strings.EqualFold(column.Of(task, calendar), value) }
}
