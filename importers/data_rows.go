package importers

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"drayd/internal/boxes"
	"drayd/internal/say"

	"drayd/importers/internal/workbook"
)

var (
	totalWord  = regexp.MustCompile(`^((grand|sub)?totals?|sum|summe|gesamt|合计|总计|小计|共计)(\d.*|rows|tasks|containers)?$`)
	footerWord = regexp.MustCompile(`(?i)^[-*= ]*((exported|printed|generated|created|prepared|issued|updated|approved|checked|signed)( (by|on|at|from)\b| ?:| \d)|` +
		`page \d+|end of |(source|note|notes|signature|last update\w*) ?:|\d+ (rows?|records?|trucks|vehicles|orders|tasks)\b|` +
		`制表|审核|导出|打印|签字|(备注|注|说明)[:：]|第 ?\d+ ?页|共 ?\d+ ?[条行辆台])`)
	remark = regexp.MustCompile("^(#($|[^0-9A-Z]|[A-Z][a-z ])|```)")
)

// sortRows keeps the rows of data, and notes why each other row is skipped.
func (t *table) sortRows() {
	for _, r := range t.sheet.records[:t.header.first] {
		if t.isComplete(r) && slices.ContainsFunc(r.cells, digit.MatchString) && len(r.cells) > 2 {
			t.warn(Problem{Line: r.line, Value: t.nameOf(r)}, say.Advise("row.data_above_header"))
		}
		t.skip(r, once.Of("row.skipped.above_header"))
	}
	records, heads := t.header.below, t.sheet.records[t.header.first:t.header.end]
	footer := len(records)
	for footer > 0 && (t.isFooter(records[footer-1]) || t.isProse(records[footer-1])) {
		footer--
	}
	t.rows = make([]record, 0, footer)
	sums := newSums(t)
	for i, r := range records {
		switch {
		case len(r.cells) == 1 && remark.MatchString(r.cells[0]):
			t.skip(r, once.Of("row.skipped.remark"))
		case i >= footer || t.isFooter(r) && !t.isComplete(r):
			t.skip(r, once.Of("row.skipped.footer"))
			if !t.isFooter(r) {
				t.warn(Problem{Line: r.line, Value: r.cells[0]}, say.Advice{Cause: once.Of("row.taken_as_footer")})
			}
		case slices.ContainsFunc(heads, func(head record) bool { return slices.Equal(r.cells, head.cells) }):
			t.skip(r, once.Of("row.skipped.header_again"))
		case sums.isTotal(r, i == footer-1):
			t.skip(r, once.Of("row.skipped.total"))
			sums.sinceTotal = len(t.rows)
		default:
			t.rows = append(t.rows, r)
		}
	}
}

func (t *table) skip(r record, why say.Message) {
	t.skipped = append(t.skipped, Problem{File: t.file.Name, Line: r.line, Value: t.nameOf(r)}.Saying(say.Advice{Cause: why}))
}

// isComplete reports whether a row fills every column that a row of data must, or with none required, two.
func (t *table) isComplete(r record) bool {
	lacking := slices.ContainsFunc(t.words.fields, func(f field) bool { return f.required && t.cell(r, f.name) == "" })
	return !lacking && (len(r.cells) > 1 || t.words.requiredNames() != "")
}

// isFooter is true of a row that starts as only a footer does, and that says nothing of the work.
func (t *table) isFooter(r record) bool {
	first := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	return (first == len(r.cells)-1 || !t.isComplete(r) && t.filled(r) <= 3) && footerWord.MatchString(r.cells[first]) && t.cell(r, "note") != r.cells[first]
}

func (t *table) filled(r record) (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// isProse is true of a lone sentence that is no row of data which has lost its separators.
func (t *table) isProse(r record) bool {
	text := r.cells[0]
	if len(r.cells) > 1 || t.isComplete(r) || !strings.Contains(text, " ") || strings.ContainsAny(text, separators) || boxes.ISONumber.MatchString(text) {
		return false
	}
	words := strings.Fields(text)
	figures := len(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !digit.MatchString(word) }))
	return figures == 0 || figures <= 2 && len(words) > figures+1 && !digit.MatchString(words[0])
}

// sums proves that a row is a total.
type sums struct {
	*table
	// sinceTotal is the first row after the last total.
	sinceTotal int
	// upTo has, for each column that has been asked for, the sum before each row.
	upTo map[int][]float64
}

func newSums(t *table) *sums { return &sums{table: t, upTo: map[int][]float64{}} }

// isTotal is true of figures under a word such as "Total", and of a last row of bare figures that are
// their columns' sums. A row that fills every required column is data, unless it is the last.
func (s *sums) isTotal(r record, last bool) bool {
	label, figures := "", []int{}
	for i, cell := range r.cells {
		switch {
		case strings.Trim(cell, "- ") == "", label != "" && cell == workbook.Unsaved:
		case strings.Trim(cell, "0123456789.,- ") == "":
			figures = append(figures, i)
		case label == "" && len(cell) < maxNameRunes && totalWord.MatchString(fold(cell)):
			label = fold(cell)
		default:
			return false
		}
	}
	if s.isComplete(r) && (!last || label == "") {
		return false
	}
	wrong := slices.DeleteFunc(slices.Clone(figures), func(i int) bool { return s.adds(r, i) })
	count, hasCount := s.header.columns["containers"]
	switch {
	case label == "":
		bare := last && s.cell(r, s.words.fields[0].name) == ""
		if bare && len(wrong) > 0 && len(s.rows) > 0 {
			s.falseTotal = Problem{File: s.file.Name, Line: r.line, Column: s.header.titleOf(wrong[0]), Value: r.at(wrong[0])}.Saying(
				say.Advise("row.false_total", "sum", s.upTo[wrong[0]][len(s.rows)]))
		}
		return bare && len(wrong) == 0
	// Such a word with a number in it may be an id.
	case digit.MatchString(label):
		return len(wrong) == 0
	case hasCount && slices.Contains(wrong, count):
		s.warn(Problem{Line: r.line, Column: s.header.at(count), Value: r.at(count)}, say.Advise("row.wrong_total", "sum", s.upTo[count][len(s.rows)]))
	}
	return true
}

// adds reports whether a cell is the sum of its column, over all rows or those since the last total.
func (s *sums) adds(r record, column int) bool {
	const rounding = 0.051
	if s.upTo[column] == nil {
		s.upTo[column] = []float64{0}
	}
	for _, above := range s.rows[len(s.upTo[column])-1:] {
		value, _ := parseNumber(above.at(column), s.decimal, math.Inf(1))
		if lots, ok := parseLots(above.at(column)); ok {
			value = float64(lots.count())
		}
		s.upTo[column] = append(s.upTo[column], s.upTo[column][len(s.upTo[column])-1]+value)
	}
	stated, bad := parseNumber(r.at(column), s.decimal, math.Inf(1))
	all := s.upTo[column][len(s.rows)]
	return bad == nil && len(s.rows) > 0 && (math.Abs(stated-all) < rounding || math.Abs(stated-all+s.upTo[column][s.sinceTotal]) < rounding ||
		all == 0 && stated == float64(len(s.rows)))
}
