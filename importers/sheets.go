package importers

import (
	"slices"
	"strconv"

	"drayd/importers/internal/workbook"
	"drayd/internal/say"
)

// candidate is a sheet, as the one that might hold what is wanted.
type candidate struct {
	*sheet
	header header
	// err says why its header will not do.
	err error
}

func (c candidate) hasRows() bool { return len(c.header.below) > 0 }

// chooseSheet returns the one visible sheet that holds the rows. Another that seems to hold more of them is an error.
func (s *source) chooseSheet(words *vocabulary) (candidate, error) {
	// A workbook's bad rows come back as text, and its sheet is still to be remembered.
	if r := words.options.reading; r.Sheet != "" && (r.From == "" || s.separator == 0) {
		return s.sheetNamed(r.Sheet, words)
	}
	var holding, others []candidate
	for _, sheet := range s.sheets {
		if sheet.hidden || words.ignored[fold(sheet.name)] {
			continue
		}
		c := candidate{sheet: sheet}
		c.header, c.err = words.findHeader(s.file, sheet.records, sheet.name)
		if c.hasRows() && (c.err == nil || c.header.nearlyFits(words.schema)) {
			holding = append(holding, c)
		} else {
			others = append(others, c)
		}
	}
	for _, c := range holding {
		if c.err != nil {
			return c, c.err
		}
	}
	switch {
	case len(holding) > 1:
		return candidate{}, s.file.refuse(0, say.Advise("workbook.two_sheets", "first", strconv.Quote(holding[0].name), "second", strconv.Quote(holding[1].name), "what", say.Of(words.holds)))
	case len(holding) == 1:
		return holding[0], nil
	case len(others) == 0:
		return candidate{}, s.file.refuse(0, say.Advise("file.no_table", "columns", words.requiredNames()))
	}
	best := slices.MaxFunc(others, func(a, b candidate) int {
		return roadsExtent.rows*(len(a.header.columns)-len(b.header.columns)) + len(a.records) - len(b.records)
	})
	for _, r := range best.records[:min(len(best.records), mostTitleRows)] {
		if best.err != nil && slices.Contains(r.cells, workbook.Unsaved) {
			return best, s.file.refuse(r.line, say.Advise("cell.unsaved_formula"))
		}
	}
	return best, best.err
}

func (s *source) sheetNamed(name string, words *vocabulary) (c candidate, _ error) {
	i := slices.IndexFunc(s.sheets, func(s *sheet) bool { return s.name == name })
	if i < 0 {
		return c, s.file.refuse(0, say.Advise("reading.no_such_sheet", "sheet", strconv.Quote(name)))
	}
	c.sheet = s.sheets[i]
	c.header, c.err = words.findHeader(s.file, c.records, name)
	return c, c.err
}

// nearlyFits is true of a header that has too many of the columns to be of something else.
func (h header) nearlyFits(s schema) bool {
	required, found := 0, 0
	for _, f := range s.fields {
		if _, has := h.columns[f.name]; f.required && has {
			found++
		}
		if f.required {
			required++
		}
	}
	_, hasID := h.columns["id"]
	_, hasNumber := h.columns["container"]
	return len(h.columns) >= 3 && (2*found > required || 2*found == required && (hasID || hasNumber))
}

// hiddenMark ends the name of a hidden sheet in an Account.
const hiddenMark = " (hidden)"

// nameOtherSheets warns of each sheet that is not read, unless it is too small to hold a table.
func (t *table) nameOtherSheets(s *source, chosen *sheet) {
	for _, sheet := range s.sheets {
		if sheet == chosen || !sheet.hidden && len(sheet.records) == 0 {
			continue
		}
		name := sheet.name
		if sheet.hidden {
			name += hiddenMark
		}
		t.otherSheets = append(t.otherSheets, name)
		wide := slices.ContainsFunc(sheet.records, func(r record) bool { return len(r.cells) >= 4 })
		switch {
		case !wide || t.words.ignored[fold(sheet.name)]:
		case t.options.reading.Sheet != "":
			if h, err := t.words.findHeader(s.file, sheet.records, sheet.name); err == nil && len(h.below) > 0 {
				t.warn(Problem{}, say.Advise("reading.sheet_passed_over", "sheet", strconv.Quote(sheet.name), "what", say.Of(t.words.holds), "chosen", strconv.Quote(chosen.name)))
			}
		default:
			t.warn(Problem{}, say.Advise("workbook.sheet_not_read", "sheet", strconv.Quote(sheet.name), "what", say.Of(t.words.holds)))
		}
	}
}
