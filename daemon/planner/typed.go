package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/importers"
)

// Row is one row of a file, by the names of its columns.
type Row map[string]string

// FileOf returns rows as a file, so that they get a file's checks, and a planner to which the port's settings for its own files do not apply.
func (p *Planner) FileOf(name string, rows []Row) (*Planner, importers.File, error) {
	file, err := changes.FileOf(name, each(rows, func(row Row) changes.Row { return changes.Row(row) }))
	return p.With(changes.ForRows(p.env()).Config), file, err
}

// AddTask adds one task that somebody has typed into the source. It has one container, available now, unless the row says otherwise.
func (p *Planner) AddTask(ctx context.Context, id string, row Row, source string) ([]Imported, error) {
	return p.sendRows(ctx, Add{ID: id, Row: changes.Row(row), Source: source}, false)
}

// AmendTask changes those columns of a task, or of a container's, that the row has.
func (p *Planner) AmendTask(ctx context.Context, subject string, row Row, source string) ([]Imported, error) {
	return p.sendRows(ctx, Amend{Task: subject, Set: changes.Row(row), Source: source}, false)
}
