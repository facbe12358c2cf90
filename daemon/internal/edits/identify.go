package edits

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// identifier says which task each row of a file is: one to amend, or a new one.
type identifier struct {
	*txn.Txn
	// uses has, by id as written, the tasks that it has named, earliest first.
	uses map[model.TaskID][]*ledger.Task
	// claimed are the tasks that a row of this file has been found to be.
	claimed map[model.TaskID]bool
	// parts has the tasks of each order that was split, and unlisted those that its rows leave out, with the first row's line.
	parts    map[model.TaskID][]*ledger.Task
	unlisted map[*ledger.Task]int
}

// writtenID is the id as the row has it, before the reader told apart two moves of one container.
func writtenID(row importers.TaskRow) model.TaskID {
	if row.NamedByContainer {
		return model.TaskID(row.Container)
	}
	return row.ID
}

func newIdentifier(tx *txn.Txn, file *importers.TaskFile) (*identifier, *ledger.Ledger, error) {
	rows := file.Rows
	ids, numbers := make([]model.TaskID, len(rows)), []string{}
	for i, row := range rows {
		ids[i] = writtenID(row)
		if row.Container != "" {
			numbers = append(numbers, row.Container)
		}
		if row.Order != "" {
			ids = append(ids, row.Order)
		}
	}
	for _, row := range file.Closed {
		ids = append(ids, writtenID(row.TaskRow))
	}
	tasks, err := tx.UsesOfIDs(ids)
	if err != nil {
		return nil, nil, err
	}
	parts, err := tx.PartsOfOrders(ids)
	if err != nil {
		return nil, nil, err
	}
	tasks = withOthers(tasks, parts)
	sameBoxes, err := tx.TasksOfContainers(numbers)
	if err != nil {
		return nil, nil, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: append(tasks, sameBoxes...), Until: tx.NextShift().End})
	if err != nil {
		return nil, nil, err
	}
	id := &identifier{tx, map[model.TaskID][]*ledger.Task{}, map[model.TaskID]bool{}, map[model.TaskID][]*ledger.Task{}, map[*ledger.Task]int{}}
	for _, task := range l.TasksOf(tasks) {
		id.uses[task.ID] = append(id.uses[task.ID], task)
		if task.Order != "" {
			id.parts[task.Order] = append(id.parts[task.Order], task)
		}
		if first, isLater := firstUse(task.ID); isLater {
			id.uses[first] = append(id.uses[first], task)
		}
	}
	for _, row := range rows {
		if !row.NamedByContainer && l.Tasks[row.ID] != nil {
			// A file that has both J1 and J1#2 means two tasks.
			_, isLater := firstUse(row.ID)
			id.claimed[row.ID] = isLater
		}
	}
	return id, l, nil
}

// withOthers adds those of more that tasks lacks.
func withOthers(tasks, more []store.Task) []store.Task {
	lacking := map[model.TaskID]bool{}
	for _, task := range more {
		lacking[task.ID] = true
	}
	for _, task := range tasks {
		delete(lacking, task.ID)
	}
	return append(tasks, slices.DeleteFunc(more, func(t store.Task) bool { return !lacking[t.ID] })...)
}

var laterUse = regexp.MustCompile(`^(.+)#\d+$`)

func firstUse(id model.TaskID) (model.TaskID, bool) {
	if !strings.Contains(string(id), "#") {
		return id, false
	}
	m := laterUse.FindStringSubmatch(string(id))
	if m == nil {
		return id, false
	}
	return model.TaskID(m[1]), true
}

// current returns the task that a row of a partial file means: the open use of its id or, if exact, the one with that very id.
func (id *identifier) current(row importers.TaskRow, exact bool) (model.Task, bool) {
	uses := id.uses[writtenID(row)]
	if len(uses) == 0 {
		return model.Task{}, false
	}
	task := ledger.Current(uses).Task.Task
	if i := slices.IndexFunc(uses, func(t *ledger.Task) bool { return t.ID == row.ID }); exact && i >= 0 {
		task = uses[i].Task.Task
	}
	id.claimed[task.ID] = true
	return task, true
}

