package view

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"drayd/importers"
	"drayd/internal/say"
)

// statsTable is one part of the report. Each row is a name and its figures.
type statsTable struct {
	by      string
	columns []string
	names   []string
	figures [][]*float64
}

var (
	workColumns     = []string{"containers", "on_time", "confirmed", "unconfirmed", "failed", "missed", "loaded_km", "empty_km", "ldr", "driver_shifts", "hours"}
	terminalColumns = []string{"loadings", "loadings_timed", "load_min", "unloadings", "unloadings_timed", "unload_min"}
	// laterColumns are of work too. They come last, so that the others keep their places.
	laterColumns    = []string{"outside", "late", "overdue", "hired", "on_time_presumed"}
	customerColumns = []string{"visits", "visits_timed", "at_door_min", "kept_waiting", "waiting_min"}
)

func (s Stats) tables() []statsTable {
	count := func(n int) *float64 { return new(float64(n)) }
	work := func(by string, rows ...Work) statsTable {
		return statsTable{by, slices.Concat(workColumns, laterColumns), Each(rows, func(w Work) string { return w.Name }), Each(rows, func(w Work) []*float64 {
			return []*float64{
				count(w.Containers), w.OnTime, w.Confirmed, count(w.Unconfirmed), count(w.Failed), count(w.Missed), &w.LoadedKm, &w.EmptyKm, w.LDR, count(w.Shifts), &w.Hours,
				count(w.Outside), count(w.Late), count(w.Overdue), count(w.Hired), w.OnTimePresumed,
			}
		})}
	}
	return []statsTable{work("total", s.Total), work("day", s.Days...), work("driver", s.Drivers...), work("truck", s.Trucks...), {
		"terminal", terminalColumns, Each(s.Terminals, func(t TerminalStats) string { return string(t.Terminal) }), Each(s.Terminals, func(t TerminalStats) []*float64 {
			return []*float64{count(t.Loadings), count(t.LoadingsTimed), t.LoadMinutes, count(t.Unloadings), count(t.UnloadingsTimed), t.UnloadMinutes}
		}),
	}, {
		"customer", customerColumns, Each(s.Customers, func(c CustomerStats) string { return c.Customer }), Each(s.Customers, func(c CustomerStats) []*float64 {
			return []*float64{count(c.Visits), count(c.Timed), count(int(c.AtDoor)), count(c.Kept), count(int(c.Waiting))}
		}),
	}}
}

// WriteCSV writes one table, whose first column says what each row is by.
func (s Stats) WriteCSV(w io.Writer) error {
	rows := [][]string{slices.Concat([]string{"by", "name"}, workColumns, terminalColumns, laterColumns, customerColumns)}
	for _, table := range s.tables() {
		for i, figures := range table.figures {
			row := append([]string{table.by, table.names[i]}, make([]string, len(rows[0])-2)...)
			for k, figure := range figures {
				if figure != nil {
					row[slices.Index(rows[0], table.columns[k])] = strconv.FormatFloat(*figure, 'f', -1, 64)
				}
			}
			rows = append(rows, row)
		}
	}
	return importers.WriteCSV(w, rows)
}

// WriteWorkbook writes a sheet for each part.
func (s Stats) WriteWorkbook(w io.Writer) error { return s.WriteWorkbookIn(w, say.English) }

// WriteWorkbookIn names the sheets and their columns in a language. In English, those names are the CSV's.
func (s Stats) WriteWorkbookIn(w io.Writer, language say.Language) error {
	heading := func(column string) string { return say.Named("stats.workbook.", column).In(language) }
	s.Total.Name = heading(s.Total.Name)
	book := excelize.NewFile()
	defer book.Close()
	errs := []error{book.SetSheetName("Sheet1", heading("total"))}
	cell := func(column, row int) string {
		name, _ := excelize.CoordinatesToCellName(column+1, row+1)
		return name
	}
	for _, table := range s.tables() {
		sheet := heading(table.by)
		_, err := book.NewSheet(sheet)
		errs = append(errs, err, book.SetSheetRow(sheet, "A1", new(append([]string{sheet}, Each(table.columns, heading)...))), book.SetColWidth(sheet, "A", "Q", 16))
		for i, figures := range table.figures {
			errs = append(errs, book.SetCellStr(sheet, cell(0, i+1), table.names[i]))
			for k, figure := range figures {
				if figure != nil {
					errs = append(errs, book.SetCellFloat(sheet, cell(k+1, i+1), *figure, -1, 64))
				}
			}
		}
	}
	return errors.Join(append(errs, book.Write(w))...)
}
