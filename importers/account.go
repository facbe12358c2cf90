package importers

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
	"drayd/internal/usertext"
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
	// Remembered is set if it was read as somebody chose for an earlier file of its layout, and names that.
	Remembered string `json:"remembered,omitempty"`
}

// ColumnUse is one column, and what it was read as.
type ColumnUse struct {
	Header string `json:"header"`
	// As is empty if the column is not used.
	As string `json:"as"`
	// How is a unit or a zone; or why the column is not used.
	How string `json:"how,omitempty"`

	how say.Message
}

// Manner is How in any language.
func (c ColumnUse) Manner() say.Message {
	if c.how.String() != c.How {
		return say.Text(c.How)
	}
	return c.how
}

// Layout returns a text that is the same for all files which are read in the same way.
func (a Account) Layout() string {
	// Layouts are stored, so this form must stay.
	columns := eachOf(a.Columns, func(c ColumnUse) string { return fmt.Sprintf("{%q %q %q}", c.Header, c.As, c.How) })
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %d", columns, len(a.OtherSheets)))
	return hex.EncodeToString(sum[:16])
}

// Obvious reports whether every column is read under its own name, as it stands.
func (a Account) Obvious() bool {
	return !slices.ContainsFunc(a.Columns, func(c ColumnUse) bool { return c.How != "" || fold(c.As) != fold(c.Header) })
}

// ColumnLines words how the columns were read: a line for those that were, and one for what was not.
func (a Account) ColumnLines() []string { return eachOf(a.ColumnMessages(), say.Message.String) }

// ColumnMessages is ColumnLines in any language.
func (a Account) ColumnMessages() []say.Message {
	var read, unused []say.Message
	for _, c := range a.Columns {
		if c.As == "" {
			unused = append(unused, c.message())
		} else {
			read = append(read, c.message())
		}
	}
	lines := []say.Message{say.Of("account.columns_read", "columns", say.List(read...))}
	if len(a.OtherSheets) > 0 {
		lines[0] = say.Of("account.columns_of_sheet", "sheet", strconv.Quote(a.Sheet), "columns", say.List(read...))
	}
	unused = append(unused, eachOf(a.OtherSheets, otherSheet)...)
	if len(unused) > 0 {
		lines = append(lines, say.Of("account.not_used", "parts", say.List(unused...)))
	}
	return lines
}

func (c ColumnUse) message() (m say.Message) {
	switch c.As {
	case "":
		m = say.Text(strconv.Quote(c.Header))
	case c.Header:
		m = say.Text(c.As)
	default:
		m = say.Of("account.read_as", "title", strconv.Quote(c.Header), "field", c.As)
	}
	if c.How == "" {
		return m
	}
	return say.Aside(m, c.Manner())
}

func otherSheet(name string) say.Message {
	if name, hidden := strings.CutSuffix(name, hiddenMark); hidden {
		quoted := strconv.Quote(name)
		return say.Of("account.hidden_sheet", "sheet", quoted[1:len(quoted)-1])
	}
	return say.Of("account.sheet", "sheet", strconv.Quote(name))
}

// Lines words the columns, if that is wanted, and the rows, if that is or any was not read. It says why at most so many were skipped.
func (a Account) Lines(columns bool, most int) []string {
	// Every row may have been skipped, so no message is made for each.
	return wordAccount(a, columns, most, say.Message.String, func(p Problem) string { return "skipped" + strings.TrimPrefix(p.String(), ",") })
}

// Messages is Lines in any language.
func (a Account) Messages(columns bool, most int) []say.Message {
	return wordAccount(a, columns, most, func(m say.Message) say.Message { return m }, func(p Problem) say.Message { return say.Of("account.skipped", "row", p) })
}

func wordAccount[T any](a Account, columns bool, most int, word func(say.Message) T, skipped func(Problem) T) (lines []T) {
	if a.Remembered != "" {
		lines = append(lines, word(say.Of("reading.remembered", "file", strconv.Quote(a.Remembered))))
	}
	if columns {
		lines = append(lines, eachOf(a.ColumnMessages(), word)...)
	}
	if columns || a.Read < a.Rows {
		lines = append(lines, word(say.Of("account.rows", "rows", a.Rows, "read", a.Read, "skipped", len(a.Skipped), "refused", a.Refused)))
	}
	for i, p := range a.Skipped {
		if i == most {
			return append(lines, word(say.Of("account.skipped_more", "count", len(a.Skipped)-most)))
		}
		p.File = ""
		lines = append(lines, skipped(p))
	}
	return lines
}

// account takes every row of data that has no problem to have been read.
func (t *table) account(problems, alsoSkipped Problems) Account {
	a := Account{
		File: t.file.Name, Sheet: t.sheet.name, OtherSheets: t.otherSheets, Warnings: t.warnings, Remembered: t.options.reading.From,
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
func (h header) titleOf(i int) string {
	return usertext.Line(cmp.Or(h.at(i), fmt.Sprint("column ", i+1)))
}

func (t *table) useOf(i int) ColumnUse {
	var names []string
	for name, at := range t.header.columns {
		if at == i {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	use := ColumnUse{Header: t.header.titleOf(i), how: t.header.named[i].why}
	use.As, _, _ = strings.Cut(strings.Join(names, " and "), " #")
	if len(names) > 0 && use.how.IsZero() {
		use.how = t.mannerOf(i, names[0])
	}
	use.How = use.how.String()
	return use
}

// mannerOf says in what unit, zone or order a column is read, unless that is plain.
func (t *table) mannerOf(i int, field string) say.Message {
	c := t.header.named[i]
	switch u, stated := t.unitOf(field); {
	case u.measure != noMeasure && u.size != 1:
		return say.Of("column.converted_from", "unit", u)
	case u.measure == duration && t.header.mostValues(i, clockLike.MatchString):
		return say.Of("column.from_clock")
	case !stated && u.measure != noMeasure && u.measure != boxCount:
		return say.Of("column.assumed_unit", "unit", u)
	case c.zone != nil:
		return say.Of("column.from_zone", "zone", c.zone.String())
	}
	return say.Text(string(c.order))
}

// finish hands the account to whoever asked for it, and returns the problems.
func (t *table) finish() error {
	if t.options.Tell != nil {
		t.options.Tell(t.account(t.problems, nil))
	}
	return t.problems.Err()
}
