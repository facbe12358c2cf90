package publishing

import (
	"context"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/store"
)

// PrintJobs returns the files of the running and the next shift that await the print command.
func PrintJobs(ctx context.Context, env txn.Env) ([]store.Publication, error) {
	return txn.Read(ctx, env, func(tx *txn.Txn) ([]store.Publication, error) {
		all, err := tx.Publications(tx.RunningShift().Start)
		return slices.DeleteFunc(all, func(job store.Publication) bool { return job.ToPrint == "" || job.Shift > tx.NextShift().Start }), err
	})
}

// RecordPrint notes how an attempt to print went.
func RecordPrint(ctx context.Context, env txn.Env, job store.Publication, failure error) error {
	job.Attempts++
	if failure != nil {
		job.Error = failure.Error()
	} else {
		job.ToPrint, job.Error = "", ""
	}
	return txn.Finish(ctx, env, func(tx *txn.Txn) error { return tx.PutPublication(job) })
}
