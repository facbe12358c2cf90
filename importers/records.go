package importers

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"drayd/internal/say"
)

// record is one row that is not empty, with its cells cleaned.
type record struct {
	line  int
	cells []string
	look  *look
}

// look is what a workbook shows of a row beyond its values. Most rows have none.
type look struct {
	hidden, struck bool
	// mergedWith has, by column, the line whose cell reaches down to this one.
	mergedWith map[int]int
}

func (r *record) inherit(column int, from record) {
	if r.look == nil {
		r.look = &look{}
	}
	if r.look.mergedWith == nil {
		r.look.mergedWith = map[int]int{}
	}
	r.cells = append(r.cells, make([]string, max(0, column+1-len(r.cells)))...)
	r.cells[column], r.look.mergedWith[column] = from.cells[column], from.line
}

func (r record) at(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// grid collects the records of a text file or a worksheet, within the limits.
type grid struct {
	file    File
	most    extent
	records []record
}

func (g *grid) add(line int, cells []string) error {
	used := 0
	for i, cell := range cells {
		if len(cell) > maxFieldRunes && utf8.RuneCountInString(cell) > maxFieldRunes {
			return g.file.refuse(line, say.Advise("row.field_too_long", "field", i+1, "most", maxFieldRunes))
		}
		cells[i] = cleanCell(cell)
		if cells[i] != "" {
			used = i + 1
		}
	}
	switch {
	case used == 0:
		return nil
	case used > g.most.columns:
		return g.file.refuse(line, say.Advise("row.too_many_columns", "most", g.most.columns))
	case len(g.records) > g.most.rows:
		return g.file.refuse(line, say.Advise("file.too_many_rows", "most", g.most.rows))
	}
	g.records = append(g.records, record{line: line, cells: slices.Clone(cells[:used])})
	return nil
}

// cleanCell removes what cannot be seen, and the guards that keep text as text in a spreadsheet.
func cleanCell(cell string) string {
	cell = strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~', unicode.Is(unicode.Join_Control, r):
		case unicode.IsSpace(r) || unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, cell))
	switch {
	case len(cell) > 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) && strings.Count(cell, `"`) == 2:
		return strings.TrimSpace(cell[2 : len(cell)-1])
	case len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune(formulaStarts+"'0123456789", rune(cell[1])):
		return cell[1:]
	}
	return cell
}

const separators = ",;\t|"

// splitAtBestSeparator splits a text with the separator under which its header makes most sense.
func splitAtBestSeparator(file File, text string, words *vocabulary) ([]record, rune, error) {
	number, empty := 0, grid{file: file, most: words.extent()}
	for line := range strings.Lines(text) {
		number++
		if len(line) > maxLineBytes {
			return nil, 0, file.refuse(number, say.Advise("row.too_long", "most", maxLineBytes>>10))
		}
	}
	first, rest, _ := strings.Cut(text, "\n")
	if declared := strings.ToLower(strings.TrimPrefix(first, `"`)); strings.HasPrefix(declared, "sep=") && len(declared) > 4 {
		separator := rune(declared[4])
		if !strings.ContainsRune(separators+":^~", separator) {
			return nil, 0, file.refuse(1, say.Advise("file.bad_separator"))
		}
		records, err := splitText(empty, "\n"+rest, separator)
		return records, separator, err
	}
	best, bestScore := ',', 0
	for _, separator := range separators {
		lines := 0
		for line := range strings.Lines(text) {
			cells := strings.SplitN(strings.ReplaceAll(line, `"`, ""), string(separator), usualExtent.columns)
			// Where no header is known, as in a matrix, the widest row tells.
			if score := usualExtent.columns*words.recognise(cells) + len(cells) - 1; score > bestScore && (len(cells) > 1 || separator == ',') {
				best, bestScore = separator, score
			}
			lines++
			if lines > 2*mostTitleRows {
				break
			}
		}
	}
	records, err := splitText(empty, text, best)
	return records, best, err
}

// splitText allows a stray quote inside a field, but never lets one swallow the rows after it.
func splitText(empty grid, text string, separator rune) ([]record, error) {
	records, err := splitCSV(empty, text, separator, false)
	if errors.Is(err, csv.ErrBareQuote) || errors.Is(err, csv.ErrQuote) {
		records, err = splitCSV(empty, closeUpQuotes(text, separator), separator, true)
	}
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, empty.file.refuse(parse.StartLine, say.Advise("file.open_quote"))
	}
	return records, err
}

// closeUpQuotes drops the spaces that people leave after a quoted field.
func closeUpQuotes(text string, separator rune) string {
	sep := string(separator)
	return strings.NewReplacer(`" `+sep, `"`+sep, `"  `+sep, `"`+sep, "\" \n", "\"\n", "\"  \n", "\"\n").Replace(text)
}

func splitCSV(g grid, text string, separator rune, lazy bool) ([]record, error) {
	g.records = make([]record, 0, min(strings.Count(text, "\n"), g.most.rows)+1)
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.LazyQuotes, reader.TrimLeadingSpace = lazy, separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return g.records, nil
		}
		if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		for _, cell := range cells {
			if lazy && strings.Contains(cell, "\n") {
				return nil, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
			}
		}
		if err := g.add(line, cells); err != nil {
			return nil, err
		}
	}
}
