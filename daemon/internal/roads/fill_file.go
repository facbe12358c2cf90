package roads

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// FilledFile is a file of roads with none missing.
type FilledFile struct {
	// Content is to be written to File. It is nil if that needs no change.
	File    string
	Content []byte

	Kept, Estimated, Routed int
	Doubts                  []say.Message
	// Detour and SpeedKmh are what the estimates rest on.
	Detour, SpeedKmh float64
}

// FillFile is Fill for the file at a path, which need not exist. Unless out is empty, it names a new file for the result.
func FillFile(ctx context.Context, path, out string, terminals []model.Terminal, options importers.Options, server *OSRM) (FilledFile, error) {
	old, rows, err := readFile(path, terminals, options)
	if err != nil {
		return FilledFile{}, err
	}
	filling, err := Fill(ctx, terminals, rows, options, server)
	if err != nil {
		return FilledFile{}, err
	}
	filled := FilledFile{File: path, Kept: len(filling.Kept), Doubts: filling.Doubts, Detour: Detour, SpeedKmh: options.SpeedKmh}
	for _, row := range filling.Added {
		if row.Basis == importers.Routed {
			filled.Routed++
		} else {
			filled.Estimated++
		}
	}
	if out != "" || len(filling.Added)+len(filling.Dropped) > 0 {
		filled.File, filled.Content, err = filling.inPlaceOf(path, old, out)
	}
	return filled, err
}

func readFile(path string, terminals []model.Terminal, options importers.Options) (content []byte, rows []importers.RoadRow, err error) {
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return nil, nil, nil
	}
	file, err := importers.Open(path)
	if len(bytes.TrimSpace(file.Data)) > 0 {
		rows, err = importers.ListRoads(file, options, terminals)
	}
	return file.Data, rows, err
}

// inPlaceOf chooses the configured file only where no line of the user's is touched by that.
func (f Filling) inPlaceOf(path string, old []byte, out string) (file string, content []byte, err error) {
	if extended, ok := f.Extend(old); ok && out == "" {
		return path, extended, nil
	}
	file = path
	if out != "" || len(bytes.TrimSpace(old)) > 0 || filepath.Ext(path) != ".csv" {
		file = cmp.Or(out, filepath.Join(filepath.Dir(path), "roads-filled.csv"))
		if _, err := os.Lstat(file); !errors.Is(err, os.ErrNotExist) {
			return "", nil, say.Of("setup.roads.exists", "file", file)
		}
	}
	var all bytes.Buffer
	err = importers.WriteCSV(&all, Rows(slices.Concat(f.Kept, f.Added)))
	return file, all.Bytes(), err
}
