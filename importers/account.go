package importers

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"drayd/internal/plain"
)

// Account says how each column and row of a file was read. Read, Refused and Skipped add up to Rows.
type Account struct {
	File string `json:"-"`
	// Sheet is the one that was read, and OtherSheets those that were not.
	Sheet       string      `json:"sheet,omitempty"`
	OtherSheets []string    `json:"other_sheets,omitempty"`
	Columns     []ColumnUse `json:"columns"`
	// Rows counts those that are neither empty nor the header.
	Rows     int      `json:"rows"`
	Read     int      `json:"read"`
	Refused  int      `json:"refused"`
	Skipped  Problems `json:"skipped"`
	Warnings Problems `json:"-"`
}

// ColumnUse is one column, and what it was read as.
type ColumnUse struct {
	Header string `json:"header"`
	// As is empty if the column is not used.
	As string `json:"as"`
	// How is a unit or a zone; or why the column is not used.
	How string `json:"how,omitempty"`
}

// Layout returns a text that is the same for all files which are read in the same way.
func (a Account) Layout() string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %d", a.Columns, len(a.OtherSheets)))
	return hex.EncodeToString(sum[:16])
}

// Obvious reports whether every column is read under its own name, as it stands.
func (a Account) Obvious() bool {
	return !slices.ContainsFunc(a.Columns, func(c ColumnUse) bool { return c.How != "" || fold(c.As) != fold(c.Header) })
}

// ColumnLines words how the columns were read: a line for those that were, and one for what was not.
func (a Account) ColumnLines() []string {
	var read, unused []string
	for _, c := range a.Columns {
		text, how := fmt.Sprintf("%q", c.Header), ""
		if c.How != "" {
			how = " (" + c.How + ")"
		}
		switch c.As {
		case "":
			unused = append(unused, text+how)
		case c.Header:
			read = append(read, c.As+how)
		default:
			read = append(read, text+" as "+c.As+how)
		}
	}
	for _, name := range a.OtherSheets {
		unused = append(unused, fmt.Sprintf("the sheet %q", name))
	}
	lines := []string{"columns read: " + strings.Join(read, ", ")}
	if len(a.OtherSheets) > 0 {
		lines[0] = fmt.Sprintf("columns read from the sheet %q: %s", a.Sheet, strings.Join(read, ", "))
	}
	if len(unused) > 0 {
		lines = append(lines, "not used: "+strings.Join(unused, ", "))
	}
	return lines
}

// Lines words the columns, if that is wanted, and the rows, if that is or any was not read. It says why at most so many were skipped.
func (a Account) Lines(columns bool, most int) (lines []string) {
	if columns {
		lines = a.ColumnLines()
	}
	if columns || a.Read < a.Rows {
		lines = append(lines, fmt.Sprintf("rows: %d in the file; %d read, %d skipped, %d refused", a.Rows, a.Read, len(a.Skipped), a.Refused))
	}
	for i, p := range a.Skipped {
		if i == most {
			return append(lines, fmt.Sprintf("skipped %d more", len(a.Skipped)-most))
		}
		p.File = ""
		lines = append(lines, "skipped"+strings.TrimPrefix(p.String(), ","))
	}
	return lines
}

// account takes every row of data that has no problem to have been read.
func (t *table) account(problems, alsoSkipped Problems) Account {
	a := Account{
		File: t.file.Name, Sheet: t.sheet.name, OtherSheets: t.otherSheets, Warnings: t.warnings,
		Rows: len(t.sheet.records) - (t.header.end - t.header.first), Skipped: append(append(Problems{}, t.skipped...), alsoSkipped...),
	}
	slices.SortStableFunc(a.Skipped, func(p, q Problem) int { return cmp.Compare(p.Line, q.Line) })
	refused, skipped := linesOf(problems), linesOf(alsoSkipped)
	for i, r := range t.rows {
		switch {
		// A row of a matrix makes several records.
		case i > 0 && t.rows[i-1].line == r.line, skipped[r.line]:
		case refused[r.line]:
			a.Refused++
		default:
			a.Read++
		}
	}
	for i := range t.header.cells {
		if use := t.useOf(i); use.As != "" || slices.Contains(t.unused, i) {
			a.Columns = append(a.Columns, use)
		}
	}
	return a
}

func linesOf(problems Problems) map[int]bool {
	lines := make(map[int]bool, len(problems))
	for _, p := range problems {
		lines[p.Line] = true
	}
	return lines
}

// titleOf calls a column with no title by its place.
func (h header) titleOf(i int) string { return plain.Line(cmp.Or(h.at(i), fmt.Sprint("column ", i+1))) }

func (t *table) useOf(i int) ColumnUse {
	c, use := t.header.named[i], ColumnUse{Header: t.header.titleOf(i)}
	var names []string
	for name, at := range t.header.columns {
		if at == i {
			names = append(names, name)
		}
	}
	if slices.Sort(names); len(names) == 0 {
		use.How = c.why
		return use
	}
	use.As, _, _ = strings.Cut(strings.Join(names, " and "), " #")
	u, stated := t.unitOf(names[0])
	switch {
	case c.why != "":
		use.How = c.why
	case u.measure != noMeasure && u.size != 1:
		use.How = "from " + u.name
	case u.measure == duration && t.header.mostValues(i, clockLike.MatchString):
		use.How = "from hours and minutes"
	case !stated && u.measure != noMeasure && u.measure != boxCount:
		use.How = "taken to be in " + u.name
	case c.zone != nil:
		use.How = "from " + c.zone.String()
	case c.order != "":
		use.How = string(c.order)
	}
	return use
}

// finish hands the account to whoever asked for it, and returns the problems.
func (t *table) finish() error {
	if t.options.Tell != nil {
		t.options.Tell(t.account(t.problems, nil))
	}
	return t.problems.Err()
}
