package importers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"drayd/internal/boxes"

	"github.com/agnivade/levenshtein"
)

var (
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
		cause, remedy := t.doubtAbout(i)
		if cause != "" && key != "" {
			remedy += "; otherwise " + ignoreRemedy(h.cells[i])
		}
		if cause != "" {
			t.warn(Problem{Line: h.line, Column: h.titleOf(i), Cause: "this column is not used, but " + cause, Remedy: remedy})
		}
	}
	for _, i := range h.used() {
		c := h.named[i]
		if u, stated := t.unitOf(c.field); c.unknown != "" && c.sureness != byConfig && !stated && u.measure != noMeasure {
			t.warn(Problem{Line: h.line, Column: c.title, Cause: fmt.Sprintf("%q is not understood, so the numbers are read as %s", c.unknown, u.name),
				Remedy: fmt.Sprintf("if that is right, set [import.columns] %s = %q to end this warning", c.field, c.title)})
		}
	}
}

func (t *table) doubtAbout(i int) (cause, remedy string) {
	h := t.header
	key := fold(h.cells[i])
	nameIt := func(f field) string {
		if key == "" {
			return "give it a header"
		}
		return fmt.Sprintf("if it is %s, set [import.columns] %[1]s = %q", f.name, h.cells[i])
	}
	if f, found := t.nearMiss(i); found {
		return "its name is close to " + f.name, nameIt(f)
	}
	status, count := t.words.field("status"), t.words.field("containers")
	switch {
	case h.mostValues(i, func(text string) bool {
		return isDate(text) && strings.Trim(text, "0123456789.,") != "" || isClock(text) && strings.Contains(text, ":")
	}):
		return "it holds times", "if they limit the work, give it the name of the column that it is"
	case t.words.holds == taskSchema.holds && h.mostValues(i, boxes.ISONumber.MatchString):
		return "it holds container numbers", "put all of a row's numbers in the column container"
	case slices.ContainsFunc(h.values(i), isClosedStatus) && status.name != "" && !t.has("status"):
		return "it holds a status", nameIt(status)
	case statusTitle.MatchString(key) || slices.ContainsFunc(h.values(i), isClosedStatus):
		return "it looks like a status", "remove the rows that do not hold"
	case count.name != "" && t.words.holds == taskSchema.holds && !t.statesCount() && h.couldBe(i, count) && !h.countsRows(i) && h.named[i].why == "":
		return "it holds small numbers, and with no count each row is one container", nameIt(count)
	case cautionTitle.MatchString(key):
		return "it may say what the cargo needs", fmt.Sprintf("set [import] keep = [%q] to print it on the sheet", h.cells[i])
	}
	return "", ""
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
		if t.has(f.name) || len(key) > maxNameRunes || t.header.named[i].why != "" {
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
