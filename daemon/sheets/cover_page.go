package sheets

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"drayd/solver/model"
)

// A move has little slack if it ends within littleSlack of its deadline, or of the configured margin if that is more.
const littleSlack model.Minutes = 30

// mostTight limits the list of such moves; late ones are all listed.
const mostTight = 15

func (w writer) coverPage() page {
	legs := model.LegsIn(w.version.StandingLegs(), w.shift.Period)
	p := page{Title: w.say("sheet.dispatchers_cover_sheet"), Subtitle: w.subtitle(), Facts: []fact{
		{w.say("sheet.trucks_out"), w.say("sheet.some_of_all", "count", len(w.sheets), "all", len(w.version.Problem.Fleet))},
		{w.say("sheet.totals"), w.totals(legs)},
		{w.say("label.sheets_reprint"), w.reprints()},
	}}
	if len(w.version.Plan.Unserved) == 0 {
		p.Facts = append(p.Facts, fact{w.say("label.unserved_containers"), w.say("label.none")})
	}
	if forecast := w.version.Advice.Forecast; forecast != nil {
		p.Facts = append(p.Facts, fact{w.say("sheet.expected_time"), w.say("sheet.whole_plans_moves", "percent", fmt.Sprintf("%.1f", 100*forecast.OnTime))})
	}
	if w.shift.Start >= w.version.PrintedUntil {
		p.Mark = w.say("sheet.draft_mark")
	}
	p.Tables = slices.DeleteFunc([]table{w.unserved(), w.riskyMoves(), w.tightMoves(legs), w.handovers()}, func(t table) bool { return len(t.Rows) == 0 })
	return p
}

func (w writer) reprints() string {
	var trucks []model.TruckID
	for _, id := range w.version.Reprint {
		switch {
		case id.Shift != w.shift.Start:
		case w.sheets[id.Truck] == nil:
			trucks = append(trucks, id.Truck+model.TruckID(" ("+w.say("sheet.withdrawn")+")"))
		default:
			trucks = append(trucks, id.Truck)
		}
	}
	return cmp.Or(truckList(trucks), w.say("label.none"))
}

func (w writer) unserved() table {
	t := table{Title: w.say("label.unserved_containers"), Columns: []column{
		{Title: w.say("label.task"), Percent: 16}, {Title: w.say("label.containers"), Percent: 12, Right: true}, {Title: w.say("label.from"), Percent: 11},
		{Title: w.say("label.to"), Percent: 11}, {Title: w.say("label.deadline"), Percent: 15}, {Title: w.say("sheet.reason"), Percent: 35},
	}}
	for _, left := range w.version.Plan.Unserved {
		task := w.tasks[left.Task]
		r := plain(string(task.ID), strconv.Itoa(left.Containers), string(task.From), string(task.To), w.When(task.Deadline), "")
		r.Cells[5].Small = w.reason(left.Reason)
		t.Rows = append(t.Rows, r)
	}
	return t
}

func (w writer) riskyMoves() table {
	t := table{Title: w.say("label.likeliest_late"), Columns: []column{
		{Title: w.say("label.truck"), Percent: 15}, {Title: w.say("label.task"), Percent: 22}, {Title: w.say("label.to"), Percent: 14},
		{Title: w.say("sheet.loads"), Percent: 13}, {Title: w.say("label.deadline"), Percent: 16}, {Title: w.say("sheet.chance"), Percent: 20},
	}}
	for _, move := range cmp.Or(w.version.Advice.Forecast, &model.Forecast{}).Riskiest {
		if task := w.tasks[move.Task]; move.Shift == w.shift.Start {
			t.Rows = append(t.Rows, plain(string(move.Truck), string(move.Task), string(task.To), w.Clock(move.Start), w.When(w.due(move.Task)), fmt.Sprintf("%.0f%%", 100*move.Chance)))
		}
	}
	return t
}

func (w writer) tightMoves(legs []model.Leg) table {
	t := table{Title: w.say("sheet.moves_little_slack"), Columns: []column{
		{Title: w.say("label.truck"), Percent: 15}, {Title: w.say("label.task"), Percent: 22}, {Title: w.say("label.to"), Percent: 14},
		{Title: w.say("label.delivered"), Percent: 13}, {Title: w.say("label.deadline"), Percent: 16}, {Title: w.say("sheet.slack"), Percent: 20},
	}}
	// A sheet that stands though its truck is behind has the printed times, and says only how late that makes a move.
	slack := func(leg model.Leg) model.Minutes { return cmp.Or(-leg.Late, w.due(leg.Task).Sub(leg.End)) }
	tight := slices.DeleteFunc(slices.Clone(legs), func(leg model.Leg) bool {
		return leg.Kind != model.Loaded || slack(leg) >= max(littleSlack, w.version.Problem.Rules.Slack)
	})
	slices.SortStableFunc(tight, func(a, b model.Leg) int { return cmp.Compare(slack(a), slack(b)) })
	for i, leg := range tight {
		if i >= mostTight && leg.Late == 0 {
			more := plain("", w.say("join.more", "count", len(tight)-i), "", "", "", "")
			more.Minor = true
			t.Rows = append(t.Rows, more)
			break
		}
		r := plain(string(leg.Truck), string(leg.Task), string(leg.To), w.Clock(w.due(leg.Task).Add(-slack(leg))), w.When(w.due(leg.Task)), w.duration(slack(leg)))
		if leg.Late > 0 {
			r.Strong, r.Cells[5].Main = true, w.say("sheet.late_by", "length", w.duration(leg.Late))
		}
		t.Rows = append(t.Rows, r)
	}
	return t
}

// handovers lists where drivers leave their trucks or, in the last of several shifts, where they find them.
func (w writer) handovers() table {
	t := table{Title: w.say("sheet.handover_points"), Columns: []column{{Title: w.say("label.terminal"), Percent: 34}, {Title: w.say("label.trucks"), Percent: 66}}}
	stint := w.version.Problem.StintFrom(w.shift.Start)
	if len(stint) == 1 && !w.shift.Night {
		return t
	}
	byPlace := map[model.TerminalCode][]model.TruckID{}
	for _, truck := range slices.Sorted(maps.Keys(w.sheets)) {
		at := w.endOf(truck).place
		if w.shift == stint[len(stint)-1] {
			at = w.sheets[truck][0].From
		}
		byPlace[at] = append(byPlace[at], truck)
	}
	for _, code := range slices.Sorted(maps.Keys(byPlace)) {
		t.Rows = append(t.Rows, plain(w.placeName(code), truckList(byPlace[code])))
	}
	return t
}

func (w writer) due(id model.TaskID) model.Instant { return w.Port.Due(new(w.tasks[id])) }
