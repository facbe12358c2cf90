package board

import (
	"fmt"
	"net/http"

	"drayd/daemon/view"
)

type statsPage struct {
	frame
	view.Stats
	Trend trend
}

func (b *board) statsPage(c *call) error {
	stats, err := b.stats(c)
	if err != nil {
		return err
	}
	return render(c, "stats", statsPage{frameOf(c), stats, drawTrend(stats.Days)})
}

// The measures of the chart of days. A bar of full height is the busiest day.
const (
	barStep     = 44
	trendHeight = 110
	leastBars   = 28
)

type trend struct {
	Width int
	Bars  []trendBar
}

type trendBar struct {
	X, Y, Height int
	Day, Value   string
}

func drawTrend(days []view.Work) trend {
	chart, most := trend{Width: max(leastBars, len(days)) * barStep}, 1
	for _, day := range days {
		most = max(most, day.Containers)
	}
	for i, day := range days {
		height := trendHeight * day.Containers / most
		chart.Bars = append(chart.Bars, trendBar{X: i * barStep, Y: trendHeight - height, Height: height, Day: day.Name[len("2026-"):], Value: fmt.Sprint(day.Containers)})
	}
	return chart
}

// Stay words a mean time at a terminal.
func (f frame) Stay(mean *float64, timed int) string {
	if mean == nil {
		return f.T("page.not_reported")
	}
	return f.T("page.min_timed", "minutes", fmt.Sprintf("%.0f", *mean), "count", timed)
}

func (b *board) stats(c *call) (view.Stats, error) {
	period, err := c.planner.Config.WorkingDays(c.URL.Query().Get("from"), c.URL.Query().Get("to"), c.planner.Clock())
	if err != nil {
		return view.Stats{}, statusError{err, http.StatusBadRequest}
	}
	stats, err := c.planner.Stats(c.Context(), period)
	return view.StatsOf(stats, c.calendar()), err
}
