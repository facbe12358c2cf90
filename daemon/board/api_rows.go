package board

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
)

const (
	mostRows, mostColumns = 20_000, 100
	requestName           = "the request"
)

// cell is a JSON value that a file could hold.
type cell string

func (c *cell) UnmarshalJSON(text []byte) error {
	switch text[0] {
	case '"':
		return json.Unmarshal(text, (*string)(c))
	case '{', '[':
		return errors.New("a column holds text, a number, true, false or null")
	case 'n':
		*c = ""
	default:
		*c = cell(bytes.TrimSpace(text))
	}
	return nil
}

func (cell) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{OneOf: view.Each([]string{huma.TypeString, huma.TypeNumber, huma.TypeBoolean, "null"}, func(kind string) *huma.Schema { return &huma.Schema{Type: kind} })}
}

// object has a file's column names as its keys.
type object map[string]cell

func (o object) row() planner.Row {
	row := planner.Row{}
	for column, value := range o {
		row[column] = string(value)
	}
	return row
}

// rowFiles are objects as files. Problems name an object by its place in the array, from 1.
type rowFiles struct {
	reader *planner.Planner
	files  []importers.File
	// places is by a file's name, and then by its line.
	places map[string]map[int]int
}

// filesOf starts a new file wherever apart says so.
func filesOf(c *call, objects []object, apart func(a, b object) bool) (f rowFiles, err error) {
	columns := object{}
	for _, o := range objects {
		if maps.Copy(columns, o); len(columns) > mostColumns || len(objects) > mostRows {
			return f, failf(http.StatusRequestEntityTooLarge, "a request has at most %d objects, with %d keys between them", mostRows, mostColumns)
		}
	}
	f.places = map[string]map[int]int{}
	for first := 0; first < len(objects); {
		name, lines, end := fmt.Sprint("part ", len(f.files)+1), map[int]int{0: first + 1, 1: first + 1}, first
		for line := 2; end < len(objects) && (end == first || !apart(objects[first], objects[end])); end++ {
			lines[line] = end + 1
			for _, value := range objects[end] {
				line += strings.Count(string(value), "\n")
			}
			line++
		}
		if end-first == len(objects) {
			name = requestName
		}
		reader, file, err := c.planner.FileOf(name, view.Each(objects[first:end], object.row))
		if err != nil {
			return f, err
		}
		f.reader, f.files, f.places[name], first = reader, append(f.files, file), lines, end
	}
	return f, nil
}

func (f rowFiles) renumber(problems importers.Problems) {
	for i, p := range problems {
		problems[i].File, problems[i].Line = requestName, f.places[p.File][p.Line]
	}
}

func (f rowFiles) refusal(err error) error {
	if problems, refused := errors.AsType[importers.Problems](err); refused {
		f.renumber(problems)
		return problems
	}
	return err
}

// Imported says what some rows of tasks did.
type Imported struct {
	Added     int                `json:"added"`
	Amended   int                `json:"amended"`
	Unchanged int                `json:"unchanged"`
	Cancelled int                `json:"cancelled"`
	Changes   []planner.Change   `json:"changes"`
	Warnings  importers.Problems `json:"warnings"`
	Skipped   importers.Problems `json:"skipped"`
}

func importedOf(files []planner.Imported) Imported {
	all := Imported{Changes: []planner.Change{}, Warnings: importers.Problems{}, Skipped: importers.Problems{}}
	for _, file := range files {
		all.Added, all.Amended, all.Unchanged, all.Cancelled = all.Added+len(file.Added), all.Amended+len(file.Amended), all.Unchanged+file.Unchanged, all.Cancelled+len(file.Cancelled)
		for _, id := range file.Added {
			all.Changes = append(all.Changes, planner.Change{Subject: string(id), Detail: "added"})
		}
		for _, amendment := range slices.Concat(file.Amended, file.Cancelled) {
			all.Changes = append(all.Changes, planner.Change{Subject: string(amendment.Task), Detail: amendment.Change})
		}
		all.Warnings, all.Skipped = append(all.Warnings, file.Warnings...), append(all.Skipped, file.Account.Skipped...)
	}
	return all
}

func (b *board) importTasks(c *call, objects []object) (Imported, error) {
	// A key that one object lacks is a column that it leaves alone, not an empty cell.
	f, err := filesOf(c, objects, func(a, b object) bool { return !maps.EqualFunc(a, b, func(_, _ cell) bool { return true }) })
	if err != nil || len(objects) == 0 {
		return importedOf(nil), err
	}
	files, err := f.reader.Import(c.Context(), f.files, planner.ImportMode{Unattended: c.account.Kind == planner.Token})
	imported := importedOf(files)
	f.renumber(imported.Warnings)
	f.renumber(imported.Skipped)
	return imported, f.refusal(err)
}

func typedIn(files []planner.Imported, err error) (Imported, error) {
	imported := importedOf(files)
	problems, _ := errors.AsType[importers.Problems](err)
	for _, list := range []importers.Problems{problems, imported.Warnings} {
		for i := range list {
			list[i].Line = 0
		}
	}
	return imported, err
}

func (b *board) addTask(c *call, o object) (Imported, error) {
	return typedIn(c.planner.AddTask(c.Context(), c.PathValue("id"), o.row(), requestName))
}

func (b *board) amendTask(c *call, o object) (Imported, error) {
	if len(o) == 0 {
		return Imported{}, errors.New("say what to change, such as its deadline")
	}
	return typedIn(c.planner.AmendTask(c.Context(), c.PathValue("id"), o.row(), requestName))
}

func (b *board) report(c *call, objects []object) (Changed, error) {
	f, err := filesOf(c, objects, func(_, _ object) bool { return false })
	if err != nil || len(objects) == 0 {
		return changed(nil, err)
	}
	enter := f.reader.ReportFile
	if c.account.Kind == accounts.User {
		enter = f.reader.ReportTyped
	}
	// With a key, the caller says which requests are repeats. Without, like reports that have no time are taken to be.
	changes, err := enter(c.Context(), f.files[0], c.Request.Header.Get(keyHeader) != "")
	return changed(changes, f.refusal(err))
}
