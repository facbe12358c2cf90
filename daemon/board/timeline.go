package board

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// The timeline's measures, in its own units, which are about pixels.
const (
	labelWidth  = 170
	chartWidth  = 1170
	rowHeight   = 27
	letterWidth = 7.0
	// The chart runs on past the shift, to show overruns.
	overrunShown = 45
)

// The choices of which trucks to show.
const (
	showWorking = "working"
	showTrouble = "trouble"
	showIdle    = "idle"
)

type rowFilter struct {
	Show     string
	Terminal model.TerminalCode
}

func (f rowFilter) keeps(legs []planner.Driven) bool {
	const notable = 15
	troubled := func(l planner.Driven) bool { return classOf(l) == "late" || behind(l.MoveStatus) >= notable }
	switch {
	case f.Terminal != "" && !slices.ContainsFunc(legs, func(l planner.Driven) bool { return slices.Contains(l.Places(), f.Terminal) }):
		return false
	case f.Show == showTrouble:
		return slices.ContainsFunc(legs, troubled)
	case f.Show == showWorking, f.Show == showIdle:
		return (len(legs) == 0) == (f.Show == showIdle)
	}
	return true
}

type timeline struct {
	Width, Height int
	Hours         []tick
	Rows, Rush    []timelineRow
	// End is that of the shift. Now is zero outside it.
	End, Now      float64
	Working, Idle int
}

type tick struct {
	X     float64
	Label string
}

type timelineRow struct {
	ID model.TruckID
	// Truck and Driver are cut to fit.
	Truck, Driver, Remark string
	Y                     int
	Bars                  []bar
	// Printed has the times on the sheet of those loads that are not keeping to them.
	Printed []bar
}

type bar struct {
	X, Width            float64
	Class, Label, Title string
	Task                model.TaskID
	// Box is set if the move can be dragged to another truck.
	Box store.BoxName
}

func (p *todayPage) drawTimeline(legs []planner.Driven) timeline {
	shift, chart := p.Shown, timeline{Width: labelWidth + chartWidth}
	x := func(t model.Instant) float64 {
		share := float64(t.Sub(shift.Start)) / float64(shift.Length()+overrunShown)
		return labelWidth + math.Round(10*chartWidth*min(max(share, 0), 1))/10
	}
	span := func(period model.Period) bar {
		return bar{X: x(period.Start), Width: max(1, math.Round(10*(x(period.End)-x(period.Start)))/10)}
	}
	for t := shift.Start; t <= shift.End; t = t.Add(model.Hour) {
		chart.Hours = append(chart.Hours, tick{x(t), p.Clock(t)})
	}
	chart.End = x(shift.End)
	if shift.Contains(p.Now) {
		chart.Now = x(p.Now)
	}
	chart.Rush = p.drawRushHours(span)
	sheets := map[model.TruckID][]planner.Driven{}
	for _, leg := range legs {
		sheets[leg.Truck] = append(sheets[leg.Truck], leg)
	}
	trucks, remarks := []model.TruckID{}, map[model.TruckID]string{}
	for _, truck := range p.Trucks {
		trucks, remarks[truck.ID] = append(trucks, truck.ID), p.T("page.idle")
		if truck.State == "out of service" {
			remarks[truck.ID] = p.T("page.out_service")
		}
	}
	for _, leg := range legs {
		if _, listed := remarks[leg.Truck]; !listed {
			trucks, remarks[leg.Truck] = append(trucks, leg.Truck), ""
		}
	}
	chart.Working, chart.Idle = len(sheets), len(trucks)-len(sheets)
	for _, truck := range trucks {
		sheet := sheets[truck]
		if !p.Filter.keeps(sheet) {
			continue
		}
		row := timelineRow{ID: truck, Truck: fit(string(truck), 62), Driver: fit(p.Driver(model.Leg{Truck: truck, Shift: shift.Start}), 100), Y: chart.Height}
		if len(sheet) == 0 {
			row.Remark = remarks[truck]
		}
		for i, leg := range sheet {
			b := span(clearOfNeighbours(sheet, i))
			p.label(&b, leg)
			if last := len(row.Bars) - 1; i > 0 && leg.SharesWith(sheet[i-1].Leg.Leg) {
				// A pair has one bar, which speaks for both.
				pair := &row.Bars[last]
				pair.Title, pair.Label = pair.Title+"\n"+b.Title, fit("2× "+pair.Label, b.Width)
				if strings.Contains(b.Class, "late") || strings.Contains(b.Class, "found") {
					pair.Class = b.Class
				}
				continue
			}
			row.Bars = append(row.Bars, b)
			if leg.Kind == model.Loaded && drawn(leg) != (model.Period{Start: leg.Start, End: leg.End}) {
				row.Printed = append(row.Printed, span(model.Period{Start: leg.Start, End: leg.End}))
			}
		}
		chart.Rows, chart.Height = append(chart.Rows, row), chart.Height+rowHeight
	}
	return chart
}