// identify gives each row its task's id, and returns by line what it asks, and what it only mentions.
func (id *identifier) identify(rows []importers.TaskRow) (questions, mentions map[int]say.Advice) {
	questions, mentions = map[int]say.Advice{}, map[int]say.Advice{}
	var rest []*importers.TaskRow
	for i := range rows {
		row := &rows[i]
		if same := slices.IndexFunc(id.unclaimed(*row), func(task *ledger.Task) bool {
			return task.Undone && task.ID == row.ID || sameMove(task.Task.Task, row.Task) || sameMove(task.AsImported(), row.Task)
		}); same >= 0 {
			id.claim(row, id.unclaimed(*row)[same].ID)
		} else {
			rest = append(rest, row)
		}
	}
	for _, row := range rest {
		judge, written := id.judgeByID, writtenID(*row)
		if row.NamedByContainer {
			judge = id.judgeByContainer
		}
		amends, question := judge(*row)
		switch {
		case question != (say.Advice{}):
			questions[row.Line] = question
		case amends != nil:
			id.claim(row, amends.ID)
		default:
			id.claim(row, id.freeID(written))
			if row.ID != written && !row.NamedByContainer {
				mentions[row.Line] = say.Advice{Cause: say.Of("import.id_used_again", "task", row.ID)}
			}
		}
	}
	return questions, mentions
}

func (id *identifier) unclaimed(row importers.TaskRow) []*ledger.Task {
	return slices.DeleteFunc(slices.Clone(id.uses[writtenID(row)]), func(task *ledger.Task) bool {
		return id.claimed[task.ID] && task.ID != row.ID || id.claimed[task.ID] && row.NamedByContainer
	})
}

func (id *identifier) claim(row *importers.TaskRow, task model.TaskID) {
	row.ID, id.claimed[task] = task, true
}

func (id *identifier) freeID(written model.TaskID) model.TaskID {
	free := written
	for n := 2; id.claimed[free] || slices.ContainsFunc(id.uses[free], func(task *ledger.Task) bool { return task.ID == free }); n++ {
		free = model.TaskID(fmt.Sprintf("%s#%d", written, n))
	}
	return free
}

func sameMove(a, b model.Task) bool {
	return a.From == b.From && a.To == b.To && a.Via == b.Via && a.Available == b.Available && a.Deadline == b.Deadline && a.Container == b.Container
}

func overlap(a, b model.Task) bool { return a.Available < b.Deadline && b.Available < a.Deadline }

// corrects reports whether a row is a finished task told differently, rather than new work under its name.
func corrects(t *ledger.Task, task model.Task) bool {
	otherBox := t.Container != "" && task.Container != "" && t.Container != task.Container
	// Where nobody knows that it was moved, the change may be the very reason why.
	inDoubt := t.Count((*ledger.Move).Unconfirmed) > 0 && overlap(t.Task.Task, task)
	return inDoubt || t.From == task.From && t.To == task.To && !otherBox && task.Available < t.Deadline
}

func (id *identifier) judgeByID(row importers.TaskRow) (amends *ledger.Task, question say.Advice) {
	uses := id.unclaimed(row)
	if len(uses) == 0 {
		return nil, say.Advice{}
	}
	current := ledger.Current(uses)
	isOpen := !current.Finished() || current.Count((*ledger.Move).Unconfirmed) == current.Moved() && current.Deadline > id.Now
	if isOpen && overlap(current.Task.Task, row.Task) {
		return current, say.Advice{}
	}
	for _, task := range uses {
		if task.Finished() && corrects(task, row.Task) {
			return task, say.Advice{}
		}
	}
	if isOpen {
		return current, say.Advice{}
	}
	return nil, say.Advice{}
}

// judgeByContainer tells a correction of one of a container's moves from a further move.
func (id *identifier) judgeByContainer(row importers.TaskRow) (amends *ledger.Task, question say.Advice) {
	task := row.Task
	var doubt *ledger.Task
	for _, t := range slices.Backward(id.unclaimed(row)) {
		old := t.Task.Task
		// A round trip that is told again only with other times is the same one.
		follows := task.From == old.To && !slices.Equal(task.Places(), old.Places()) && task.Available != old.Available && task.Deadline > old.Available
		precedes := task.To == old.From && !slices.Equal(task.Places(), old.Places()) && task.Deadline <= old.Deadline && task.Available < old.Available
		switch {
		case t.Finished() && corrects(t, task):
			return t, say.Advice{}
		case t.Finished() || t.Cancelled && !overlap(old, task) || follows || precedes:
		case task.From == old.From && task.To == old.To, overlap(old, task) && (task.From == old.From || task.To == old.To):
			return t, say.Advice{}
		case doubt == nil && !t.Cancelled:
			doubt = t
		}
	}
	if doubt == nil {
		return nil, say.Advice{}
	}
	return nil, say.Advise("import.correction_or_move", "from", doubt.From, "to", doubt.To, "deadline", id.Format(doubt.Deadline), "task", doubt.ID)
}
