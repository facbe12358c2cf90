package planner

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// Row is one row of a file, by the names of its columns.
type Row map[string]string

// FileOf returns rows as a file, so that they get a file's checks, and a planner to which the port's settings for its own files do not apply.
func (p *Planner) FileOf(name string, rows []Row) (*Planner, importers.File, error) {
	columns := Row{}
	for _, row := range rows {
		maps.Copy(columns, row)
	}
	table := [][]string{slices.Sorted(maps.Keys(columns))}
	for _, row := range rows {
		table = append(table, each(table[0], func(column string) string { return row[column] }))
	}
	var content bytes.Buffer
	err := importers.WriteCSV(&content, table)
	cfg := *p.Config
	cfg.Import.Encoding, cfg.Import.Columns, cfg.Import.Ignore = "", nil, nil
	return p.With(&cfg), importers.File{Name: name, Data: content.Bytes()}, err
}

// AddTask adds one task that somebody has typed into the source. It has one container, available now, unless the row says otherwise.
func (p *Planner) AddTask(ctx context.Context, id string, row Row, source string) ([]Imported, error) {
	known, err := p.Explain(ctx, id)
	switch {
	case err != nil && !errors.Is(err, store.ErrNotFound):
		return nil, err
	case err == nil && string(known.ID) == id && known.State != StateDone:
		return nil, fmt.Errorf("task %s exists already; change it with `drayd amend`, or choose another id", known.ID)
	}
	row["id"], row["available"] = id, cmp.Or(row["available"], p.Config.Calendar.RFC3339(p.Now()))
	return p.importTyped(ctx, row, model.Task{}, source)
}

// AmendTask changes those columns of a task, or of a container's, that the row has.
func (p *Planner) AmendTask(ctx context.Context, subject string, row Row, source string) ([]Imported, error) {
	known, err := p.Explain(ctx, subject)
	if err != nil {
		return nil, err
	}
	if known.Named != "" && known.Containers > 1 {
		return nil, fmt.Errorf("%s is one of %d containers, which share a route and times; amend task %s, or cancel this one and add it as a task of its own", known.Named, known.Containers, known.ID)
	}
	if row["id"] = subject; known.Order != model.TaskID(subject) {
		row["id"] = string(known.ID)
	}
	return p.importTyped(ctx, row, known.Task.Task, source)
}

func (p *Planner) importTyped(ctx context.Context, row Row, old model.Task, source string) ([]Imported, error) {
	p.dateTimesOfDay(row, old)
	reader, file, err := p.FileOf(source, []Row{row})
	if err != nil {
		return nil, err
	}
	return reader.Import(ctx, []importers.File{file}, ImportMode{ByHand: true})
}

// dateTimesOfDay takes a time of day alone to be the one nearest the task's own or, for a new deadline, the next.
// What it cannot read is left for the importer to refuse.
func (p *Planner) dateTimesOfDay(row Row, old model.Task) {
	const halfDay = 12 * model.Hour
	date := func(column string, after, otherwise model.Instant) model.Instant {
		at, err := importers.ParseTimeAfter(row[column], after, p.Config.ImportOptions(p.Clock()))
		if err != nil {
			return otherwise
		}
		if importers.IsTimeOfDay(row[column]) {
			row[column] = p.Config.Calendar.RFC3339(at)
		}
		return at
	}
	available := cmp.Or(old.Available, p.Now())
	available = date("available", available.Add(-halfDay), available)
	for column, was := range map[string]model.Instant{"deadline": old.Deadline, "pickup_by": old.PickupBy, "deliver_from": cmp.Or(old.DeliverFrom, old.Deadline)} {
		date(column, max(available, cmp.Or(was, p.Now().Add(halfDay)).Add(-halfDay)), 0)
	}
}
