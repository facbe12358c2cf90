// Package datadir lays out the data folder, and keeps all that is in it open to
// the daemon and the dispatchers' group, whoever creates it.
package datadir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"drayd/internal/say"

	"github.com/gofrs/flock"
)

// Dir is the data folder.
type Dir string

// Database returns the database file's path.
func (d Dir) Database() string { return filepath.Join(string(d), "drayd.db") }

// Access returns the file of users and tokens.
func (d Dir) Access() string { return filepath.Join(string(d), "access.json") }

// Inbox returns the folder that is watched for task files.
func (d Dir) Inbox() string { return filepath.Join(string(d), "inbox") }

// Done returns the folder of imported files.
func (d Dir) Done() string { return filepath.Join(d.Inbox(), "done") }

// Rejected returns the folder of refused files and their reports.
func (d Dir) Rejected() string { return filepath.Join(d.Inbox(), "rejected") }

// Sheets returns the folder of published sheets.
func (d Dir) Sheets() string { return filepath.Join(string(d), "sheets") }

// Backups returns the folder of backups.
func (d Dir) Backups() string { return filepath.Join(string(d), "backups") }

// GoodCopies returns the folder of the last good closures and trucks.
func (d Dir) GoodCopies() string { return filepath.Join(string(d), "last-good") }

// RestoreNote returns the file that says what has happened since a backup that was restored.
func (d Dir) RestoreNote() string { return filepath.Join(string(d), "since-backup.txt") }

// RestoreWarning returns "" unless there is such a note.
func (d Dir) RestoreWarning() string { return d.RestoreMessage().String() }

// RestoreMessage is RestoreWarning in any language.
func (d Dir) RestoreMessage() say.Message {
	if _, err := os.Stat(d.RestoreNote()); err != nil {
		return say.Message{}
	}
	return say.Of("folder.restored", "file", d.RestoreNote())
}

// Folders lists the data folder and those in it.
func (d Dir) Folders() []string {
	return []string{string(d), d.Inbox(), d.Done(), d.Rejected(), d.Sheets(), d.Backups()}
}

// ReportSuffix ends the name of the report beside a rejected file.
const ReportSuffix = ".report.txt"

// Prepare creates what is missing. It makes the database file itself, since
// SQLite would make one that the group cannot write.
func (d Dir) Prepare() error {
	for _, folder := range []string{string(d), d.Sheets(), d.Backups()} {
		if err := MakeFolder(folder); err != nil {
			return err
		}
	}
	if err := d.prepareInbox(); err != nil {
		return err
	}
	return createShared(d.Database())
}

// createShared never opens a file that exists: closing it would drop this process's locks on it.
func createShared(path string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, fileMode)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return errors.Join(f.Close(), Share(path))
}

// ErrDaemonRunning says that a daemon holds the data folder.
var ErrDaemonRunning error = say.Of("folder.daemon_running")

func (d Dir) lockFile() string { return filepath.Join(string(d), "daemon.lock") }

// Lock claims the folder for one daemon, until unlock is called or the process ends.
func (d Dir) Lock() (unlock func(), err error) {
	if err := createShared(d.lockFile()); err != nil {
		return nil, err
	}
	lock := flock.New(d.lockFile())
	locked, err := tryBriefly(lock)
	if err != nil {
		return nil, say.Of("folder.cannot_lock", "folder", d, "error", err).OfKind(err)
	}
	if !locked {
		return nil, say.Labelled(d, ErrDaemonRunning).OfKind(ErrDaemonRunning)
	}
	return func() { _ = lock.Close() }, nil
}

// tryBriefly outlasts a command that is only looking whether a daemon runs.
func tryBriefly(lock *flock.Flock) (locked bool, err error) {
	for range 10 {
		locked, err = lock.TryLock()
		if locked || err != nil {
			break
		}
		time.Sleep(20 * time.Millisecond)
	}
	return locked, err
}

// DaemonRunning reports whether a daemon holds the folder.
func (d Dir) DaemonRunning() bool {
	lock := flock.New(d.lockFile(), flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	free, err := lock.TryRLock()
	return err == nil && !free
}
