package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
)

type calibrationJSON struct {
	Samples int        `json:"samples"`
	LeftOut int        `json:"left_out"`
	Times   []timeJSON `json:"times"`
	// A spread that is not measured is null.
	Handling  *float64                       `json:"handling"`
	Driving   *float64                       `json:"driving"`
	Terminals map[model.TerminalCode]float64 `json:"terminals"`
	Files     []string                       `json:"files"`
}

type timeJSON struct {
	Kind       string             `json:"kind"`
	From       model.TerminalCode `json:"from"`
	To         model.TerminalCode `json:"to,omitempty"`
	BothWays   bool               `json:"both_ways,omitempty"`
	Configured model.Minutes      `json:"configured_min"`
	Measured   *float64           `json:"measured_min"`
	Samples    int                `json:"samples"`
	Used       bool               `json:"used"`
}

func (a *app) calibrateCommand() *cobra.Command {
	var (
		days int
		out  string
	)
	cmd := &cobra.Command{
		Use:   "calibrate",
		Short: "Compare reported times with the configured ones",
		Long: "Measure loading, unloading and driving from reported times, and write the terminals, roads and\n" +
			"[delays] that would follow. Nothing changes until you put those in place of your own.",
		Example: "  drayd calibrate\n  drayd calibrate --days 14 --out measured",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			if days < 1 || days > 366 {
				return badUsage(say.Of("calibrate.bad_days"))
			}
			c, err := p.Calibrate(ctx, days)
			if err != nil {
				return err
			}
			answer := calibrationOf(&c)
			if slices.ContainsFunc(c.Times, func(t planner.MeasuredTime) bool { return t.Enough }) {
				if answer.Files, err = c.Write(p.Config, cmp.Or(out, filepath.Join(string(p.Dir), "calibrated"))); err != nil {
					return err
				}
			}
			return result(a, answer, func(t *text) { t.calibration(answer, days) })
		}),
	}
	cmd.Flags().IntVar(&days, "days", 28, "how `many` days of reports to read")
	cmd.Flags().StringVar(&out, "out", "", "write the files to this `folder` (default: calibrated, in the data folder)")
	return cmd
}

func calibrationOf(c *planner.Calibration) calibrationJSON {
	answer := calibrationJSON{Samples: c.Samples, LeftOut: c.LeftOut, Terminals: c.Delays.Terminals, Files: []string{}}
	answer.Times = view.Each(c.Times, func(t planner.MeasuredTime) timeJSON {
		row := timeJSON{Kind: string(t.Kind), From: t.From, To: t.To, BothWays: t.BothWays, Configured: t.Configured, Samples: t.Samples, Used: t.Enough}
		if t.Samples > 0 {
			row.Measured = new(math.Round(10*t.Mean) / 10)
		}
		return row
	})
	if c.HandlingMeasured {
		answer.Handling = &c.Delays.Handling
	}
	if c.DrivingMeasured {
		answer.Driving = &c.Delays.Driving
	}
	return answer
}

func (t *text) calibration(c calibrationJSON, days int) {
	t.say(say.Of("calibrate.read", "samples", say.Count(c.Samples, "calibrate.samples"), "count", days, "leftOut", c.LeftOut))
	if len(c.Times) > 0 {
		headings := t.headings("calibrate.heading.what", "calibrate.heading.where", "calibrate.heading.configured", "calibrate.heading.measured", "calibrate.heading.samples")
		t.line("")
		t.table(append([][]string{append(headings, "")}, view.Each(c.Times, t.measuredRow)...))
		t.line("")
	}
	if len(c.Files) == 0 {
		t.say(say.Of("calibrate.too_little"))
		return
	}
	spread := func(value *float64) say.Message {
		if value == nil {
			return say.Of("calibrate.not_measured")
		}
		return say.Text(fmt.Sprintf("%.2f", *value))
	}
	spreads := []say.Message{say.Of("calibrate.spreads", "handling", spread(c.Handling), "driving", spread(c.Driving))}
	for _, code := range slices.Sorted(maps.Keys(c.Terminals)) {
		spreads = append(spreads, say.Of("calibrate.spread_at", "terminal", code, "spread", spread(new(c.Terminals[code]))))
	}
	t.say(say.List(spreads...))
	t.say(say.Of("calibrate.wrote", "files", say.Names(c.Files)))
	t.say(say.Of("calibrate.how_to_use"))
}

func (t *text) measuredRow(m timeJSON) []string {
	where, measured, remark := string(m.From), "", ""
	if m.To != "" {
		where += map[bool]string{false: " → ", true: " ↔ "}[m.BothWays] + string(m.To)
	}
	switch {
	case m.Measured == nil:
		remark = t.language.Say("calibrate.never_alone")
	case !m.Used:
		remark = t.language.Say("calibrate.too_few")
		fallthrough
	default:
		measured = t.language.Say("time.minutes", "minutes", fmt.Sprintf("%.1f", *m.Measured))
	}
	kind, configured := t.language.Say("calibrate.kind."+say.Key(m.Kind)), t.language.Say("time.minutes", "minutes", int(m.Configured))
	return []string{kind, where, configured, measured, strconv.Itoa(m.Samples), remark}
}
