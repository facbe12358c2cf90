package main

import (
	"time"

	"drayd/daemon/view"
	"drayd/internal/say"
)

// local shortens an RFC 3339 time that is in the port's zone already.
func local(rfc3339 string) string {
	t, _ := time.Parse(time.RFC3339, rfc3339)
	return t.Format("2006-01-02 15:04")
}

// sheetsByShift writes one line for each shift. The entry is given the shift and its trucks.
func (t *text) sheetsByShift(entry say.Key, sheets []view.Sheet) {
	for len(sheets) > 0 {
		shift := sheets[0].Shift
		var trucks []say.Message
		for ; len(sheets) > 0 && sheets[0].Shift == shift; sheets = sheets[1:] {
			trucks = append(trucks, describeSheet(sheets[0]))
		}
		t.say(say.Of(entry, "shift", local(shift), "trucks", say.List(trucks...)))
	}
}

func describeSheet(sheet view.Sheet) say.Message {
	switch sheet.Change {
	case "new":
		return say.Of("diff.sheet_new", "truck", sheet.Truck)
	case "withdrawn":
		return say.Of("diff.sheet_withdrawn", "truck", sheet.Truck)
	}
	return say.Text(string(sheet.Truck))
}

func (t *text) plan(p view.Plan) {
	t.say(say.Of("summary.version", "version", p.Version.Version, "start", local(p.Start), "end", local(p.End)))
	for _, id := range p.Supersedes {
		t.say(say.Of("summary.supersedes", "version", id))
	}
	t.summary(p.Summary, p.Leftovers)
	t.sheetsByShift("summary.reprint", p.Reprint)
	for _, leg := range p.Withdrawn {
		t.say(say.Of("summary.leg_withdrawn", "truck", leg.Truck, "shift", local(leg.Shift), "from", leg.From, "to", leg.To, "time", local(leg.Start)))
	}
}
