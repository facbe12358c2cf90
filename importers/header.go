package importers

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"drayd/importers/internal/workbook"
	"drayd/internal/say"
)

// header says where a sheet's columns are. Its cells are their titles.
type header struct {
	record
	// It is the records from first up to end.
	first, end int
	named      []column
	// columns has the place of each field that is read.
	columns map[string]int
	// below are the records after it.
	below []record
	// sheetName is empty in a text file.
	sheetName string
}

func (v *vocabulary) findHeader(file File, records []record, sheet string) (header, error) {
	if len(records) == 0 {
		return header{}, file.refuse(0, say.Advise("file.empty", "columns", v.requiredNames()))
	}
	h, found := v.locateHeader(records)
	if line := v.options.reading.HeaderLine; !found && line != 0 {
		return header{}, file.refuse(0, say.Advise("reading.no_such_line", "line", line))
	}
	if !found {
		return header{}, file.refuse(records[0].line, say.Advise("file.no_header", "columns", v.requiredNames()))
	}
	h.columns, h.below, h.sheetName = map[string]int{}, records[h.end:], sheet
	for i, label := range h.labels() {
		c := v.match(h.cells[i])
		if field, chosen := v.chosen[wordKey(label)]; chosen && (field == "" || v.field(field).name != "") {
			c.field, c.sureness, c.exact = field, byConfig, true
		}
		h.named = append(h.named, c)
		v.holdAgainstValues(&h, i)
	}
	rivals := h.chooseColumns(v.schema)
	var problems Problems
	for _, f := range v.fields {
		if f.isTime {
			h.pairWithClock(f, rivals)
		}
	}
	for _, f := range v.fields {
		at, found := h.columns[f.name]
		switch {
		case rivals[f.name] > 0:
			problems = append(problems, Problem{File: file.Name, Line: h.line}.Saying(
				say.Advise("column.rivals", "first", strconv.Quote(h.cells[at]), "second", strconv.Quote(h.cells[rivals[f.name]]), "field", f.name)))
		case !found && f.required && !slices.ContainsFunc(strings.Fields(f.orElse), h.has):
			problems = append(problems, h.missing(file, f))
		}
	}
	for _, i := range h.used() {
		if c := h.named[i]; c.zoneName != "" && !c.namesOwnZone(v.options) {
			problems = append(problems, Problem{File: file.Name, Line: h.line, Column: c.title}.Saying(say.Advise("column.zone_in_doubt", "zone", c.zoneName)))
		}
	}
	return h, problems.Err()
}

func (h header) has(field string) bool {
	_, found := h.columns[field]
	return found
}

// holdAgainstValues takes its meaning from a column whose unit or values are of something else.
func (v *vocabulary) holdAgainstValues(h *header, i int) {
	c := &h.named[i]
	f := v.field(c.field)
	u, hasUnit := unitOf(c.unitWord, f.measure)
	switch {
	case c.field == "":
	case hasUnit && f.measure == boxCount && u.measure == teu && v.field("teu").name != "":
		c.field = "teu"
	case hasUnit && f.measure != noMeasure && u.measure != f.measure:
		c.field, c.why = "", say.Of("column.other_unit", "unit", u)
	case c.sureness == byConfig:
	case f.fits != nil && !h.someValue(i, f.fits), c.sureness == byHint && f.isTime && !h.someValue(i, isDateOrClock):
		c.field, c.why = "", say.Of("column.other_values", "field", f.name)
	}
}

// values returns the first few different values in a column.
func (h header) values(i int) (values []string) {
	const most = 100
	seen := map[string]bool{"": true, "-": true, h.at(i): true, workbook.Unsaved: true}
	for _, r := range h.below {
		if text := r.at(i); !seen[text] {
			seen[text], values = true, append(values, text)
			if len(values) == most {
				break
			}
		}
	}
	return values
}

// someValue is also true of an empty column.
func (h header) someValue(i int, fits func(string) bool) bool {
	values := h.values(i)
	return len(values) == 0 || slices.ContainsFunc(values, fits)
}

// mostValues is false of an empty column.
func (h header) mostValues(i int, fits func(string) bool) bool {
	values := h.values(i)
	all := len(values)
	return all > 0 && 2*len(slices.DeleteFunc(values, fits)) <= all
}

// chooseColumns gives each field its surest column, and returns the places of others that are as sure.
func (h *header) chooseColumns(s schema) (rivals map[string]int) {
	rivals = map[string]int{}
	for i, c := range h.named {
		switch at, taken := h.columns[c.field]; {
		case c.field == "":
		case !taken || c.sureness > h.named[at].sureness || c.exact && !h.named[at].exact:
			h.columns[c.field], rivals[c.field] = i, 0
		case h.named[at].exact && !c.exact:
		// A field that files can do without is no reason to refuse one.
		case c.sureness == h.named[at].sureness && (s.field(c.field).required || s.field(c.field).fits == nil && c.sureness > byHint):
			rivals[c.field] = i
		}
	}
	return rivals
}

