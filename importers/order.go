package importers

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/boxes"
	"drayd/internal/say"

	"drayd/solver/model"
)

// An order may have several rows, numbers or sizes. Each such part is a task, with an id such as B1/CSQU3054383 or B1/40ft.

// group names the rows that a count may be the total of: those of one id, one booking or one merged cell.
type group struct{ by, name string }

func (t *table) groupsOf(r record) (groups []group) {
	for _, column := range []string{"id", "booking"} {
		if name := t.cell(r, column); name != "" {
			groups = append(groups, group{column, name})
		}
	}
	return append(groups, group{"cell", fmt.Sprint(cmp.Or(t.mergedWith(r, "containers"), r.line))})
}

// mergedWith returns the line whose cell in the column this row shares, or zero.
func (t *table) mergedWith(r record, column string) int {
	if i, found := t.header.columns[column]; found && r.look != nil {
		return r.look.mergedWith[i]
	}
	return 0
}

// numbersByGroup counts container numbers. Without a count to hold against them, it need not.
func (t *table) numbersByGroup() map[group]int {
	totals := map[group]int{}
	if !t.has("container") {
		return totals
	}
	for _, r := range t.rows {
		n := len(boxes.ISONumber.FindAllStringIndex(t.cell(r, "container"), -1))
		for _, g := range t.groupsOf(r) {
			if g.by != "cell" || t.sheet.merges != nil {
				totals[g] += n
			}
		}
	}
	return totals
}

// continueOrders fills a row that has only a container's own cells from the row above, as a merged cell reads in CSV.
func (t *table) continueOrders() {
	shared := []string{"id", "from", "to", "available", "deadline"}
	own := []string{"container", "size", "weight_kg", "teu", "status", "cancelled"}
	for i := 1; i < len(t.rows) && t.has("container") && !t.partial; i++ {
		r, above := &t.rows[i], t.rows[i-1]
		if slices.ContainsFunc(shared, func(column string) bool { return t.cell(*r, column) != "" }) || r.line != above.line+1 ||
			!boxes.ISONumber.MatchString(t.cell(*r, "container")) || !boxes.ISONumber.MatchString(t.cell(above, "container")) {
			continue
		}
		for name, at := range t.header.columns {
			if r.at(at) == "" && above.at(at) != "" && !slices.Contains(own, name) {
				r.inherit(at, above)
			}
		}
		t.warn(Problem{Line: r.line, Value: t.cell(*r, "container")}, say.Advice{Cause: once.Of("row.continues_order")})
	}
}

// parts returns a row's tasks: one, or one for each of its numbers or sizes.
func (r *row) parts(whole TaskRow, c cargo, totals map[group]int) []TaskRow {
	t, numbers, stated := r.table, len(c.numbers), c.stated.count()
	whole.Size = c.size
	if len(c.stated) == 1 {
		whole.Size = c.stated[0].size
	}
	whole.counted = stated > 0 || numbers > 1 || r.text("teu") != ""
	countsOrder := numbers > 0 && stated > numbers && slices.ContainsFunc(t.groupsOf(r.record), func(g group) bool { return totals[g] == stated })
	switch {
	case r.bad:
	// Under drayd's own name for it, a count is sure, and the other numbers may not be known yet.
	case numbers > 0 && stated > numbers && !countsOrder && c.from == "containers" && t.header.cells[t.header.columns[c.from]] == c.from:
		whole.Containers = stated
		r.warn(c.from, once.Advise("cell.count_over_numbers", "stated", stated, "count", numbers))
	case numbers > 0 && stated > 0 && stated != numbers && !countsOrder:
		bad := *once.Advise("cell.count_unlike_numbers", "stated", stated, "count", numbers)
		if c.from == "containers" {
			bad.Remedy = once.Of("cell.numbers_or_ignore", "title", strconv.Quote(t.header.at(t.header.columns[c.from])))
		}
		r.reject(c.from, &bad)
	case numbers == 0 && t.mergedWith(r.record, c.from) != 0 && stated > 1:
		r.reject(c.from, once.Advise("cell.merged_count"))
	// A row that counts its own numbers stays one task.
	case numbers > 1 && (c.from != "containers" || stated != numbers || whole.NamedByContainer):
		return eachOf(c.numbers, func(number string) TaskRow {
			part := whole
			part.Container, part.part = number, number
			if part.NamedByContainer {
				part.ID, part.part = model.TaskID(number), ""
			}
			return part
		})
	case numbers == 0 && len(c.stated) > 1:
		return eachOf(c.stated, func(l lot) TaskRow {
			part := whole
			part.Size, part.Containers, part.part = l.size, l.boxCount, fmt.Sprintf("%dft", l.size)
			return part
		})
	case stated > 0 && !countsOrder:
		whole.Containers = stated
	}
	return []TaskRow{whole}
}

func eachOf[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// partName tells a row from the others of its id, or is empty if nothing does.
func partName(row TaskRow) string {
	switch {
	case row.part != "":
		return row.part
	case digit.MatchString(row.Container) && !strings.ContainsAny(row.Container, " ,;"):
		return row.Container
	case row.Size != 0 && row.Container == "":
		return fmt.Sprintf("%dft", row.Size)
	}
	return ""
}

// nameParts gives the rows of one id their own ids. It returns, by line, another line that nothing tells it from.
func nameParts(rows []TaskRow) (duplicates map[int]int) {
	first, orders := make(map[model.TaskID]int, len(rows)), map[model.TaskID][]int{}
	for i, row := range rows {
		switch at, seen := first[row.ID]; {
		case row.ID == "":
		case !seen:
			first[row.ID] = i
		case orders[row.ID] == nil:
			orders[row.ID] = []int{at, i}
		default:
			orders[row.ID] = append(orders[row.ID], i)
		}
	}
	duplicates = map[int]int{}
	for id, members := range orders {
		names := map[string]bool{}
		for _, i := range members {
			names[partName(rows[i])] = true
		}
		distinct := len(names) == len(members) && !names[""] && !rows[members[0]].NamedByContainer
		// Rows under one merged id are one order, however alike.
		merged := !slices.ContainsFunc(members[1:], func(i int) bool { return !rows[i].sharesID })
		for k, i := range members {
			row := &rows[i]
			name := fmt.Sprint(k + 1)
			if distinct {
				name = partName(*row)
			}
			row.ID, row.Order = id+"/"+model.TaskID(name), id
			if other, taken := first[row.ID]; taken {
				duplicates[row.Line], duplicates[rows[other].Line] = rows[other].Line, row.Line
			}
			if !distinct && (!merged || !names[""] && row.Container != "") {
				row.ID, row.Order, duplicates[row.Line] = id, "", rows[members[min(k, 1)^1]].Line
			}
		}
	}
	return duplicates
}
