// Package sheets turns a stored plan version into paper: a sheet for each
// driver, a cover sheet for the dispatcher, and a list for each terminal.
package sheets

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Options set the look of sheets. The zero value is English on A4.
type Options struct {
	Letter  bool
	Chinese bool
	// Language, such as "zh", takes the place of Chinese.
	Language string
	// Font is a TrueType file for the characters that the built-in font lacks. If empty, one is looked for.
	Font string
}

// Format is a kind of output.
type Format string

// The formats.
const (
	HTML Format = "html"
	Text Format = "text"
	PDF  Format = "pdf"
)

// Formats lists them all.
func Formats() []Format { return []Format{HTML, Text, PDF} }

// Extension returns the ending for a file in the format.
func (f Format) Extension() string {
	if f == Text {
		return ".txt"
	}
	return "." + string(f)
}

// Book is the sheets of one shift.
type Book struct {
	options Options
	version *store.Version
	shift   model.Shift
	sheets  map[model.TruckID][]model.Leg
	// boxes has the container of each leg of sheets.
	boxes map[model.TruckID][]store.Box
	tasks map[model.TaskID]model.Task
	marks map[model.SheetID]store.SheetMark

	// trucks are those whose sheets are written.
	trucks           []model.TruckID
	cover, terminals bool
	link             *func(model.SheetID) string
}

// New verifies the version, and returns all its sheets for the shift that contains the instant.
func New(v *store.Version, at model.Instant, options Options) (*Book, error) {
	calendar := v.Problem.Calendar
	shift := calendar.ShiftAt(at)
	switch {
	case shift.Start < v.FirstShift || shift.Start >= v.End:
		return nil, say.Of("print.no_shift", "version", v.ID, "start", calendar.Format(v.FirstShift), "end", calendar.Format(v.End), "shift", calendar.Format(shift.Start))
	case v.Pruned && shift.Start >= v.PrintedUntil:
		return nil, say.Of("print.draft_gone", "version", v.ID, "shift", calendar.Format(shift.Start))
	}
	if err := v.Verify(); err != nil {
		return nil, say.Of("print.unsound", "version", v.ID, "error", err).OfKind(err)
	}
	b := &Book{options: options, version: v, shift: shift, tasks: v.Tasks(), marks: v.Marks(), cover: true, terminals: true}
	b.sheets, b.boxes = map[model.TruckID][]model.Leg{}, map[model.TruckID][]store.Box{}
	for _, leg := range v.NamedLegs() {
		if shift.Contains(leg.Start) {
			b.sheets[leg.Truck], b.boxes[leg.Truck] = append(b.sheets[leg.Truck], leg.Leg), append(b.boxes[leg.Truck], leg.Box)
		}
	}
	b.trucks = slices.Sorted(maps.Keys(b.sheets))
	return b, nil
}

// Trucks lists the trucks whose sheets the book has.
func (b *Book) Trucks() []model.TruckID { return b.trucks }

// Truck returns a book of one truck's sheet and nothing else. One that was withdrawn is a page that says so.
func (b *Book) Truck(truck model.TruckID) (*Book, error) {
	if _, wasOut := b.marks[model.SheetID{Shift: b.shift.Start, Truck: truck}]; b.sheets[truck] == nil && !wasOut {
		return nil, say.Of("print.no_sheet", "truck", truck, "shift", b.calendar().Format(b.shift.Start), "version", b.version.ID)
	}
	one := *b
	one.trucks, one.cover, one.terminals = []model.TruckID{truck}, false, false
	return &one, nil
}

// Reprint returns a book of the cover and some trucks' sheets. A truck that has lost its work gets a page that says so.
func (b *Book) Reprint(trucks []model.TruckID) *Book {
	some := *b
	some.trucks, some.terminals = trucks, false
	return &some
}

// ChangedBy is Reprint for those of its sheets that any of some versions has changed.
func (b *Book) ChangedBy(versions []store.Summary) *Book {
	if !b.cover {
		return b
	}
	changed := map[model.TruckID]bool{}
	for _, version := range versions {
		for _, sheet := range version.Reprint {
			if sheet.Shift == b.shift.Start {
				changed[sheet.Truck] = true
			}
		}
	}
	return b.Reprint(slices.Sorted(maps.Keys(changed)))
}

// ShiftLayout writes a shift's start in the names of files and folders.
const ShiftLayout = "2006-01-02_1504"

// FileName returns a name for the book that is safe whatever a truck is called.
func (b *Book) FileName(format Format) string {
	name := "sheets-" + b.shift.Start.In(b.calendar().Zone).Format(ShiftLayout)
	if b.cover && !b.terminals {
		name += "-changed"
	}
	if !b.cover {
		name += "-" + strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return r
			}
			return '_'
		}, string(b.trucks[0]))
	}
	return name + format.Extension()
}

// Write writes the book, and returns what its reader should be warned of.
func (b *Book) Write(w io.Writer, format Format) (warnings []string, err error) {
	messages, err := b.Render(w, format)
	for _, m := range messages {
		warnings = append(warnings, m.String())
	}
	return warnings, err
}

// Render is Write with its warnings in any language.
func (b *Book) Render(w io.Writer, format Format) (warnings []say.Message, err error) {
	switch format {
	case HTML:
		return nil, writeHTML(w, b.document(b.options.language()))
	case Text:
		return nil, writeText(w, b.document(b.options.language()))
	case PDF:
		return b.writePDF(w)
	}
	return nil, say.Of("print.unknown_format", "format", strconv.Quote(string(format)))
}

func (b *Book) isNotMade(leg model.Leg, box store.Box) bool {
	return slices.Contains(b.version.NotMade, store.Load{Leg: leg, Box: box})
}

// standing returns those of a truck's legs that count.
func (b *Book) standing(truck model.TruckID) (legs []model.Leg) {
	for i, leg := range b.sheets[truck] {
		if !b.isNotMade(leg, b.boxes[truck][i]) {
			legs = append(legs, leg)
		}
	}
	return legs
}

func (b *Book) calendar() model.Calendar { return b.version.Problem.Calendar.AsAt(b.shift.Start) }