// pairWithClock settles whether a time has one column or two.
func (h *header) pairWithClock(f field, rivals map[string]int) {
	clockField := f.name + clockSuffix
	date, hasDate := h.columns[f.name]
	clock, hasClock := h.columns[clockField]
	wantsClock := hasDate && !slices.ContainsFunc(h.values(date), hasTimeOfDay)
	if hasClock {
		alone := h.mostValues(clock, isClock)
		switch level := h.named[clock].sureness; {
		case !hasDate || !alone && level > h.named[date].sureness:
			h.columns[f.name], rivals[f.name] = clock, rivals[clockField]
			delete(h.columns, clockField)
			return
		case level > byHint:
			return
		case (alone || len(h.values(clock)) == 0) && wantsClock && (clock == date+1 || !h.hasOther(f.name, date)):
			return
		}
		delete(h.columns, clockField)
	}
	next := date + 1
	if title := fold(h.at(next)); wantsClock && (title == "" || slices.Contains(clockWords, title) || slices.Contains(slotWords, title)) &&
		h.mostValues(next, func(text string) bool { return isClock(text) && (title != "" || strings.Contains(text, ":")) }) {
		if next == len(h.cells) {
			h.cells, h.named = append(slices.Clip(h.cells), ""), append(h.named, column{})
		}
		h.columns[clockField], h.named[next].field = next, clockField
	}
}

// hasOther reports whether another column names the field too.
func (h header) hasOther(field string, but int) bool {
	for i, c := range h.named {
		if c.field == field && i != but {
			return true
		}
	}
	return false
}

func isClock(text string) bool {
	c := parseTimeCell("2000-01-01", text)
	return text != "" && (c.bad == nil || c.span != nil) && !isDate(text)
}

func isDate(text string) bool {
	c := parseTimeCell(text, "")
	return (c.bad == nil || c.span != nil) && (!c.noYear || c.ordered || c.hasClock || strings.ContainsAny(text, "/."))
}

func isDateOrClock(text string) bool { return isDate(text) || isClock(text) || isAtOnce(text) }

func hasTimeOfDay(text string) bool {
	c := parseTimeCell(text, "")
	return c.span != nil || c.bad == nil && c.seconds > 0
}

// missing suggests a column only if its values would do, so that the advice is safe to follow.
func (h header) missing(file File, f field) Problem {
	advice := say.Advise("column.missing", "field", f.name)
	if h.sheetName != "" {
		advice.Cause = say.Of("column.missing_from_sheet", "sheet", strconv.Quote(h.sheetName), "field", f.name)
	}
	var titles []string
	for _, i := range h.unused() {
		if c := h.named[i]; !c.why.IsZero() && c.sureness > byHint && f.measure != noMeasure {
			advice.Cause = say.Aside(advice.Cause, say.Of("column.will_not_do", "title", strconv.Quote(c.title), "why", c.why))
		} else if h.couldBe(i, f) {
			titles = append(titles, c.title)
		}
	}
	if near, ok := Nearest(f.name, titles); ok {
		advice.Remedy = say.Of("column.did_you_mean", "title", strconv.Quote(near), "field", f.name)
	}
	return Problem{File: file.Name, Line: h.line}.Saying(advice)
}

// couldBe reports whether nothing about a column rules out that it is the field.
func (h header) couldBe(i int, f field) bool {
	c := h.named[i]
	u, hasUnit := unitOf(c.unitWord, f.measure)
	switch {
	case c.title == "" || hasUnit && u.measure != f.measure:
		return false
	case len(h.values(i)) == 0:
		return true
	case f.isTime:
		return h.mostValues(i, isDate)
	case f.measure == boxCount:
		return h.mostValues(i, isSmallCount)
	case f.measure != noMeasure:
		return h.mostValues(i, digit.MatchString)
	}
	return f.fits == nil || h.mostValues(i, f.fits)
}

// isSmallCount is true of a number that is more likely to count containers than anything else.
func isSmallCount(text string) bool {
	const most = 99
	value, bad := parseNumber(text, "", most)
	return bad == nil && value >= 0 && value <= most && value == float64(int(value))
}

// used returns the places of the columns that are read, in order.
func (h header) used() []int { return slices.Compact(slices.Sorted(maps.Values(h.columns))) }

// unused returns the places of the others, but for those with neither a title nor a value.
func (h header) unused() (places []int) {
	used := h.used()
	for i, title := range h.cells {
		if !slices.Contains(used, i) && (title != "" || len(h.values(i)) > 0) {
			places = append(places, i)
		}
	}
	return places
}

// qualifierOf joins what the titles of a field's columns say of it.
func (h header) qualifierOf(field string) (q qualifier) {
	if i, found := h.columns[field]; found {
		q = h.named[i].qualifier
	}
	if i, found := h.columns[field+clockSuffix]; found {
		q.zone = cmp.Or(q.zone, h.named[i].zone)
	}
	return q
}

func (h header) usesHan() bool {
	return slices.ContainsFunc(h.used(), func(i int) bool { return strings.ContainsFunc(h.cells[i], isHan) })
}
