package importers

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/weekdays"
	"drayd/solver/model"
)

var rushSchema = schema{holds: "file.holds.rush_hours", fields: []field{
	{name: "where", synonyms: "place location road terminal appliesto 位置 地点 范围", required: true},
	{name: "days", synonyms: "day weekdays weekday daysofweek dayofweek 星期"},
	{name: "start", synonyms: "from begin starttime fromtime 开始 开始时间", required: true},
	{name: "end", synonyms: "to until endtime totime 结束 结束时间", required: true},
	{name: "factor", synonyms: "multiplier timefactor slowdown 系数 倍数", required: true},
	{name: "note", synonyms: "notes comment comments remark 备注"},
}}

// Each row costs every trip a little time, whenever one is worked out.
const mostRushHours = 500

// ReadRushHours returns those of the network's roads and terminals. With an error, it still returns the good rows.
func ReadRushHours(file File, options Options, network *model.Network) ([]model.RushHour, error) {
	t, err := readTable(file, options, rushSchema)
	if err != nil {
		return nil, err
	}
	// With no days a row holds daily, so a column of them must not go unread.
	for _, column := range t.header.unused() {
		if !t.has("days") && t.header.holdsWeekdays(column) {
			return nil, file.refuse(0, *once.Advise("rush.days_unnamed", "column", strconv.Quote(t.header.cells[column])))
		}
	}
	if len(t.rows) > mostRushHours {
		return nil, file.refuse(0, *once.Advise("rush.too_many", "most", mostRushHours))
	}
	var (
		hours []model.RushHour
		lines []int
	)
	directory := NewDirectory(network.Terminals, options.Aliases)
	t.each(func(r *row) {
		rush := model.RushHour{Where: r.site("where", directory), Days: r.weekdays("days"), Start: r.timeOfDay("start") % model.Day, End: r.timeOfDay("end"), Factor: r.factor("factor")}
		if rush.End <= rush.Start {
			rush.End += model.Day
		}
		if earlier := slices.IndexFunc(hours, rush.Overlaps); earlier >= 0 && !r.bad {
			r.reject("start", once.Advise("rush.overlaps", "line", lines[earlier], "where", rush.Where.String()))
		}
		if !r.bad {
			hours, lines = append(hours, rush), append(lines, r.record.line)
		}
	})
	return hours, t.finish()
}

func (h header) holdsWeekdays(column int) bool {
	return slices.ContainsFunc(h.values(column), func(text string) bool {
		days, ok := weekdays.Parse(text)
		return ok && weekdays.SetOf(days...) != model.Daily
	})
}

var wholeSites = map[string]model.Site{
	"roads": {Road: true}, "road": {Road: true}, "allroads": {Road: true}, "道路": {Road: true}, "所有道路": {Road: true},
	"terminals": {}, "allterminals": {}, "码头": {}, "所有码头": {},
}

var arrows = strings.NewReplacer("->", ">", "→", ">", "＞", ">")

func (r *row) site(column string, directory *Directory) model.Site {
	text, _ := r.required(column)
	if site, isWhole := wholeSites[fold(text)]; isWhole || text == "" {
		return site
	}
	find := func(name string) model.TerminalCode {
		code, bad := directory.find(strings.TrimSpace(name))
		if bad != nil && !r.bad {
			r.reject(column, once.Advise("rush.unknown_site", "name", strconv.Quote(strings.TrimSpace(name))))
		}
		return code
	}
	from, to, isRoad := strings.Cut(arrows.Replace(text), ">")
	if !isRoad {
		return model.Site{From: find(text)}
	}
	site := model.Site{Road: true, From: find(from), To: find(to)}
	if site.From == site.To && !r.bad {
		r.reject(column, once.Advise("rush.no_road"))
	}
	return site
}

func (r *row) weekdays(column string) model.Weekdays {
	days, ok := weekdays.Parse(r.text(column))
	if !ok {
		r.reject(column, once.Advise("rush.bad_days"))
	}
	return weekdays.SetOf(days...)
}

// clockOrFraction may be minutes past midnight, or a spreadsheet's share of a day.
var clockOrFraction = regexp.MustCompile(`^0[.,]\d\d$`)

// timeOfDay counts from midnight, up to the next.
func (r *row) timeOfDay(column string) model.Minutes {
	text, ok := r.required(column)
	var s stamp
	if ok && (clockOrFraction.MatchString(text) || !s.readClockColumn(normaliseDate(text)) || s.hasOffset || s.seconds > secondsPerDay) {
		r.reject(column, once.Advise("rush.bad_time"))
	}
	return model.Minutes((s.seconds + 30) / 60)
}

func (r *row) factor(column string) model.Factor {
	text, ok := r.required(column)
	factor, bad := parseNumber(strings.Trim(text, "xX× "), r.table.decimal, float64(model.MostFactor))
	if ok && (bad != nil || model.Factor(factor) < model.LeastFactor || model.Factor(factor) > model.MostFactor) {
		r.reject(column, once.Advise("rush.bad_factor", "least", float64(model.LeastFactor), "most", float64(model.MostFactor)))
	}
	return model.Factor(factor)
}

// RushHourRows returns a file that ReadRushHours reads.
func RushHourRows(hours []model.RushHour) [][]string {
	clock := func(m model.Minutes) string {
		return fmt.Sprintf("%02d:%02d", int(m%model.Day/model.Hour), int(m%model.Hour))
	}
	rows := [][]string{{"where", "days", "start", "end", "factor"}}
	for _, rush := range hours {
		rows = append(rows, []string{rush.Where.String(), weekdays.Format(rush.Days), clock(rush.Start), clock(rush.End), strconv.FormatFloat(float64(rush.Factor), 'f', -1, 64)})
	}
	return rows
}
