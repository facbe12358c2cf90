package importers_test

import (
	"bytes"
	"encoding/csv"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"drayd/solver/model"
)

var layouts = flag.Int("layouts", 100, "how many random files to write and read back")

// written is a cell: its text in CSV and, if it has a format, its number in a workbook.
type written struct {
	text, format string
	number       float64
	isDate       bool
}

// laidColumn is one way to write something of each task.
type laidColumn struct {
	title, subtitle string
	cell            func(model.Task) written
}

type scribe struct{ *rand.Rand }

func oneOf[T any](s scribe, choices ...T) T { return choices[s.IntN(len(choices))] }

func (s scribe) tasks() []model.Task {
	tasks := make([]model.Task, 1+s.IntN(6))
	for i := range tasks {
		start := at(2, 0, 0).Add(model.Minutes(s.IntN(20 * 24 * 60)))
		tasks[i] = model.Task{
			ID: model.TaskID(fmt.Sprint(oneOf(s, "A", "00", "SO-", "单"), i+1)), From: "EAST", To: "WEST", Containers: 1 + s.IntN(30),
			Available: start, Deadline: start.Add(model.Minutes(1 + s.IntN(3*24*60))), Note: oneOf(s, "", "gate 4", "Total 3", "易碎, 轻放", `40" door`),
			Size: oneOf[model.Size](s, 20, 40, 45), Weight: model.Kilograms(100 * (30 + s.IntN(250))),
		}
		if s.IntN(2) == 0 {
			tasks[i].From, tasks[i].To = "WEST", "EAST"
		}
	}
	return tasks
}

func textColumn(title string, text func(model.Task) string) laidColumn {
	return laidColumn{title: title, cell: func(task model.Task) written { return written{text: text(task)} }}
}

func (s scribe) numberColumn(title string, number func(model.Task) float64) laidColumn {
	format := oneOf(s, "", "General", "0.0")
	return laidColumn{title: title, cell: func(task model.Task) written {
		return written{text: fmt.Sprint(number(task)), number: number(task), format: format}
	}}
}

// timeColumns writes a time in one column or two, in the port's zone or a named one.
func (s scribe) timeColumns(name, dateLayout string, of func(model.Task) model.Instant) []laidColumn {
	zone, remark := berlin, ""
	if s.IntN(4) == 0 {
		hours := s.IntN(20) - 9
		zone, remark = time.FixedZone("", hours*3600), fmt.Sprintf(" (UTC%+d)", hours)
	}
	typed, clockLayout := s.IntN(2) == 0, oneOf(s, "15:04", "15:04:05", "3:04 PM", "1504")
	column := func(title, subtitle, layout, format string, part func(serial float64) float64) laidColumn {
		return laidColumn{title, subtitle, func(task model.Task) written {
			moment := of(task).In(zone)
			_, offset := moment.Zone()
			cell := written{text: moment.Format(layout), number: part(25569 + float64(moment.Unix()+int64(offset))/86400), isDate: strings.Contains(format, "y")}
			if typed {
				cell.format = format
			}
			return cell
		}}
	}
	day, clock := func(serial float64) float64 { return float64(int(serial)) }, func(serial float64) float64 { return serial - float64(int(serial)) }
	switch s.IntN(3) {
	case 0:
		return []laidColumn{column(name+remark, "Date", dateLayout, "dd/mm/yyyy", day), column("", "Time", clockLayout, "h:mm", clock)}
	case 1:
		return []laidColumn{column(name+" date"+remark, "", dateLayout, "d-mmm-yy", day), column(name+" time"+remark, "", clockLayout, "h:mm AM/PM", clock)}
	}
	return []laidColumn{column(name+remark, "", dateLayout+" "+clockLayout, oneOf(s, "yyyy-mm-dd hh:mm", "m/d/yy h:mm", "dd.mm.yyyy hh:mm"), func(serial float64) float64 { return serial })}
}

func (s scribe) cargoColumns() []laidColumn {
	count := oneOf(s, "containers", "Qty", "No. of containers", "箱量", "数量 Quantity")
	size := textColumn(oneOf(s, "size", "Container type", "箱型"), func(task model.Task) string { return fmt.Sprint(task.Size, oneOf(s, "", "ft", "' HC")) })
	switch s.IntN(3) {
	case 0:
		return []laidColumn{textColumn(count, func(task model.Task) string { return fmt.Sprintf("%dx%dHC", task.Containers, task.Size) })}
	case 1:
		return []laidColumn{size, s.numberColumn(oneOf(s, "TEU", "Qty (TEU)"), func(task model.Task) float64 { return float64(task.Containers * min(2, int(task.Size)/20)) })}
	}
	return []laidColumn{size, s.numberColumn(count, func(task model.Task) float64 { return float64(task.Containers) })}
}

