package store

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func mustOpen(t *testing.T, path string) *Store {
	t.Helper()
	s, err := Open(t.Context(), path, nil)
	require.NoError(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// awkwardPath has the characters that mean something in a connection string.
func awkwardPath(t *testing.T) string { return filepath.Join(t.TempDir(), "a b?c#d%20港.db") }

func putTask(t *testing.T, s *Store, id model.TaskID) error {
	return s.Write(t.Context(), func(tx *Tx) error { return tx.PutTasks(Task{Task: model.Task{ID: id, Containers: 1}}) })
}

func taskIDs(t *testing.T, s *Store) (ids []model.TaskID) {
	require.NoError(t, s.Read(t.Context(), func(tx *Tx) error {
		tasks, err := tx.Tasks()
		for _, task := range tasks {
			ids = append(ids, task.ID)
		}
		return err
	}))
	return ids
}

func TestTheDatabaseIsSetUpForDurability(t *testing.T) {
	path := awkwardPath(t)
	s := mustOpen(t, path)
	require.FileExists(t, path)
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2", "foreign_keys": "1", "busy_timeout": "500"} {
		var got string
		require.NoError(t, s.db.QueryRowContext(t.Context(), "PRAGMA "+pragma).Scan(&got))
		assert.Equal(t, want, got, pragma)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	s, failure := mustOpen(t, awkwardPath(t)), errors.New("no")
	require.ErrorIs(t, s.Write(t.Context(), func(tx *Tx) error {
		return errors.Join(tx.PutTasks(Task{Task: model.Task{ID: "'); DROP TABLE tasks; --", Containers: 1}}), failure)
	}), failure)
	assert.Empty(t, taskIDs(t, s))
}

func emptyVersion() *Version {
	calendar := model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}
	return &Version{Problem: model.Problem{Calendar: calendar, Start: 29_540_640, HorizonShifts: 2}}
}

func TestAVersionIsVerifiedAndCannotChange(t *testing.T) {
	s, v := mustOpen(t, awkwardPath(t)), emptyVersion()
	add := func() error { return s.Write(t.Context(), func(tx *Tx) error { return tx.AddVersion(v) }) }
	require.NoError(t, add())
	for _, statement := range []string{"UPDATE versions SET summary = '{}'", "DELETE FROM versions"} {
		assert.ErrorContains(t, s.Write(t.Context(), func(tx *Tx) error { return tx.exec(statement) }), "a plan version cannot")
	}
	v.Problem.Tasks = []model.Task{{ID: "forgotten", Containers: 1}}
	assert.ErrorContains(t, add(), "refuse to store an invalid plan")
}

func TestMigrationComesAfterABackupAndIsAllOrNothing(t *testing.T) {
	path, backup := awkwardPath(t), filepath.Join(t.TempDir(), "backup.db")
	s := mustOpen(t, path)
	require.NoError(t, putTask(t, s, "kept"))
	const addColumn = "ALTER TABLE tasks ADD COLUMN seal TEXT;"

	require.ErrorContains(t, s.migrate(t.Context(), append(migrations(), addColumn), func(*Store) error { return errors.New("disk full") }), "back up before migrating")
	require.Error(t, s.migrate(t.Context(), append(migrations(), addColumn, "nonsense"), nil))
	require.NoError(t, s.migrate(t.Context(), append(migrations(), addColumn), func(old *Store) error { return old.CopyTo(t.Context(), backup) }))
	assert.Equal(t, []model.TaskID{"kept"}, taskIDs(t, s))
	assert.Equal(t, []model.TaskID{"kept"}, taskIDs(t, mustOpen(t, backup)))

	// To this release, the migrated database is now a newer release's.
	require.NoError(t, s.Close())
	before, err := os.ReadFile(path)
	require.NoError(t, err)
	_, err = Open(t.Context(), path, nil)
	require.ErrorContains(t, err, "written by a newer drayd")
	after, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, before, after)
}

func TestALockedDatabaseGivesAClearErrorAndRecovers(t *testing.T) {
	path := awkwardPath(t)
	holder, waiter := mustOpen(t, path), mustOpen(t, path)
	waiter.Patience = 0
	require.NoError(t, holder.Write(t.Context(), func(*Tx) error {
		assert.ErrorContains(t, putTask(t, waiter, "refused"), "is held by another program")
		assert.Empty(t, taskIDs(t, waiter), "reading goes on")
		return nil
	}))
	require.NoError(t, putTask(t, waiter, "taken"))
	assert.Equal(t, []model.TaskID{"taken"}, taskIDs(t, holder))
}

