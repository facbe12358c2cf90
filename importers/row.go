package importers

import (
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/width"

	"drayd/solver/model"
)

// row reads typed values from one record. A value that cannot be read is noted
// as a problem and marks the row bad, so that one pass finds every fault.
type row struct {
	table  *table
	record record
	bad    bool
	// quiet says that its warnings are dropped.
	quiet bool
}

func (r *row) problem(column string, f *flaw) Problem {
	p := Problem{File: r.table.file.Name, Line: r.record.line, Value: r.text(column)}.Saying(*f)
	if i, found := r.table.header.columns[column]; found {
		p.Column = r.table.header.cells[i]
	} else if r.table.words.field(column).required {
		p.Column = column
	}
	return p
}

func (r *row) reject(column string, f *flaw) {
	r.bad, r.table.problems = true, append(r.table.problems, r.problem(column, f))
}

func (r *row) warn(column string, f *flaw) {
	r.table.warnings = append(r.table.warnings, r.problem(column, f))
}

// warnOnce warns of the first row that has a kind of value in a column.
func (r *row) warnOnce(column, kind string, f *flaw) {
	if key := [2]string{column, kind}; !r.quiet && !r.table.warned[key] {
		r.table.warned[key] = true
		r.warn(column, f)
	}
}

func (r *row) text(column string) string { return r.table.cell(r.record, column) }

func (r *row) required(column string) (string, bool) {
	text := r.text(column)
	if text == "" {
		r.reject(column, once.Advise("cell.empty"))
	}
	return text, text != ""
}

var shortenedNumber = regexp.MustCompile(`^\d[.,]\d+E\+\d+$`)

var cellError = regexp.MustCompile(`^#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL)!|NAME\?)$`)

// name reads an id or a code.
func (r *row) name(column string) string {
	text, _ := r.required(column)
	switch {
	case utf8.RuneCountInString(text) > maxNameRunes:
		r.reject(column, once.Advise("cell.too_long", "most", maxNameRunes))
	case cellError.MatchString(text):
		r.reject(column, once.Advise("cell.formula_error"))
	case shortenedNumber.MatchString(text):
		r.reject(column, once.Advise("cell.rounded"))
	}
	return width.Fold.String(text)
}

func (r *row) terminal(column string, directory *Directory) model.TerminalCode {
	text, ok := r.required(column)
	if !ok {
		return ""
	}
	code, bad := directory.find(text)
	if bad != nil {
		r.reject(column, bad)
	}
	return code
}

func (r *row) time(column string, side edge) model.Instant {
	text, ok := r.required(column)
	if !ok {
		return 0
	}
	instant, bad := r.table.dates.read(column, text, r.text(column+clockSuffix), side)
	if bad != nil {
		r.reject(column, bad)
	}
	return instant
}
