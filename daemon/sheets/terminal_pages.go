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
	at      model.Instant
	truck   model.TruckID
	loading bool
}

// fewestVisitsListed spares a page for each customer's door. A gate with a quota has one anyway, since its visits must be booked.
const fewestVisitsListed = 5

func (w writer) terminalPages() []page {
	network, visits := &w.version.Problem.Network, map[model.TerminalCode][]visit{}
	for truck := range w.sheets {
		legs := w.standing(truck)
		for i, leg := range legs {
			if leg.Kind != model.Loaded || !network.Has(leg.To) || i > 0 && leg.SharesWith(legs[i-1]) {
				continue
			}
			steps := trip.PortOf(&w.version.Problem).OfLeg(leg, trip.CountSharing(legs[i:]))
			for k, start := range steps.StepStarts(model.Period{Start: leg.Start, End: leg.End}) {
				if step := steps[k]; step.Kind != trip.Drive {
					visits[step.From] = append(visits[step.From], visit{start, truck, step.Kind == trip.Load})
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
	t := table{Columns: []column{{Title: w.say("sheet.hour"), Percent: 16}, {Title: w.say("label.load"), Percent: 42}, {Title: w.say("label.unload"), Percent: 42}}}
	slices.SortFunc(visits, func(a, b visit) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.truck, b.truck)) })
	for hour := w.shift.Start; len(visits) > 0; hour = hour.Add(model.Hour) {
		var loading, unloading []string
		for ; len(visits) > 0 && visits[0].at < hour.Add(model.Hour); visits = visits[1:] {
			entry := string(visits[0].truck) + noBreakSpace + w.Clock(visits[0].at)
			if visits[0].loading {
				loading = append(loading, entry)
			} else {
				unloading = append(unloading, entry)
			}
		}
		if len(loading)+len(unloading) > 0 {
			t.Rows = append(t.Rows, plain(w.Span(hour, hour.Add(model.Hour)), strings.Join(loading, ", "), strings.Join(unloading, ", ")))
		}
	}
	return t
}
