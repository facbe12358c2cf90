// Package planner does what dispatchers and the daemon ask for. It is a facade:
// each method hands its work to one package under daemon/internal.
package planner

import (
	"context"
	"fmt"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Planner acts on one data folder. It is safe for concurrent use, and its fields do not change.
type Planner struct {
	Config *config.Config
	Dir    datadir.Dir
	Store  *store.Store
	// Clock gives the moment as at which the planner acts.
	Clock func() time.Time
	// Actor is who the audit log names.
	Actor string
	// Pretend says that the clock is not the real one. Its runs never supersede what really was planned.
	Pretend bool

	// release is a pointer so that planners stay comparable.
	release *func()
	once    string
	key     txn.Key
	via     store.Via
}

// Open opens the data folder, creating it on first use.
func Open(ctx context.Context, cfg *config.Config, dir datadir.Dir, clock func() time.Time, actor string) (*Planner, error) {
	if err := dir.Prepare(); err != nil {
		return nil, fmt.Errorf("prepare the data folder; see `drayd doctor`: %w", err)
	}
	// Without a copy there is less to fall back on, which is no reason to stop now.
	_ = cfg.KeepGoodCopies(dir)
	release, err := dir.Use(ctx)
	if err != nil {
		return nil, err
	}
	p := &Planner{Config: cfg, Dir: dir, Clock: clock, Actor: actor, release: &release}
	p.Store, err = store.Open(ctx, dir.Database(), func(old *store.Store) error {
		return backups.BeforeMigration(ctx, p.env(), old)
	})
	if err != nil {
		release()
		return nil, err
	}
	return p, nil
}

// Close closes the database.
func (p *Planner) Close() error {
	if p.release != nil {
		defer (*p.release)()
	}
	return p.Store.Close()
}

// With returns a planner on the same database with another config.
func (p *Planner) With(cfg *config.Config) *Planner {
	other := *p
	other.Config = cfg
	return &other
}

// WithPlaces returns the planner with a config that has the places which dispatchers have added by now.
func (p *Planner) WithPlaces(ctx context.Context) (*Planner, error) {
	cfg, err := p.env().ConfigWithPlaces(ctx)
	if err != nil {
		return p, err
	}
	return p.With(cfg), nil
}

// As returns the planner acting for somebody. With a receipt, its first change fails with ErrRepeated if one had that receipt before.
func (p *Planner) As(actor, receipt string) *Planner {
	other := *p
	other.Actor, other.once, other.key = actor, receipt, txn.Key{}
	return &other
}

// ErrRepeated says that a change with the planner's receipt has been made before.
var ErrRepeated = txn.ErrRepeated

// Now returns the clock's minute.
func (p *Planner) Now() model.Instant { return model.InstantOf(p.Clock()) }

func (p *Planner) env() txn.Env {
	return txn.Env{Config: p.Config, Dir: p.Dir, Store: p.Store, Clock: p.Clock, Actor: p.Actor, Pretend: p.Pretend, Once: p.once, Key: p.key, Via: p.via}
}

// Count writes a number with its noun: "1 container", "2 containers".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Argument makes text safe to paste into a shell.
func Argument(text string) string { return say.Argument(text) }

// each converts a room's list to the released type.
func each[A, B any](items []A, convert func(A) B) (converted []B) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
