package workbook

import (
	"encoding/xml"
	"strconv"
	"strings"

	"drayd/internal/say"
)

// sheetReader follows the XML of one worksheet.
type sheetReader struct {
	*book
	to  Collector
	row Row

	column int
	kind   string
	style  style
	// value has the cell's <v>, and inline its <is>. Apache POI may leave a cell with both.
	value, inline runs
	inInline      bool
	hasFormula    bool
	hasValue      bool
	// refusal is an error of the collector's, which is no flaw of the sheet.
	refusal error
}

func (b *book) readSheet(name, part string, to Collector) error {
	r := &sheetReader{book: b, to: to}
	if err := b.walk(part, r.take); err != nil && r.refusal == nil {
		return &Broken{name, r.row.Line, err}
	}
	return r.refusal
}

func (r *sheetReader) take(parent string, token xml.Token) error {
	if r.inInline {
		r.inline.take(parent, token)
	} else {
		r.value.take(parent, token)
	}
	switch e := token.(type) {
	case xml.StartElement:
		return r.open(parent, e)
	case xml.EndElement:
		r.inInline = r.inInline && e.Name.Local != "is"
		if e.Name.Local == "c" {
			return r.closeCell()
		}
		if e.Name.Local == "row" && len(r.row.Cells) > 0 {
			r.refusal = r.to.AddRow(r.row)
		}
	}
	return r.refusal
}

func (r *sheetReader) open(parent string, e xml.StartElement) error {
	switch name := e.Name.Local; {
	case name == "row" && parent == "sheetData":
		line, err := strconv.Atoi(attribute(e, "r"))
		if err != nil || line <= r.row.Line {
			line = r.row.Line + 1
		}
		r.row, r.column = Row{Line: line, Cells: r.row.Cells[:0], Hidden: isTrue(attribute(e, "hidden")) || attribute(e, "ht") == "0"}, -1
	case name == "c":
		r.value.finish()
		r.inline.finish()
		r.kind, r.style, r.hasFormula, r.hasValue = attribute(e, "t"), style{}, false, false
		r.column++
		if attribute(e, "r") != "" {
			r.column, _ = position(attribute(e, "r"))
		}
		if i, _ := strconv.Atoi(attribute(e, "s")); i >= 0 && i < len(r.styles) {
			r.style = r.styles[i]
		}
	case name == "f":
		r.hasFormula = true
	case name == "v", name == "is":
		r.hasValue, r.inInline = true, name == "is"
	case name == "mergeCell":
		first, last, _ := strings.Cut(attribute(e, "ref"), ":")
		column, top := position(first)
		if _, bottom := position(last); bottom > top && column >= 0 {
			r.refusal = r.to.Merge(Merged{top, bottom, column})
		}
	}
	return r.refusal
}

// position reads a reference such as C7.
func position(reference string) (column, line int) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range reference[:len(reference)-len(digits)] {
		column = min(26*column+int(letter-'A')+1, lastColumn+1)
	}
	line, _ = strconv.Atoi(digits)
	return column - 1, line
}

// lacksResult is true of a formula that no spreadsheet has worked out.
func (r *sheetReader) lacksResult(stored string) bool {
	switch stored {
	// A formula that came to no text has its type, and an empty value.
	case "":
		return r.kind != "str" || !r.hasValue
	// XlsxWriter holds each result's place with 0 and asks for them to be worked out on opening. Apache POI holds it with 0.0.
	case "0":
		return r.recalculates && r.kind != "s" && r.kind != "b"
	}
	return stored == "0.0" && r.kind != "str"
}

func (r *sheetReader) closeCell() error {
	cell := r.value.finish()
	if inline := r.inline.finish(); inline.text != "" && (r.kind == "inlineStr" || cell.text == "") {
		cell, r.kind = inline, "inlineStr"
	}
	switch {
	case r.hasFormula && r.lacksResult(cell.text):
		cell.text = Unsaved
	case cell.text == "":
	case r.kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(cell.text))
		if err != nil || i < 0 || i >= len(r.strings) {
			return say.Of("workbook.text_missing")
		}
		cell = r.strings[i]
	case r.kind == "b":
		cell.text = strings.ToUpper(strconv.FormatBool(isTrue(cell.text)))
	case r.kind == "d":
		cell.text = r.style.isoText(cell.text)
	case r.kind == "" || r.kind == "n":
		cell.text = r.style.numberText(strings.TrimSpace(cell.text), r.from1904)
	}
	r.row.Struck = r.row.Struck || cell.text != "" && (cell.struck || r.style.struck)
	return r.row.set(r.column, cell.text)
}