func (s scribe) columns() []laidColumn {
	dates := oneOf(s, "2006-01-02", "2006/1/2", "02.01.2006", "02/01/2006", "1/2/2006", "2 Jan 2006", "Jan 2", "2006年1月2日", "1月2日")
	unit := oneOf(s, "kg", "t", "tonnes")
	groups := [][]laidColumn{
		{textColumn(oneOf(s, "id", "Order No.", "订单号", "单号 Job"), func(task model.Task) string { return string(task.ID) })},
		{textColumn(oneOf(s, "from", "Origin", "起点/From"), func(task model.Task) string { return string(task.From) })},
		{textColumn(oneOf(s, "to", "Drop-off", "终点"), func(task model.Task) string { return strings.ToLower(string(task.To)) })},
		{textColumn(oneOf(s, "note", "Remarks", "备注"), func(task model.Task) string { return task.Note })},
		{s.numberColumn("Weight ("+unit+")", func(task model.Task) float64 {
			return float64(task.Weight) / map[bool]float64{true: 1, false: 1000}[unit == "kg"]
		})},
		s.cargoColumns(),
		s.timeColumns(oneOf(s, "available", "Ready", "Release"), dates, func(task model.Task) model.Instant { return task.Available }),
		s.timeColumns(oneOf(s, "deadline", "Due", "Cut-off"), dates, func(task model.Task) model.Instant { return task.Deadline }),
	}
	others := [][]laidColumn{
		{s.numberColumn(oneOf(s, "Amount (USD)", "Price", "Pallets"), func(model.Task) float64 { return float64(1 + s.IntN(400)) })},
		{textColumn("Status", func(model.Task) string { return oneOf(s, "open", "已确认", "") })},
		{textColumn("Booked on", func(model.Task) string { return "2026-02-20 09:15" })},
	}
	groups = append(groups, slices.DeleteFunc(others, func([]laidColumn) bool { return s.IntN(2) == 0 })...)
	s.Shuffle(len(groups), func(i, k int) { groups[i], groups[k] = groups[k], groups[i] })
	return slices.Concat(groups...)
}

func (s scribe) rowsOf(columns []laidColumn, tasks []model.Task) [][]written {
	rows := make([][]written, 2+len(tasks))
	for _, c := range columns {
		rows[0], rows[1] = append(rows[0], written{text: c.title}), append(rows[1], written{text: c.subtitle})
		for i, task := range tasks {
			rows[2+i] = append(rows[2+i], c.cell(task))
		}
	}
	return slices.Concat(oneOf(s, nil, [][]written{{{text: "Open orders"}}}), rows, oneOf(s, nil, [][]written{{{text: "Page 1 of 1"}}}))
}

func (s scribe) csv(t *testing.T, rows [][]written) string {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = oneOf(s, ',', ';', '\t')
	for _, row := range rows {
		var texts []string
		for _, cell := range row {
			texts = append(texts, cell.text)
		}
		require.NoError(t, w.Write(texts))
	}
	w.Flush()
	return out.String()
}

func (s scribe) workbook(t *testing.T, rows [][]written) string {
	const daysTo1904 = 1462
	book, from1904 := excelize.NewFile(), s.IntN(3) == 0
	require.NoError(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	for i, row := range rows {
		for k, cell := range row {
			place := fmt.Sprintf("%c%d", 'A'+k, i+1)
			if cell.isDate && from1904 {
				cell.number -= daysTo1904
			}
			if cell.format == "" {
				require.NoError(t, book.SetCellStr("Sheet1", place, cell.text))
			} else {
				require.NoError(t, setNumber(book, place, cell.number, excelize.Style{CustomNumFmt: &cell.format}))
			}
		}
	}
	return saved(t, book)
}

func TestAnyLayoutGivesTheSameTasksOrARefusal(t *testing.T) {
	refused := 0
	for seed := range *layouts {
		s := scribe{rand.New(rand.NewPCG(uint64(seed), 13))}
		want := s.tasks()
		rows := s.rowsOf(s.columns(), want)
		tasks, _, err := read(oneOf(s, s.csv, s.workbook)(t, rows), options())
		if err != nil {
			t.Log(seed, err)
			refused++
			continue
		}
		require.Equal(t, want, tasks, "seed %d:\n%s", seed, s.csv(t, rows))
	}
	t.Logf("%d of %d were refused", refused, *layouts)
	require.Less(t, refused, *layouts/10, "only a file whose dates could be read two ways is refused")
}
