package datadir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"drayd/daemon/internal/stall"
	"drayd/internal/say"
)

// mountMark says that the inbox was once seen on a file system of its own.
func (d Dir) mountMark() string { return filepath.Join(string(d), "inbox-is-a-share") }

// prepareInbox makes an inbox if there is none. It goes by the data folder's list
// of names, since even a look at a share that has hung would never end.
func (d Dir) prepareInbox() error {
	entries, err := os.ReadDir(string(d))
	if err != nil || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == filepath.Base(d.Inbox()) }) {
		return err
	}
	return errors.Join(MakeFolder(d.Inbox()), MakeFolder(d.Done()), MakeFolder(d.Rejected()))
}

// CheckInbox returns, worded with its remedy, what keeps files in the inbox from being seen. It never hangs.
func (d Dir) CheckInbox() error {
	_, err := stall.Call(d.Inbox(), func() (none struct{}, err error) {
		if _, err := os.ReadDir(d.Inbox()); err != nil {
			return none, errors.Unwrap(err)
		}
		return none, d.checkMounted()
	})
	if err != nil {
		return say.Of("inbox.unreadable", "folder", d.Inbox(), "error", err, "import", say.Import).OfKind(err)
	}
	return nil
}

// checkMounted tells the bare mount point of a share from an inbox that is empty.
func (d Dir) checkMounted() error {
	var inbox, data syscall.Stat_t
	if err := errors.Join(syscall.Stat(d.Inbox(), &inbox), syscall.Stat(string(d), &data)); err != nil {
		return err
	}
	if inbox.Dev != data.Dev {
		// Without the mark only this check is lost.
		_ = createShared(d.mountMark())
		return nil
	}
	if _, err := os.Stat(d.mountMark()); err == nil {
		return say.Of("inbox.not_mounted", "file", d.mountMark())
	}
	return nil
}

// RejectedFiles names the files that the inbox has refused. It never hangs.
func (d Dir) RejectedFiles() (names []string, err error) {
	entries, err := stall.Call(d.Inbox(), func() ([]fs.DirEntry, error) { return os.ReadDir(d.Rejected()) })
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		if name := entry.Name(); !strings.HasSuffix(name, ReportSuffix) && !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return names, err
}

// DismissRejected puts the files that the inbox has refused, and their reports, where they ask for no more attention. It never hangs.
func (d Dir) DismissRejected(names []string) error {
	_, err := stall.Call(d.Inbox(), func() (none struct{}, err error) {
		folder := filepath.Join(d.Rejected(), ".dismissed")
		if err := MakeFolder(folder); err != nil {
			return none, err
		}
		for _, name := range names {
			from, to := filepath.Join(d.Rejected(), name), FreeName(folder, name)
			if err := Move(from, to); err != nil {
				return none, err
			}
			// It may have no report.
			_ = Move(from+ReportSuffix, to+ReportSuffix)
		}
		return none, nil
	})
	return err
}
