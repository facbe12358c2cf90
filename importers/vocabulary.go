package importers

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"drayd/internal/say"
)

// field is a column that a kind of file may have.
type field struct {
	name string
	// synonyms are other usual headers, folded and separated by spaces. hints are the same, but
	// hold only where no surer header does. A time's hint needs a word such as "date" after it.
	synonyms, hints string
	required        bool
	// orElse has the fields that will each do in place of a required one.
	orElse string
	// isTime fields may also come as a date column and a time column.
	isTime  bool
	measure measure
	// fits, if set, must be true of some value, or the column is taken to be of something else.
	fits func(string) bool
}

// schema describes a kind of file.
type schema struct {
	// holds names what is in such a file.
	holds  say.Key
	fields []field
	// needless are headers, folded, that such files have and that are of no use in reading them.
	needless string
	// most, if set, replaces the usual extent.
	most extent
}

func (s schema) extent() extent { return cmp.Or(s.most, usualExtent) }

func (s schema) field(name string) field {
	i := slices.IndexFunc(s.fields, func(f field) bool { return f.name == name || f.isTime && f.name+clockSuffix == name })
	if i < 0 {
		return field{}
	}
	return s.fields[i]
}

// with returns a copy in which each field is changed.
func (s schema) with(change func(*field)) schema {
	s.fields = slices.Clone(s.fields)
	for i := range s.fields {
		change(&s.fields[i])
	}
	return s
}

func (s schema) requiredNames() string {
	var names []string
	for _, f := range s.fields {
		if f.required {
			names = append(names, f.name)
		}
	}
	return strings.Join(names, ", ")
}

