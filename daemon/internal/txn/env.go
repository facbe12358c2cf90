// Package txn opens the transaction that every change, query and run works in, with the config and the moment that hold for it.
package txn

import (
	"context"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/solver/model"
	"drayd/store"
)

// Env is an open data folder, and who acts on it.
type Env struct {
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
func (env Env) Now() model.Instant { return model.InstantOf(env.Clock()) }

// Read returns what fn makes of one view of the database.
func Read[T any](ctx context.Context, env Env, fn func(*Txn) (T, error)) (T, error) {
	return transact(ctx, env, env.Store.Read, fn)
}

// Write is Read's twin for changes, which are all made or none.
func Write[T any](ctx context.Context, env Env, fn func(*Txn) (T, error)) (T, error) {
	return transact(ctx, env, env.Store.Write, func(tx *Txn) (none T, err error) {
		if err := tx.refuseRepeat(env.Once); err != nil {
			return none, err
		}
		return fn(tx)
	})
}

// Finish makes a change that is worth a short wait even after ctx has ended.
func Finish(ctx context.Context, env Env, fn func(*Txn) error) error {
	const grace = 3 * time.Second
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()
	_, err := Write(patient, env, func(tx *Txn) (struct{}, error) { return struct{}{}, fn(tx) })
	return err
}

func transact[T any](ctx context.Context, env Env, begin func(context.Context, func(*store.Tx) error) error, fn func(*Txn) (T, error)) (result T, err error) {
	err = begin(ctx, func(tx *store.Tx) error {
		inner, err := open(env, tx)
		if err == nil {
			result, err = fn(inner)
		}
		return err
	})
	return result, err
}
