package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
)

// An order may come whole one day, and by number or size the next. Its containers must not be counted twice for that.

func orderOf(row importers.TaskRow) model.TaskID { return cmp.Or(row.Order, row.ID) }

// family returns an order's tasks that a row may be about, the open ones first.
func (id *identifier) family(row importers.TaskRow) []*ledger.Task {
	var open, over []*ledger.Task
	for _, task := range slices.Concat(id.parts[orderOf(row)], id.uses[orderOf(row)]) {
		switch {
		case slices.Contains(open, task) || slices.Contains(over, task):
		case !task.Finished() && !task.Cancelled:
			open = append(open, task)
		case row.Deadline == 0 || overlap(task.Task.Task, row.Task):
			over = append(over, task)
		}
	}
	return append(open, over...)
}

// isSamePart reports whether a row names the container, or else the size, that a task has.
func isSamePart(task *ledger.Task, row importers.TaskRow) bool {
	if row.Container != "" {
		return task.Container == row.Container
	}
	return task.Container == "" && row.Size != 0 && task.Size == row.Size && (row.Order == "" || task.Order == "" || task.ID == row.ID)
}

// matchOrders gives the rows of split orders the ids of the tasks that they are. It returns what to ask, by line.
func (id *identifier) matchOrders(file *importers.TaskFile, partial bool) (questions map[int]say.Advice) {
	byOrder := map[model.TaskID][]importers.TaskRow{}
	file.Rows = slices.DeleteFunc(file.Rows, func(row importers.TaskRow) bool {
		split := !row.NamedByContainer && (row.Order != "" && len(id.uses[row.Order]) > 0 || len(id.parts[orderOf(row)]) > 0)
		if split {
			byOrder[orderOf(row)] = append(byOrder[orderOf(row)], row)
		}
		return split
	})
	questions = map[int]say.Advice{}
	for _, rows := range byOrder {
		matched, question := id.matchOrder(rows, partial)
		file.Rows, questions[rows[0].Line] = append(file.Rows, matched...), question
	}
	if len(byOrder) > 0 {
		slices.SortStableFunc(file.Rows, func(a, b importers.TaskRow) int { return cmp.Compare(a.Line, b.Line) })
	}
	return questions
}

func (id *identifier) matchOrder(rows []importers.TaskRow, partial bool) (matched []importers.TaskRow, question say.Advice) {
	order, family := orderOf(rows[0]), id.family(rows[0])
	var rest []importers.TaskRow
	for _, row := range rows {
		i := slices.IndexFunc(family, func(task *ledger.Task) bool { return isSamePart(task, row) })
		if i < 0 {
			i = slices.IndexFunc(family, func(task *ledger.Task) bool { return task.ID == row.ID && row.Order != "" })
		}
		if i < 0 {
			rest = append(rest, row)
			continue
		}
		row.ID, row.Order = family[i].ID, cmp.Or(row.Order, family[i].Order)
		matched, family = append(matched, row), slices.Delete(family, i, i+1)
	}
	whole := slices.IndexFunc(family, func(task *ledger.Task) bool {
		return !boxes.Numbered(task.Task.Task) && (task.Order == "" || !task.Cancelled)
	})
	switch {
	case len(rest) == 0 || len(family) == 0:
	case rest[0].Order == "" && !boxes.Numbered(rest[0].Task):
		return overParts(rest[0], family, partial)
	case whole >= 0 && family[whole].Moved() > 0:
		// Nobody knows which of its containers have gone, so it stays one task.
		one := rest[0]
		one.ID, one.Order, one.Container, one.Size = family[whole].ID, family[whole].Order, family[whole].Container, family[whole].Size
		for _, row := range rest[1:] {
			one.Containers += row.Containers
		}
		rest, family = []importers.TaskRow{one}, slices.Delete(family, whole, whole+1)
	case whole >= 0:
		rest[0].ID, rest[0].Order = family[whole].ID, order
		family = slices.Delete(family, whole, whole+1)
	case rest[0].Order == "":
		rest[0].ID, rest[0].Order = order+"/"+model.TaskID(rest[0].Container), order
	}
	for _, task := range family {
		if !task.Cancelled && task.Unmoved() > 0 {
			id.unlisted[task] = rows[0].Line
		}
	}
	return append(matched, rest...), say.Advice{}
}

// overParts applies a row that is of a whole order to each of its parts, if they add up to it.
func overParts(row importers.TaskRow, family []*ledger.Task, partial bool) (rows []importers.TaskRow, question say.Advice) {
	var ids []model.TaskID
	containers := 0
	for _, task := range family {
		if task.Cancelled && !task.Withdrawn || task.Cancelled && !family[0].Cancelled {
			continue
		}
		part := row
		part.ID, part.Order, part.Container, part.Containers, part.Size = task.ID, task.Order, task.Container, task.Containers, cmp.Or(row.Size, task.Size)
		rows, ids, containers = append(rows, part), append(ids, task.ID), containers+task.Containers
	}
	if len(rows) > 0 && (containers == row.Containers || partial && row.Containers == 1) {
		return rows, say.Advice{}
	}
	return []importers.TaskRow{row}, say.Advise("import.which_parts", "containers", say.Count(containers, say.ContainerCount), "tasks", say.Some(ids, 5))
}

// keepStarts gives a row that is available at once the time at which it first was, so that sending it again changes nothing.
func (id *identifier) keepStarts(rows []importers.TaskRow) {
	for i, row := range rows {
		if !row.AtOnce {
			continue
		}
		for _, task := range id.uses[writtenID(row)] {
			if task.From == cmp.Or(row.From, task.From) && (task.Deadline == row.Deadline || !task.Finished() && !task.Cancelled) {
				rows[i].Available = min(row.Available, task.AsImported().Available)
			}
		}
	}
}
