package importers

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
)

// Kind is what a file that comes in holds.
type Kind string

// The kinds.
const (
	OfTasks   Kind = "tasks"
	OfReports Kind = "reports"
)

func (k Kind) schema() schema {
	if k == OfReports {
		return reportSchema
	}
	return taskSchema
}

// Reading is what somebody has put right about how a file is read. What it leaves out, the file and the options settle.
// It is stored as JSON.
type Reading struct {
	Kind       Kind      `json:"kind,omitempty"`
	Sheet      string    `json:"sheet,omitempty"`
	HeaderLine int       `json:"header_line,omitempty"`
	DateOrder  DateOrder `json:"date_order,omitempty"`
	// Columns maps a title to what its column holds, or to "" if that is not to be read.
	Columns Meanings `json:"columns,omitempty"`
	// Terminals maps a name to a code, and Outcomes a word to one of OutcomeNames.
	Terminals Meanings `json:"terminals,omitempty"`
	Outcomes  Meanings `json:"outcomes,omitempty"`

	// Titles are those of the layout that it is remembered for, and From names the file for which it was last put right.
	Titles []string `json:"titles,omitempty"`
	From   string   `json:"from,omitempty"`

	// resembles names a remembered file whose layout is nearly this one's.
	resembles string
}

// Meanings says what some of a file's words mean, however they are spaced or cased.
type Meanings map[string]string

func wordKey(word string) string { return cmp.Or(fold(word), word) }

func (m Meanings) byKey() map[string]string {
	index := make(map[string]string, len(m))
	for word, meaning := range m {
		index[wordKey(word)] = meaning
	}
	return index
}

// Without returns a copy that lacks the word.
func (m Meanings) Without(word string) Meanings {
	others := Meanings{}
	maps.Copy(others, m)
	maps.DeleteFunc(others, func(other, _ string) bool { return wordKey(other) == wordKey(word) })
	return others
}

// With returns a copy in which the word has the meaning.
func (m Meanings) With(word, meaning string) Meanings {
	all := m.Without(word)
	all[word] = meaning
	return all
}

// SameChoices reports whether two readings read a file alike.
func (r Reading) SameChoices(other Reading) bool {
	return r.Kind == other.Kind && r.Sheet == other.Sheet && r.HeaderLine == other.HeaderLine && r.DateOrder == other.DateOrder &&
		maps.Equal(r.Columns, other.Columns) && maps.Equal(r.Terminals, other.Terminals) && maps.Equal(r.Outcomes, other.Outcomes)
}

// ReadAs returns the options with a reading, which holds over the rest of them.
func (o Options) ReadAs(r Reading) Options {
	o.reading, o.DateOrder = r, cmp.Or(r.DateOrder, o.DateOrder)
	o.Columns, o.Ignore = maps.Clone(o.Columns), slices.Clone(o.Ignore)
	for title, field := range r.Columns {
		delete(o.Columns, field)
		if field == "" {
			o.Ignore = append(o.Ignore, title)
		}
	}
	return o
}

// KindOf says what a file holds, by its reading or else by its looks.
func KindOf(file File, options Options) Kind {
	switch {
	case options.reading.Kind != "":
		return options.reading.Kind
	case HoldsReports(file, options):
		return OfReports
	}
	return OfTasks
}

// Layout returns a text that is the same for all files with its titles, in whatever order.
func (r Reading) Layout() string {
	// Layouts are stored, so this form must stay.
	sum := sha256.Sum256([]byte(strings.Join(titleKeys(r.Titles), "\n")))
	return hex.EncodeToString(sum[:16])
}

func titleKeys(titles []string) []string {
	keys := slices.DeleteFunc(eachOf(titles, wordKey), func(key string) bool { return key == "" || isProblemTitle(key) })
	slices.Sort(keys)
	return keys
}

// labels tells the columns apart: one with no title is called by its place, and a title that comes again is numbered.
func (h header) labels() []string {
	labels, seen, place := make([]string, len(h.cells)), map[string]int{}, 0
	for i, title := range h.cells {
		if !isProblemTitle(title) {
			place++
		}
		seen[wordKey(title)]++
		switch n := seen[wordKey(title)]; {
		case title == "":
			labels[i] = fmt.Sprintf("[%d]", place)
		case n > 1:
			labels[i] = fmt.Sprintf("%s [%d]", title, n)
		default:
			labels[i] = title
		}
	}
	return labels
}

// reading returns the one that the table was read by, as it is to be remembered.
func (t *table) reading(kind Kind) Reading {
	r, labels := t.options.reading, eachOf(t.header.labels(), wordKey)
	r.Kind, r.Titles, r.Columns = kind, slices.DeleteFunc(slices.Clone(t.header.cells), isProblemTitle), maps.Clone(r.Columns)
	maps.DeleteFunc(r.Columns, func(title, _ string) bool { return !slices.Contains(labels, wordKey(title)) })
	// The layout's next file may have no day past the 12th to show the order by.
	switch d := t.dates; {
	case t.options.DateOrder == DayFirst || t.options.DateOrder == MonthFirst || t.options.DateOrder == YearFirst:
	case d.dayFirst > 0 && d.monthFirst == 0:
		r.DateOrder = DayFirst
	case d.monthFirst > 0 && d.dayFirst == 0:
		r.DateOrder = MonthFirst
	}
	return r
}

// Reading returns the one that it was read by, with its titles.
func (f *TaskFile) Reading() Reading { return f.table.reading(OfTasks) }

// Messages words each thing that it puts right.
func (r Reading) Messages() (all []say.Message) {
	if r.Sheet != "" {
		all = append(all, say.Of("account.sheet", "sheet", strconv.Quote(r.Sheet)))
	}
	if r.HeaderLine != 0 {
		all = append(all, say.Of("reading.header_line", "line", r.HeaderLine))
	}
	if r.DateOrder != "" {
		all = append(all, r.DateOrder.Message())
	}
	for _, title := range slices.Sorted(maps.Keys(r.Columns)) {
		if field := r.Columns[title]; field == "" {
			all = append(all, say.Of("reading.not_used", "title", strconv.Quote(title)))
		} else {
			all = append(all, say.Of("account.read_as", "title", strconv.Quote(title), "field", field))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.Terminals)) {
		all = append(all, say.Of("reading.means", "word", strconv.Quote(name), "meaning", r.Terminals[name]))
	}
	for _, word := range slices.Sorted(maps.Keys(r.Outcomes)) {
		all = append(all, say.Of("reading.means", "word", strconv.Quote(word), "meaning", OutcomeLabel(r.Outcomes[word])))
	}
	return all
}

// Message words it.
func (o DateOrder) Message() say.Message { return say.Of("reading.order." + say.Key(o)) }
