package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

func (a *app) statsCommand() *cobra.Command {
	var (
		days *dayFlags
		out  string
	)
	cmd := &cobra.Command{
		Use:     "stats",
		Short:   "Sum up what was driven, by day, driver, truck, terminal and customer",
		Long:    "Sum up the history. What was missed counts against the share on time. A move with no report counts as printed, so see how much is presumed.",
		Example: "  drayd stats\n  drayd stats --from 2026-03-01 --to 2026-03-31 --out march.xlsx",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			write := map[string]func(view.Stats, io.Writer) error{
				".csv":  view.Stats.WriteCSV,
				".xlsx": func(s view.Stats, w io.Writer) error { return s.WriteWorkbookIn(w, a.language) },
			}[strings.ToLower(filepath.Ext(out))]
			if out != "" && write == nil {
				return badUsage(say.Of("stats.bad_out"))
			}
			period, err := days.period(a)
			if err != nil {
				return err
			}
			read, err := p.Stats(ctx, period)
			stats := view.StatsOf(read, a.calendar())
			if err == nil && write != nil {
				err = writeFile(out, func(w io.Writer) error { return write(stats, w) })
			}
			if err != nil {
				return err
			}
			return result(a, stats, func(t *text) { t.stats(stats) })
		}),
	}
	days = addDayFlags(cmd)
	cmd.Flags().StringVar(&out, "out", "", "also write it to this .csv or .xlsx `file`")
	return cmd
}

func (t *text) stats(s view.Stats) {
	t.say(say.Of("stats.title", "first", s.From, "last", s.To))
	if len(s.Days) == 0 {
		t.say(say.Of("stats.nothing_driven"))
		return
	}
	s.Total.Name = t.words(say.Of("stats.workbook.total"))
	t.workByDay(append(s.Days, s.Total))
	t.whatIsCounted(s.Total)
	t.workBy("label.driver", s.Drivers)
	t.workBy("label.truck", s.Trucks)
	t.stays(s.Terminals)
	t.waiting(s.Customers)
}

func (t *text) workByDay(days []view.Work) {
	rows := [][]string{t.headings(
		"stats.heading.day", "label.containers", "stats.heading.on_time", "stats.heading.confirmed", "stats.heading.unconfirmed",
		"stats.heading.failed", "stats.heading.missed", "stats.heading.outside", "summary.heading.loaded_km", "summary.heading.empty_km", "summary.heading.ldr",
	)}
	for _, w := range days {
		rows = append(rows, []string{
			w.Name, strconv.Itoa(w.Containers), view.Share(w.OnTime), view.Share(w.Confirmed), strconv.Itoa(w.Unconfirmed),
			strconv.Itoa(w.Failed), strconv.Itoa(w.Missed), strconv.Itoa(w.Outside), view.Km(w.LoadedKm), view.Km(w.EmptyKm), view.Share(w.LDR),
		})
	}
	t.line("")
	t.table(rows)
}

func (t *text) whatIsCounted(total view.Work) {
	t.line("")
	for _, line := range total.Notes() {
		t.say(line)
	}
}

func (t *text) workBy(heading say.Key, work []view.Work) {
	rows := [][]string{t.headings(heading, "stats.heading.shifts", "stats.heading.hours", "label.containers", "stats.heading.on_time", "stats.heading.confirmed")}
	for _, w := range work {
		name := cmp.Or(w.Name, t.words(say.Of("stats.not_named")))
		rows = append(rows, []string{name, strconv.Itoa(w.Shifts), fmt.Sprintf("%.1f", w.Hours), strconv.Itoa(w.Containers), view.Share(w.OnTime), view.Share(w.Confirmed)})
	}
	t.line("")
	t.table(rows)
}

func (t *text) stays(terminals []view.TerminalStats) {
	stay := func(mean *float64, timed int) string {
		if mean == nil {
			return t.words(say.Of("stats.not_reported"))
		}
		return t.words(say.Of("stats.stay", "minutes", fmt.Sprintf("%.0f", *mean), "count", timed))
	}
	rows := [][]string{t.headings("label.terminal", "stats.heading.loadings", "stats.heading.mean_stay", "stats.heading.unloadings", "stats.heading.mean_stay")}
	for _, g := range terminals {
		rows = append(rows, []string{string(g.Terminal), strconv.Itoa(g.Loadings), stay(g.LoadMinutes, g.LoadingsTimed), strconv.Itoa(g.Unloadings), stay(g.UnloadMinutes, g.UnloadingsTimed)})
	}
	t.line("")
	t.table(rows)
}

func (t *text) waiting(customers []view.CustomerStats) {
	if len(customers) == 0 {
		return
	}
	rows := [][]string{t.headings("detail.customer", "stats.heading.visits", "stats.heading.timed", "stats.heading.at_door", "stats.heading.kept", "stats.heading.waiting")}
	for _, c := range customers {
		row := []string{c.Customer, strconv.Itoa(c.Visits), strconv.Itoa(c.Timed), "-", "-", "-"}
		if c.Timed > 0 {
			row = append(row[:3], t.words(c.AtDoor.Message()), strconv.Itoa(c.Kept), t.words(c.Waiting.Message()))
		}
		rows = append(rows, row)
	}
	t.line("")
	t.table(rows)
	t.say(say.Of("stats.waiting_is"))
}
