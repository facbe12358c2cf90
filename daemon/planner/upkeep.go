package planner

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/sheets"
	"drayd/solver/model"
	"drayd/store"
)

// Upkeep makes today's backup if there is none, and removes what the config no longer keeps.
func (p *Planner) Upkeep(ctx context.Context) error {
	return errors.Join(p.pruneDrafts(ctx), p.pruneSheets(), p.sweepPartialFiles(), p.backUpDaily(ctx))
}

func (p *Planner) daysAgo(days int) model.Instant {
	return p.Now().Add(-model.Minutes(days) * model.Day)
}

func (p *Planner) pruneDrafts(ctx context.Context) error {
	days := p.Config.Storage.KeepDraftsDays
	if days == 0 {
		return nil
	}
	return p.Store.Write(ctx, func(tx *store.Tx) error { return tx.PruneDrafts(p.daysAgo(days)) })
}

// pruneSheets removes only folders that are named as shifts.
func (p *Planner) pruneSheets() error {
	days := p.Config.Storage.KeepFilesDays
	entries, err := os.ReadDir(p.Dir.Sheets())
	for _, entry := range entries {
		shift, notShift := time.ParseInLocation(sheets.ShiftLayout, entry.Name(), p.Config.Calendar.Zone)
		if days > 0 && notShift == nil && model.InstantOf(shift) < p.daysAgo(days) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(p.Dir.Sheets(), entry.Name())))
		}
	}
	return err
}

// sweepPartialFiles removes what a crash left half written. A file that is still being written is younger.
func (p *Planner) sweepPartialFiles() error {
	return filepath.WalkDir(string(p.Dir), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == p.Dir.Done() {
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

func (p *Planner) backUpDaily(ctx context.Context) error {
	keep := p.Config.Storage.KeepBackups
	entries, err := os.ReadDir(p.Dir.Backups())
	if err != nil || keep == 0 {
		return err
	}
	today, made := dailyBackup+"-"+p.Clock().In(p.Config.Calendar.Zone).Format(time.DateOnly), false
	var older []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, today):
			made = true
		case strings.HasPrefix(name, dailyBackup+"-") && strings.HasSuffix(name, ".db"):
			older = append(older, name)
		}
	}
	if !made {
		if err := copyDatabase(ctx, p.Store, p.backupPath(dailyBackup)); err != nil {
			return err
		}
	}
	for _, name := range older[:max(0, len(older)-(keep-1))] {
		err = errors.Join(err, os.Remove(filepath.Join(p.Dir.Backups(), name)))
	}
	return err
}
