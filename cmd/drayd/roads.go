package main

import (
	"context"
	"io"
	"net/url"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/planner"
	"drayd/daemon/view"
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
			a.config, err = config.LoadWithoutRoads(path)
			if err != nil {
				return err
			}
			return a.fillRoads(ctx, server, out)
		}),
	}
	cmd.Flags().StringVar(&address, "osrm", "", "ask the OSRM server at this `URL`")
	cmd.Flags().Float64Var(&slower, "slower", 1.3, "with --osrm, the `factor` by which a truck takes longer than the server's car")
	cmd.Flags().StringVar(&out, "out", "", "write all roads to this new `file`, and leave the configured one as it is")
	return cmd
}

func osrmAt(address string, slower float64) (*planner.OSRM, error) {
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
	return &planner.OSRM{URL: parsed, Slower: slower}, nil
}

func (a *app) fillRoads(ctx context.Context, server *planner.OSRM, out string) error {
	filling, err := planner.FillRoads(ctx, a.config, server, out)
	if err != nil {
		return err
	}
	if filling.Content != nil {
		write := func(w io.Writer) error {
			_, err := w.Write(filling.Content)
			return err
		}
		if err := writeFile(filling.File, write); err != nil {
			return err
		}
	}
	answer := roadsJSON{filling.File, filling.Kept, filling.Estimated, filling.Routed, view.List(view.Each(filling.Doubts, say.Message.String))}
	for _, doubt := range filling.Doubts {
		a.tellOf(say.Of("setup.roads.warning", "text", doubt))
	}
	return result(a, answer, func(t *text) {
		t.say(say.Of("setup.roads.filled", "file", answer.File, "count", answer.Kept, "routed", answer.Routed, "estimated", answer.Estimated))
		if answer.Estimated > 0 {
			t.say(say.Of("setup.roads.estimate", "detour", filling.Detour, "speed", filling.SpeedKmh))
		}
		if path := a.config.Resolve(a.config.Network.Roads); answer.File != path {
			t.say(say.Of("setup.roads.untouched", "file", path))
		}
	})
}
