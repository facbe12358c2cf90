package importers

import (
	"io"
	"slices"
	"strings"

	"drayd/internal/say"
)

// problemTitles head the first column of a file of bad rows, in each language. Such a column is no part of a layout.
const problemTitles = "problem 问题"

func isProblemTitle(title string) bool {
	return slices.Contains(strings.Fields(problemTitles), title)
}

// BadRows are those of a file that are refused, under its titles.
type BadRows struct {
	Titles []string
	Rows   []BadRow
}

// BadRow is one of them.
type BadRow struct {
	Cells    []string
	Problems Problems
}

func (t *table) badRows(bad Problems, cellsOf func(record) []string) BadRows {
	byLine := map[int]Problems{}
	for _, p := range bad {
		byLine[p.Line] = append(byLine[p.Line], p)
	}
	// A file of bad rows that comes back has its old problems, which are dropped.
	first := 0
	if isProblemTitle(t.header.at(0)) {
		first = 1
	}
	rows := BadRows{Titles: t.header.cells[first:]}
	for _, r := range t.rows {
		if problems := byLine[r.line]; problems != nil {
			rows.Rows = append(rows.Rows, BadRow{cellsOf(r)[first:], problems})
		}
	}
	return rows
}

// BadRows returns the rows that have an entry in Bad.
func (f *TaskFile) BadRows() BadRows { return f.table.badRows(f.Bad, f.table.settled) }

// Why says all that is wrong with the row.
func (r BadRow) Why() say.Message {
	return say.Join(eachOf(r.Problems, func(p Problem) say.Message {
		if p.Column == "" {
			return p.Advice().Message()
		}
		return say.Labelled(p.Column, p.Advice())
	})...)
}

// Write writes them as a file to mend and import again. A first column, with the title, has what why says of the row at each place.
func (b BadRows) Write(w io.Writer, title string, why func(place int) string) error {
	rows := [][]string{slices.Concat([]string{title}, b.Titles)}
	for i, row := range b.Rows {
		rows = append(rows, slices.Concat([]string{why(i)}, row.Cells))
	}
	return WriteCSV(w, rows)
}
