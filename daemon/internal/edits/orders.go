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
func (id *identifier) family(row importers.TaskRow) []*ledger.Account {
	var open, over []*ledger.Account
	for _, a := range slices.Concat(id.parts[orderOf(row)], id.uses[orderOf(row)]) {
		switch {
		case slices.Contains(open, a) || slices.Contains(over, a):
		case !a.Finished() && !a.Cancelled:
			open = append(open, a)
		case row.Deadline == 0 || overlap(a.Task.Task, row.Task):
			over = append(over, a)
		}
	}
	return append(open, over...)
}

// isSamePart reports whether a row names the container, or else the size, that a task has.
func isSamePart(a *ledger.Account, row importers.TaskRow) bool {
	if row.Container != "" {
		return a.Container == row.Container
	}
	return a.Container == "" && row.Size != 0 && a.Size == row.Size && (row.Order == "" || a.Order == "" || a.ID == row.ID)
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
		i := slices.IndexFunc(family, func(a *ledger.Account) bool { return isSamePart(a, row) })
		if i < 0 {
			i = slices.IndexFunc(family, func(a *ledger.Account) bool { return a.ID == row.ID && row.Order != "" })
		}
		if i < 0 {
			rest = append(rest, row)
			continue
		}
		row.ID, row.Order = family[i].ID, cmp.Or(row.Order, family[i].Order)
		matched, family = append(matched, row), slices.Delete(family, i, i+1)
	}
	whole := slices.IndexFunc(family, func(a *ledger.Account) bool { return !boxes.Numbered(a.Task.Task) && (a.Order == "" || !a.Cancelled) })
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
	for _, a := range family {
		if !a.Cancelled && a.Unmoved() > 0 {
			id.unlisted[a] = rows[0].Line
		}
	}
	return append(matched, rest...), say.Advice{}
}

// overParts applies a row that is of a whole order to each of its parts, if they add up to it.
func overParts(row importers.TaskRow, family []*ledger.Account, partial bool) (rows []importers.TaskRow, question say.Advice) {
	var ids []model.TaskID
	containers := 0
	for _, a := range family {
		if a.Cancelled && !a.Withdrawn || a.Cancelled && !family[0].Cancelled {
			continue
		}
		part := row
		part.ID, part.Order, part.Container, part.Containers, part.Size = a.ID, a.Order, a.Container, a.Containers, cmp.Or(row.Size, a.Size)
		rows, ids, containers = append(rows, part), append(ids, a.ID), containers+a.Containers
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
		for _, a := range id.uses[writtenID(row)] {
			if a.From == cmp.Or(row.From, a.From) && (a.Deadline == row.Deadline || !a.Finished() && !a.Cancelled) {
				rows[i].Available = min(row.Available, a.AsImported().Available)
			}
		}
	}
}
