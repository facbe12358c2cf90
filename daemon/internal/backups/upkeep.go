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
	"drayd/daemon/internal/desk"
	"drayd/daemon/sheets"
	"drayd/solver/model"
	"drayd/store"
)

// Upkeep makes today's backup if there is none, and removes what the config no longer keeps.
func Upkeep(ctx context.Context, o desk.Office) error {
	return errors.Join(pruneDrafts(ctx, o), forgetChanges(ctx, o), pruneSheets(o), sweepPartialFiles(o), backUpDaily(ctx, o))
}

func daysAgo(o desk.Office, days int) model.Instant {
	return o.Now().Add(-model.Minutes(days) * model.Day)
}

func pruneDrafts(ctx context.Context, o desk.Office) error {
	days := o.Config.Storage.KeepDraftsDays
	if days == 0 {
		return nil
	}
	return o.Store.Write(ctx, func(tx *store.Tx) error { return tx.PruneDrafts(daysAgo(o, days)) })
}

func forgetChanges(ctx context.Context, o desk.Office) error {
	return o.Store.Write(ctx, func(tx *store.Tx) error {
		return errors.Join(tx.ForgetChanges(o.Clock().AddDate(0, 0, -desk.UndoDays)), tx.ForgetPhones(daysAgo(o, desk.UndoDays)))
	})
}

// pruneSheets removes only folders that are named as shifts.
func pruneSheets(o desk.Office) error {
	days := o.Config.Storage.KeepFilesDays
	entries, err := os.ReadDir(o.Dir.Sheets())
	for _, entry := range entries {
		shift, notShift := time.ParseInLocation(sheets.ShiftLayout, entry.Name(), o.Config.Calendar.Zone)
		if days > 0 && notShift == nil && model.InstantOf(shift) < daysAgo(o, days) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(o.Dir.Sheets(), entry.Name())))
		}
	}
	return err
}

// sweepPartialFiles removes what a crash left half written. A file that is still being written is younger.
func sweepPartialFiles(o desk.Office) error {
	return filepath.WalkDir(string(o.Dir), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == o.Dir.Inbox() && entry.IsDir() {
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

func backUpDaily(ctx context.Context, o desk.Office) error {
	keep := o.Config.Storage.KeepBackups
	entries, err := os.ReadDir(o.Dir.Backups())
	if err != nil || keep == 0 {
		return err
	}
	today, made := dailyBackup+"-"+o.Clock().In(o.Config.Calendar.Zone).Format(time.DateOnly), false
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
		if err := copyDatabase(ctx, o.Store, backupPath(o, dailyBackup)); err != nil {
			return err
		}
	}
	older = append(ahead, older...)
	for _, name := range older[:max(0, len(older)-(keep-1))] {
		err = errors.Join(err, os.Remove(filepath.Join(o.Dir.Backups(), name)))
	}
	return err
}
