package importers

import (
	"cmp"
	"slices"

	"drayd/importers/internal/workbook"
	"drayd/internal/say"
)

// table is the one reader behind every kind of file: a header, its data rows,
// and the problems found in them so far.
type table struct {
	file        File
	options     Options
	words       *vocabulary
	header      header
	sheet       *sheet
	otherSheets []string
	rows        []record
	dates       *dateReader
	decimal     DecimalMark
	problems    Problems
	warnings    Problems
	// skipped has the rows that are no data, and unused the places of the columns that are not read.
	skipped Problems
	unused  []int
	// falseTotal is the problem of a last row that looks like a total, and is not.
	falseTotal Problem
	// warned has what warnOnce has warned of.
	warned map[[2]string]bool
	// sized are the columns that count containers of one size, and kept those that are kept with a task.
	sized []sizedColumn
	kept  []string
	// partial says that the columns which the table lacks are to stay as they are.
	partial bool
}

func readTable(file File, options Options, s schema) (*table, error) {
	words := newVocabulary(s, options)
	source, err := readSource(file, options, words)
	if err != nil {
		return nil, err
	}
	chosen, err := source.chooseSheet(words)
	if err != nil {
		return nil, err
	}
	return newTable(source, chosen, words), nil
}

func newTable(s *source, chosen candidate, words *vocabulary) *table {
	t := &table{file: s.file, options: words.options, words: words, header: chosen.header, sheet: chosen.sheet, warned: map[[2]string]bool{}}
	// Headers in Chinese that were understood confirm the encoding; otherwise it is only the likeliest.
	if s.guessedEncoding != "" && !t.header.usesHan() {
		t.warn(Problem{}, say.Advise("file.encoding_guessed", "encoding", s.guessedEncoding))
	}
	if like := t.options.reading.resembles; like != "" && len(t.words.chosen) == 0 {
		t.warn(Problem{}, say.Advise("reading.other_layout", "file", like))
	}
	t.nameOtherSheets(s, chosen.sheet)
	t.decimal = t.findDecimalMark(s.separator)
	t.sortRows()
	t.warnOfLooks()
	t.dates = t.surveyDates(s)
	return t
}

func (t *table) warn(at Problem, advice say.Advice) {
	at.File = t.file.Name
	t.warnings = append(t.warnings, at.Saying(advice))
}

// warnOfLooks names the rows that are read though they are hidden or struck out, since nobody can tell why they are.
func (t *table) warnOfLooks() {
	remedy := say.Of("row.delete_if_void")
	if t.words.holds == taskSchema.holds {
		remedy = once.Of("row.delete_and_cancel", "cancel", say.Cancel)
	}
	for _, r := range t.rows {
		switch {
		case r.look == nil:
		case r.look.struck:
			t.warn(Problem{Line: r.line, Value: t.nameOf(r)}, say.Advice{Cause: once.Of("row.struck_out"), Remedy: remedy})
		case r.look.hidden:
			t.warn(Problem{Line: r.line, Value: t.nameOf(r)}, say.Advice{Cause: once.Of("row.hidden"), Remedy: remedy})
		}
	}
}

// nameOf returns what a person would know the row by.
func (t *table) nameOf(r record) string {
	return cmp.Or(t.cell(r, "id"), t.cell(r, "container"), cmp.Or(r.cells...))
}

func (t *table) has(column string) bool { return t.header.has(column) }

func (t *table) cell(r record, column string) string {
	if i, found := t.header.columns[column]; found {
		return r.at(i)
	}
	return ""
}

// each calls read for every data row that has the header's shape.
func (t *table) each(read func(r *row)) {
	t.warnOfColumns()
	for _, record := range t.rows {
		r := row{table: t, record: record}
		if record.line == t.falseTotal.Line {
			t.problems = append(t.problems, t.falseTotal)
			continue
		}
		if len(record.cells) > len(t.header.cells) {
			r.reject("", once.Advise("row.too_many_fields", "fields", len(record.cells), "titles", len(t.header.cells)))
			continue
		}
		if !r.hasUnsavedFormula() {
			read(&r)
		}
	}
}

// hasUnsavedFormula refuses a row that has one where it matters.
func (r *row) hasUnsavedFormula() bool {
	if !slices.Contains(r.record.cells, workbook.Unsaved) {
		return false
	}
	for _, i := range r.table.header.used() {
		if r.record.at(i) == workbook.Unsaved {
			at := Problem{File: r.table.file.Name, Line: r.record.line, Column: r.table.header.at(i)}
			r.table.problems = append(r.table.problems, at.Saying(*once.Advise("cell.unsaved_formula")))
			return true
		}
	}
	return false
}
