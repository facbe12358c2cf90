package sheets

import (
	"fmt"
	"io"
	"strings"

	"drayd/internal/say"

	"codeberg.org/go-pdf/fpdf"
)

// Lengths in millimetres.
const (
	margin     = 11.0
	padding    = 1.0
	boxHeight  = 6.0
	thinLine   = 0.2
	thickLine  = 0.6
	codeSide   = 22.0
	codeMargin = 2.5
)

var (
	titleStyle   = style{22, true}
	markStyle    = style{15, true}
	labelStyle   = style{12, true}
	factStyle    = style{size: 12}
	headingStyle = style{9, true}
	smallStyle   = style{size: 9}
	noteStyle    = style{size: 11}
)

func (b *Book) writePDF(w io.Writer) (warnings []say.Message, err error) {
	defer func() {
		// The library indexes into a font's tables without checking them.
		if cause := recover(); cause != nil {
			err = say.Of("print.pdf_failed", "error", cause)
		}
	}()
	doc := b.document(b.options.language())
	fonts, warnings := chooseFonts(b.options.Font, fmt.Sprint(doc.Pages))
	if sample := b.options.language().Say("language.sample"); b.options.language() != say.English && strings.ContainsFunc(sample, func(r rune) bool { return !fonts.has(r) }) {
		doc = b.document(say.English)
		warnings = append(warnings, say.Of("print.labels_in_english", "package", FontPackage))
	}
	paper := "A4"
	if doc.Letter {
		paper = "Letter"
	}
	pdf := fpdf.New("P", "mm", paper, "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetTitle(doc.Title, true)
	// The same version always gives the same bytes.
	pdf.SetCatalogSort(true)
	pdf.SetCreationDate(doc.made)
	pdf.SetModificationDate(doc.made)

	l := &layout{pen: newPen(pdf, fonts), continued: doc.Continued, codes: b.codeSpeller(fonts)}
	width, height := pdf.GetPageSize()
	l.span, l.bottom = width-2*margin, height-margin
	for _, p := range doc.Pages {
		l.writePage(p)
	}
	return append(warnings, fonts.warnings()...), pdf.Output(w)
}

// codeSpeller keeps terminal codes and truck names apart even where no font has their characters.
func (b *Book) codeSpeller(fonts *fontSet) *strings.Replacer {
	var pairs []string
	add := func(code string) {
		if strings.ContainsFunc(code, func(r rune) bool { return !fonts.has(r) }) {
			pairs = append(pairs, code, fonts.spell(code))
		}
	}
	for _, terminal := range b.version.Problem.Network.Terminals {
		add(string(terminal.Code))
	}
	for _, truck := range b.trucks {
		add(string(truck))
	}
	return strings.NewReplacer(pairs...)
}

// layout flows pages onto paper.
type layout struct {
	*pen
	codes        *strings.Replacer
	continued    string
	span, bottom float64
	page         page
	y, factsTop  float64
}

// line is a line of text at an offset from the top of its block.
type line struct {
	style
	text string
	x, y float64
}

// block is lines that stay on one piece of paper.
type block struct {
	lines  []line
	height float64
}

// add wraps text into the block below y, and returns where it ends.
func (l *layout) add(b *block, s style, text string, x, y, width float64, right bool) float64 {
	for _, text := range l.wrap(s, l.codes.Replace(text), width) {
		at := x
		if right {
			at += width - l.width(s, text)
		}
		b.lines, y = append(b.lines, line{s, text, at, y}), y+s.lineHeight()
	}
	b.height = max(b.height, y)
	return y
}

// draw breaks a block only if it is taller than the paper.
func (l *layout) draw(b block) {
	for _, ln := range b.lines {
		if l.y+ln.y+ln.lineHeight() > l.bottom+padding {
			l.pdf.AddPage()
			l.y = margin - ln.y
		}
		l.write(ln.style, margin+ln.x, l.y+ln.y, ln.text)
	}
	l.y += b.height
}

func (l *layout) rule(weight float64) {
	l.pdf.SetLineWidth(weight)
	l.pdf.Line(margin, l.y, margin+l.span, l.y)
}

func (l *layout) writePage(p page) {
	l.page = p
	l.header(p.Title)
	if p.Code != nil {
		l.drawCode(p.Code)
	}
	for _, t := range p.Tables {
		l.table(t)
	}
	if len(p.Footer) > 0 {
		footer := l.facts(p.Footer, l.span)
		l.makeRoom(footer.height)
		l.rule(thickLine)
		l.draw(footer)
	}
}

// drawCode puts it at the right of the facts, with the clear margin that a reader needs.
func (l *layout) drawCode(c *code) {
	square, left := codeSide/float64(c.Size), margin+l.span-codeSide
	for _, r := range c.runs {
		l.pdf.Rect(left+square*float64(r.x), l.factsTop+codeMargin+square*float64(r.y), square*float64(r.length), square, "F")
	}
	l.y = max(l.y, l.factsTop+codeSide+codeMargin)
	l.write(smallStyle, left-codeMargin-l.width(smallStyle, c.Label), l.y-smallStyle.lineHeight(), c.Label)
}

// makeRoom starts new paper if the height does not fit, and reports whether it did.
func (l *layout) makeRoom(height float64) bool {
	if l.y+height <= l.bottom {
		return false
	}
	l.header(l.page.Title + " (" + l.continued + ")")
	return true
}

func (l *layout) header(title string) {
	const markPadding = 3
	l.pdf.AddPage()
	l.y = margin
	var b block
	width := l.span
	if mark := l.page.Mark; mark != "" {
		boxWidth := l.width(markStyle, mark) + 2*markPadding
		width -= boxWidth + markPadding
		l.pdf.SetLineWidth(0.8)
		l.pdf.Rect(margin+l.span-boxWidth, margin, boxWidth, markStyle.lineHeight()+2, "D")
		l.write(markStyle, margin+l.span-boxWidth+markPadding, margin+1, mark)
	}
	y := l.add(&b, titleStyle, title, 0, 0, width, false)
	b.height = l.add(&b, factStyle, l.page.Subtitle, 0, y+1, l.span, false) + 1.5
	l.draw(b)
	l.rule(thickLine)
	l.factsTop, width = l.y, l.span
	if l.page.Code != nil {
		width -= codeSide + codeMargin
	}
	l.draw(l.facts(l.page.Facts, width))
}

func (l *layout) facts(facts []fact, width float64) block {
	const gap, handwriting = 1.5, 3
	var b block
	for _, f := range facts {
		y, label := b.height+gap, f.Label+": "
		if f.Value == "" {
			f.Value, y = strings.Repeat("_", 36), y+handwriting
		}
		indent := l.width(labelStyle, label)
		l.add(&b, labelStyle, label, 0, y, width, false)
		l.add(&b, factStyle, f.Value, indent, y, width-indent, false)
	}
	return b
}

func (l *layout) table(t table) {
	var heading block
	y := 3.0
	if t.Title != "" {
		y = l.add(&heading, labelStyle, t.Title, 0, y+1, l.span, false) + 1
	}
	l.eachColumn(t.Columns, func(i int, x, width float64) {
		l.add(&heading, headingStyle, t.Columns[i].Title, x, y, width, t.Columns[i].Right)
	})
	heading.height += padding
	for n, r := range t.Rows {
		b := l.row(t.Columns, r)
		if n == 0 {
			l.makeRoom(heading.height + b.height)
		}
		if n == 0 || l.makeRoom(b.height) {
			l.draw(heading)
		}
		l.rule(thinLine)
		l.eachColumn(t.Columns, func(i int, x, width float64) {
			if t.Columns[i].Box && !r.Minor {
				l.pdf.Rect(margin+x, l.y+padding, width, boxHeight, "D")
			}
		})
		l.draw(b)
	}
}

func (l *layout) eachColumn(columns []column, fn func(i int, x, width float64)) {
	x := 0.0
	for i, c := range columns {
		width := l.span * float64(c.Percent) / 100
		fn(i, x+padding, width-2*padding)
		x += width
	}
}

func (l *layout) row(columns []column, r row) block {
	var b block
	main, indent := style{12, r.Strong}, 0.0
	if r.Minor {
		main.size = 10
	}
	l.eachColumn(columns, func(i int, x, width float64) {
		y := l.add(&b, main, r.Cells[i].Main, x, padding, width, columns[i].Right)
		l.add(&b, smallStyle, r.Cells[i].Small, x, y, width, columns[i].Right)
		if columns[i].Box && !r.Minor {
			b.height = max(b.height, padding+boxHeight)
		}
		if i == 1 {
			indent = x
		}
	})
	l.add(&b, noteStyle, r.Note, indent, b.height, l.span-indent, false)
	b.height += padding
	return b
}
