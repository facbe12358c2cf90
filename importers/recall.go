package importers

import (
	"slices"
)

// Recall returns the first of the remembered readings that is for the file's layout, fitted to where this file has its header.
// With none, the reading puts nothing right.
func Recall(file File, options Options, remembered []Reading) (none Reading) {
	if len(remembered) == 0 {
		return none
	}
	// Any of their titles may tell which separator the file has.
	words := newVocabulary(taskSchema, options)
	for _, r := range remembered {
		for _, title := range r.Titles {
			words.chosen[wordKey(title)] = title
		}
	}
	source, err := readSource(file, options, words)
	if err != nil {
		return none
	}
	for _, r := range remembered {
		fitted, found, near := source.fit(r, options)
		if found {
			return fitted
		}
		if near && none.resembles == "" {
			none.resembles = r.From
		}
	}
	return none
}

// fit looks for a reading's titles. If it does not find them, near says that a header has nearly the same.
func (s *source) fit(r Reading, options Options) (_ Reading, found, near bool) {
	words, wanted := newVocabulary(r.Kind.schema(), options.ReadAs(r)), titleKeys(r.Titles)
	lines := map[string]int{}
	for _, sheet := range s.visibleSheets() {
		// The header that is found unaided may be of two rows.
		unaided, _ := words.likeliestHeader(sheet.records)
		for _, row := range slices.Concat([]record{unaided.record}, sheet.top()) {
			keys := titleKeys(row.cells)
			if slices.Equal(keys, wanted) {
				lines[sheet.name] = row.line
				break
			}
			near = near || len(r.Columns) > 0 && mostlyAlike(keys, wanted)
		}
	}
	_, onItsSheet := lines[r.Sheet]
	for name, line := range lines {
		if onItsSheet && name != r.Sheet {
			continue
		}
		if r.HeaderLine != 0 {
			r.HeaderLine = line
		}
		if r.Sheet != "" && name != "" && len(lines) == 1 {
			r.Sheet = name
		}
	}
	// Of several sheets with other names, nothing says which is meant.
	if !onItsSheet && len(lines) > 1 {
		r.Sheet, r.HeaderLine = "", 0
	}
	return r, len(lines) > 0, near
}

// mostlyAlike is true of two sorted lists that share three quarters of the longer.
func mostlyAlike(a, b []string) bool {
	shared := 0
	for _, key := range a {
		if _, found := slices.BinarySearch(b, key); found {
			shared++
		}
	}
	return 4*shared >= 3*max(len(a), len(b))
}

func (s *source) visibleSheets() []*sheet {
	return slices.DeleteFunc(slices.Clone(s.sheets), func(s *sheet) bool { return s.hidden || len(s.records) == 0 })
}

// top returns the rows that somebody may choose as the header.
func (s *sheet) top() []record {
	const most = 2 * mostTitleRows
	return s.records[:min(len(s.records), most)]
}