// drawn is when a leg is, as far as is known.
func drawn(leg planner.Driven) model.Period {
	if leg.ActualStart != 0 {
		leg.Expected.Start = min(leg.ActualStart, leg.Expected.End)
	}
	return leg.Expected
}

// clearOfNeighbours lets a reported time win where a truck that is ahead of its sheet makes two legs overlap.
func clearOfNeighbours(sheet []planner.Driven, i int) model.Period {
	period := drawn(sheet[i])
	if i > 0 && sheet[i].Kind != model.Loaded {
		period.Start = max(period.Start, sheet[i-1].Expected.End)
	}
	for _, later := range sheet[i+1:] {
		if later.ActualStart > period.Start && !later.SharesWith(sheet[i].Leg.Leg) {
			period.End = min(period.End, later.ActualStart)
		}
	}
	return model.Period{Start: min(period.Start, period.End), End: period.End}
}

func (p *todayPage) label(b *bar, leg planner.Driven) {
	b.Class, b.Task = classOf(leg), leg.Task
	b.Title = fmt.Sprintf("%s %s–%s %s", leg.Truck, p.Clock(drawn(leg).Start), p.Clock(leg.Expected.End), joinPlaces(leg.Places(), " → "))
	if leg.Kind != model.Loaded {
		b.Title += ", " + p.word(map[model.LegKind]say.Key{model.Empty: "label.empty", model.OnBreak: "label.break"}[leg.Kind])
		return
	}
	if p.MayChange && p.Chosen == 0 && leg.State == string(planner.StatePlanned) {
		b.Box = leg.Name
	}
	b.Label = fmt.Sprintf("%s %s", leg.Task, joinPlaces(leg.Places(), "→"))
	if fit(b.Label, b.Width) != b.Label {
		b.Label = fit(string(leg.Task), b.Width)
	}
	b.Title += fmt.Sprintf(", %s: %s", leg.Task, p.Standing(leg.MoveStatus))
	if p.Found.has(leg.Leg.Leg) {
		b.Class += " found"
	}
}

func fit(text string, width float64) string {
	const padding = 6
	return runewidth.Truncate(text, max(0, int((width-padding)/letterWidth)), "…")
}

func classOf(leg planner.Driven) string {
	switch {
	case leg.Kind != model.Loaded:
		return string(leg.Kind)
	case leg.Outcome == store.Failed || leg.Overdue > 0 || leg.Trouble != "" || leg.State == "void":
		return "late"
	}
	return strings.ReplaceAll(leg.State, " ", "-")
}

// Standing says in words how a move stands.
func (f frame) Standing(m planner.MoveStatus) string {
	parts := []string{f.StateName(m.State)}
	if m.State == "done" && m.Outcome == store.Unreported {
		parts[0] = f.T("state.presumed_done")
	}
	if late := behind(m); late > 0 && m.Outcome != store.Failed {
		parts = append(parts, f.T("page.behind", "length", f.Length(late)))
	}
	if m.Overdue > 0 {
		parts = append(parts, f.T("page.late", "length", f.Length(m.Overdue)))
	}
	if m.Trouble != "" {
		parts = append(parts, f.Why(m))
	}
	return strings.Join(parts, f.T("join.items"))
}

func joinPlaces(places []model.TerminalCode, arrow string) string {
	return strings.Join(view.Each(places, func(code model.TerminalCode) string { return string(code) }), arrow)
}
