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
	"drayd/importers"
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
	// RushHours are those that it would use. Unmeasured are the hours with too few samples to tell.
	RushHours  []hoursJSON `json:"rush_hours"`
	Unmeasured []hoursJSON `json:"unmeasured_hours"`
	Files      []string    `json:"files"`
}

type hoursJSON struct {
	Where  string       `json:"where"`
	Days   string       `json:"days"`
	Start  string       `json:"start"`
	End    string       `json:"end"`
	Factor model.Factor `json:"factor,omitempty"`
}

func hoursOf(rush model.RushHour) hoursJSON {
	row := importers.RushHourRows([]model.RushHour{rush})[1]
	return hoursJSON{row[0], row[1], row[2], row[3], rush.Factor}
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
		Long: "Measure loading, unloading and driving from reported times, and write the terminals, roads, rush hours\n" +
			"and [delays] that would follow. Nothing changes until you put those in place of your own.",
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
				answer.Files, err = c.Write(p.Config, cmp.Or(out, filepath.Join(string(p.Dir), "calibrated")))
				if err != nil {
					return err
				}
			}
			return result(a, answer, func(t *text) { t.calibration(answer, days) })
		}),
	}
	cmd.Flags().IntVar(&days, "days", 28, "the `number` of days of reports to read")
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
	answer.RushHours, answer.Unmeasured = view.Each(c.Network.RushHours, hoursOf), view.Each(c.Unmeasured, hoursOf)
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
	t.rushHours(c)
	t.say(say.Of("calibrate.wrote", "files", say.Names(c.Files)))
	t.say(say.Of("calibrate.how_to_use"))
	if rush := c.Files[len(c.Files)-1]; filepath.Ext(rush) == ".csv" {
		t.say(say.Of("calibrate.how_to_use_rush", "file", rush))
	}
}

func (t *text) rushHours(c calibrationJSON) {
	t.line("")
	if len(c.RushHours) == 0 {
		t.say(say.Of("calibrate.no_rush"))
	} else {
		headings := t.headings("calibrate.heading.rush", "calibrate.heading.days", "calibrate.heading.hours", "calibrate.heading.factor")
		t.table(append([][]string{headings}, view.Each(c.RushHours, func(h hoursJSON) []string {
			return []string{h.Where, h.Days, h.Start + "–" + h.End, fmt.Sprint(h.Factor)}
		})...))
	}
	if len(c.Unmeasured) > 0 {
		const shown = 12
		t.say(say.Of("calibrate.rush_unknown", "hours", say.Some(view.Each(c.Unmeasured, func(h hoursJSON) string { return h.Where + " " + h.Days + " " + h.Start + "–" + h.End }), shown)))
	}
	t.line("")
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
