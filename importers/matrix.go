package importers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
)

// DefaultSpeedKmh is a truck's mean speed where only distances are given.
const DefaultSpeedKmh = 30

// readMatrix returns a square table of distances as a list of roads, or nil if the file has none.
func readMatrix(s *source, words *vocabulary, terminals *Directory) (*table, error) {
	var found *table
	for _, sheet := range s.sheets {
		at := slices.IndexFunc(sheet.records[:min(len(sheet.records), mostTitleRows)], func(r record) bool { return headsMatrix(r, terminals) })
		if at < 0 || at == len(sheet.records)-1 || words.ignored[fold(sheet.name)] {
			continue
		}
		if found != nil {
			return nil, s.file.refuse(0, say.Advise("workbook.two_matrices", "first", strconv.Quote(found.sheet.name), "second", strconv.Quote(sheet.name)))
		}
		var err error
		if found, err = matrixTable(s, sheet, at, words); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// headsMatrix is true if most cells after the corner name terminals.
func headsMatrix(r record, terminals *Directory) bool {
	known := 0
	for _, cell := range r.cells[1:] {
		if terminals.byName[fold(cell)] != "" {
			known++
		}
	}
	return known >= 2 && 2*known > len(r.cells)-1
}

// matrixUnit looks for a unit in the corner, the titles above and the sheet's name.
func matrixUnit(sheet *sheet, at int) string {
	text := sheet.records[at].cells[0]
	for _, r := range sheet.records[:at] {
		text += " " + strings.Join(r.cells, " ")
	}
	for _, word := range strings.FieldsFunc(text+" "+sheet.name, func(r rune) bool { return fold(string(r)) == "" }) {
		word = fold(word)
		if unit := cmp.Or(unitIn(word, distance), unitIn(word, duration)); word == "m" || unit == word || unit != "" && isHan([]rune(word)[0]) {
			return cmp.Or(unit, word)
		}
		if slices.Contains([]string{"time", "times", "duration", "时间"}, word) {
			return "minutes"
		}
	}
	return ""
}

func matrixTable(s *source, sheet *sheet, at int, words *vocabulary) (*table, error) {
	top, unitWord := sheet.records[at], matrixUnit(sheet, at)
	if units[unitWord].measure == duration {
		return nil, s.file.refuse(top.line, say.Advise("file.matrix_of_times"))
	}
	speed := say.Of("column.minutes_by_speed", "speed", cmp.Or(words.options.SpeedKmh, DefaultSpeedKmh))
	if units[unitWord].measure == distance && units[unitWord] != kilometre {
		speed = say.Of("column.converted_from", "unit", units[unitWord]).And(speed)
	}
	h := header{
		record: record{line: top.line, cells: []string{"first column", "top row", "cells"}}, first: at, end: at + 1,
		named:   []column{{field: "from"}, {field: "to"}, {field: "km", qualifier: qualifier{unitWord: unitWord}, why: speed}},
		columns: map[string]int{"from": 0, "to": 1, "km": 2},
	}
	var lone []record
	for _, r := range sheet.records[at+1:] {
		if len(r.cells) > len(top.cells) {
			return nil, s.file.refuse(r.line, say.Advise("row.wider_than_matrix"))
		}
		before := len(h.below)
		for i, cell := range r.cells[1:] {
			if strings.Trim(strings.ToLower(cell), "-–—x/\\") != "" {
				h.below = append(h.below, record{line: r.line, cells: []string{r.cells[0], top.cells[i+1], cell}})
			}
		}
		if len(h.below) == before {
			lone = append(lone, r)
		}
	}
	t := newTable(s, candidate{sheet: sheet, header: h}, newVocabulary(words.with(func(f *field) { f.required = f.name != "minutes" }), words.options))
	for _, r := range lone {
		t.skip(r, once.Of("row.skipped.no_distance"))
	}
	return t, nil
}
