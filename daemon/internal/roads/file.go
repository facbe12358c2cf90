package roads

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"drayd/importers"
)

const plainHeader = "from,to,km,minutes"

// Rows returns a roads file.
func Rows(roads []importers.RoadRow) [][]string {
	rows := [][]string{strings.Split(plainHeader+",basis", ",")}
	for _, road := range roads {
		rows = append(rows, []string{string(road.From), string(road.To), strconv.FormatFloat(road.Distance.Km(), 'f', -1, 64), strconv.Itoa(int(road.Time)), road.Mark()})
	}
	return rows
}

// Extend returns a file with the filling applied and every other line as it was, or false if it is not in drayd's own layout.
func (f Filling) Extend(content []byte) ([]byte, bool) {
	const mark = "\ufeff"
	lines := strings.Split(strings.TrimSuffix(string(content), "\n"), "\n")
	header, end := strings.TrimSuffix(lines[0], "\r"), "\n"
	if header != lines[0] {
		end = "\r\n"
	}
	if !utf8.Valid(content) || strings.TrimSuffix(strings.TrimPrefix(header, mark), ",basis") != plainHeader {
		return nil, false
	}
	dropped := map[int]bool{1: true}
	for _, row := range f.Dropped {
		dropped[row.Line] = true
	}
	kept := []string{strings.TrimSuffix(header, ",basis") + ",basis"}
	for i, line := range lines {
		if !dropped[i+1] {
			kept = append(kept, strings.TrimSuffix(line, "\r"))
		}
	}
	var added bytes.Buffer
	if err := importers.WriteCSV(&added, Rows(f.Added)[1:]); err != nil {
		return nil, false
	}
	return []byte(strings.Join(kept, end) + end + strings.ReplaceAll(strings.TrimPrefix(added.String(), mark), "\n", end)), true
}
