package importers

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"drayd/internal/say"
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
		return File{}, File{Name: path}.refuse(0, say.Advise("file.missing"))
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
		return File{}, say.Of("file.unreadable", "name", name, "error", err).OfKind(err)
	}
	if len(data) > MaxFileBytes {
		return File{}, tooLarge(name)
	}
	return File{name, data}, nil
}

func tooLarge(name string) error {
	return File{Name: name}.refuse(0, say.Advise("file.too_large", "most", MaxFileBytes>>20))
}

func (f File) refuse(line int, advice say.Advice) error {
	return Problems{Problem{File: f.Name, Line: line}.Saying(advice)}
}
