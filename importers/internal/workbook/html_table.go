package workbook

import (
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
)

// table collects the rows of one of a page's tables.
type table struct {
	to           Collector
	row          Row
	cell         *strings.Builder
	column, next int
	// takenUntil has, by column, the last line that a cell above reaches down to.
	takenUntil map[int]int
	// holdsTable is of the cell.
	holdsTable bool
}

// tableFlaw is an error of the page's, and not of the collector's.
type tableFlaw struct{ error }

// A cell whose tables have more text than this only frames them.
const longestNestedText = 2000

func (t *table) isFrame() bool { return t.holdsTable && t.cell.Len() > longestNestedText }

func (t *table) write(text string) {
	if t.cell == nil || t.isFrame() {
		return
	}
	// A page's indents would soon make any cell long.
	if strings.TrimSpace(text) == "" && text != "" {
		text = " "
	}
	t.cell.WriteString(text)
}

func (t *table) beginRow(hidden bool) error {
	err := t.endRow()
	t.row.Line, t.row.Hidden = t.row.Line+1, hidden
	return err
}

func (t *table) beginCell(attributes map[string]string) error {
	span := func(name string) int {
		n, _ := strconv.Atoi(attributes[name])
		return min(max(1, n), lastColumn)
	}
	if err := t.endCell(); err != nil {
		return err
	}
	for t.column = t.next; t.takenUntil[t.column] >= max(1, t.row.Line); {
		t.column++
	}
	t.cell, t.next, t.holdsTable = &strings.Builder{}, t.column+span("colspan"), false
	if span("rowspan") == 1 {
		return nil
	}
	const widest = 1000
	if t.next > widest {
		return tableFlaw{say.Of("workbook.wide_cell")}
	}
	bottom := t.row.Line + span("rowspan") - 1
	for column := t.column; column < t.next; column++ {
		t.takenUntil[column] = bottom
	}
	return t.to.Merge(Merged{t.row.Line, bottom, t.column})
}

func (t *table) endCell() error {
	if t.cell == nil {
		return nil
	}
	text := ""
	if !t.isFrame() {
		text = strings.Join(strings.Fields(t.cell.String()), " ")
	}
	t.cell = nil
	if t.row.set(t.column, text) != nil {
		return tableFlaw{say.Of("workbook.wide_row")}
	}
	return nil
}

func (t *table) endRow() error {
	err := t.endCell()
	if err == nil && len(t.row.Cells) > 0 {
		err = t.to.AddRow(t.row)
	}
	t.row, t.next = Row{Line: t.row.Line, Cells: t.row.Cells[:0]}, 0
	return err
}

// heldSheet keeps a table that is within another until that one has ended.
type heldSheet struct {
	rows        []Row
	merges      []Merged
	cells       int
	cellsOfPage *int
}

func (*heldSheet) BeginSheet(string, bool) {}

func (h *heldSheet) AddRow(row Row) error {
	const most = 5_000_000
	h.cells, *h.cellsOfPage = h.cells+len(row.Cells), *h.cellsOfPage+len(row.Cells)
	if *h.cellsOfPage > most {
		return ErrTooLarge
	}
	row.Cells = slices.Clone(row.Cells)
	h.rows = append(h.rows, row)
	return nil
}

func (h *heldSheet) Merge(m Merged) error {
	h.merges = append(h.merges, m)
	return nil
}

// isGrid is false of a table that can only be the layout of some text.
func (h *heldSheet) isGrid() bool { return len(h.rows) > 1 && h.cells > len(h.rows) }

// handOver counts its lines on from one.
func (h *heldSheet) handOver(to Collector, line int) error {
	for _, row := range h.rows {
		row.Line += line
		if err := to.AddRow(row); err != nil {
			return err
		}
	}
	for _, m := range h.merges {
		if err := to.Merge(Merged{m.Top + line, m.Bottom + line, m.Column}); err != nil {
			return err
		}
	}
	return nil
}