func TestAFullDatabaseGivesAClearErrorAndRecovers(t *testing.T) {
	s := mustOpen(t, awkwardPath(t))
	s.db.SetMaxOpenConns(1)
	limit := func(pages string) {
		_, err := s.db.ExecContext(t.Context(), "PRAGMA max_page_count = "+pages)
		require.NoError(t, err)
	}
	long := model.TaskID(make([]byte, 1<<16))
	limit("1")
	require.ErrorContains(t, putTask(t, s, long), "the disk is full")
	limit("100000")
	require.NoError(t, putTask(t, s, long))
	assert.NoError(t, s.Check(t.Context()))
}

func TestAnotherProgramsDatabaseIsLeftAlone(t *testing.T) {
	path := awkwardPath(t)
	other, err := connect(path, "")
	require.NoError(t, err)
	_, err = other.db.ExecContext(t.Context(), "CREATE TABLE theirs (x)")
	require.NoError(t, errors.Join(err, other.Close()))
	_, err = Open(t.Context(), path, nil)
	assert.ErrorContains(t, err, "is not a drayd database")
}

func TestMovesOfFormat1BecomeFactsThatCannotChange(t *testing.T) {
	path := awkwardPath(t)
	old, err := connect(path, "")
	require.NoError(t, err)
	require.NoError(t, old.migrate(t.Context(), migrations()[:1], nil))
	require.NoError(t, old.Write(t.Context(), func(tx *Tx) error {
		return tx.exec(`INSERT INTO tasks VALUES ('x', 'A', 'B', 9, 0, 99, '', 0, '', '', 0, 0, 3, 1);
			INSERT INTO versions VALUES (1, NULL, 0, 99, '{}', x'');
			INSERT INTO legs (version, shift, truck, kind, task, origin, destination, starts, ends, metres, late, outcome)
			SELECT 1, 0, 'T', 'loaded', 'x', 'A', 'B', 10 * key, 10 * key + 5, 1, 0, value FROM json_each('["done", "failed", ""]')`)
	}))
	require.NoError(t, old.Close())

	require.NoError(t, mustOpen(t, path).Write(t.Context(), func(tx *Tx) error {
		state := func() (outside, open int, outcomes []Outcome) {
			tasks, tasksErr := tx.Tasks()
			remaining, openErr := tx.OpenTasks(50)
			legs, legsErr := tx.Legs(model.Period{End: model.Never})
			require.NoError(t, errors.Join(tasksErr, openErr, legsErr))
			return tasks[0].MovedOutside, remaining[0].Containers, []Outcome{legs[0].Outcome, legs[1].Outcome, legs[2].Outcome}
		}
		outside, open, outcomes := state()
		assert.Equal(t, []any{3, 4, []Outcome{Done, Failed, Unreported}}, []any{outside, open, outcomes})

		require.NoError(t, errors.Join(tx.SetOutcome(2, Unreported), tx.SetOutcome(1, Failed), tx.PutTasks(Task{Task: model.Task{ID: "x", Containers: 9}, MovedOutside: 1})))
		outside, open, outcomes = state()
		assert.Equal(t, []any{1, 6, []Outcome{Failed, Unreported, Unreported}}, []any{outside, open, outcomes})

		for _, statement := range []string{"UPDATE facts SET kind = 'done'", "DELETE FROM facts"} {
			assert.ErrorContains(t, tx.exec(statement), "a fact cannot")
		}
		return nil
	}))
}

func TestAPairIsDrivenLoadedIfEitherContainerWent(t *testing.T) {
	first := Leg{Leg: model.Leg{Kind: model.Loaded, Task: "one", End: 60, Distance: 30_000}}
	second := Leg{Leg: model.Leg{Kind: model.Loaded, Task: "two", End: 60}}
	for outcomes, loaded := range map[[2]Outcome]model.Metres{{Failed, Done}: 30_000, {Done, Failed}: 30_000, {Failed, Failed}: 0} {
		first.Outcome, second.Outcome = outcomes[0], outcomes[1]
		figures := model.Plan{Legs: Driven([]Leg{first, second})}.Figures()
		assert.Equal(t, [2]model.Metres{loaded, 30_000 - loaded}, [2]model.Metres{figures.Loaded, figures.Empty}, outcomes)
	}
}

func TestWritersBehindALockAreEachAnsweredWithinOneLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, err := Open(t.Context(), filepath.Join(t.TempDir(), "drayd.db"), nil)
		require.NoError(t, err)
		defer s.Close()
		var waiters sync.WaitGroup
		require.NoError(t, s.Write(t.Context(), func(*Tx) error {
			began := time.Now()
			for range 5 {
				waiters.Go(func() { assert.ErrorIs(t, s.Write(t.Context(), (*Tx).Probe), ErrBusy) })
			}
			waiters.Wait()
			assert.Equal(t, s.Patience, time.Since(began))
			return nil
		}))
		assert.NoError(t, s.Write(t.Context(), (*Tx).Probe))
	})
}
