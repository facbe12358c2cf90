package planner

import (
	"context"

	"drayd/daemon/internal/replay"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver/model"
)

// Replay feeds tasks through the planning cycle as they were announced, on a simulated clock.
type Replay replay.Replay

// Replayed is how a replay turned out. Unserved counts every container that was never moved.
type Replayed replay.Replayed

// Run replays a file of tasks in a scratch database.
func (r Replay) Run(ctx context.Context, file importers.File) (Replayed, error) {
	replayed, err := replay.Replay(r).Run(ctx, file)
	return Replayed(replayed), err
}

// RunRows is Run for tasks that have been read from a source.
func (r Replay) RunRows(ctx context.Context, source string, rows []importers.TaskRow) (Replayed, error) {
	replayed, err := replay.Replay(r).RunRows(ctx, source, rows)
	return Replayed(replayed), err
}

// Announced returns the tasks that are due in a period, with when each came in. unknown counts those for which that is a guess.
func (p *Planner) Announced(ctx context.Context, due model.Period) (rows []importers.TaskRow, unknown int, err error) {
	rows, err = txn.Read(ctx, p.env(), func(tx *txn.Txn) (rows []importers.TaskRow, err error) {
		rows, unknown, err = replay.Stored(tx, due)
		return rows, err
	})
	return rows, unknown, err
}
