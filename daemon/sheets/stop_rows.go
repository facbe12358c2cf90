package sheets

import (
	"slices"
	"strings"

	"drayd/solver/model"
)

// byWayOfStop splits a load's row into three, as the driver meets them: to the stop, the stay, and on.
func (w writer) byWayOfStop(load row, leg model.Leg) []row {
	network, stop := &w.version.Problem.Network, w.StopOf(leg, w.tasks[leg.Task])
	var there model.Metres
	if network.HasAll(leg.Places()) {
		there = network.Road(leg.From, leg.Via).Distance
	}
	onward := row{Strong: true, Cells: slices.Clone(load.Cells)}
	load.Cells[1], load.Cells[4], load.Cells[5] = cell{Main: w.Span(leg.Start, stop.Arrives)}, w.place(leg.Via), cell{Main: km(there)}
	onward.Cells[0], onward.Cells[1], onward.Cells[2].Small = cell{}, cell{Main: w.Span(stop.Leaves, leg.End)}, w.say("sheet.goes_on")
	onward.Cells[3], onward.Cells[5] = w.place(leg.Via), cell{Main: km(leg.Distance - there)}

	stay := plain("", w.Span(stop.Arrives, stop.Leaves), w.say("sheet.stop_on_the_way"), "", "", "", "", "")
	stay.Strong, stay.Cells[3], stay.Note = true, w.place(leg.Via), strings.Join(stop.Terms, " · ")
	if address := w.addressOf(leg.Via); address != "" {
		stay.Note += "\n" + address
	}
	return []row{load, stay, onward}
}

// addressOf has the contact too. It is empty if neither is known.
func (w writer) addressOf(code model.TerminalCode) string {
	network := &w.version.Problem.Network
	if !network.Has(code) {
		return ""
	}
	place := network.Terminal(code)
	if place.Contact == "" {
		return place.Address
	}
	return strings.TrimPrefix(place.Address+" · "+w.say("sheet.contact")+": "+place.Contact, " · ")
}
