package backups

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/internal/say"
	"drayd/store"
)

// Restore puts a backup in the database's place, and returns where it kept the one that was there. The zone of now is the port's.
func Restore(ctx context.Context, dir datadir.Dir, backup string, now time.Time, language say.Language) (kept string, err error) {
	source, err := filepath.EvalSymlinks(backup)
	if err != nil {
		return "", err
	}
	release, err := monopolise(dir, say.Of("backup.stop_to_restore"))
	if err != nil {
		return "", err
	}
	defer release()

	kept = backupName(dir, restoreBackup, now)
	return kept, datadir.Replace(dir.Database(), func(temp string) error {
		defer func() { _ = removeLogs(temp) }()
		if err := copyWithLogs(source, temp); err != nil {
			return err
		}
		if err := cmp.Or(foldLogs(ctx, temp), store.CheckBackup(ctx, temp)); err != nil {
			return say.Of("backup.cannot_restore", "file", backup, "error", err).OfKind(err)
		}
		if err := setAside(ctx, dir, kept); err != nil {
			return err
		}
		since, err := whatHappenedSince(ctx, dir, temp, kept, now, language)
		if err != nil {
			return err
		}
		if err := leaveNote(dir, backup, since, language); err != nil {
			return err
		}
		return removeLogs(dir.Database())
	})
}

// Reset puts the database and the sheets aside, and returns where the database now is.
func Reset(ctx context.Context, dir datadir.Dir, now time.Time) (kept string, err error) {
	release, err := monopolise(dir, say.Of("backup.stop_to_reset"))
	if err != nil {
		return "", err
	}
	defer release()
	kept = backupName(dir, resetBackup, now)
	if err := setAside(ctx, dir, kept); err != nil {
		return "", err
	}
	if err := datadir.Move(dir.Sheets(), sheetsKeptWith(kept)); err != nil {
		return "", err
	}
	return kept, errors.Join(removeLogs(dir.Database()), os.Remove(dir.Database()), os.RemoveAll(dir.GoodCopies()), os.RemoveAll(dir.RestoreNote()), dir.Prepare())
}

func sheetsKeptWith(database string) string { return strings.TrimSuffix(database, ".db") + "-sheets" }

func monopolise(dir datadir.Dir, stopTheDaemon error) (release func(), err error) {
	if err := dir.Prepare(); err != nil {
		return nil, err
	}
	release, err = dir.Monopolise()
	if errors.Is(err, datadir.ErrDaemonRunning) {
		return nil, stopTheDaemon
	}
	return release, err
}

// setAside copies a database that may be corrupt, as one whole file if it can be made one.
func setAside(ctx context.Context, dir datadir.Dir, kept string) error {
	if err := copyWithLogs(dir.Database(), kept); err != nil {
		return err
	}
	if foldLogs(ctx, kept) != nil {
		return copyWithLogs(dir.Database(), kept)
	}
	return nil
}

// logSuffixes end the names of the files without which a database may not be whole.
var logSuffixes = []string{"-wal", "-journal"}

// copyWithLogs copies byte for byte, since opening the source would change it.
func copyWithLogs(from, to string) error {
	for _, suffix := range append([]string{""}, logSuffixes...) {
		source, err := os.Open(from + suffix)
		if suffix != "" && errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return err
		}
		if err := errors.Join(copyInto(to+suffix, source), source.Close()); err != nil {
			return err
		}
	}
	return nil
}

func copyInto(path string, source io.Reader) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o660)
	if err != nil {
		return err
	}
	_, err = io.Copy(f, source)
	return errors.Join(err, f.Sync(), f.Close(), datadir.Share(path))
}

func foldLogs(ctx context.Context, path string) error {
	for _, suffix := range logSuffixes {
		if _, err := os.Stat(path + suffix); err == nil {
			return store.FoldLog(ctx, path)
		}
	}
	return nil
}

// removeLogs keeps a log from being applied to the database that takes its own one's place.
func removeLogs(path string) (err error) {
	for _, suffix := range append([]string{"-shm"}, logSuffixes...) {
		err = errors.Join(err, os.RemoveAll(path+suffix))
	}
	return err
}
