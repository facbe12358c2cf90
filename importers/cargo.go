package importers

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/boxes"
	"drayd/internal/say"

	"drayd/solver/model"
)

// sizedField is the field of a column that counts containers of one size.
func sizedField(size model.Size, place int) string {
	return fmt.Sprintf("count of %d ft #%d", size, place)
}

type sizedColumn struct {
	field string
	size  model.Size
}

// findCounts settles which columns count containers. One that is overlooked, or that counts something else, would move the wrong number.
func (t *table) findCounts() error {
	h := &t.header
	// Only a column of prices or weights is no count. Any other value is its row's problem.
	isCount := func(text string) bool {
		return isSmallCount(text) || !digit.MatchString(text) || !strings.ContainsAny(text[:1], "0123456789$")
	}
	for i, title := range h.cells {
		size, counts := sizeCountedIn(title)
		if counts && !t.words.ignored[fold(title)] && h.someValue(i, isCount) {
			maps.DeleteFunc(h.columns, func(_ string, at int) bool { return at == i })
			t.sized, h.columns[sizedField(size, i+1)] = append(t.sized, sizedColumn{sizedField(size, i+1), size}), i
		}
	}
	if i, found := h.columns["containers"]; found && h.named[i].sureness < byConfig {
		return t.checkCountColumn(i)
	}
	if t.has("containers") || t.partial || len(t.sized) > 0 {
		return nil
	}
	var titles []string
	count := taskSchema.field("containers")
	for _, i := range h.unused() {
		if h.couldBe(i, count) && !t.words.ignored[fold(h.cells[i])] {
			titles = append(titles, h.cells[i])
		}
	}
	if _, misspelt := Nearest(count.name, titles); misspelt && !t.has("container") {
		return Problems{h.missing(t.file, count)}
	}
	holdsCount := func(r record) bool { text := t.cell(r, "container"); return len(text) <= 3 && atoi(text) > 0 }
	if len(t.rows) > 0 && !slices.ContainsFunc(t.rows, func(r record) bool { return !holdsCount(r) }) {
		return t.file.refuse(h.line, say.Advise("column.counts_as_numbers"))
	}
	return nil
}

var looseCountTitle = regexp.MustCompile(`amount|units|quantity|qty|^count|^数量`)

// checkCountColumn holds a header that does not say what it counts against its values.
func (t *table) checkCountColumn(i int) error {
	h := &t.header
	c, values := h.named[i], h.values(i)
	_, stated := t.unitOf("containers")
	switch {
	case h.mostValues(i, boxes.ISONumber.MatchString) && !t.has("container"):
		h.columns["container"] = i
		delete(h.columns, "containers")
	case stated || !looseCountTitle.MatchString(fold(c.title)) || strings.Contains(fold(c.title), "container"):
	case strings.Contains(fold(c.title), "amount") && slices.ContainsFunc(values, func(text string) bool { return !isSizeOrLots(text) && (!isSmallCount(text) || atoi(text) == 0) }),
		h.mostValues(i, func(text string) bool { return !isSmallCount(text) && strings.Trim(text, "0123456789., ") == "" }):
		return Problems{Problem{File: t.file.Name, Line: h.line, Column: c.title}.Saying(say.Advise("column.unlike_counts", "title", strconv.Quote(c.title)))}
	}
	return nil
}

// statesCount reports whether some column says how many containers a row has.
func (t *table) statesCount() bool {
	return t.has("containers") || t.has("container") || t.has("teu") || len(t.sized) > 0 || t.has("size") && t.header.mostValues(t.header.columns["size"], hasLots)
}

func hasLots(text string) bool {
	_, ok := parseLots(text)
	return ok
}

// cargo is what a row says of its containers.
type cargo struct {
	// numbers are the ISO 6346 numbers in its cell.
	numbers []string
	// stated is empty if the row gives no count. from is the column that gives it.
	stated lots
	from   string
	size   model.Size
}

