package datadir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"drayd/internal/say"
)

const (
	fileMode   fs.FileMode = 0o660
	folderMode             = 0o770 | fs.ModeSetgid
)

// MakeFolder creates a shared folder, and those above it.
func MakeFolder(path string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(path, folderMode.Perm()); err != nil {
		return err
	}
	// A sandbox may forbid the set-group-id bit, which is then inherited or not needed.
	if info, err := os.Stat(path); err == nil && info.Mode()&folderMode != folderMode && os.Chmod(path, folderMode) != nil {
		if err := os.Chmod(path, folderMode.Perm()); err != nil {
			return err
		}
	}
	return inheritOwner(path)
}

// Share opens a new file to the group.
func Share(path string) error { return errors.Join(os.Chmod(path, fileMode), inheritOwner(path)) }

// inheritOwner gives what root creates to the owner of the folder that it is in.
func inheritOwner(path string) error {
	if os.Geteuid() != 0 {
		return nil
	}
	parent, err := os.Stat(filepath.Dir(path))
	if err != nil {
		return err
	}
	if owner, ok := parent.Sys().(*syscall.Stat_t); ok {
		return os.Lchown(path, int(owner.Uid), int(owner.Gid))
	}
	return nil
}

// tempPrefix starts the name of a file that is not yet whole.
const tempPrefix = ".partial-"

// Replace has fill write a temporary file, and puts that in path's place once it is whole and on disk.
func Replace(path string, fill func(temp string) error) error {
	temp, err := os.CreateTemp(filepath.Dir(path), tempPrefix+"*")
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(temp.Name())
	defer temp.Close()
	if err := fill(temp.Name()); err != nil {
		return cannotWrite(path, err)
	}
	if err := errors.Join(temp.Sync(), Share(temp.Name())); err != nil {
		return cannotWrite(path, err)
	}
	return Move(temp.Name(), path)
}

func cannotWrite(path string, err error) error {
	return say.Of("folder.cannot_write", "file", path, "error", err).OfKind(err)
}

// Scratch makes an empty file in the folder, which upkeep removes if a crash leaves it.
func Scratch(folder string) (string, error) {
	f, err := os.CreateTemp(folder, tempPrefix+"*")
	if err != nil {
		return "", err
	}
	return f.Name(), f.Close()
}

// WriteFile writes a file so that it is never seen in part.
func WriteFile(path string, data []byte) error {
	return Replace(path, func(temp string) error { return os.WriteFile(temp, data, fileMode) })
}

// Move renames a file, durably.
func Move(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	// Some network file systems cannot sync a folder; the rename has happened all the same.
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// FreeName returns a path in the folder, as near to name as can be, that nothing has yet.
func FreeName(folder, name string) string {
	// Leave room for a number and a report's suffix within the 255 bytes of a name.
	const longestStem = 200
	ext := filepath.Ext(name)
	if len(ext) > 16 {
		ext = ""
	}
	stem := strings.TrimSuffix(name, ext)
	if len(stem) > longestStem {
		stem = strings.ToValidUTF8(stem[:longestStem], "")
	}
	path := filepath.Join(folder, stem+ext)
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = filepath.Join(folder, fmt.Sprintf("%s-%d%s", stem, n, ext))
	}
}

// IsPartial reports whether the file is one that Replace had not finished.
func IsPartial(name string) bool { return strings.HasPrefix(name, tempPrefix) }
