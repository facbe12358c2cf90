package questions

import (
	"cmp"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// ByState is the one order that the store cannot give.
const ByState = "state"

// MostBroughtBack is the most cancelled tasks that a list names.
const MostBroughtBack = 10_000

// TaskQuery asks for one page of a list.
type TaskQuery struct {
	store.Match
	States []ledger.State
	// Fits, if set, is a further test. It has every task read that Match chooses.
	Fits  func(model.Task) bool
	Order store.Order
	// A Limit of zero is none.
	Offset, Limit int
}

// TaskList is that page.
type TaskList struct {
	Tasks []TaskStatus
	// Count counts the tasks on all pages, and Counts those that would match in each state.
	Count  int
	Counts map[ledger.State]int
	// Open and Cancelled name those of all pages. Cancelled is empty if there are over MostBroughtBack.
	Open, Cancelled []model.TaskID
	// Customers and Vessels are those of the matching tasks that are not yet settled.
	Customers, Vessels []string
}

// listed is a task's place in a list, with its state.
type listed struct {
	store.Listed
	state ledger.State
}

// listing gathers the candidates for a page.
type listing struct {
	TaskQuery
	tx     *txn.Txn
	rows   []listed
	counts map[ledger.State]int
	judged map[model.TaskID]TaskStatus
}

// ListTasks judges only the tasks that are unsettled or on the page, so that history costs it little.
func ListTasks(tx *txn.Txn, query TaskQuery) (TaskList, error) {
	l := listing{TaskQuery: query, tx: tx, counts: map[ledger.State]int{}, judged: map[model.TaskID]TaskStatus{}}
	if err := l.addUnsettled(); err != nil {
		return TaskList{}, err
	}
	list := TaskList{Counts: l.counts, Customers: l.details("customer"), Vessels: l.details("vessel")}
	if err := l.addSettled(); err != nil {
		return TaskList{}, err
	}
	l.rows = slices.DeleteFunc(l.rows, func(row listed) bool { return !slices.Contains(l.States, row.state) })
	slices.SortFunc(l.rows, l.compare)
	for _, state := range l.States {
		list.Count += l.counts[state]
	}
	for _, row := range l.rows {
		switch {
		case row.state.IsOpen():
			list.Open = append(list.Open, row.ID)
		case row.state == ledger.StateCancelled && l.counts[row.state] <= MostBroughtBack:
			list.Cancelled = append(list.Cancelled, row.ID)
		}
	}
	page := l.rows[min(l.Offset, len(l.rows)):]
	if l.Limit > 0 {
		page = page[:min(l.Limit, len(page))]
	}
	var unjudged []model.TaskID
	for _, row := range page {
		if _, isJudged := l.judged[row.ID]; !isJudged {
			unjudged = append(unjudged, row.ID)
		}
	}
	if err := l.judge(unjudged); err != nil {
		return TaskList{}, err
	}
	for _, row := range page {
		list.Tasks = append(list.Tasks, l.judged[row.ID])
	}
	return list, nil
}

func (l *listing) judge(ids []model.TaskID) error {
	if len(ids) == 0 {
		return nil
	}
	tasks, err := l.tx.TasksWithIDs(ids)
	if err != nil {
		return err
	}
	statuses, err := Tasks(l.tx, tasks)
	for _, status := range statuses {
		l.judged[status.ID] = status
	}
	return err
}

func idsOfListed(rows []store.Listed) []model.TaskID {
	ids := make([]model.TaskID, len(rows))
	for i, row := range rows {
		ids[i] = row.ID
	}
	return ids
}

// read returns the first so many tasks that match, less those that do not fit.
func (l *listing) read(settled store.Settled, limit int) ([]store.Listed, error) {
	rows, err := l.tx.ListTasks(l.Match, settled, l.Order, limit)
	if err != nil || l.Fits == nil {
		return rows, err
	}
	tasks, err := l.tx.TasksWithIDs(idsOfListed(rows))
	fitting := map[model.TaskID]bool{}
	for _, task := range tasks {
		fitting[task.ID] = l.Fits(task.Task)
	}
	return slices.DeleteFunc(rows, func(row store.Listed) bool { return !fitting[row.ID] }), err
}

const unlimited = -1

func (l *listing) addUnsettled() error {
	rows, err := l.read(store.Unsettled, unlimited)
	if err != nil {
		return err
	}
	err = l.judge(idsOfListed(rows))
	for _, row := range rows {
		state := l.judged[row.ID].State
		l.rows = append(l.rows, listed{row, state})
		l.counts[state]++
	}
	return err
}

// addSettled reads no further than the end of the page, unless the store cannot count for it.
func (l *listing) addSettled() error {
	done, cancelled, err := l.tx.CountSettled(l.Match)
	if err != nil {
		return err
	}
	for settled, count := range map[store.Settled]int{store.SettledDone: done, store.SettledCancelled: cancelled} {
		state, limit := ledger.State(settled), min(l.Offset, count)+min(l.Limit, count)
		switch {
		case count == 0:
			continue
		case l.Fits != nil:
			limit = unlimited
		case !slices.Contains(l.States, state):
			limit = 0
		case l.Limit == 0 || state == ledger.StateCancelled && count <= MostBroughtBack:
			limit = unlimited
		}
		rows, err := l.read(settled, limit)
		if err != nil {
			return err
		}
		for _, row := range rows {
			l.rows = append(l.rows, listed{row, state})
		}
		if limit == unlimited {
			count = len(rows)
		}
		l.counts[state] += count
	}
	return nil
}

func (l *listing) compare(a, b listed) int {
	if l.Order.Reversed {
		a, b = b, a
	}
	if l.Order.By == ByState && a.state != b.state {
		return cmp.Compare(slices.Index(ledger.States(), a.state), slices.Index(ledger.States(), b.state))
	}
	return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Deadline, b.Deadline), cmp.Compare(a.ID, b.ID))
}

func (l *listing) details(label string) []string {
	values := map[string]bool{}
	for _, task := range l.judged {
		values[task.Details.Of(label)] = true
	}
	delete(values, "")
	return slices.Sorted(maps.Keys(values))
}

// SettleTasks records the state of those of the tasks that are over.
func SettleTasks(tx *txn.Txn, ids []model.TaskID) error {
	tasks, err := tx.TasksWithIDs(ids)
	if err != nil {
		return err
	}
	statuses, err := Tasks(tx, tasks)
	if err != nil {
		return err
	}
	// What the store does not show is a task whose adding was undone.
	states := map[model.TaskID]ledger.State{}
	for _, id := range ids {
		states[id] = ledger.StateCancelled
	}
	for _, task := range statuses {
		states[task.ID] = task.State
		if task.Counts[ledger.StateDone]+task.Counts[ledger.StateCancelled] < task.Containers {
			delete(states, task.ID)
		}
	}
	for _, settled := range []store.Settled{store.SettledDone, store.SettledCancelled} {
		over := slices.DeleteFunc(slices.Clone(ids), func(id model.TaskID) bool { return states[id] != ledger.State(settled) })
		if err := tx.Settle(settled, over); err != nil {
			return err
		}
	}
	return nil
}
