// Package backups copies and restores the database, and removes what is no longer kept.
package backups

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/store"
)

// The kinds of backup, which start their file names. Only daily ones are ever removed.
const (
	dailyBackup     = "daily"
	manualBackup    = "manual"
	migrationBackup = "before-migration"
	restoreBackup   = "before-restore"
	resetBackup     = "before-reset"
)

const backupTimeLayout = "2006-01-02_150405"

func backupName(dir datadir.Dir, kind string, at time.Time) string {
	return datadir.FreeName(dir.Backups(), fmt.Sprintf("%s-%s.db", kind, at.Format(backupTimeLayout)))
}

func backupPath(env txn.Env, kind string) string {
	return backupName(env.Dir, kind, env.Clock().In(env.Config.Calendar.Zone))
}

func copyDatabase(ctx context.Context, s *store.Store, path string) error {
	return datadir.Replace(path, func(temp string) error {
		if err := s.CopyTo(ctx, temp); err != nil {
			return err
		}
		return store.CheckBackup(ctx, temp)
	})
}

// Backup writes a checked copy of the database to a new file, by default under backups/, and returns its path.
func Backup(ctx context.Context, env txn.Env, path string) (string, error) {
	if path == "" {
		path = backupPath(env, manualBackup)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = datadir.FreeName(path, filepath.Base(backupPath(env, manualBackup)))
	} else if err == nil {
		return "", say.Of("backup.exists", "file", path)
	}
	return path, copyDatabase(ctx, env.Store, path)
}

// BeforeMigration backs up a database whose format is about to change.
func BeforeMigration(ctx context.Context, env txn.Env, old *store.Store) error {
	return copyDatabase(ctx, old, backupPath(env, migrationBackup))
}

// BeforeSuperseding backs up a database whose versions, up to this one, are about to be superseded.
func BeforeSuperseding(ctx context.Context, env txn.Env, last store.VersionID) error {
	return copyDatabase(ctx, env.Store, filepath.Join(env.Dir.Backups(), fmt.Sprintf("before-superseding-v%d.db", last)))
}
