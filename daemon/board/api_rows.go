package board

import (
	"bytes"
	"encoding/json"
	"maps"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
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
		return say.Of("request.bad_cell")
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

func (o object) row() changes.Row {
	row := changes.Row{}
	for column, value := range o {
		row[column] = string(value)
	}
	return row
}

func rowsOf(objects []object) ([]changes.Row, error) {
	columns := object{}
	for _, o := range objects {
		maps.Copy(columns, o)
		if len(columns) > mostColumns || len(objects) > mostRows {
			return nil, refuse(http.StatusRequestEntityTooLarge, say.Of("request.too_many_rows", "rows", mostRows, "columns", mostColumns))
		}
	}
	return view.Each(objects, object.row), nil
}

// Imported says what some rows of tasks did.
type Imported struct {
	Added     int                `json:"added"`
	Amended   int                `json:"amended"`
	Unchanged int                `json:"unchanged"`
	EditsKept int                `json:"edits_kept,omitempty" doc:"Tasks in which an edit by hand stands against the row"`
	Cancelled int                `json:"cancelled"`
	Changes   []planner.Change   `json:"changes"`
	Warnings  importers.Problems `json:"warnings"`
	Skipped   importers.Problems `json:"skipped"`
	Repeated  bool               `json:"repeated,omitempty" doc:"The request had been carried out before, and nothing more has changed"`
	view.Receipt
}

func imported(c *call, o outcome) Imported {
	all := Imported{
		Changes: view.List(planner.ChangesOf(o.Receipt)), Warnings: view.List(o.Warnings()), Skipped: view.List(o.Reports.Skipped),
		Repeated: o.repeated, Receipt: view.ReceiptOf(o.Receipt, c.calendar()),
	}
	for _, file := range o.Files {
		all.Added, all.Amended, all.Unchanged, all.Cancelled = all.Added+len(file.Added), all.Amended+len(file.Amended), all.Unchanged+file.Unchanged, all.Cancelled+len(file.Cancelled)
		all.EditsKept += file.EditsKept
		all.Skipped = append(append(all.Skipped, file.Account.Skipped...), file.Skipped...)
	}
	return all
}

func taskRows(c *call, objects []object) (planner.Edit, error) {
	rows, err := rowsOf(objects)
	return changes.TaskRows{Source: requestName, Rows: rows, Mode: edits.ImportMode{Unattended: c.account.Kind == planner.Token}}, err
}

func reportRows(c *call, objects []object) (planner.Edit, error) {
	rows, err := rowsOf(objects)
	// With a key, the caller says which requests are repeats. Without, like reports that have no time are taken to be.
	return changes.ReportRows{Source: requestName, Rows: rows, Typed: c.account.Kind == planner.User, Again: c.Request.Header.Get(keyHeader) != ""}, err
}

func addTask(c *call, o object) (planner.Edit, error) {
	return planner.Add{ID: c.PathValue("id"), Row: o.row(), Source: requestName}, nil
}

func amendTask(c *call, o object) (planner.Edit, error) {
	change := planner.Amend{Task: c.PathValue("id"), Set: o.row(), WasMoved: string(o["was_moved"]), Source: requestName}
	delete(change.Set, "was_moved")
	return change, nil
}

type amendRequest struct {
	Where    []string `json:"where" minItems:"1" doc:"Each is COLUMN=VALUE, and all must hold"`
	Set      object   `json:"set" doc:"The new values, by column"`
	WasMoved string   `json:"was_moved,omitempty" enum:"yes,no" doc:"Whether the moves were made that are only presumed so, if the change puts any in question"`
}

func amendMany(_ *call, in amendRequest) (planner.Edit, error) {
	return planner.Amend{Where: in.Where, Set: in.Set.row(), WasMoved: in.WasMoved, Source: requestName}, nil
}