// ColumnNames lists the keys that Options.Columns may have.
func ColumnNames() []string {
	var names []string
	for _, s := range []schema{streamSchema, terminalSchema, roadSchema, reportSchema, closureSchema, truckSchema, rosterSchema, rushSchema} {
		names = append(names, s.names()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

const clockSuffix = "_time"

// sureness is how surely a header names a field; the surest wins.
type sureness int

const (
	unrelated sureness = iota
	byHint
	bySynonym
	byName
	byConfig
)

var (
	dateWords  = []string{"date", "day", "datetime", "at", "日期"}
	clockWords = []string{"time", "hour", "时间", "时刻"}
	slotWords  = []string{"window", "timewindow", "slot", "timeslot", "appointment", "appt", "时段", "时间段", "时间窗"}
)

// column is one header, and what it is taken to mean.
type column struct {
	title string
	// field is empty if it means none.
	field    string
	sureness sureness
	qualifier
	// exact says that the config has this very title, and not just one like it.
	exact bool
	// halfKnown says that the title is in two languages, and only one was understood.
	halfKnown bool
	// why says what keeps a column from being the field that it names.
	why say.Message
}

type meaning struct {
	field    *field
	sureness sureness
}

// vocabulary finds the field that a header names.
type vocabulary struct {
	schema
	options  Options
	meanings map[string][]meaning
	// configured has the config's headers folded, and asWritten has them as they stand there.
	configured, asWritten map[string]string
	// ignored has the headers and sheets of which nothing is to be said.
	ignored map[string]bool
	// chosen has what the reading says of each column, by its label.
	chosen map[string]string
}

func newVocabulary(s schema, options Options) *vocabulary {
	v := &vocabulary{s, options, map[string][]meaning{}, map[string]string{}, map[string]string{}, map[string]bool{}, options.reading.Columns.byKey()}
	for i := range s.fields {
		f := &s.fields[i]
		for level, words := range []string{byHint: f.hints, bySynonym: f.synonyms, byName: fold(f.name)} {
			for word := range strings.FieldsSeq(words) {
				v.meanings[word] = append(v.meanings[word], meaning{f, sureness(level)})
			}
		}
		for _, name := range []string{f.name + clockSuffix, f.name} {
			if titles, set := options.Columns[name]; set {
				for _, title := range append(strings.Split(titles, "|"), titles) {
					v.configured[fold(title)], v.asWritten[strings.TrimSpace(title)] = name, name
				}
			}
		}
	}
	for _, title := range options.Ignore {
		v.ignored[fold(title)] = fold(title) != ""
	}
	return v
}

// match returns what a header names.
func (v *vocabulary) match(title string) column {
	c := column{title: title}
	if title == "" || len(title) > 4*maxNameRunes {
		return c
	}
	key := fold(title)
	name, q := splitTitle(title)
	c.qualifier = q
	if configured := v.configured[key]; configured != "" && key != "" {
		c.field, c.sureness, c.exact = cmp.Or(v.asWritten[title], configured), byConfig, v.asWritten[title] != ""
		return c
	}
	if v.ignored[key] {
		return c
	}
	before, _, _ := strings.Cut(strings.ReplaceAll(title, "（", "("), "(")
	for _, word := range []string{fold(name), key, fold(before)} {
		if found := v.lookUp(c, word); found.sureness > c.sureness {
			c = found
		}
	}
	if c.field == "" {
		c = v.matchHalves(c, name)
	}
	if withRemark := c; c.field == "" && c.unknown != "" {
		withRemark.unknown = ""
		withRemark = v.matchHalves(withRemark, name+"/"+c.unknown)
		if withRemark.field != "" {
			return withRemark
		}
	}
	return c
}

// lookUp tries a word as it is, and then with its ending taken for "date", "time" or a unit.
func (v *vocabulary) lookUp(c column, word string) column {
	best := c
	best.sureness = unrelated
	for cut := len(word); cut > 0; cut-- {
		for _, m := range v.meanings[word[:cut]] {
			if found := m.apply(c, word[:cut], word[cut:]); found.sureness > best.sureness {
				best = found
			}
		}
	}
	return best
}

func (m meaning) apply(c column, word, ending string) column {
	f, level := m.field, m.sureness
	c.field = f.name
	switch unit := strings.TrimPrefix(ending, "in"); {
	case ending == "":
		c.unitWord = cmp.Or(c.unitWord, unitIn(word, f.measure))
		if f.isTime && level == byHint && !c.isOfTime() {
			level = unrelated
		}
	case f.isTime && slices.Contains(dateWords, ending):
	case f.isTime && slices.Contains(clockWords, ending):
		c.clockOnly = true
	case f.isTime && slices.Contains(slotWords, ending):
		c.clockOnly, level = true, byHint
	case f.measure != noMeasure && units[unit].measure != noMeasure:
		c.unitWord, level = unit, byHint
	default:
		level = unrelated
	}
	if f.isTime && c.clockOnly {
		c.field += clockSuffix
	}
	u, hasUnit := unitOf(c.unitWord, f.measure)
	switch {
	// A time may be headed "(hrs)", and a container's number "(box)".
	case hasUnit && f.measure == noMeasure && (!f.isTime || u != hour) && u.measure != boxCount,
		c.isOfTime() && !f.isTime && f.name != "time" && f.name != "date" && (f.measure != duration || !c.clockOnly):
		level = unrelated
	// Of "Distance (km)" and "Distance (miles)", the first is taken.
	case hasUnit && u.size != 1 && f.measure != noMeasure:
		level = min(level, byHint)
	}
	c.sureness = level
	return c
}

// unitIn returns the unit that a word such as "loadmin" or "miles" ends in.
func unitIn(word string, wanted measure) string {
	for cut := range word {
		if u, known := units[word[cut:]]; known && u.measure == wanted && len(word[cut:]) > 1 {
			return word[cut:]
		}
	}
	return ""
}

func isHan(r rune) bool { return unicode.Is(unicode.Han, r) }

// matchHalves reads a header in two languages. Halves that disagree name nothing.
func (v *vocabulary) matchHalves(c column, name string) column {
	keep := func(han bool) string {
		return strings.Map(func(r rune) rune {
			if isHan(r) == han {
				return r
			}
			return -1
		}, name)
	}
	halves := strings.Split(name, "/")
	if strings.ContainsFunc(name, isHan) {
		halves = append([]string{keep(false)}, keep(true))
	}
	if len(halves) != 2 || fold(halves[0]) == "" {
		return c
	}
	var found []column
	for _, half := range halves {
		if u := units[fold(half)]; u.measure == otherGoods || u.measure == teu {
			c.unitWord = fold(half)
		}
	}
	for _, half := range halves {
		if one := v.lookUp(c, fold(half)); one.sureness > unrelated {
			found = append(found, one)
		}
	}
	switch {
	case len(found) == 1:
		found[0].sureness, found[0].halfKnown = byHint, true
	case len(found) == 0 || v.field(found[0].field).name != v.field(found[1].field).name:
		return c
	default:
		found[0].sureness, found[0].unitWord = min(max(found[0].sureness, found[1].sureness), bySynonym), cmp.Or(found[0].unitWord, found[1].unitWord)
	}
	return found[0]
}

// recognise counts the different fields that the cells name.
func (v *vocabulary) recognise(cells []string) int {
	seen := map[string]bool{}
	for _, cell := range cells {
		if len(v.chosen) > 0 && v.chosen[wordKey(cell)] != "" {
			seen[v.chosen[wordKey(cell)]] = true
			continue
		}
		// No header starts with a date or a number of any length, and most cells of data do.
		if len(cell) > 3 && strings.Trim(cell[:3], "0123456789.") == "" && v.configured[fold(cell)] == "" {
			continue
		}
		if c := v.match(cell); c.sureness > unrelated {
			seen[c.field] = true
		}
	}
	return len(seen)
}
