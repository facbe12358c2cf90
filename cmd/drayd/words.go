package main

import (
	"strconv"
	"time"

	"drayd/daemon/view"
	"drayd/internal/say"
)

// local shortens an RFC 3339 time that is in the port's zone already.
func local(rfc3339 string) string {
	t, _ := time.Parse(time.RFC3339, rfc3339)
	return t.Format("2006-01-02 15:04")
}

func (t *text) summary(s view.Summary) {
	t.say(say.List(say.Of("summary.empty_km", "km", view.Km(s.EmptyKm)), s.ProofMessage()))
	t.figures(s.Figures)
	for _, advice := range s.AdviceMessages() {
		t.say(advice)
	}
}

func (t *text) figures(f view.Figures) {
	t.say(say.Of("summary.loaded_km", "km", view.Km(f.LoadedKm), "ldr", view.Percent(f.LDR), "count", f.DriverShifts))
	moved := say.Of("summary.moved", "count", f.Moved)
	if f.Late > 0 {
		moved = say.Aside(moved, say.Of("task.some_late", "count", f.Late))
	}
	t.say(say.List(moved, say.Of("diff.unserved", "count", f.Unserved), say.Of("diff.deferred", "count", f.Deferred)))
}

func (t *text) unserved(left view.Leftovers) {
	if len(left.UnservedTasks) == 0 {
		return
	}
	rows := [][]string{t.headings("summary.heading.unserved", "label.containers", "task.why")}
	for _, task := range left.UnservedTasks {
		rows = append(rows, []string{string(task.Task), strconv.Itoa(task.Containers), t.words(task.ReasonMessage())})
	}
	t.line("")
	t.table(rows)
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
	t.summary(p.Summary)
	t.sheetsByShift("summary.reprint", p.Reprint)
	for _, leg := range p.Withdrawn {
		t.say(say.Of("summary.leg_withdrawn", "truck", leg.Truck, "shift", local(leg.Shift), "from", leg.From, "to", leg.To, "time", local(leg.Start)))
	}
	t.unserved(p.Leftovers)
}
