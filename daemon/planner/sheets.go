package planner

import (
	"context"

	"drayd/daemon/internal/publishing"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Published is a shift whose sheets were written out.
type Published publishing.Published

// WarningMessages is Warnings in any language.
func (p Published) WarningMessages() []say.Message { return publishing.Published(p).WarningMessages() }

// Publish writes out the sheets of the running and the next shift, where the
// version in force has them as printed and they are not written yet. With
// drafts, a draft does too: it is all there is when a run has failed.
func (p *Planner) Publish(ctx context.Context, drafts bool) ([]Published, error) {
	published, err := publishing.Publish(ctx, p.env(), drafts)
	return each(published, func(shift publishing.Published) Published { return Published(shift) }), err
}

// PrintJobs returns the files of the running and the next shift that await the print command.
func (p *Planner) PrintJobs(ctx context.Context) ([]store.Publication, error) {
	return publishing.PrintJobs(ctx, p.env())
}

// RecordPrint notes how an attempt to print went.
func (p *Planner) RecordPrint(ctx context.Context, job store.Publication, failure error) error {
	return publishing.RecordPrint(ctx, p.env(), job, failure)
}

// Book returns the sheets of the shift that contains the instant, from a version
// or, if id is zero, from the one in force; for one truck, if it is named. A zero
// instant is the next shift, or the first of a named version that lacks that one.
func (p *Planner) Book(ctx context.Context, id store.VersionID, at model.Instant, truck string) (*sheets.Book, error) {
	book, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (*sheets.Book, error) { return publishing.Book(tx, id, at, truck) })
	if err != nil {
		return nil, err
	}
	return book.WithLinks(publishing.Links(ctx, p.env())), nil
}
