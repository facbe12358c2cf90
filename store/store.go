// Package store keeps tasks, plan versions and their history in one SQLite file.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"time"

	"drayd/internal/say"

	_ "modernc.org/sqlite" // the driver
)

// A locked database is waited for in short turns, so that a cancelled context is noticed.
const (
	busyTurn        = 500 * time.Millisecond
	defaultPatience = 20 * time.Second
)

// Store is an open database. Any number of processes may have it open.
type Store struct {
	db   *sql.DB
	path string
	// Patience is how long a transaction waits to begin, behind this process's writers and another's lock together.
	Patience time.Duration
	// turn has this process's writers wait in order, rather than poll for the lock.
	turn chan struct{}
}

// Open opens the database, creating or migrating it as needed. Before it
// migrates one that has data, it calls beforeMigration, which may back it up.
func Open(ctx context.Context, path string, beforeMigration func(*Store) error) (*Store, error) {
	s, err := connect(path, "_txlock=immediate&_pragma=foreign_keys(1)&_pragma=synchronous(FULL)&_pragma=temp_store(MEMORY)")
	if err != nil {
		return nil, err
	}
	if err := s.migrate(ctx, migrations(), beforeMigration); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func connect(path, options string) (*Store, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	dsn := url.URL{Scheme: "file", Path: absolute, RawQuery: fmt.Sprintf("_pragma=busy_timeout(%d)&%s", busyTurn.Milliseconds(), options)}
	db, err := sql.Open("sqlite", dsn.String())
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	return &Store{db: db, path: path, Patience: defaultPatience, turn: make(chan struct{}, 1)}, nil
}

// Close closes the database.
func (s *Store) Close() error { return s.db.Close() }

// Read runs fn on one consistent view of the database.
func (s *Store) Read(ctx context.Context, fn func(*Tx) error) error {
	return s.transact(ctx, s.deadline(), &sql.TxOptions{ReadOnly: true}, fn)
}

// Write runs fn alone among writers. Its changes are on disk when Write returns nil, and undone otherwise.
func (s *Store) Write(ctx context.Context, fn func(*Tx) error) error {
	deadline := s.deadline()
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(max(s.Patience, busyTurn)):
		return say.Of("database.busy", "path", s.path).OfKind(ErrBusy)
	}
	return s.transact(ctx, deadline, nil, fn)
}

func (s *Store) deadline() time.Time { return time.Now().Add(s.Patience) }

func (s *Store) transact(ctx context.Context, deadline time.Time, options *sql.TxOptions, fn func(*Tx) error) error {
	var tx *sql.Tx
	err := s.patiently(ctx, deadline, func() (err error) {
		tx, err = s.db.BeginTx(ctx, options)
		if err != nil {
			return err
		}
		// A reader takes its lock at its first statement, which is when it may have to wait.
		_, err = tx.ExecContext(ctx, "SELECT 1 FROM sqlite_schema LIMIT 1")
		if err != nil {
			_ = tx.Rollback()
		}
		return err
	})
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := fn(&Tx{ctx: ctx, tx: tx, statements: &statements{map[string]*sql.Stmt{}}}); err != nil {
		return s.explain(err)
	}
	return s.explain(tx.Commit())
}

// patiently repeats an attempt for as long as another process holds the lock.
func (s *Store) patiently(ctx context.Context, deadline time.Time, attempt func() error) error {
	for ; ; time.Sleep(5 * time.Millisecond) {
		if err := attempt(); !isBusy(err) || ctx.Err() != nil || time.Now().After(deadline) {
			return s.explain(err)
		}
	}
}
