package changes

import (
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Filter chooses the tasks of which some conditions, such as vessel=Ever Far, all hold. The zero value chooses all.
type Filter struct {
	conditions []string
	tests      []func(model.Task) bool
	states     []ledger.State
}

// FilterOf reads the conditions.
func FilterOf(o desk.Office, conditions []string) (Filter, error) {
	f := fieldsOf(o)
	filter := f.filter(conditions)
	return filter, f.err
}

// Chooses reports whether they hold of a task in a state.
func (f Filter) Chooses(task model.Task, state ledger.State) bool {
	return f.fits(task) && !slices.ContainsFunc(f.states, func(wanted ledger.State) bool { return wanted != state })
}

func (f Filter) fits(task model.Task) bool {
	return !slices.ContainsFunc(f.tests, func(holds func(model.Task) bool) bool { return !holds(task) })
}

// openTasks returns, by id, those that it chooses and that have a container still to be delivered. It refuses to find none.
func (f Filter) openTasks(d *desk.Desk) (open []store.Task, err error) {
	tasks, err := d.TasksNotSurelyDone(d.Now.Add(-ledger.SealAfter))
	if err != nil {
		return nil, err
	}
	statuses, err := questions.Tasks(d, slices.DeleteFunc(tasks, func(t store.Task) bool { return !f.fits(t.Task) }))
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
	if slices.Sort(presumed); len(presumed) > 0 {
		leftOut = say.Of("presume.done_and_left", "tasks", say.Some(presumed, 10), "failed", say.Do(say.ReportFailed, presumed[0]))
		d.Presume(leftOut)
	}
	if len(open) == 0 {
		return nil, say.Of("change.none_matches", "conditions", say.Names(f.conditions), "tasks", say.Tasks).And(leftOut)
	}
	slices.SortFunc(open, func(a, b store.Task) int { return strings.Compare(string(a.ID), string(b.ID)) })
	return open, nil
}

func (f *fields) filter(conditions []string) Filter {
	filter := Filter{conditions: conditions}
	for _, condition := range conditions {
		name, value, found := strings.Cut(condition, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		switch state := ledger.State(strings.ToLower(value)); {
		case !found:
			f.refuse("where", say.Of("change.bad_condition", "condition", condition))
		case !strings.EqualFold(name, "state"):
			filter.tests = append(filter.tests, f.test(name, value))
		case slices.Contains(ledger.States(), state):
			filter.states = append(filter.states, state)
		default:
			f.refuse("where", say.Of("change.no_such_state", "state", value, "known", say.Names(ledger.States())))
		}
	}
	return filter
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
