package board

import (
	"fmt"
	"slices"
	"strings"

	"drayd/daemon/internal/briefing"
	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// sheetDrawing is one edition of a sheet. Nothing in it follows the clock alone, so that it is sent again only when it has news.
type sheetDrawing struct {
	frame
	planner.Sheet
	Paper briefing.Writer
	Truck model.TruckID
	// Ends is when the link does.
	Ends model.Instant
	Over bool

	Trips []tripCard
	// Closing has the lines after the last load.
	Closing []string
	Changes sheetChanges
}

// tripCard has the one or two loads on a chassis, and the lines of the sheet that lead up to them.
type tripCard struct {
	Lead  []string
	Loads []loadCard
}

type loadCard struct {
	planner.Driven
	// Title names the container as the paper does.
	Title, Markings string
	Terms           string
	Remarks         []string
	// Orders changes whenever what is asked of the driver does, in whichever language it is read.
	Orders  string
	Reports []store.Fact
	// IsStray says that it is on no line of the sheet.
	IsStray bool
}

func (s *sheetDrawing) add(truck model.TruckID, sheet planner.Sheet) {
	s.Truck, s.Sheet = truck, sheet
	s.Paper = briefing.Writer{Language: s.language(), Shift: sheet.Shift, Port: s.Config.Trips()}
	legs := view.Each(sheet.Legs, func(leg planner.Driven) model.Leg { return leg.Leg.Leg })
	for i, leg := range sheet.Legs {
		if i > 0 && legs[i].SharesWith(legs[i-1]) {
			pair := &s.Trips[len(s.Trips)-1]
			pair.Loads = append(pair.Loads, s.loadCardOf(leg, sheet.Reports[leg.ID], s.gateHours(legs[i-1:])))
			continue
		}
		if i > 0 && leg.Start > max(legs[i-1].End, sheet.Legs[i-1].Expected.End) {
			s.Closing = append(s.Closing, s.describeWait(max(legs[i-1].End, sheet.Legs[i-1].Expected.End), legs[i:]))
		}
		switch leg.Kind {
		case model.Loaded:
			s.Trips, s.Closing = append(s.Trips, tripCard{s.Closing, []loadCard{s.loadCardOf(leg, sheet.Reports[leg.ID], s.gateHours(legs[i:]))}}), nil
		case model.OnBreak:
			s.Closing = append(s.Closing, s.T("phone.break", "time", s.Paper.Span(leg.Start, leg.End), "terminal", s.Place(leg.From)))
		case model.Empty:
			s.Closing = append(s.Closing, s.T("phone.empty", "time", s.Paper.Span(leg.Start, leg.End), "from", s.Place(leg.From), "to", s.Place(leg.To), "km", view.Km(leg.Distance.Km())))
		}
	}
	for _, stray := range sheet.Strays {
		s.Trips = append(s.Trips, tripCard{Loads: []loadCard{s.strayCardOf(stray)}})
	}
}

// isOnPort is false of a leg at a terminal that the port has lost since the sheet was made.
func (s *sheetDrawing) isOnPort(leg model.Leg) bool {
	return s.Config.Port.HasAll(leg.Places())
}

func (s *sheetDrawing) gateHours(legs []model.Leg) string {
	if !s.isOnPort(legs[0]) {
		return ""
	}
	return s.Paper.GateHours(legs)
}

func (s *sheetDrawing) describeWait(from model.Instant, legs []model.Leg) string {
	wait := s.T("phone.wait", "time", s.Paper.Span(from, legs[0].Start), "length", s.Length(legs[0].Start.Sub(from)))
	if !s.isOnPort(legs[0]) {
		return wait
	}
	return dotted(wait, s.Paper.HourToWaitFor(legs, s.Tasks[legs[0].Task]))
}

func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func (s *sheetDrawing) loadCardOf(leg planner.Driven, reports []store.Fact, gateHours string) loadCard {
	task := s.Tasks[leg.Task]
	return loadCard{
		Driven: leg, Title: s.TitleOf(task, leg.Box), Markings: briefing.Markings(task, leg.Number, true), Reports: reports,
		Terms: dotted(append(s.Paper.Terms(task, leg.Late), gateHours)...), Remarks: s.Paper.Remarks(task),
		Orders: digest(fmt.Append(nil, task.Container, task.Size, task.Requires, task.Available, task.PickupBy, task.DeliverFrom, task.Deadline, task.Details, task.Note,
			task.Via, task.ViaFrom, task.ViaBy, task.ArriveBy))[:8],
	}
}

func (s *sheetDrawing) strayCardOf(stray questions.Stray) loadCard {
	var leg planner.Driven
	task := s.Tasks[stray.Task]
	leg.Task, leg.Box, leg.From, leg.To, leg.Shape = stray.Task, stray.Box, task.From, task.To, task.Shape
	if listed := boxes.NumbersOf(task); stray.Box > 0 && int(stray.Box) <= len(listed) {
		leg.Number = listed[stray.Box-1]
	}
	card := s.loadCardOf(leg, stray.Reports, "")
	card.IsStray = true
	return card
}

// TitleOf leaves out which container it is, if its task has only one.
func (s sheetDrawing) TitleOf(task model.Task, box store.Box) string {
	if task.Containers > 1 && box != 0 {
		return string(box.Of(task.ID))
	}
	return string(task.ID)
}

// Totals are those of the paper.
func (s sheetDrawing) Totals() string {
	var plan model.Plan
	for _, leg := range s.Legs {
		if leg.Outcome != store.Failed {
			plan.Legs = append(plan.Legs, leg.Leg.Leg)
		}
	}
	f := plan.Figures()
	return s.T("sheet.moved_km_loaded_km", "count", f.Moved, "loaded", view.Km(f.Loaded.Km()), "empty", view.Km(f.Empty.Km()))
}

// Conflicts are the loads that cannot be driven as the sheet has them.
func (s sheetDrawing) Conflicts() (loads []loadCard) {
	for _, trip := range s.Trips {
		for _, load := range trip.Loads {
			if load.Conflict && load.Outcome == store.Unreported {
				loads = append(loads, load)
			}
		}
	}
	return loads
}

// ReasonsForFailure has the words for each.
func (s sheetDrawing) ReasonsForFailure() (choices []struct{ Value, Label string }) {
	for _, obstacle := range store.Obstacles() {
		choices = append(choices, struct{ Value, Label string }{string(obstacle), s.word("obstacle." + say.Key(obstacle))})
	}
	return choices
}

// ZoneOffset is in seconds, for the times of taps that drayd has yet to hear of.
func (s sheetDrawing) ZoneOffset() int {
	_, offset := s.local(s.Now).Zone()
	return offset
}
