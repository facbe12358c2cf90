package changes

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
)

// Row is one row of a file, by the names of its columns.
type Row map[string]string

// FileOf returns rows as a file, so that they get a file's checks.
func FileOf(name string, rows []Row) (importers.File, error) {
	columns := Row{}
	for _, row := range rows {
		maps.Copy(columns, row)
	}
	table := [][]string{slices.Sorted(maps.Keys(columns))}
	for _, row := range rows {
		cells := make([]string, len(table[0]))
		for i, column := range table[0] {
			cells[i] = row[column]
		}
		table = append(table, cells)
	}
	var content bytes.Buffer
	err := importers.WriteCSV(&content, table)
	return importers.File{Name: name, Data: content.Bytes()}, err
}

// ForRows returns an environment to which the port's settings for its own files do not apply.
func ForRows(env txn.Env) txn.Env {
	cfg := *env.Config
	cfg.Import.Encoding, cfg.Import.Columns, cfg.Import.Ignore = "", nil, nil
	env.Config = &cfg
	return env
}

// rowFiles are some rows as files, with the way back from a file's line to its row.
type rowFiles struct {
	source string
	files  []importers.File
	// places is by a file's name, and then by its line.
	places map[string]map[int]int
}

// filesOf makes a file of each group of the rows.
func filesOf(source string, rows []Row, groups [][]int) (rowFiles, error) {
	f := rowFiles{source: source, places: map[string]map[int]int{}}
	for _, group := range groups {
		name, members := source, make([]Row, len(group))
		if len(groups) > 1 {
			name = fmt.Sprintf("%s (%d)", source, len(f.files)+1)
		}
		places, line := map[int]int{0: group[0], 1: group[0]}, 2
		for i, place := range group {
			members[i], places[line] = rows[place], place
			for _, value := range rows[place] {
				line += strings.Count(value, "\n")
			}
			line++
		}
		file, err := FileOf(name, members)
		if err != nil {
			return f, err
		}
		f.files, f.places[name] = append(f.files, file), places
	}
	return f, nil
}

func oneGroup(rows []Row) [][]int {
	group := make([]int, len(rows))
	for i := range group {
		group[i] = i
	}
	return [][]int{group}
}

// byColumns groups the rows that have the same columns, since a key that one lacks is no empty cell.
// Rows about one task keep their order.
func byColumns(rows []Row) (groups [][]int) {
	type sighting struct{ group, run int }
	latest, seen, run, previous := map[string]int{}, map[string]sighting{}, 0, ""
	for i, row := range rows {
		columns, id := strings.Join(slices.Sorted(maps.Keys(row)), "\n"), cmp.Or(row["id"], row["container"])
		if columns != previous {
			run, previous = run+1, columns
		}
		group, exists := latest[columns]
		if last, again := seen[id]; !exists || again && id != "" && last.run != run && last.group >= group {
			group, groups = len(groups), append(groups, nil)
		}
		latest[columns], seen[id], groups[group] = group, sighting{group, run}, append(groups[group], i)
	}
	return groups
}

// relabel has each problem in the error and the receipt name its row by label, which is given the row's place.
func (f rowFiles) relabel(receipt *Receipt, err error, label func(p *importers.Problem, place int)) error {
	refused, isRefusal := errors.AsType[importers.Problems](err)
	lists := []importers.Problems{refused, receipt.Reports.Warnings}
	for _, file := range receipt.Files {
		lists = append(lists, file.Warnings, file.Account.Skipped)
	}
	for _, list := range lists {
		for i, p := range list {
			if places := f.places[p.File]; places != nil {
				list[i].File = f.source
				label(&list[i], places[p.Line])
			}
		}
	}
	if isRefusal {
		slices.SortStableFunc(refused, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	}
	return err
}

// through sends the files as a change of their own. Its problems count the rows from 1.
func (f rowFiles) through(env txn.Env, change Change) (step, error) {
	count := func(p *importers.Problem, place int) { p.Line = place + 1 }
	apply, err := change.check(ForRows(env))
	return func(a *attempt) error { return f.relabel(&a.receipt, apply(a), count) }, f.relabel(&Receipt{}, err, count)
}

func nothing(*attempt) error { return nil }

// TaskRows is Import for rows that a program sends.
type TaskRows struct {
	Source string
	Rows   []Row
	Mode   edits.ImportMode
}

func (c TaskRows) check(env txn.Env) (step, error) {
	f, err := filesOf(c.Source, c.Rows, byColumns(c.Rows))
	if err != nil {
		return nil, err
	}
	return f.through(env, Import{Files: f.files, Mode: c.Mode, Chosen: Chosen{ofRows: true}})
}

// ReportRows is ReportFile for such rows.
type ReportRows struct {
	Source       string
	Rows         []Row
	Typed, Again bool
}

func (c ReportRows) check(env txn.Env) (step, error) {
	if len(c.Rows) == 0 {
		return nothing, nil
	}
	f, err := filesOf(c.Source, c.Rows, oneGroup(c.Rows))
	if err != nil {
		return nil, err
	}
	return f.through(env, ReportFile{File: f.files[0], Typed: c.Typed, Again: c.Again, Chosen: Chosen{ofRows: true}})
}
