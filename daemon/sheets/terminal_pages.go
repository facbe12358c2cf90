package sheets

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// visit is a truck at a gate.
type visit struct {
	at    model.Instant
	truck model.TruckID
	kind  trip.Kind
}

// fewestVisitsListed spares a page for each customer's door. A gate with a quota has one anyway, since its visits must be booked.
const fewestVisitsListed = 5

func (w writer) terminalPages() []page {
	network, visits := &w.version.Problem.Network, map[model.TerminalCode][]visit{}
	for truck := range w.sheets {
		legs := w.standing(truck)
		for i, leg := range legs {
			if leg.Kind != model.Loaded || !network.HasAll(leg.Places()) || i > 0 && leg.SharesWith(legs[i-1]) {
				continue
			}
			steps := trip.PortOf(&w.version.Problem).OfLeg(leg, trip.CountSharing(legs[i:]))
			for k, start := range steps.StepStarts(model.Period{Start: leg.Start, End: leg.End}) {
				if step := steps[k]; step.Kind != trip.Drive {
					visits[step.From] = append(visits[step.From], visit{start, truck, step.Kind})
				}
			}
		}
	}
	var pages []page
	for _, code := range slices.Sorted(maps.Keys(visits)) {
		if len(visits[code]) < fewestVisitsListed && network.Terminal(code).VisitsPerHour == 0 {
			continue
		}
		pages = append(pages, page{
			Title: w.say("sheet.expected_at", "terminal", code), Subtitle: w.subtitle(),
			Facts: []fact{{w.say("label.terminal"), w.placeName(code)}}, Tables: []table{w.visitsByHour(visits[code])},
		})
	}
	return pages
}

func (w writer) visitsByHour(visits []visit) table {
	kinds, titles := []trip.Kind{trip.Load, trip.Unload}, []string{w.say("label.load"), w.say("label.unload")}
	if slices.ContainsFunc(visits, func(v visit) bool { return v.kind == trip.Stay }) {
		kinds, titles = append(kinds, trip.Stay), append(titles, w.say("column_label.via"))
	}
	t := table{Columns: []column{{Title: w.say("sheet.hour"), Percent: 16}}}
	for _, title := range titles {
		t.Columns = append(t.Columns, column{Title: title, Percent: 84 / len(titles)})
	}
	slices.SortFunc(visits, func(a, b visit) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.truck, b.truck)) })
	for hour := w.shift.Start; len(visits) > 0; hour = hour.Add(model.Hour) {
		entries := map[trip.Kind][]string{}
		for ; len(visits) > 0 && visits[0].at < hour.Add(model.Hour); visits = visits[1:] {
			entries[visits[0].kind] = append(entries[visits[0].kind], string(visits[0].truck)+noBreakSpace+w.Clock(visits[0].at))
		}
		if len(entries) == 0 {
			continue
		}
		cells := []string{w.Span(hour, hour.Add(model.Hour))}
		for _, kind := range kinds {
			cells = append(cells, strings.Join(entries[kind], ", "))
		}
		t.Rows = append(t.Rows, plain(cells...))
	}
	return t
}
