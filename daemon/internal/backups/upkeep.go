package backups

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/solver/model"
	"drayd/store"
)

// Upkeep makes today's backup if there is none, and removes what the config no longer keeps.
func Upkeep(ctx context.Context, env txn.Env) error {
	return errors.Join(pruneDrafts(ctx, env), forgetChanges(ctx, env), pruneSheets(env), sweepPartialFiles(env), backUpDaily(ctx, env))
}

func daysAgo(env txn.Env, days int) model.Instant {
	return env.Now().Add(-model.Minutes(days) * model.Day)
}

func pruneDrafts(ctx context.Context, env txn.Env) error {
	days := env.Config.Storage.KeepDraftsDays
	if days == 0 {
		return nil
	}
	return env.Store.Write(ctx, func(tx *store.Tx) error { return tx.PruneDrafts(daysAgo(env, days)) })
}

func forgetChanges(ctx context.Context, env txn.Env) error {
	return env.Store.Write(ctx, func(tx *store.Tx) error {
		return errors.Join(tx.ForgetChanges(env.Clock().AddDate(0, 0, -txn.UndoDays)), tx.ForgetPhones(daysAgo(env, txn.UndoDays)))
	})
}

// pruneSheets removes only folders that are named as shifts.
func pruneSheets(env txn.Env) error {
	days := env.Config.Storage.KeepFilesDays
	entries, err := os.ReadDir(env.Dir.Sheets())
	for _, entry := range entries {
		shift, notShift := time.ParseInLocation(sheets.ShiftLayout, entry.Name(), env.Config.Calendar.Zone)
		if days > 0 && notShift == nil && model.InstantOf(shift) < daysAgo(env, days) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(env.Dir.Sheets(), entry.Name())))
		}
	}
	return err
}

// sweepPartialFiles removes what a crash left half written. A file that is still being written is younger.
func sweepPartialFiles(env txn.Env) error {
	return filepath.WalkDir(string(env.Dir), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == env.Dir.Inbox() && entry.IsDir() {
			return fs.SkipDir
		}
		if !datadir.IsPartial(entry.Name()) {
			return nil
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			return os.Remove(path)
		}
		return nil
	})
}

func backUpDaily(ctx context.Context, env txn.Env) error {
	keep := env.Config.Storage.KeepBackups
	entries, err := os.ReadDir(env.Dir.Backups())
	if err != nil || keep == 0 {
		return err
	}
	today, made := dailyBackup+"-"+env.Clock().In(env.Config.Calendar.Zone).Format(time.DateOnly), false
	// Those that a wrong clock has dated ahead are the first to go.
	var ahead, older []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, today):
			made = true
		case !strings.HasPrefix(name, dailyBackup+"-") || !strings.HasSuffix(name, ".db"):
		case name > today:
			ahead = append(ahead, name)
		default:
			older = append(older, name)
		}
	}
	if !made {
		if err := copyDatabase(ctx, env.Store, backupPath(env, dailyBackup)); err != nil {
			return err
		}
	}
	older = append(ahead, older...)
	for _, name := range older[:max(0, len(older)-(keep-1))] {
		err = errors.Join(err, os.Remove(filepath.Join(env.Dir.Backups(), name)))
	}
	return err
}
