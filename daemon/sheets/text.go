package sheets

import (
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// The size of a page of text, as printed at 12 characters and 8 lines to the inch.
const (
	textColumns = 94
	textLines   = 80
)

// cells measures text the same way whatever the host's locale.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

func cellWidth(r rune) float64 { return float64(cells.RuneWidth(r)) }

// writeText separates pages with form feeds.
func writeText(w io.Writer, doc document) error {
	var papers []string
	for _, p := range doc.Pages {
		lines := textHeader(p, p.Title)
		// keep adds lines that belong together, on a new piece of paper if need be.
		keep := func(heading, block []string) {
			if len(lines)+len(block) > textLines {
				papers = append(papers, strings.Join(lines, "\n")+"\n")
				lines = append(textHeader(p, p.Title+" ("+doc.Continued+")"), heading...)
			}
			lines = append(lines, block...)
		}
		for _, t := range p.Tables {
			heading := textHeading(t)
			keep(nil, heading)
			for _, r := range t.Rows {
				keep(heading, textRow(t.Columns, r))
			}
		}
		if len(p.Footer) > 0 {
			keep(nil, append([]string{strings.Repeat("-", textColumns)}, textFacts(p.Footer)...))
		}
		if p.Code != nil {
			keep(nil, []string{p.Code.Label + ":", p.Code.Address})
		}
		papers = append(papers, strings.Join(lines, "\n")+"\n")
	}
	_, err := io.WriteString(w, strings.Join(papers, "\f\n"))
	return err
}

func textHeader(p page, title string) []string {
	if p.Mark != "" {
		title += "   *** " + p.Mark + " ***"
	}
	return append([]string{title, p.Subtitle, strings.Repeat("=", textColumns)}, textFacts(p.Facts)...)
}

func textFacts(facts []fact) []string {
	var lines []string
	for _, f := range facts {
		if f.Value == "" {
			f.Value = strings.Repeat("_", 32)
		}
		lines = append(lines, wrap(f.Label+": "+f.Value, textColumns, cellWidth)...)
	}
	return lines
}

func textHeading(t table) []string {
	heading, titles := []string{""}, row{Minor: true}
	if t.Title != "" {
		heading = append(heading, t.Title)
	}
	for _, c := range t.Columns {
		titles.Cells = append(titles.Cells, cell{Main: c.Title})
	}
	return slices.Concat(heading, textRow(t.Columns, titles), []string{strings.Repeat("-", textColumns)})
}

func textRow(columns []column, r row) []string {
	var lines []string
	offset, indent := 0, 0
	for i, c := range columns {
		width := c.Percent * textColumns / 100
		texts := slices.Concat(wrap(r.Cells[i].Main, float64(width-1), cellWidth), wrap(r.Cells[i].Small, float64(width-1), cellWidth))
		if c.Box && !r.Minor {
			texts = []string{"[" + strings.Repeat(" ", width-3) + "]"}
		}
		for n, text := range texts {
			if n == len(lines) {
				lines = append(lines, "")
			}
			if c.Right {
				text = cells.FillLeft(text, width-1)
			}
			lines[n] = cells.FillRight(lines[n], offset) + text
		}
		offset += width
		if i == 0 {
			indent = offset
		}
	}
	for _, line := range wrap(r.Note, float64(textColumns-indent), cellWidth) {
		lines = append(lines, strings.Repeat(" ", indent)+line)
	}
	return lines
}
