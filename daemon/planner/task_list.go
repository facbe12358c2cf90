package planner

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// What a TaskQuery may ask for in place of one state.
const (
	OpenTasks = "open"
	AllTasks  = "all"
)

// TaskQuery asks for tasks, with its fields as a person types them. The zero value asks for all, by id.
type TaskQuery struct {
	// Search, Customer and Vessel are parts of texts, whatever their case, accents, spaces and hyphens.
	Search, Customer, Vessel string
	// Day is the date of the deadline, and Terminal is at either end.
	State, Day, Terminal string
	// Where has conditions, each COLUMN=VALUE, as Amend and Cancel take them.
	Where []string
	// Sort is one of TaskOrders, with a minus before it for the reverse.
	Sort string
	// A Limit of zero is none.
	Offset, Limit int
}

// TaskOrders lists what tasks can be sorted by.
func TaskOrders() []string { return append(store.OrderColumns(), questions.ByState) }

// TaskList is one page of tasks.
type TaskList struct {
	Tasks []TaskStatus
	// Count counts the tasks on all pages, and Counts those that would match in each state.
	Count  int
	Counts map[State]int
	// Open and Cancelled name those of all pages, but Cancelled is empty if they are very many.
	Open, Cancelled []model.TaskID
	// Customers and Vessels are those of the recent tasks that match.
	Customers, Vessels []string
}

// ListTasks returns a page of the tasks that match. A query that makes no sense gets a FieldError.
func (p *Planner) ListTasks(ctx context.Context, asked TaskQuery) (TaskList, error) {
	query, err := p.readQuery(asked)
	if err != nil {
		return TaskList{}, err
	}
	found, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (questions.TaskList, error) { return questions.ListTasks(tx, query) })
	list := TaskList{
		Tasks: each(found.Tasks, taskStatusOf), Count: found.Count, Counts: map[State]int{},
		Open: found.Open, Cancelled: found.Cancelled, Customers: found.Customers, Vessels: found.Vessels,
	}
	for state, n := range found.Counts {
		list.Counts[State(state)] = n
	}
	return list, err
}

func (p *Planner) readQuery(asked TaskQuery) (query questions.TaskQuery, err error) {
	query.Match = store.Match{Text: asked.Search, Customer: asked.Customer, Vessel: asked.Vessel}
	query.Offset, query.Limit = max(0, asked.Offset), max(0, asked.Limit)
	query.States = slices.DeleteFunc(ledger.States(), func(state ledger.State) bool {
		return !slices.Contains([]string{"", AllTasks, string(state)}, asked.State) && (asked.State != OpenTasks || !state.IsOpen())
	})
	if len(query.States) == 0 {
		return query, FieldError{Field: "state", Cause: say.Of("change.no_such_state", "state", asked.State, "known", say.Names(States()))}
	}
	query.Order.By, query.Order.Reversed = strings.CutPrefix(cmp.Or(asked.Sort, "id"), "-")
	if !slices.Contains(TaskOrders(), query.Order.By) {
		return query, FieldError{Field: "sort", Cause: say.Of("list.no_such_order", "order", asked.Sort, "known", say.Names(TaskOrders()))}
	}
	if asked.Day != "" {
		day, err := time.ParseInLocation(time.DateOnly, asked.Day, p.Config.Calendar.Zone)
		if err != nil {
			return query, FieldError{Field: "due", Cause: say.Of("list.not_a_date", "text", asked.Day)}
		}
		query.Due = model.Period{Start: model.InstantOf(day), End: model.InstantOf(day.AddDate(0, 0, 1))}
	}
	if asked.Terminal != "" {
		query.Terminal, err = p.Config.Directory().Find(asked.Terminal)
		if err != nil {
			return query, FieldError{Field: "terminal", Cause: say.From(err)}
		}
	}
	filter, err := changes.FilterOf(p.env(), asked.Where)
	filter.Narrow(&query)
	return query, err
}

// CountFound counts the tasks that Search would find with no limit.
func (p *Planner) CountFound(ctx context.Context, text string) (int, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (int, error) { return tx.CountTasks(store.Match{Text: text}) })
}

// TaskRecord is what there is to say of a task beside its status.
type TaskRecord = questions.TaskRecord

// RecordOf reads that of a task.
func (p *Planner) RecordOf(ctx context.Context, task TaskStatus) (TaskRecord, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (TaskRecord, error) { return questions.RecordOf(tx, task.Task) })
}

// SettleTasks notes which old tasks are over, and indexes them, so that lists and searches need not read them. It changes
// no answer. It works a few at a time, so that no other writer waits long.
func (p *Planner) SettleTasks(ctx context.Context) error {
	// The pause lets a command in another process take the lock.
	const batch, pause = 500, 25 * time.Millisecond
	ids, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]model.TaskID, error) { return tx.TasksToSettle(tx.Now.Add(-ledger.SealAfter)) })
	if err != nil {
		return err
	}
	for some := range slices.Chunk(ids, batch) {
		_, err := txn.Write(ctx, p.env(), func(tx *txn.Txn) (struct{}, error) { return struct{}{}, questions.SettleTasks(tx, some) })
		if err != nil {
			return err
		}
		time.Sleep(pause)
	}
	for {
		indexed, err := txn.Write(ctx, p.env(), func(tx *txn.Txn) (int, error) { return tx.IndexSettled(batch) })
		if err != nil || indexed < batch {
			return err
		}
		time.Sleep(pause)
	}
}
