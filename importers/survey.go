package importers

import (
	"cmp"
	"slices"
	"strings"

	"drayd/internal/say"
)

// Survey is what there is to choose from in putting a file's reading right. It can be made of a file that is refused.
type Survey struct {
	// Sheets is empty for a text file.
	Sheets []string
	Sheet  string
	// Top are the rows that may be the header, and HeaderLine the one that is taken for it.
	Top        []TopRow
	HeaderLine int
	Columns    []SurveyedColumn
	// Terminals are the names that the port does not know, or that the reading gives a meaning. Outcomes are all the words for those.
	Terminals, Outcomes []Word
}

// TopRow is one of a sheet's first.
type TopRow struct {
	Line  int
	Cells []string
}

// SurveyedColumn is a column, under the title by which a Reading knows it.
type SurveyedColumn struct {
	Word
	Manner  say.Message
	Samples []string
}

// Word is one of a file's, with what it is taken to mean, if anything.
type Word struct {
	Text, Means string
	// Chosen says that the reading gives the meaning.
	Chosen bool
	// Rows counts those that have it.
	Rows int
}

// SurveyOf is empty for a file that has no rows and cells.
func SurveyOf(file File, kind Kind, options Options, terminals *Directory) (s Survey) {
	words := newVocabulary(kind.schema(), options)
	source, err := readSource(file, options, words)
	if err != nil || len(source.visibleSheets()) == 0 {
		return s
	}
	for _, sheet := range source.visibleSheets() {
		if sheet.name != "" {
			s.Sheets = append(s.Sheets, sheet.name)
		}
	}
	chosen := source.likeliestSheet(words)
	s.Sheet, s.HeaderLine = chosen.name, chosen.header.line
	s.Top = eachOf(chosen.top(), func(r record) TopRow { return TopRow{r.line, r.cells} })
	t := newTable(source, chosen, words)
	if kind == OfTasks {
		// What is wrong with the columns is told by reading the file.
		_ = t.findTaskColumns()
	}
	s.Columns = t.surveyColumns()
	named, meant := options.reading.Terminals.byKey(), options.reading.Outcomes.byKey()
	own := options.Outcomes.byKey()
	s.Terminals = t.surveyWords([]string{"from", "to", "at"}, named, func(name string) (string, bool) { return "", !terminals.has(name) })
	s.Outcomes = t.surveyWords([]string{"outcome"}, meant, func(word string) (string, bool) { return cmp.Or(own[wordKey(word)], outcomeWords[fold(word)]), true })
	return s
}

// likeliestSheet returns one with a header, whether or not that will do.
func (s *source) likeliestSheet(words *vocabulary) candidate {
	c, _ := s.chooseSheet(words)
	if c.sheet == nil || len(c.records) == 0 {
		c = candidate{sheet: slices.MaxFunc(s.visibleSheets(), func(a, b *sheet) int {
			first, _ := words.likeliestHeader(a.records)
			second, _ := words.likeliestHeader(b.records)
			return cmp.Compare(words.recognise(first.cells), words.recognise(second.cells))
		})}
		c.header, _ = words.findHeader(s.file, c.records, c.name)
	}
	if c.header.columns == nil {
		guessing := *words
		guessing.options.reading.HeaderLine = slices.MaxFunc(c.top(), func(a, b record) int { return cmp.Compare(len(a.cells), len(b.cells)) }).line
		c.header, _ = guessing.findHeader(s.file, c.records, c.name)
	}
	return c
}

func (t *table) surveyColumns() (columns []SurveyedColumn) {
	const samples = 3
	for i, label := range t.header.labels() {
		use, values := t.useOf(i), t.header.values(i)
		if t.header.cells[i] == "" && len(values) == 0 || isProblemTitle(label) {
			continue
		}
		_, chosen := t.words.chosen[wordKey(label)]
		field, _, _ := strings.Cut(use.As, " and ")
		columns = append(columns, SurveyedColumn{Word{Text: label, Means: field, Chosen: chosen}, use.Manner(), values[:min(len(values), samples)]})
	}
	return columns
}

// surveyWords lists the different values of some columns that have a chosen meaning, or for which usual gives true.
func (t *table) surveyWords(fields []string, chosen map[string]string, usual func(string) (meaning string, listed bool)) (words []Word) {
	// With more, the column is of something else.
	const most = 200
	places := map[string]int{}
	for _, r := range t.rows {
		for _, field := range fields {
			text := t.cell(r, field)
			key := wordKey(text)
			if i, seen := places[key]; seen {
				words[i].Rows++
				continue
			}
			if text == "" || len(words) == most {
				continue
			}
			meaning, listed := usual(text)
			if listed || chosen[key] != "" {
				places[key], words = len(words), append(words, Word{text, cmp.Or(chosen[key], meaning), chosen[key] != "", 1})
			}
		}
	}
	return words
}
