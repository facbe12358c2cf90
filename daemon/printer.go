package daemon

import (
	"context"
	"path/filepath"
	"time"

	"drayd/daemon/planner"
	"drayd/internal/say"
)

// printer hands each newly published PDF to the print command, in order.
type printer struct {
	planner func() *planner.Planner
	reporter
	retryAt time.Time
}

func (pr *printer) printDue(ctx context.Context) error {
	p := pr.planner()
	settings := p.Config.Sheets
	if len(settings.PrintCommand) == 0 || waiting(p.Clock(), pr.retryAt) {
		return nil
	}
	jobs, err := p.PrintJobs(ctx)
	if err != nil {
		return err
	}
	for _, job := range jobs {
		path, err := filepath.Abs(filepath.Join(p.Dir.Sheets(), job.ToPrint))
		if err != nil {
			return err
		}
		failure := external{argv: settings.PrintCommand, subject: path, dir: filepath.Dir(p.Config.Path), timeout: settings.PrintTimeout.Std()}.run(ctx)
		if failure != nil && ctx.Err() != nil {
			return nil
		}
		// Without its record the job would print again, so the record is worth waiting for.
		for err = p.RecordPrint(ctx, job, failure); err != nil && failure == nil && ctx.Err() == nil; err = p.RecordPrint(ctx, job, nil) {
			time.Sleep(defaultTick)
		}
		if failure == nil {
			pr.log.Info("printed", "file", job.ToPrint)
			continue
		}
		pr.retryAt = p.Clock().Add(backOff(job.Attempts + 1))
		pr.log.Error("printing failed", "file", job.ToPrint, "error", failure, "retry_in", backOff(job.Attempts+1))
		if job.Attempts == 0 {
			pr.alert(alertPrint, say.Of("service.print_failed", "file", job.ToPrint, "error", failure))
		}
		return err
	}
	return nil
}
