package importers

import (
	"maps"
	"slices"
	"strconv"

	"drayd/internal/say"
	"drayd/solver/model"
)

// leaveOutOtherPlaces drops the roads of places that the port does not use, as a published table has many.
// A name that is close to a terminal's stays, to be refused as a slip, unless the table has a road between the two.
func (t *table) leaveOutOtherPlaces(terminals *Directory) {
	roadsTo := map[string]map[model.TerminalCode]bool{}
	isKnown := func(name string) bool {
		if name == "" || terminals.exact[name] != "" {
			return true
		}
		_, listed := terminals.byName[fold(name)]
		return listed
	}
	for _, r := range t.rows {
		ends := [2]string{t.cell(r, "from"), t.cell(r, "to")}
		for i, name := range ends {
			if isKnown(name) || t.cell(r, "basis") != "" {
				continue
			}
			if roadsTo[name] == nil {
				roadsTo[name] = map[model.TerminalCode]bool{}
			}
			if other := ends[1-i]; other != "" && isKnown(other) {
				code, _ := terminals.find(other)
				roadsTo[name][code] = true
			}
		}
	}
	if len(roadsTo) == 0 || len(roadsTo) > 2*maxTerminals {
		return
	}
	names := slices.Sorted(maps.Keys(terminals.byName))
	maps.DeleteFunc(roadsTo, func(name string, roads map[model.TerminalCode]bool) bool {
		near, found := Nearest(name, names)
		return found && !roads[terminals.byName[near]] && !t.words.ignored[fold(name)]
	})
	places := slices.Sorted(maps.Keys(roadsTo))
	t.dropRoadsOf(places)
	if len(places) > 0 && t.lacksRoads(terminals) {
		t.warn(Problem{}, say.Advise("file.places_left_out", "places", say.Some(places, mostPlacesShown)))
	}
}

const mostPlacesShown = 5

// lacksRoads is true if two terminals have none, or if some have both directions and others only one. A name may then be a terminal's.
func (t *table) lacksRoads(terminals *Directory) bool {
	listed := map[[2]model.TerminalCode]bool{}
	for _, r := range t.rows {
		from, _ := terminals.find(t.cell(r, "from"))
		if to, _ := terminals.find(t.cell(r, "to")); from != to {
			listed[[2]model.TerminalCode{from, to}] = true
		}
	}
	n, bothWays := len(terminals.exact), 0
	for road := range listed {
		if listed[[2]model.TerminalCode{road[1], road[0]}] {
			bothWays++
		}
	}
	return len(listed) != n*(n-1) && (bothWays > 0 || len(listed) < n*(n-1)/2)
}

func (t *table) dropRoadsOf(places []string) {
	isOther := func(r record) bool {
		_, from := slices.BinarySearch(places, t.cell(r, "from"))
		_, to := slices.BinarySearch(places, t.cell(r, "to"))
		return from || to
	}
	// A row of a square makes several records, and is skipped only if none is left.
	told := map[int]bool{}
	for _, r := range t.rows {
		told[r.line] = told[r.line] || !isOther(r)
	}
	for _, r := range t.rows {
		if !told[r.line] {
			told[r.line] = true
			t.skip(r, once.Of("row.skipped.other_place"))
		}
	}
	t.rows = slices.DeleteFunc(t.rows, isOther)
	if len(places) > 0 {
		h := t.header
		h.named[h.columns["to"]].why = say.Of("column.other_places", "places", say.Some(places, mostPlacesShown))
	}
}

// roadEnd is terminal, with the way out for a name that is no slip.
func (r *row) roadEnd(column string, terminals *Directory) model.TerminalCode {
	text := r.text(column)
	if _, bad := terminals.find(text); bad != nil && text != "" {
		r.reject(column, &flaw{Cause: bad.Cause, Remedy: bad.Remedy.And(once.Of("cell.if_other_place", "name", strconv.Quote(text)))})
		return ""
	}
	return r.terminal(column, terminals)
}
