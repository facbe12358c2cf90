package importers

import (
	"strings"

	"drayd/solver/model"
)

var planSchema = schema{holds: "file.holds.plan", needless: "seq latemin actualstart container driver deadline carrier box loaded atdestination via atstop leftstop customer waitingmin agreedmin camelatemin", fields: []field{
	{name: "truck", synonyms: truckSynonyms, required: true},
	{name: "kind", synonyms: "type", required: true},
	{name: "task", synonyms: "id " + idSynonyms},
	{name: "from", synonyms: fromSynonyms, required: true},
	{name: "to", synonyms: toSynonyms, required: true},
	{name: "start", required: true, isTime: true},
	{name: "end", required: true, isTime: true},
	{name: "shift_start", isTime: true},
	{name: "km", measure: distance},
	{name: "outcome"},
	{name: "actual_end", isTime: true},
	{name: "delivered", isTime: true},
}}

// LegRow is a leg and where it was read.
type LegRow struct {
	model.Leg
	Line int
	// History says that the file is of what was driven, and Strayed that this leg did not go as printed.
	History, Strayed bool
	// Delayed says that a history has its container delivered later than printed.
	Delayed bool

	// stated is the distance that the file gives, if any.
	stated *model.Metres
}

// WithShape returns the row as a load of a task that has the shape, which a plan file leaves to the tasks.
func (r LegRow) WithShape(shape model.Shape, network *model.Network) LegRow {
	r.Shape = shape
	if shape.Via != "" {
		r.Distance = distanceOf(r.stated, network.Through(r.Places()))
	}
	return r
}

// distanceOf takes a stated one as right if it is the road's, rounded to one decimal.
func distanceOf(stated *model.Metres, road model.Road) model.Metres {
	const rounding model.Metres = 51
	if stated == nil || max(*stated-road.Distance, road.Distance-*stated) <= rounding {
		return road.Distance
	}
	return *stated
}

// ReadPlan reads a plan file. Where it leaves out a leg's shift or km, they are worked out.
func ReadPlan(file File, options Options, network *model.Network, calendar model.Calendar) ([]LegRow, error) {
	const longestKm = 999
	options.Columns = nil
	t, err := readTable(file, options, planSchema)
	if err != nil {
		return nil, err
	}
	directory := NewDirectory(network.Terminals, options.Aliases)
	var legs []LegRow
	history := t.has("actual_end")
	t.each(func(r *row) {
		// A history also lists what was delivered outside the plan, which no truck of the fleet drove.
		if history && strings.EqualFold(r.text("kind"), "outside") {
			return
		}
		leg := model.Leg{
			Truck: model.TruckID(r.name("truck")), Kind: model.LegKind(strings.ToLower(r.name("kind"))),
			From: r.terminal("from", directory), To: r.terminal("to", directory), Start: r.time("start", edge{}), End: r.time("end", edge{}),
		}
		if r.bad {
			return
		}
		strayed := r.text("outcome") == "failed" || r.text("outcome") == "void"
		if leg.Kind == model.Loaded && strayed {
			leg.Kind = model.Empty
		}
		strayed = strayed || r.text("actual_end") != "" && r.time("actual_end", edge{}) != leg.End
		if leg.Kind == model.Loaded {
			leg.Task = model.TaskID(r.name("task"))
		}
		leg.Shift = calendar.ShiftAt(leg.Start).Start
		if r.text("shift_start") != "" {
			leg.Shift = r.time("shift_start", edge{})
		}
		var stated *model.Metres
		if r.text("km") != "" {
			stated = new(model.Kilometres(r.number("km", 0, longestKm)))
		}
		leg.Distance = distanceOf(stated, network.Road(leg.From, leg.To))
		if n := len(legs); n > 0 && leg.SharesWith(legs[n-1].Leg) && r.text("km") == "" {
			leg.Distance = 0
		}
		delayed := history && r.text("delivered") != "" && r.time("delivered", edge{}) > leg.End
		legs = append(legs, LegRow{leg, r.record.line, history, strayed, delayed, stated})
	})
	return legs, t.finish()
}
