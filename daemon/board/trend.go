package board

import (
	"fmt"

	"drayd/daemon/view"
	"drayd/solver/model"
)

// The LDR chart's measures. A bar of full height is 100%.
const (
	barStep     = 44
	trendHeight = 110
)

type trend struct {
	Width int
	Bars  []trendBar
}

type trendBar struct {
	X, Y, Height      int
	Day, Value, Title string
}

func drawTrend(days []model.Instant, figures []model.Figures, calendar model.Calendar) trend {
	chart := trend{Width: daysShown * barStep}
	for i, f := range figures {
		height, day := int(trendHeight*f.LDR()), days[i].In(calendar.Zone).Format("2 Jan")
		chart.Bars = append(chart.Bars, trendBar{
			X: i * barStep, Y: trendHeight - height, Height: height, Day: day, Value: fmt.Sprintf("%.0f%%", 100*f.LDR()),
			Title: fmt.Sprintf("%s: %s km loaded, %s km empty", day, view.Km(f.Loaded.Km()), view.Km(f.Empty.Km())),
		})
	}
	return chart
}
