package importers

import (
	"cmp"
	"regexp"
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
		at := matrixTop(sheet.records, terminals)
		if at < 0 || at == len(sheet.records)-1 || words.ignored[fold(sheet.name)] {
			continue
		}
		if found != nil {
			return nil, s.file.refuse(0, say.Advise("workbook.two_matrices", "first", strconv.Quote(found.sheet.name), "second", strconv.Quote(sheet.name)))
		}
		var err error
		found, err = matrixTable(s, sheet, at, words)
		if err != nil {
			return nil, err
		}
	}
	return found, nil
}

// matrixTop finds the row that names terminals after its corner, and otherwise only places that the side names too. With none it is -1.
func matrixTop(records []record, terminals *Directory) int {
	side := map[string]bool{}
	for _, r := range records[:min(len(records), roadsExtent.columns+mostTitleRows)] {
		side[fold(r.cells[0])] = true
	}
	return slices.IndexFunc(records[:min(len(records), mostTitleRows)], func(r record) bool {
		known, places := 0, 0
		for _, cell := range r.cells[1:] {
			if terminals.byName[fold(cell)] != "" {
				known, places = known+1, places+1
			} else if cell != "" && side[fold(cell)] {
				places++
			}
		}
		return known >= 2 && 2*places > len(r.cells)-1
	})
}

var (
	fromWord = regexp.MustCompile(`\b(from|origins?|von|van)\b|起点|出发地|始发地|从`)
	toWord   = regexp.MustCompile(`\b(to|destinations?|nach|naar)\b|终点|目的地|到达地|到`)
	// downward follows the word that is of the side.
	downward = regexp.MustCompile(`^[ :(\[]*(↓|▼|v\b|down\b|rows?\b)`)
)

// sideOf says which end of each road the side has. A corner names the side first, unless it points.
func sideOf(corner string) (field string, isSure bool) {
	corner = strings.ToLower(strings.ReplaceAll(corner, "_", " "))
	from, to := fromWord.FindStringIndex(corner), toWord.FindStringIndex(corner)
	switch {
	case to == nil, from != nil && downward.MatchString(corner[from[1]:]):
		return "from", true
	case downward.MatchString(corner[to[1]:]), from != nil && to[0] < from[0]:
		return "to", true
	}
	// "To" alone may head the side, or lead into the top.
	return "from", from != nil
}

// isOneWay is true of a square that has some road at two lengths.
func isOneWay(cells []record) bool {
	lengths := make(map[[2]string]string, len(cells))
	for _, r := range cells {
		a, b := fold(r.cells[0]), fold(r.cells[1])
		if back, listed := lengths[[2]string{b, a}]; listed && back != r.cells[2] && back != "0" && r.cells[2] != "0" {
			return true
		}
		lengths[[2]string{a, b}] = r.cells[2]
	}
	return false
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
	h := header{
		record: record{line: top.line, cells: []string{"first column", "top row", "cells"}}, first: at, end: at + 1,
		named:   []column{{field: "from"}, {field: "to"}, {field: "km", qualifier: qualifier{unitWord: unitWord}, why: atUsualSpeed(unitWord, words.options)}},
		columns: map[string]int{"from": 0, "to": 1, "km": 2},
	}
	side, isSure := sideOf(top.cells[0])
	if side == "to" {
		h.named[0], h.named[1], h.columns["from"], h.columns["to"] = h.named[1], h.named[0], 1, 0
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
	if !isSure && isOneWay(h.below) {
		return nil, s.file.refuse(top.line, say.Advise("file.matrix_direction", "corner", strconv.Quote(top.cells[0])))
	}
	t := newTable(s, candidate{sheet: sheet, header: h}, words)
	for _, r := range lone {
		t.skip(r, once.Of("row.skipped.no_distance"))
	}
	return t, nil
}

// atUsualSpeed words how distances are read that come with no times.
func atUsualSpeed(unitWord string, options Options) say.Message {
	speed := say.Of("column.minutes_by_speed", "speed", cmp.Or(options.SpeedKmh, DefaultSpeedKmh))
	if units[unitWord].measure == distance && units[unitWord] != kilometre {
		return say.Of("column.converted_from", "unit", units[unitWord]).And(speed)
	}
	return speed
}
