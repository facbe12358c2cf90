package importers

import (
	"bytes"
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// formulaStarts are the characters with which a spreadsheet takes a cell for a formula.
const formulaStarts = "=+-@\t\r"

// WriteCSV writes rows so that a spreadsheet shows them as they are, and this
// package reads them back unchanged. A would-be formula gets a leading
// apostrophe, and text beyond ASCII a byte-order mark, without which Excel misreads it.
func WriteCSV(w io.Writer, rows [][]string) error {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cell
			if _, err := strconv.ParseFloat(cell, 64); cell != "" && strings.ContainsRune(formulaStarts+"'", rune(cell[0])) && (err != nil || cell[0] == '+') {
				cells[i] = "'" + cell
			}
		}
		if err := writer.Write(cells); err != nil {
			return err
		}
	}
	writer.Flush()
	if utf8.RuneCount(out.Bytes()) < out.Len() {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	_, err := w.Write(out.Bytes())
	return err
}
