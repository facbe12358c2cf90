package importers

import "slices"

// Titles returns the likeliest header of a file of tasks that cannot be read as it is, so that somebody can say what its columns are.
func Titles(file File, options Options) []string {
	words := newVocabulary(taskSchema, options)
	source, err := readSource(file, options, words)
	if err != nil {
		return nil
	}
	var titles []string
	for _, sheet := range source.sheets {
		if sheet.hidden || len(sheet.records) == 0 {
			continue
		}
		if h, found := words.locateHeader(sheet.records); found {
			titles = h.cells
			break
		}
		if titles == nil {
			titles = sheet.records[0].cells
		}
	}
	return slices.DeleteFunc(slices.Clone(titles), func(title string) bool { return title == "" })
}
