package importers

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// File is a file's content, and the name by which messages call it.
type File struct {
	Name string
	Data []byte
}

// Open reads a file from disk.
func Open(path string) (File, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return File{}, Problems{{File: path, Cause: "there is no such file", Remedy: "check the name"}}
	}
	if err != nil {
		return File{}, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.Size() > MaxFileBytes {
		return File{}, tooLarge(path)
	}
	return Read(path, f)
}

// Read reads a file from a stream.
func Read(name string, r io.Reader) (File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileBytes+1))
	if err != nil {
		return File{}, fmt.Errorf("read %s: %w", name, err)
	}
	if len(data) > MaxFileBytes {
		return File{}, tooLarge(name)
	}
	return File{name, data}, nil
}

func tooLarge(name string) error {
	return Problems{{File: name, Cause: fmt.Sprintf("the file is larger than the limit of %d MB", MaxFileBytes>>20), Remedy: "split it"}}
}

func (f File) refuse(line int, cause, remedy string) error {
	return Problems{{File: f.Name, Line: line, Cause: cause, Remedy: remedy}}
}
