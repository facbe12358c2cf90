package importers

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/boxes"
	"drayd/internal/say"

	"github.com/agnivade/levenshtein"
)

var (
	mentionsSize = regexp.MustCompile(`(^|\D)(20|40|45)(\D|$)`)
	statusTitle  = regexp.MustCompile(`status|cancel|状态|取消`)
	cautionTitle = regexp.MustCompile(`hazard|hazmat|danger|^(dg|adr|imo|imdg)(class|cargo)?$|^un(no|number)$|reefer|危险|危品|冷藏`)
)

// warnOfColumns warns of each unused column that looks as if it matters, and of a remark on a quantity that was not understood.
func (t *table) warnOfColumns() {
	h := t.header
	t.unused = h.unused()
	for _, i := range t.unused {
		key := fold(h.cells[i])
		if t.words.ignored[key] || slices.Contains(strings.Fields(t.words.needless), key) || len(h.values(i)) == 0 {
			continue
		}
		doubt := t.doubtAbout(i)
		if doubt.Cause.IsZero() {
			continue
		}
		if key != "" {
			doubt.Remedy = doubt.Remedy.And(say.Of("column.otherwise_ignore", "title", strconv.Quote(h.cells[i])))
		}
		t.warn(Problem{Line: h.line, Column: h.titleOf(i)}, doubt)
	}
	for _, i := range h.used() {
		c := h.named[i]
		if u, stated := t.unitOf(c.field); c.unknown != "" && c.sureness != byConfig && !stated && u.measure != noMeasure {
			t.warn(Problem{Line: h.line, Column: c.title},
				say.Advise("column.unknown_remark", "remark", strconv.Quote(c.unknown), "unit", u, "field", c.field, "title", strconv.Quote(c.title)))
		}
	}
}

func (t *table) doubtAbout(i int) say.Advice {
	h := t.header
	key := fold(h.cells[i])
	couldBe := func(f field, cause say.Message) say.Advice {
		if key == "" {
			return say.Advice{Cause: cause, Remedy: say.Of("column.give_header")}
		}
		return say.Advice{Cause: cause, Remedy: say.Of("column.name_it", "field", f.name, "title", strconv.Quote(h.cells[i]))}
	}
	if f, found := t.nearMiss(i); found {
		return couldBe(f, say.Of("column.unused.near_name", "field", f.name))
	}
	status, count := t.words.field("status"), t.words.field("containers")
	switch {
	case h.mostValues(i, isSurelyTime):
		if at := slices.IndexFunc(t.words.fields, func(f field) bool { return f.isTime && !t.has(f.name) }); at >= 0 && t.words.holds != taskSchema.holds && t.words.holds != reportSchema.holds {
			return couldBe(t.words.fields[at], say.Of("column.unused.times.cause"))
		}
		return say.Advise("column.unused.times")
	case t.words.holds == taskSchema.holds && h.mostValues(i, boxes.ISONumber.MatchString):
		return say.Advise("column.unused.numbers")
	case t.words.holds == terminalSchema.holds && !t.has("lat") && !t.has("position") && h.mostValues(i, isPosition):
		return couldBe(t.words.field("position"), say.Of("column.unused.positions"))
	case slices.ContainsFunc(h.values(i), isClosedStatus) && status.name != "" && !t.has("status"):
		return couldBe(status, say.Of("column.unused.status"))
	case statusTitle.MatchString(key) || slices.ContainsFunc(h.values(i), isClosedStatus):
		return say.Advise("column.unused.like_status")
	case count.name != "" && t.words.holds == taskSchema.holds && !t.statesCount() && h.couldBe(i, count) && !h.countsRows(i) && h.named[i].why.IsZero():
		return couldBe(count, say.Of("column.unused.counts"))
	case t.words.holds == taskSchema.holds && !t.has("size") && t.words.match(h.cells[i]).field == "size" && h.mostValues(i, mentionsSize.MatchString):
		return say.Advise("column.unused.sizes")
	case t.words.holds == reportSchema.holds && slices.ContainsFunc(h.values(i), tellsOfFailure):
		return say.Advise("column.unused.failures")
	case t.words.holds == truckSchema.holds && cautionTitle.MatchString(key):
		return say.Advise("column.unused.equipment")
	case cautionTitle.MatchString(key):
		return say.Advise("column.unused.cargo_needs", "title", strconv.Quote(h.cells[i]))
	}
	return say.Advice{}
}

func tellsOfFailure(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	return outcomeWords[fold(first)] == "failed" || outcomeWords[fold(text)] == "failed"
}

// isSurelyTime is false of a number that could only happen to be one.
func isSurelyTime(text string) bool {
	return isDate(text) && strings.Trim(text, "0123456789.,") != "" || isClock(text) && strings.Contains(text, ":")
}

// countsRows is true of a column that goes 1, 2, 3, or is 1 throughout.
func (h header) countsRows(i int) bool {
	values := h.values(i)
	for k, text := range values {
		if text != fmt.Sprint(k+1) {
			return false
		}
	}
	return len(values) == 1 || len(values) > 2 && len(values) >= min(len(h.below)-1, 100)
}

// nearMiss returns a field that the file lacks, whose name the column's may be a slip for, or part of.
func (t *table) nearMiss(i int) (field, bool) {
	name, _ := splitTitle(t.header.cells[i])
	key := fold(name)
	for _, f := range t.words.fields {
		if t.has(f.name) || len(key) > maxNameRunes || !t.header.named[i].why.IsZero() {
			continue
		}
		alike := slices.ContainsFunc(strings.Fields(fold(f.name)+" "+f.synonyms), func(word string) bool {
			letters := len([]rune(word))
			return letters >= 4 && levenshtein.ComputeDistance(key, word) <= min(2, letters/4) && key[:min(1, len(key))] == word[:1]
		})
		if alike && t.header.couldBe(i, f) {
			return f, true
		}
	}
	return field{}, false
}

// unreadColumn finds a column that is not understood, and whose values are those of a field that the file lacks.
func (t *table) unreadColumn(field string, fits func(string) bool) (Problem, bool) {
	h := t.header
	for _, i := range h.unused() {
		if key := fold(h.cells[i]); !t.words.ignored[key] && !isProblemTitle(key) && h.mostValues(i, fits) && !h.countsRows(i) {
			advice := say.Advise("column.unread", "field", field, "title", strconv.Quote(h.cells[i]))
			if key == "" {
				advice.Remedy = say.Of("column.give_header")
			}
			return Problem{File: t.file.Name, Line: h.line, Column: h.titleOf(i)}.Saying(advice), true
		}
	}
	return Problem{}, false
}
