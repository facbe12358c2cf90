package workbook

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"drayd/internal/say"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

var (
	htmlStart       = regexp.MustCompile(`(?i)^\s*(<\?xml[^>]*>\s*)?<(!doctype html|!--|html|head|meta|style|body|div|table)`)
	declaredCharset = regexp.MustCompile(`(?i)<meta[^>]*charset=["']?([\w-]+)`)
	notShown        = regexp.MustCompile(`(?i)display: *none`)
)

// IsHTML reports whether the text starts as a web page does.
func IsHTML(text string) bool { return htmlStart.MatchString(text) }

// DeclaredEncoding returns the encoding that a web page names, or "".
func DeclaredEncoding(data []byte) string {
	if m := declaredCharset.FindSubmatch(data[:min(len(data), 4096)]); m != nil {
		return string(m[1])
	}
	return ""
}

// tableReader follows the tags of a page. A table within a table is a sheet of its own.
type tableReader struct {
	to           Collector
	tables, open int
	row          Row
	cell         *strings.Builder
	column, next int
	// takenUntil has, by column, the last line that a cell above reaches down to.
	takenUntil map[int]int
	inCode     bool
}

// ReadHTML hands over each table of a page as a sheet, with its rows counted from the first table's first.
func ReadHTML(text string, to Collector) error {
	r := &tableReader{to: to, takenUntil: map[int]int{}}
	for tags := html.NewTokenizer(strings.NewReader(text)); ; {
		var err error
		switch tags.Next() {
		case html.ErrorToken:
			if err = tags.Err(); r.open == 0 && errors.Is(err, io.EOF) {
				return nil
			}
			return r.broken(say.Of("workbook.cut_short"))
		case html.TextToken:
			if r.cell != nil && !r.inCode {
				r.cell.Write(tags.Text())
			}
		case html.StartTagToken, html.SelfClosingTagToken:
			err = r.begin(tags.Token())
		case html.EndTagToken:
			err = r.end(tags.Token().DataAtom)
		default:
		}
		if err != nil {
			return err
		}
	}
}

func (r *tableReader) name() string { return fmt.Sprint("table ", r.tables) }

func (r *tableReader) broken(err error) error { return &Broken{r.name(), r.row.Line, err} }

func (r *tableReader) begin(tag html.Token) (err error) {
	attributes := map[string]string{}
	for _, a := range tag.Attr {
		attributes[a.Key] = a.Val
	}
	switch tag.DataAtom {
	case atom.Table:
		err = r.endRow()
		r.tables, r.open = r.tables+1, r.open+1
		r.to.BeginSheet(r.name(), false)
		clear(r.takenUntil)
	case atom.Tr:
		err = r.endRow()
		_, hidden := attributes["hidden"]
		r.row.Line, r.row.Hidden = r.row.Line+1, hidden || notShown.MatchString(attributes["style"])
	case atom.Td, atom.Th:
		err = r.beginCell(attributes)
	case atom.Br, atom.P, atom.Div, atom.Li:
		if r.cell != nil {
			r.cell.WriteByte(' ')
		}
	case atom.S, atom.Strike, atom.Del:
		r.row.Struck = true
	case atom.Script, atom.Style:
		r.inCode = tag.Type == html.StartTagToken
	default:
	}
	r.row.Struck = r.row.Struck || strings.Contains(attributes["style"], "line-through")
	return err
}

func (r *tableReader) beginCell(attributes map[string]string) error {
	span := func(name string) int {
		n, _ := strconv.Atoi(attributes[name])
		return min(max(1, n), lastColumn)
	}
	if err := r.endCell(); err != nil || r.tables == 0 {
		return err
	}
	for r.column = r.next; r.takenUntil[r.column] >= max(1, r.row.Line); {
		r.column++
	}
	r.cell, r.next = &strings.Builder{}, r.column+span("colspan")
	if span("rowspan") == 1 {
		return nil
	}
	const widest = 1000
	if r.next > widest {
		return r.broken(say.Of("workbook.wide_cell"))
	}
	bottom := r.row.Line + span("rowspan") - 1
	for column := r.column; column < r.next; column++ {
		r.takenUntil[column] = bottom
	}
	return r.to.Merge(Merged{r.row.Line, bottom, r.column})
}

func (r *tableReader) end(tag atom.Atom) error {
	switch r.inCode = false; tag {
	case atom.Td, atom.Th:
		return r.endCell()
	case atom.Table:
		r.open = max(0, r.open-1)
		return r.endRow()
	default:
		return nil
	}
}

func (r *tableReader) endCell() error {
	if r.cell == nil {
		return nil
	}
	text := strings.Join(strings.Fields(r.cell.String()), " ")
	if r.cell = nil; r.row.set(r.column, text) != nil {
		return r.broken(say.Of("workbook.wide_row"))
	}
	return nil
}

func (r *tableReader) endRow() error {
	err := r.endCell()
	if err == nil && len(r.row.Cells) > 0 {
		err = r.to.AddRow(r.row)
	}
	r.row, r.next = Row{Line: r.row.Line, Cells: r.row.Cells[:0]}, 0
	return err
}
