package importers

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// mostTitleRows is how far down the header is looked for.
const mostTitleRows = 30

// locateHeader finds the row that the reading has chosen, or else the likeliest.
func (v *vocabulary) locateHeader(records []record) (h header, found bool) {
	line := v.options.reading.HeaderLine
	if line == 0 {
		return v.likeliestHeader(records)
	}
	i := slices.IndexFunc(records, func(r record) bool { return r.line == line })
	if i < 0 {
		return header{}, false
	}
	// The chosen row may be the upper of two.
	if likeliest, found := v.likeliestHeader(records); found && likeliest.first == i {
		return likeliest, true
	}
	return header{record: records[i], first: i, end: i + 1}, true
}

// likeliestHeader finds the row, or the two rows, that name the most fields. It returns false if none names any.
func (v *vocabulary) likeliestHeader(records []record) (h header, found bool) {
	bestScore := 0
	for i, r := range records[:min(len(records), mostTitleRows)] {
		if score := v.recognise(r.cells); score > bestScore {
			h, bestScore = header{record: r, first: i, end: i + 1}, score
		}
	}
	single := h.first
	for i := max(0, single-1); i <= single && i+1 < len(records) && bestScore > 0; i++ {
		titles, isPair := v.joinRows(records[i], records[i+1])
		if score := v.recognise(titles); isPair && (score > bestScore || score == bestScore && i == h.first && h.end == i+1) {
			h, bestScore = header{record: record{line: records[i].line, cells: titles}, first: i, end: i + 2}, score
		}
	}
	return h, bestScore > 0
}

var (
	bracketed = regexp.MustCompile(`^[(\[（]\D*[)\]）]$`)
	digit     = regexp.MustCompile(`\d`)
)

// joinRows makes one title of each column's two, if the lower row holds no data. A title in
// the upper row also holds for the columns to its right that have none.
func (v *vocabulary) joinRows(upper, lower record) (titles []string, isPair bool) {
	explained, unexplained, group := 0, 0, ""
	for i := range max(len(upper.cells), len(lower.cells)) {
		top, sub := upper.at(i), lower.at(i)
		if top != "" || sub == "" {
			group = top
		}
		if sub == "" || sub == top || sub == "-" {
			titles = append(titles, top)
			continue
		}
		title, fits := v.joinTitles(group, top, sub)
		switch {
		case fits:
			explained++
		case digit.MatchString(sub) || v.field(v.match(top).field).required:
			return nil, false
		default:
			unexplained++
		}
		titles = append(titles, title)
	}
	return titles, explained > unexplained
}

func (v *vocabulary) joinTitles(group, top, sub string) (title string, fits bool) {
	bare := strings.Trim(sub, "()[]（） ")
	var q qualifier
	q.takeRemark(bare)
	remark := group + " (" + bare + ")"
	if group != "" && q.unknown == "" && fold(bare) != "" && q.unitWord != "container" && q.unitWord != "containers" && v.match(remark).field != "" {
		return remark, true
	}
	for _, title := range []string{group + " " + sub, sub} {
		c := v.match(title)
		// Under a title in two languages, one half would still be known with any cell of data after it.
		if c.field != "" && (title == sub || !c.halfKnown) && (title != sub || slices.Contains([]string{"", c.field}, v.match(top).field) || !v.field(v.match(top).field).required) {
			return strings.TrimSpace(title), true
		}
	}
	if q.unknown == "" || bracketed.MatchString(sub) {
		return strings.TrimSpace(remark), true
	}
	return cmp.Or(top, strings.TrimSpace(group+" "+sub)), false
}
