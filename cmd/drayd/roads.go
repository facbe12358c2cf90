package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/roads"
	"drayd/internal/say"
)

type roadsJSON struct {
	File      string   `json:"file"`
	Kept      int      `json:"kept"`
	Estimated int      `json:"estimated"`
	Routed    int      `json:"routed"`
	Warnings  []string `json:"warnings"`
}

func (a *app) roadsCommand() *cobra.Command {
	var (
		address, out string
		slower       float64
	)
	cmd := &cobra.Command{
		Use:   "roads",
		Short: "Fill in the roads that are missing, from the terminals' positions",
		Long: "Fill in the roads that are missing, as estimates or from your own OSRM server. Each is marked in a column \"basis\".\n" +
			"Figures that you have written or changed always stay. Estimates are worked out afresh each time.",
		Example: "  drayd roads\n  drayd roads --osrm http://localhost:5000",
		Args:    cobra.NoArgs,
		RunE: a.bare(func(ctx context.Context, _ []string) error {
			server, err := osrmAt(address, slower)
			if err != nil {
				return err
			}
			path, err := a.findConfig()
			if err != nil {
				return err
			}
			if a.config, err = config.LoadWithoutRoads(path); err != nil {
				return err
			}
			return a.fillRoads(ctx, server, out)
		}),
	}
	cmd.Flags().StringVar(&address, "osrm", "", "ask the OSRM server at this `URL`")
	cmd.Flags().Float64Var(&slower, "slower", 1.3, "with --osrm, a truck takes so many `times` as long as the server's car")
	cmd.Flags().StringVar(&out, "out", "", "write all roads to this new `file`, and leave the configured one as it is")
	return cmd
}

func osrmAt(address string, slower float64) (*roads.OSRM, error) {
	if address == "" {
		return nil, nil
	}
	parsed, err := url.Parse(address)
	switch {
	case err != nil || parsed.Host == "" || parsed.Scheme != "http" && parsed.Scheme != "https":
		return nil, badUsage(say.Of("setup.roads.bad_osrm"))
	case !(slower >= 0.5 && slower <= 5):
		return nil, badUsage(say.Of("setup.roads.bad_slower"))
	}
	return &roads.OSRM{URL: parsed, Slower: slower}, nil
}

func (a *app) fillRoads(ctx context.Context, server *roads.OSRM, out string) error {
	path, options := a.config.Resolve(a.config.Network.Roads), a.config.ImportOptions(time.Now())
	var (
		file importers.File
		rows []importers.RoadRow
	)
	_, err := os.Stat(path)
	if errors.Is(err, os.ErrNotExist) {
		err = nil
	} else {
		file, err = importers.Open(path)
	}
	if len(bytes.TrimSpace(file.Data)) > 0 {
		rows, err = importers.ListRoads(file, options, a.config.Port.Terminals)
	}
	if err != nil {
		return err
	}
	filling, err := roads.Fill(ctx, a.config.Port.Terminals, rows, options, server)
	if err != nil {
		return err
	}
	answer := roadsJSON{File: path, Kept: len(filling.Kept), Warnings: view.List(view.Each(filling.Doubts, say.Message.String))}
	if out != "" || len(filling.Added)+len(filling.Dropped) > 0 {
		if answer.File, err = saveRoads(filling, path, file.Data, out); err != nil {
			return err
		}
	}
	answer.Routed = len(slices.DeleteFunc(slices.Clone(filling.Added), func(r importers.RoadRow) bool { return r.Basis != importers.Routed }))
	answer.Estimated = len(filling.Added) - answer.Routed
	for _, doubt := range filling.Doubts {
		a.tellOf(say.Of("setup.roads.warning", "text", doubt))
	}
	return result(a, answer, func(t *text) {
		t.say(say.Of("setup.roads.filled", "file", answer.File, "count", answer.Kept, "routed", answer.Routed, "estimated", answer.Estimated))
		if answer.Estimated > 0 {
			t.say(say.Of("setup.roads.estimate", "detour", roads.Detour, "speed", options.SpeedKmh))
		}
		if answer.File != path {
			t.say(say.Of("setup.roads.untouched", "file", path))
		}
	})
}

// saveRoads changes the configured file only where no line of the user's is touched by that.
func saveRoads(filling roads.Filling, path string, old []byte, out string) (saved string, err error) {
	if extended, ok := filling.Extend(old); ok && out == "" {
		return path, writeFile(path, func(w io.Writer) error {
			_, err := w.Write(extended)
			return err
		})
	}
	saved = path
	if out != "" || len(bytes.TrimSpace(old)) > 0 || filepath.Ext(path) != ".csv" {
		saved = cmp.Or(out, filepath.Join(filepath.Dir(path), "roads-filled.csv"))
		if _, err := os.Lstat(saved); !errors.Is(err, os.ErrNotExist) {
			return "", say.Of("setup.roads.exists", "file", saved)
		}
	}
	return saved, writeFile(saved, func(w io.Writer) error {
		return importers.WriteCSV(w, roads.Rows(slices.Concat(filling.Kept, filling.Added)))
	})
}
