package importers_test

import (
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

// The scribe lays out the other kinds of file as it does tasks, whose fields stand in for theirs.

// kindOfFile writes some facts in columns, and checks what is read from them.
type kindOfFile func(s scribe, facts []model.Task) (columns [][]laidColumn, check func(*testing.T, importers.File) error)

func (s scribe) dateLayout() string {
	return oneOf(s, "2006-01-02", "2006/1/2", "02.01.2006", "2 Jan 2006", "2006年1月2日")
}

func one(column laidColumn) []laidColumn { return []laidColumn{column} }

func nameOf(fact model.Task) string { return string(fact.ID) }

func placeOf(fact model.Task) string { return string(fact.From) }

func startOf(fact model.Task) model.Instant { return fact.Available }

func endOf(fact model.Task) model.Instant { return fact.Deadline }

func periodOf(fact model.Task) model.Period {
	return model.Period{Start: fact.Available, End: fact.Deadline}
}

func each[T any](facts []model.Task, convert func(model.Task) T) (all []T) {
	for _, fact := range facts {
		all = append(all, convert(fact))
	}
	return all
}

// same checks only a file that is not refused.
func same[T any](t *testing.T, want, got T, err error) error {
	if err == nil {
		require.Equal(t, want, got)
	}
	return err
}

func (s scribe) minutesColumn(name string, minutes func(model.Task) model.Minutes) []laidColumn {
	if s.IntN(3) == 0 {
		return one(textColumn(name+" (h:mm)", func(fact model.Task) string { return fmt.Sprintf("0:%02d", int(minutes(fact))) }))
	}
	return one(s.numberColumn(name+oneOf(s, " (min)", " minutes", "_min"), func(fact model.Task) float64 { return float64(minutes(fact)) }))
}

func minutesOf(fact model.Task) model.Minutes { return model.Minutes(fact.Containers + 10) }

func terminalsFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	lat, lon := func(fact model.Task) float64 { return float64(fact.Size) + 0.5 }, func(fact model.Task) float64 { return -float64(fact.Containers) - 0.25 }
	position := oneOf(s,
		[]laidColumn{s.numberColumn(oneOf(s, "Latitude", "纬度"), lat), s.numberColumn(oneOf(s, "LNG", "经度"), lon)},
		one(textColumn(oneOf(s, "Coordinates", "GPS"), func(fact model.Task) string { return fmt.Sprint(lat(fact), ", ", lon(fact)) })),
		one(textColumn("position", func(fact model.Task) string { return fmt.Sprintf("%d°30'N %d°15'W", fact.Size, fact.Containers) })))
	columns := [][]laidColumn{one(textColumn(oneOf(s, "code", "Terminal", "码头代码"), nameOf)), position, s.minutesColumn("Load", minutesOf), s.minutesColumn("Unload", minutesOf)}
	return columns, func(t *testing.T, file importers.File) error {
		want := each(facts, func(fact model.Task) model.Terminal {
			return model.Terminal{Code: model.TerminalCode(fact.ID), Position: &model.Position{Lat: lat(fact), Lon: lon(fact)}, Load: minutesOf(fact), Unload: minutesOf(fact)}
		})
		slices.SortFunc(want, func(a, b model.Terminal) int { return strings.Compare(string(a.Code), string(b.Code)) })
		got, err := importers.ReadTerminals(file, options())
		return same(t, want, got, err)
	}
}

func roadsFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	title, perKm := "km", 1.0
	if s.IntN(2) == 0 {
		title, perKm = oneOf(s, "Distance (metres)", "距离(米)"), 1000
	}
	columns := [][]laidColumn{
		one(textColumn(oneOf(s, "from", "Origin", "起点"), nameOf)), one(textColumn(oneOf(s, "to", "Destination", "终点"), placeOf)),
		one(s.numberColumn(title, func(fact model.Task) float64 { return perKm * float64(fact.Size) / 8 })), s.minutesColumn("Drive time", minutesOf),
	}
	return columns, func(t *testing.T, file importers.File) error {
		places := slices.Concat(twoTerminals().Terminals, each(facts, func(fact model.Task) model.Terminal { return model.Terminal{Code: model.TerminalCode(fact.ID)} }))
		got, err := importers.ListRoads(file, options(), places)
		for i := range got {
			got[i].Line = 0
		}
		return same(t, each(facts, func(fact model.Task) importers.RoadRow {
			return importers.RoadRow{From: model.TerminalCode(fact.ID), To: fact.From, Road: model.Road{Distance: model.Metres(125 * fact.Size), Time: minutesOf(fact)}}
		}), got, err)
	}
}

func closuresFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	dates := s.dateLayout()
	columns := [][]laidColumn{
		one(textColumn(oneOf(s, "terminal", "Gate", "码头"), func(model.Task) string { return "east" })),
		s.timeColumns(oneOf(s, "start", "Closed from"), dates, startOf), s.timeColumns(oneOf(s, "end", "Until"), dates, endOf),
	}
	return columns, func(t *testing.T, file importers.File) error {
		got, err := closuresIn(string(file.Data), options())
		return same(t, each(facts, periodOf), got, err)
	}
}

func trucksFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	dates := s.dateLayout()
	columns := [][]laidColumn{
		one(textColumn(oneOf(s, "truck", "Plate", "车牌号"), nameOf)),
		one(textColumn(oneOf(s, "can", "Equipment"), func(model.Task) string { return oneOf(s, "reefer", "Reefer, no ADR") })),
		s.timeColumns(oneOf(s, "maintenance_start", "Workshop from"), dates, startOf), s.timeColumns(oneOf(s, "maintenance_end", "Service until"), dates, endOf),
	}
	return columns, func(t *testing.T, file importers.File) error {
		got, err := importers.ReadTrucks(file, options())
		return same(t, each(facts, func(fact model.Task) model.Truck {
			return model.Truck{ID: model.TruckID(fact.ID), Can: "reefer", Outages: []model.Period{periodOf(fact)}}
		}), got, err)
	}
}

func rosterFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	dates := s.dateLayout()
	columns := [][]laidColumn{
		one(textColumn(oneOf(s, "truck", "Vehicle"), nameOf)), one(textColumn(oneOf(s, "driver", "Driver name", "司机"), placeOf)),
		one(textColumn(oneOf(s, "Shift", "班次"), func(model.Task) string { return oneOf(s, "night", "Night shift", "夜班") })),
		one(textColumn(oneOf(s, "date", "Work date", "日期"), func(fact model.Task) string { return fact.Available.In(berlin).Format(dates) })),
	}
	return columns, func(t *testing.T, file importers.File) error {
		roster, err := importers.ReadRoster(file, options(), each(facts, func(fact model.Task) model.Truck { return model.Truck{ID: model.TruckID(fact.ID)} }))
		driver := func(fact model.Task, night bool, later model.Minutes) string {
			return roster.Driver(model.TruckID(fact.ID), model.Shift{Period: model.Period{Start: fact.Available.Add(later)}, Night: night}, model.Calendar{Zone: berlin})
		}
		got := each(facts, func(fact model.Task) string {
			return driver(fact, true, 0) + driver(fact, false, 0) + driver(fact, true, model.Week)
		})
		return same(t, each(facts, placeOf), got, err)
	}
}

func reportsFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	columns := [][]laidColumn{one(textColumn(oneOf(s, "id", "Job No.", "订单号"), nameOf)), one(textColumn(oneOf(s, "at", "Terminal"), placeOf))}
	if dates := s.dateLayout(); s.IntN(2) == 0 {
		columns = append(columns, s.timeColumns(oneOf(s, "Gate out", "Departed"), dates, startOf))
	} else {
		times := s.timeColumns(oneOf(s, "Event", "Gate out"), dates, startOf)
		if len(times) == 1 {
			times[0].title = strings.Replace(times[0].title, "Event", "Timestamp", 1)
		}
		columns = append(columns, times, one(textColumn(oneOf(s, "outcome", "Status", "In/Out"), func(model.Task) string { return oneOf(s, "OUT", "Gate-out", "出闸") })))
	}
	return columns, func(t *testing.T, file importers.File) error {
		got, err := importers.ReadReports(file, options())
		for i := range got {
			got[i].Line = 0
		}
		return same(t, each(facts, func(fact model.Task) importers.Report {
			return importers.Report{Subject: nameOf(fact), Containers: 1, Event: importers.GateOut, When: fact.Available, At: placeOf(fact)}
		}), got, err)
	}
}

func rushHoursFile(s scribe, facts []model.Task) ([][]laidColumn, func(*testing.T, importers.File) error) {
	start := func(fact model.Task) model.Minutes { return model.Minutes(fact.Containers) * 20 }
	layout := oneOf(s, "15:04", "3:04 PM", "15:04:05")
	clock := func(title string, later model.Minutes) []laidColumn {
		return one(textColumn(title, func(fact model.Task) string { return at(2, 0, 0).Add(start(fact) + later).In(berlin).Format(layout) }))
	}
	columns := [][]laidColumn{
		one(textColumn(oneOf(s, "where", "Location"), nameOf)), clock(oneOf(s, "start", "From"), 0), clock(oneOf(s, "end", "Until"), 90),
		one(s.numberColumn(oneOf(s, "factor", "系数"), func(model.Task) float64 { return 1.5 })),
	}
	return columns, func(t *testing.T, file importers.File) error {
		network := &model.Network{Terminals: each(facts, func(fact model.Task) model.Terminal { return model.Terminal{Code: model.TerminalCode(fact.ID)} })}
		got, err := importers.ReadRushHours(file, options(), network)
		return same(t, each(facts, func(fact model.Task) model.RushHour {
			return model.RushHour{Where: model.Site{From: model.TerminalCode(fact.ID)}, Days: model.Daily, Start: start(fact), End: start(fact) + 90, Factor: 1.5}
		}), got, err)
	}
}

func (s scribe) page(_ *testing.T, rows [][]written) string {
	page := "<table>"
	for _, row := range rows {
		page += "<tr>"
		for _, cell := range row {
			page += "<td>" + fmt.Sprintf(oneOf(s, "%s", "<comment>1</comment>%s", "<table><tr><td>%s</table>"), html.EscapeString(cell.text))
		}
	}
	return page + "</table>"
}

var otherKinds = map[string]kindOfFile{
	"terminals": terminalsFile, "roads": roadsFile, "closures": closuresFile, "trucks": trucksFile, "roster": rosterFile, "reports": reportsFile, "rush hours": rushHoursFile,
}

func TestAnyLayoutOfAnyOtherKindOfFileReadsTheSame(t *testing.T) {
	for name, kind := range otherKinds {
		t.Run(name, func(t *testing.T) {
			for seed := range *layouts / 8 {
				s := scribe{rand.New(rand.NewPCG(uint64(seed), 17))}
				facts := s.tasks()
				groups, check := kind(s, facts)
				s.Shuffle(len(groups), func(i, k int) { groups[i], groups[k] = groups[k], groups[i] })
				rows := s.rowsOf(slices.Concat(groups...), facts)
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					t.Log("\n", s.csv(t, rows))
					require.NoError(t, check(t, file(oneOf(s, s.csv, s.workbook, s.page)(t, rows))))
				})
			}
		})
	}
}
