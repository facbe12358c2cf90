package sheets

import (
	"slices"
	"strconv"
	"strings"

	"drayd/daemon/internal/briefing"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// shortestWait is the least gap between legs that gets a line of its own.
const shortestWait model.Minutes = 1

func (w writer) truckPage(truck model.TruckID) page {
	legs, mark := w.sheets[truck], w.marks[model.SheetID{Shift: w.shift.Start, Truck: truck}]
	p := page{Title: w.say("label.truck_named", "truck", truck), Subtitle: w.subtitle()}
	switch {
	case len(legs) == 0:
		p.Mark, p.Facts = w.say("sheet.withdrawn_mark"), []fact{{w.say("label.note"), w.say("label.truck_no_work_shift")}}
		return p
	case mark.Revision > 0:
		p.Mark = w.say("label.revised", "revision", mark.Revision)
	case w.shift.Start >= w.version.PrintedUntil:
		p.Mark = w.say("sheet.draft_mark")
	}
	first := legs[0]
	p.Facts = []fact{{w.say("label.driver"), mark.Driver}, {w.say("sheet.take_over"), w.Clock(first.Start) + " · " + w.placeName(first.From)}}

	route := table{Columns: []column{
		{Title: "#", Percent: 5}, {Title: w.say("label.time"), Percent: 15}, {Title: w.say("label.leg"), Percent: 14},
		{Title: w.say("label.from"), Percent: 21}, {Title: w.say("label.to"), Percent: 22}, {Title: w.say("label.km"), Percent: 8, Right: true},
		{Title: w.say("sheet.actual"), Percent: 9, Box: true}, {Title: w.say("sheet.done"), Percent: 6, Box: true},
	}}
	number := 0
	for i, leg := range legs {
		box := w.boxes[truck][i]
		if i > 0 && leg.SharesWith(legs[i-1]) {
			pair := &route.Rows[len(route.Rows)-1]
			pair.Cells[2].Small = w.say("sheet.pair")
			if leg.Task != legs[i-1].Task || box != 0 {
				pair.Note += "\n" + w.loadNote(leg, box)
			}
			continue
		}
		number++
		if free := w.freeBefore(legs, i); leg.Start.Sub(free) >= shortestWait {
			wait := plain("", w.Span(free, leg.Start), w.say("sheet.wait")+" "+w.duration(leg.Start.Sub(free)), "", "", "", "", "")
			wait.Minor, wait.Note = true, w.HourToWaitFor(legs[i:], w.tasks[leg.Task])
			route.Rows = append(route.Rows, wait)
		}
		line := w.legRow(number, leg, box)
		if booked := w.GateHours(legs[i:]); booked != "" {
			line.Note += "\n" + booked
		}
		if leg.Via == "" || w.isNotMade(leg, box) {
			route.Rows = append(route.Rows, line)
		} else {
			route.Rows = append(route.Rows, w.byWayOfStop(line, leg)...)
		}
	}
	p.Tables, p.Code = append([]table{route}, w.addresses(legs)...), w.codeFor(truck)
	end := w.endOf(truck)
	if end.label == outOfService {
		p.Facts = append(p.Facts, fact{w.say("sheet.stop"), w.say("sheet.out_of_service_since", "time", w.Clock(end.at))})
	}
	p.Footer = []fact{
		{w.say(end.label), w.Clock(end.at) + " · " + w.placeName(end.place)},
		{w.say("sheet.totals"), w.totals(w.standing(truck))},
		{w.say("sheet.signature"), ""},
	}
	return p
}

// addresses lists those that are known, in the order in which the driver comes to them.
func (w writer) addresses(legs []model.Leg) []table {
	list := table{Columns: []column{{Title: w.say("label.terminal"), Percent: 34}, {Title: w.say("sheet.address"), Percent: 66}}}
	listed := map[model.TerminalCode]bool{}
	for _, leg := range legs {
		for _, code := range leg.Places() {
			if address := w.addressOf(code); !listed[code] && address != "" {
				list.Rows = append(list.Rows, plain(w.placeName(code), address))
			}
			listed[code] = true
		}
	}
	if len(list.Rows) == 0 {
		return nil
	}
	return []table{list}
}

// ending is how a sheet ends.
type ending struct {
	label say.Key
	at    model.Instant
	place model.TerminalCode
}

const outOfService say.Key = "label.out_service"

// endOf is the end of the last leg, unless the version knows that the truck never got there.
func (w writer) endOf(id model.TruckID) ending {
	last, problem := w.sheets[id][len(w.sheets[id])-1], w.version.Problem
	end := ending{"sheet.leave_truck", last.End, last.To}
	i := slices.IndexFunc(problem.Fleet, func(t model.Truck) bool { return t.ID == id })
	if i < 0 || last.Start >= problem.Start {
		return end
	}
	end.place = problem.StartOf(problem.Fleet[i])
	for _, outage := range problem.Fleet[i].Outages {
		if outage.Contains(problem.Start) && w.shift.Contains(outage.Start) {
			end.label, end.at = outOfService, outage.Start
		}
	}
	return end
}

// freeBefore is when the wait for a leg begins. A truck that is behind its sheet does not wait for as long as that says.
func (w writer) freeBefore(legs []model.Leg, i int) model.Instant {
	if i == 0 {
		return legs[0].Start
	}
	free := legs[i-1].End
	for _, truck := range w.version.Problem.Fleet {
		if truck.ID == legs[i].Truck && (truck.FreeFrom <= legs[i].Start || legs[i].Start >= w.version.Problem.Start) {
			free = max(free, truck.FreeFrom)
		}
	}
	return free
}

func (w writer) totals(legs []model.Leg) string {
	f := model.Plan{Legs: legs}.Figures()
	return w.say("sheet.moved_km_loaded_km", "count", f.Moved, "loaded", km(f.Loaded), "empty", km(f.Empty))
}

func (w writer) legRow(number int, leg model.Leg, box store.Box) row {
	r := row{Cells: []cell{
		{Main: strconv.Itoa(number)}, {Main: w.Span(leg.Start, leg.End)}, {Main: w.say("label.empty")},
		w.place(leg.From), w.place(leg.To), {Main: km(leg.Distance)}, {}, {},
	}}
	switch leg.Kind {
	case model.Empty:
	case model.OnBreak:
		r.Cells[2], r.Cells[4], r.Cells[5] = cell{w.say("label.break"), w.duration(leg.End.Sub(leg.Start))}, cell{}, cell{}
	case model.Loaded:
		r.Strong, r.Cells[2].Main, r.Note = true, w.say("sheet.loaded"), w.loadNote(leg, box)
		if w.isNotMade(leg, box) {
			r.Strong, r.Cells[1].Main, r.Cells[2].Main = false, w.Clock(leg.Start), w.say("sheet.not_made")
		}
	}
	return r
}

// loadNote has the full width, so that a long id or number is never broken.
func (w writer) loadNote(leg model.Leg, box store.Box) string {
	task := w.tasks[leg.Task]
	parts := []string{w.say("label.task") + " " + string(leg.Task)}
	number := briefing.Markings(task, w.version.NumberOf(task, box), box != 0)
	if box != 0 {
		parts = append(parts, w.say("sheet.container_named", "box", box.Of(leg.Task)))
	}
	if number != "" && !strings.HasSuffix(string(leg.Task), number) {
		parts = append(parts, number)
	}
	if w.isNotMade(leg, box) {
		return strings.Join(append(parts, w.say("sheet.do_not_go_on")), " · ")
	}
	terms := strings.Join(append(parts, w.Terms(task, leg.Late)...), " · ")
	return strings.Join(append([]string{terms}, w.Remarks(task)...), "\n")
}
