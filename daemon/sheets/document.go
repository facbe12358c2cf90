package sheets

import (
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"drayd/daemon/internal/briefing"
	"drayd/internal/say"
	"drayd/internal/trip"
	"drayd/solver/model"
)

// document is a book in words, ready for any of the formats to lay out.
type document struct {
	Title    string
	Language string
	Letter   bool
	// Continued marks the header of a page that runs on.
	Continued string
	Pages     []page
	made      time.Time
}

// page starts on a new piece of paper, and repeats its header if it needs more.
type page struct {
	Title, Subtitle string
	// Mark is a warning, such as that the sheet is revised.
	Mark   string
	Facts  []fact
	Tables []table
	Footer []fact
	Code   *code
}

// fact with no value is a line to write on.
type fact struct{ Label, Value string }

type table struct {
	Title   string
	Columns []column
	Rows    []row
}

type column struct {
	Title string
	// Percent is the share of the page's width.
	Percent int
	Right   bool
	// Box is drawn empty, to be filled in by hand, in the rows that are not Minor.
	Box bool
}

type row struct {
	Cells []cell
	// Note runs the full width below the cells.
	Note          string
	Strong, Minor bool
}

// cell has a main text and, below it, a smaller one.
type cell struct{ Main, Small string }

func plain(texts ...string) row {
	r := row{}
	for _, text := range texts {
		r.Cells = append(r.Cells, cell{Main: text})
	}
	return r
}

// writer words a book in one language.
type writer struct {
	*Book
	briefing.Writer
}

func (b *Book) document(language say.Language) document {
	w := writer{b, briefing.Writer{Language: language, Shift: b.shift, Port: trip.PortOf(&b.version.Problem)}}
	doc := document{
		Title: w.say("label.route_sheets") + " " + w.shiftName(), Language: string(language), Letter: b.options.Letter,
		Continued: w.say("sheet.continued"), made: b.version.MadeAt,
	}
	if b.cover {
		doc.Pages = append(doc.Pages, w.coverPage())
	}
	for _, truck := range b.trucks {
		doc.Pages = append(doc.Pages, w.truckPage(truck))
	}
	if b.terminals {
		doc.Pages = append(doc.Pages, w.terminalPages()...)
	}
	return doc
}

func (w writer) shiftName() string {
	name := w.say(map[bool]say.Key{false: "label.day_shift", true: "label.night_shift"}[w.shift.Night])
	if own := w.shift.Name; own != "" {
		name = titled(own)
	}
	start := w.shift.Start.In(w.calendar().Zone)
	return fmt.Sprintf("%s, %s %s %s–%s", name, w.Language.Weekday(start), start.Format(time.DateOnly), w.Clock(w.shift.Start), w.Clock(w.shift.End))
}

// titled makes "Early shift" of "early", and leaves a name that is whole as it is.
func titled(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	name = string(unicode.ToUpper(first)) + name[size:]
	if strings.Contains(strings.ToLower(name), "shift") || strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return name
	}
	return name + " shift"
}

func (w writer) subtitle() string {
	return w.shiftName() + " · " + w.say("label.plan_version", "version", w.version.ID)
}

// place shows the name, and below it the code.
func (w writer) place(code model.TerminalCode) cell {
	if network := &w.version.Problem.Network; network.Has(code) && network.Terminal(code).Name != "" {
		return cell{network.Terminal(code).Name, string(code)}
	}
	return cell{Main: string(code)}
}

func (w writer) placeName(code model.TerminalCode) string {
	place := w.place(code)
	if place.Small == "" {
		return place.Main
	}
	return fmt.Sprintf("%s (%s)", place.Main, place.Small)
}

func km(m model.Metres) string { return fmt.Sprintf("%.1f", m.Km()) }

func truckList(trucks []model.TruckID) string {
	names := make([]string, len(trucks))
	for i, truck := range trucks {
		names[i] = string(truck)
	}
	return strings.Join(names, ", ")
}
