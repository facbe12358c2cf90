package workbook

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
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

// pageReader follows the tags of a page.
type pageReader struct {
	to Collector
	// open are the tables that it is in, outermost first.
	open []*table
	// nested are within the outermost, and follow that as sheets of their own.
	nested                  []*heldSheet
	sheets, line, heldCells int
	// unseen is the element whose text no browser shows, and depth counts the elements of its name that are open.
	unseen string
	depth  int
}

// ReadHTML hands over each table of a page as a sheet, with its rows counted from the first table's first.
func ReadHTML(text string, to Collector) error {
	r := &pageReader{to: to}
	for tags := html.NewTokenizer(strings.NewReader(text)); ; {
		var err error
		switch tags.Next() {
		case html.ErrorToken:
			if len(r.open) == 0 && errors.Is(tags.Err(), io.EOF) {
				return nil
			}
			return r.broken(say.Of("workbook.cut_short"))
		case html.TextToken:
			if r.unseen == "" {
				r.write(string(tags.Text()))
			}
		case html.StartTagToken, html.SelfClosingTagToken:
			err = r.begin(tags.Token())
		case html.EndTagToken:
			err = r.end(tags.Token())
		default:
		}
		if flaw, isFlaw := errors.AsType[tableFlaw](err); isFlaw {
			return r.broken(flaw.error)
		}
		if err != nil {
			return err
		}
	}
}

func (r *pageReader) sheetName() string { return fmt.Sprint("table ", r.sheets) }

func (r *pageReader) broken(err error) error {
	if len(r.open) > 0 {
		r.line = r.open[0].row.Line
	}
	return &Broken{r.sheetName(), r.line, err}
}

// write adds text to each cell that it is in, as a browser shows it.
func (r *pageReader) write(text string) {
	for _, t := range r.open {
		t.write(text)
	}
}

func (r *pageReader) begin(tag html.Token) error {
	attributes := map[string]string{}
	for _, a := range tag.Attr {
		attributes[a.Key] = a.Val
	}
	_, hidden := attributes["hidden"]
	hidden = hidden || notShown.MatchString(attributes["style"])
	var err error
	switch kind := tag.DataAtom; {
	case kind == atom.Table:
		return r.beginTable()
	case len(r.open) == 0:
		return nil
	case kind == atom.Tr:
		r.unseen, err = "", r.innermost().beginRow(hidden)
	case kind == atom.Td, kind == atom.Th:
		r.write(" ")
		r.unseen, err = "", r.innermost().beginCell(attributes)
	case r.unseen != "":
		if tag.Data == r.unseen {
			r.depth++
		}
		return nil
	case slices.Contains([]atom.Atom{atom.Br, atom.Hr, atom.Img, atom.Input, atom.Wbr}, kind):
		r.write(map[atom.Atom]string{atom.Br: " ", atom.Hr: " "}[kind])
	// LibreOffice keeps a cell's comment in <comment>, and Excel marks one with a link of this class.
	case hidden, kind == atom.Script, kind == atom.Style, tag.Data == "comment", strings.HasPrefix(attributes["class"], "msocom"):
		if tag.Type == html.StartTagToken {
			r.unseen, r.depth = tag.Data, 1
		}
		return nil
	case kind == atom.P, kind == atom.Div, kind == atom.Li:
		r.write(" ")
	}
	if slices.Contains([]atom.Atom{atom.S, atom.Strike, atom.Del}, tag.DataAtom) || strings.Contains(attributes["style"], "line-through") {
		r.innermost().row.Struck = true
	}
	return err
}

func (r *pageReader) innermost() *table { return r.open[len(r.open)-1] }

func (r *pageReader) beginTable() error {
	const deepest = 20
	if len(r.open) == deepest {
		return tableFlaw{say.Of("workbook.nested_too_deep")}
	}
	t := &table{to: r.to, row: Row{Line: r.line}, takenUntil: map[int]int{}}
	if len(r.open) == 0 {
		r.sheets++
		r.to.BeginSheet(r.sheetName(), false)
	} else {
		r.innermost().holdsTable = true
		t.to, t.row.Line = &heldSheet{cellsOfPage: &r.heldCells}, 0
	}
	r.open = append(r.open, t)
	return nil
}

func (r *pageReader) end(tag html.Token) error {
	switch kind := tag.DataAtom; {
	case len(r.open) == 0:
	case kind == atom.Td, kind == atom.Th:
		r.unseen = ""
		return r.innermost().endCell()
	case kind == atom.Table:
		r.unseen = ""
		return r.endTable()
	case tag.Data == r.unseen:
		r.depth--
		if r.depth == 0 {
			r.unseen = ""
		}
	}
	return nil
}

func (r *pageReader) endTable() error {
	t := r.innermost()
	if err := t.endRow(); err != nil {
		return err
	}
	r.open = r.open[:len(r.open)-1]
	if len(r.open) > 0 {
		r.write(" ")
		if held, _ := t.to.(*heldSheet); held.isGrid() {
			r.nested = append(r.nested, held)
		}
		return nil
	}
	r.line = t.row.Line
	for _, held := range r.nested {
		r.sheets++
		r.to.BeginSheet(r.sheetName(), false)
		if err := held.handOver(r.to, r.line); err != nil {
			return err
		}
		r.line += held.rows[len(held.rows)-1].Line
	}
	r.nested = nil
	return nil
}
