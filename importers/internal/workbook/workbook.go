// Package workbook reads the cells of .xlsx workbooks and HTML tables, as text that keeps what their types mean.
//
// It reads the XML itself, since the usual library, when it streams, hides broken XML, formulas and cells' formats.
package workbook

import (
	"strconv"

	"drayd/internal/say"
)

// Unsaved is the text of a formula whose value was not saved.
const Unsaved = "\uF8FFformula"

// Row is one row of a sheet. Its cells are good only until the next row is read.
type Row struct {
	Line           int
	Cells          []string
	Hidden, Struck bool
}

// Merged is a range that shows one value. Lines count from 1, and columns from 0.
type Merged struct{ Top, Bottom, Column int }

// Collector is handed a book's parts in order. A hidden sheet has only its name.
type Collector interface {
	BeginSheet(name string, hidden bool)
	AddRow(Row) error
	Merge(Merged) error
}

// Broken says where a sheet stops making sense.
type Broken struct {
	Sheet string
	Line  int
	Err   error
}

func (b *Broken) Error() string { return b.Message().String() }

// Message is Error in any language.
func (b *Broken) Message() say.Message {
	return say.Of("workbook.broken_sheet", "sheet", strconv.Quote(b.Sheet), "error", b.Err)
}

// lastColumn is the widest that any spreadsheet is.
const lastColumn = 1 << 14

// set puts text in a column, and makes the row as wide as that needs.
func (r *Row) set(column int, text string) error {
	if text == "" {
		return nil
	}
	if column < 0 || column >= lastColumn {
		return say.Of("workbook.cell_too_far", "column", column+1)
	}
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, "")
	}
	r.Cells[column] = text
	return nil
}