func (r *row) cargo() (c cargo) {
	c.numbers = r.numbers()
	var bySize lots
	sizesFrom := "size"
	for _, column := range r.table.sized {
		if text := r.text(column.field); text != "" && text != "-" {
			bySize, sizesFrom = bySize.with(lot{column.size, r.whole(column.field, 0, MaxContainers)}), column.field
		}
	}
	for _, column := range []string{"size", "container"} {
		text := r.text(column)
		if text == "" || column == "container" && !r.describesCargo() {
			continue
		}
		listed, isLots := parseLots(text)
		size, isSize := parseSize(text)
		c.size = cmp.Or(c.size, size)
		switch {
		case isLots && len(bySize) == 0:
			bySize, sizesFrom = listed, column
		case isLots && column == "container" && listed.count() != bySize.count():
			r.reject(column, once.Advise("cell.sizes_differ", "sum", bySize.count()))
		case !isLots && !isSize && hidesCount(text):
			r.reject(column, once.Advise("cell.lots_unreadable"))
		case !isLots && !isSize:
			r.warnOnce("size", text, once.Advise("cell.size_unreadable"))
		}
	}
	c.stated, c.from = bySize, sizesFrom
	if text := r.text("containers"); text != "" {
		listed, isLots := parseLots(text)
		if !isLots {
			listed = lots{{c.size, r.whole("containers", 1, MaxContainers)}}
		}
		if len(bySize) > 0 && bySize.count() != listed.count() && !r.bad {
			r.reject("containers", once.Advise("cell.sizes_differ", "sum", bySize.count()))
		}
		c.from = "containers"
		if isLots || len(bySize) == 0 {
			c.stated = listed
		}
	}
	if c.stated.count() > MaxContainers {
		r.reject(c.from, once.Advise("number.out_of_range", "least", 1, "most", MaxContainers))
	}
	if len(c.stated) == 0 && r.containerText() == "" {
		r.countWithoutColumn(&c)
	}
	return c
}

// describesCargo is true of a row that has a size, or counts by size, where a container's number belongs.
func (r *row) describesCargo() bool {
	text := r.text("container")
	// Bare digits, a code or a word before a number, as in TANK20, may be how a port names its own containers.
	if text == "" || text[0] > '9' && !countInWords.MatchString(text) || boxes.ISONumber.MatchString(text) {
		return false
	}
	return hasLots(text) || likeLots.MatchString(text) || strings.Trim(text, "0123456789") != "" && statedSize.MatchString(plainSize(text))
}

// containerText is the row's number or numbers, if it has any.
func (r *row) containerText() string {
	if r.describesCargo() {
		return ""
	}
	return r.text("container")
}

var likeLots = regexp.MustCompile(`^\d{1,3} ?[xX×*] ?(20|40|45)\b`)

// countWithoutColumn takes a row for one container only if nothing says otherwise. TEU give a count only with a size.
func (r *row) countWithoutColumn(c *cargo) {
	t := r.table
	switch {
	case r.text("teu") != "":
		u, _ := t.unitOf("teu")
		teus := r.number("teu", 0, 2*MaxContainers)
		count := teus / math.Min(2, float64(c.size)/20)
		switch {
		case r.bad || teus == 1 && u.size == 1 && c.size <= 20:
		case c.size != 0 && count >= 1 && count == math.Trunc(count):
			c.stated, c.from = lots{{c.size, int(count)}}, "teu"
		default:
			r.reject("teu", once.Advise("cell.teu_without_size", "unit", u))
		}
	case t.has("containers"):
		r.required("containers")
	case len(t.sized) > 0 && !r.bad:
		r.reject(t.sized[0].field, once.Advise("row.no_count"))
	}
}

var thousands = regexp.MustCompile(`^[1-9]\d?[.,]\d{3}( ?kgs?)?$`)

// weight reads each container's. One that cannot be believed is left unknown, since no plan is wrong for that.
func (r *row) weight() model.Kilograms {
	const lightest, heaviest = 1000, 45_000
	text := r.text("weight_kg")
	if text == "" || text == "0" {
		return 0
	}
	kg, bad := r.table.amount("weight_kg", text, heaviest)
	// No container weighs 21 kg, so there the mark in 21.000 parts thousands, whatever the file's other numbers have.
	if u, _ := r.table.unitOf("weight_kg"); (bad != nil || kg < lightest) && u.size <= 1 && thousands.MatchString(text) {
		kg, bad = r.table.amount("weight_kg", strings.NewReplacer(".", "", ",", "").Replace(text), heaviest)
	}
	if bad != nil || kg < lightest || kg > heaviest {
		r.warnOnce("weight_kg", "", once.Advise("cell.unlikely_weight"))
		return 0
	}
	return model.Kilograms(math.Ceil(kg - 1e-6))
}
