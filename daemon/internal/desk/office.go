// Package desk gives the planner's rooms what they all work with: a transaction,
// with the config and the moment that hold for it.
package desk

import (
	"context"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/solver/model"
	"drayd/store"
)

// Office is an open data folder, and who acts on it.
type Office struct {
	Config  *config.Config
	Dir     datadir.Dir
	Store   *store.Store
	Clock   func() time.Time
	Actor   string
	Pretend bool
	// Once, if set, is a receipt that a write claims, so that the same request is carried out only once.
	Once string
	Key  Key
	Via  store.Via
}

// Now returns the clock's minute.
func (o Office) Now() model.Instant { return model.InstantOf(o.Clock()) }

// Read returns what fn makes of one view of the database.
func Read[T any](ctx context.Context, o Office, fn func(*Desk) (T, error)) (T, error) {
	return transact(ctx, o, o.Store.Read, fn)
}

// Write is Read's twin for changes, which are all made or none.
func Write[T any](ctx context.Context, o Office, fn func(*Desk) (T, error)) (T, error) {
	return transact(ctx, o, o.Store.Write, func(d *Desk) (none T, err error) {
		if err := d.refuseRepeat(o.Once); err != nil {
			return none, err
		}
		return fn(d)
	})
}

// Finish makes a change that is worth a short wait even after ctx has ended.
func Finish(ctx context.Context, o Office, fn func(*Desk) error) error {
	const grace = 3 * time.Second
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()
	_, err := Write(patient, o, func(d *Desk) (struct{}, error) { return struct{}{}, fn(d) })
	return err
}

func transact[T any](ctx context.Context, o Office, begin func(context.Context, func(*store.Tx) error) error, fn func(*Desk) (T, error)) (result T, err error) {
	err = begin(ctx, func(tx *store.Tx) error {
		d, err := open(o, tx)
		if err == nil {
			result, err = fn(d)
		}
		return err
	})
	return result, err
}
