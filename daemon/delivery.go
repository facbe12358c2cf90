package daemon

import (
	"context"
	"errors"
	"log/slog"
	"math"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/inbox"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// deliver applies a file from the inbox.
func deliver(ctx context.Context, p *planner.Planner, log *slog.Logger, delivery inbox.Delivery) (receipt inbox.Receipt, err error) {
	p, completed := p.By(store.ViaInbox), false
	err = safely(log, func() (err error) {
		receipt, err = deliverByKind(ctx, p, delivery)
		completed = true
		return err
	})
	if !completed {
		err = importers.Problems{importers.Problem{File: delivery.Name}.Saying(say.Advise("delivery.failed", "error", err))}
	}
	return receipt, err
}

func deliverByKind(ctx context.Context, p *planner.Planner, delivery inbox.Delivery) (inbox.Receipt, error) {
	reading, err := p.Recall(ctx, delivery.File)
	if err != nil {
		return inbox.Receipt{}, err
	}
	chosen := changes.Chosen{Reading: &reading}
	if importers.KindOf(delivery.File, p.Config.ImportOptions(p.Clock()).ReadAs(reading)) == importers.OfReports {
		return deliverReports(ctx, p, delivery, chosen)
	}
	return deliverTasks(ctx, p, delivery, chosen)
}

func deliverTasks(ctx context.Context, p *planner.Planner, delivery inbox.Delivery, chosen changes.Chosen) (inbox.Receipt, error) {
	mode := edits.ImportMode{Token: delivery.Token, Written: delivery.Written, Unattended: true, WholeList: p.Config.Import.IsWholeList(delivery.Name)}
	receipt, err := p.Send(ctx, changes.Import{Files: []importers.File{delivery.File}, Mode: mode, Chosen: chosen}, planner.Terms{Unwatched: true})
	switch {
	case errors.Is(err, planner.ErrAlreadyApplied):
		return inbox.Receipt{Result: say.From(err)}, nil
	case err != nil:
		return inbox.Receipt{}, err
	}
	file := receipt.Files[0]
	remarks := file.Account.Messages(file.NewLayout, math.MaxInt)
	for _, cancelled := range file.Cancelled {
		remarks = append(remarks, say.Of("receipt.cancel", "task", cancelled.Task, "what", cancelled.Said))
	}
	return inbox.Receipt{Result: withID(file.Summary(), receipt), Warnings: file.Warnings, Remarks: remarks}, nil
}

func deliverReports(ctx context.Context, p *planner.Planner, delivery inbox.Delivery, chosen changes.Chosen) (inbox.Receipt, error) {
	receipt, err := p.Send(ctx, planner.ReportFile{File: delivery.File, Token: delivery.Token, Written: delivery.Written, Chosen: chosen}, planner.Terms{Unwatched: true})
	switch {
	case errors.Is(err, planner.ErrAlreadyApplied):
		repeat := say.Advise("delivery.repeated", "again", say.Do(say.ReportFile, delivery.Name).With("again", ""))
		return inbox.Receipt{Result: say.From(planner.ErrAlreadyApplied), Warnings: importers.Problems{importers.Problem{File: delivery.Name}.Saying(repeat)}}, nil
	case err != nil:
		return inbox.Receipt{}, err
	}
	read := receipt.Reports
	return inbox.Receipt{Result: withID(receipt.ReportsSummary(), receipt), Warnings: read.Warnings, Remarks: read.Messages(read.NewLayout, math.MaxInt)}, nil
}

func withID(result say.Message, receipt planner.Receipt) say.Message {
	if receipt.ID == 0 {
		return result
	}
	return result.And(say.Of("receipt.change", "change", receipt.ID))
}
