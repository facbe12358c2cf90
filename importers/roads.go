package importers

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"drayd/internal/say"
	"drayd/solver/model"
)

var roadSchema = schema{holds: "file.holds.roads", most: roadsExtent, fields: []field{
	{name: "from", synonyms: fromSynonyms, required: true},
	{name: "to", synonyms: toSynonyms, required: true},
	{name: "km", synonyms: "distance distancekm dist kilometres kilometers 距离 公里 里程", hints: "miles mi mileage metres meters 英里", measure: distance, required: true},
	{name: "minutes", synonyms: "min mins time duration traveltime drivetime timemin 分钟 时间 行驶时间 用时", hints: "hours hrs h seconds drivingtime driving travel transittime 小时 耗时", measure: duration},
	{name: "speed_kmh", synonyms: "speed kmh kph averagespeed avgspeed meanspeed speedkph 速度 时速 平均速度", fits: digit.MatchString},
	{name: "basis"},
}}

// RoadRow is one row of a roads file.
type RoadRow struct {
	From, To model.TerminalCode
	model.Road
	Line int
	// Basis is Stated for a row that drayd wrote, too, once somebody has changed its figures.
	Basis RoadBasis
}

// RoadBasis says where a road's figures come from.
type RoadBasis string

// The bases.
const (
	Stated    RoadBasis = ""
	Estimated RoadBasis = "estimated as"
	Routed    RoadBasis = "OSRM gave"
)

// Mark returns the row's cell in the column "basis". It repeats the figures, so that a change to them shows.
func (r RoadRow) Mark() string {
	if r.Basis == Stated {
		return ""
	}
	return string(r.Basis) + " " + strconv.FormatFloat(r.Distance.Km(), 'g', -1, 64) + " km in " + strconv.Itoa(int(r.Time)) + " min"
}

// ListRoads returns a file's rows. One that drayd wrote for a terminal which has gone has no From.
func ListRoads(file File, options Options, terminals []model.Terminal) ([]RoadRow, error) {
	directory := NewDirectory(terminals, options.Aliases)
	t, err := roadsTable(file, options, directory)
	if err != nil {
		return nil, err
	}
	if !t.has("minutes") && !t.has("speed_kmh") {
		if problem, found := t.unreadColumn("minutes", isFigure); found {
			return nil, Problems{problem}
		}
	}
	t.leaveOutOtherPlaces(directory)
	var speeds speeds
	// listed has, for each direction, how many rows there are up to its last.
	rows, listed, index := make([]RoadRow, 0, len(t.rows)), make([]int32, len(terminals)*len(terminals)), indexOf(terminals)
	t.each(func(r *row) {
		road := r.road()
		if road.Basis != Stated && (!directory.has(r.text("from")) || !directory.has(r.text("to"))) {
			rows = append(rows, road)
			return
		}
		road.From, road.To = r.roadEnd("from", directory), r.roadEnd("to", directory)
		// In a matrix, a zero may only fill the half that is left out.
		if !r.isFilled("minutes") && road.Distance == 0 && !r.bad {
			return
		}
		rows = append(rows, road)
		if !r.bad {
			last := &listed[index[road.From]*len(terminals)+index[road.To]]
			// A row of the user's own outranks one that drayd wrote.
			if earlier := rows[max(0, *last-1)]; *last > 0 && earlier.Road != road.Road && earlier.Basis == Stated && road.Basis == Stated {
				r.reject("", once.Advise("row.road_differs", "line", earlier.Line))
			}
			*last = int32(len(rows))
		}
		speeds.add(road.Road)
	})
	if err := speeds.check(t); err != nil {
		return nil, err
	}
	return rows, t.finish()
}

func (r *row) road() RoadRow {
	const longestKm = 999
	road := RoadRow{Line: r.record.line, Road: model.Road{Distance: model.Kilometres(r.number("km", 0, longestKm))}}
	const fastest = 120
	switch atSpeed := r.table.options; {
	case r.table.has("minutes") && (r.isFilled("minutes") || !r.isFilled("speed_kmh")):
		road.Time = max(1, r.minutes("minutes"))
	case r.isFilled("speed_kmh"):
		atSpeed.SpeedKmh = r.speed("speed_kmh", fastest)
		fallthrough
	default:
		road.Time = atSpeed.DriveTime(road.Distance)
	}
	mark := r.text("basis")
	for _, road.Basis = range []RoadBasis{Estimated, Routed, Stated} {
		if strings.HasPrefix(mark, string(road.Basis)) && road.Mark() == mark {
			break
		}
	}
	return road
}

var speedUnit = regexp.MustCompile(`(?i) ?(km/?h|kph|mph)$`)

// speed is in km/h, unless the cell or its header says mph.
func (r *row) speed(column string, most float64) float64 {
	text := r.text(column)
	kmh, bad := parseNumber(speedUnit.ReplaceAllString(text, ""), r.table.decimal, most)
	if strings.Contains(strings.ToLower(text+r.table.header.at(r.table.header.columns[column])), "mph") {
		kmh *= units["miles"].size
	}
	if bad != nil || kmh < 1 || kmh > most {
		r.reject(column, once.Advise("number.out_of_range", "least", 1, "most", most))
	}
	return kmh
}

func isFigure(text string) bool { return text[0] >= '0' && text[0] <= '9' && !isDate(text) }

func indexOf(terminals []model.Terminal) map[model.TerminalCode]int {
	index := make(map[model.TerminalCode]int, len(terminals))
	for i, terminal := range terminals {
		index[terminal.Code] = i
	}
	return index
}

// DriveTime returns how long a distance takes at the configured speed.
func (o Options) DriveTime(distance model.Metres) model.Minutes {
	return max(1, model.Minutes(math.Ceil(distance.Km()*60/cmp.Or(o.SpeedKmh, DefaultSpeedKmh))))
}

// RoadMap has the row that holds for each direction between two terminals.
type RoadMap map[[2]model.TerminalCode]RoadRow

// MapRoads lets a row hold for the way back too, unless that has one of its own. Stated figures come before any others.
func MapRoads(rows []RoadRow) RoadMap {
	roads := RoadMap{}
	byPrecedence(rows, func(row RoadRow) { roads[[2]model.TerminalCode{row.From, row.To}] = row })
	return roads
}

// byPrecedence yields each row in both directions, so that the last for a direction is the one that holds.
func byPrecedence(rows []RoadRow, yield func(RoadRow)) {
	for _, stated := range []bool{false, true} {
		for _, back := range []bool{true, false} {
			for _, row := range rows {
				if back {
					row.From, row.To = row.To, row.From
				}
				if stated == (row.Basis == Stated) {
					yield(row)
				}
			}
		}
	}
}

// ReadRoads fills in the network's roads. A pair given in one direction holds for both.
func ReadRoads(file File, options Options, network *model.Network) error {
	var warnings Problems
	tell := options.Tell
	options.Tell = func(account Account) {
		warnings = account.Warnings
		if tell != nil {
			tell(account)
		}
	}
	rows, err := ListRoads(file, options, network.Terminals)
	if err != nil {
		return err
	}
	n, index := len(network.Terminals), indexOf(network.Terminals)
	estimated := make([]bool, n*n)
	network.Roads, network.Estimated = make([][]model.Road, n), 0
	for a := range n {
		network.Roads[a] = make([]model.Road, n)
	}
	byPrecedence(rows, func(row RoadRow) {
		if a, b := index[row.From], index[row.To]; a != b {
			network.Roads[a][b], estimated[a*n+b] = row.Road, row.Basis == Estimated
		}
	})
	var missing [][2]model.TerminalCode
	for a, from := range network.Terminals {
		for b := a + 1; b < n; b++ {
			if network.Roads[a][b].Time == 0 {
				missing = append(missing, [2]model.TerminalCode{from.Code, network.Terminals[b].Code})
			} else if estimated[a*n+b] {
				network.Estimated++
			}
		}
	}
	if len(missing) > 0 {
		// A warning may give the cause.
		return append(Problems{Problem{File: file.Name}.Saying(noRoads(missing))}, warnings...)
	}
	return nil
}

const fillRoads say.Action = "roads"

func noRoads(missing [][2]model.TerminalCode) say.Advice {
	const shown = 5
	pairs := eachOf(missing[:min(len(missing), shown)], func(pair [2]model.TerminalCode) say.Message {
		return say.Of("file.terminal_pair", "from", pair[0], "to", pair[1])
	})
	if len(missing) > shown {
		pairs = append(pairs, say.Of("file.more_pairs", "count", len(missing)-shown))
	}
	return say.Advise("file.no_roads", "pairs", say.List(pairs...), "roads", fillRoads)
}

// roadsTable reads a list of roads or, failing that, a matrix.
func roadsTable(file File, options Options, terminals *Directory) (*table, error) {
	words := newVocabulary(roadSchema, options)
	source, err := readSource(file, options, words)
	if err != nil {
		return nil, err
	}
	chosen, err := source.chooseSheet(words)
	if err == nil {
		if h := chosen.header; !h.has("minutes") && !h.has("speed_kmh") {
			h.named[h.columns["km"]].why = atUsualSpeed(h.named[h.columns["km"]].unitWord, options)
		}
		return newTable(source, chosen, words), nil
	}
	if len(chosen.header.columns) < 2 {
		if matrix, matrixErr := readMatrix(source, words, terminals); matrix != nil || matrixErr != nil {
			return matrix, matrixErr
		}
	}
	return nil, err
}

// speeds counts the roads whose figures no truck could drive, which is how a wrong unit shows.
type speeds struct{ all, short, tooFast, tooSlow int }

func (s *speeds) add(road model.Road) {
	const fastest, slowest = 150, 1
	if road.Distance == 0 {
		return
	}
	if road.Distance.Km() < 0.1 {
		s.short++
	}
	s.all++
	switch {
	case road.Distance.Km()*60 > fastest*float64(road.Time):
		s.tooFast++
	case road.Distance.Km()*60 < slowest*float64(road.Time):
		s.tooSlow++
	}
}

func (s *speeds) check(t *table) error {
	length, _ := t.unitOf("km")
	_, timeStated := t.unitOf("minutes")
	timeStated = timeStated || !t.has("minutes")
	switch {
	case 2*s.short > s.all && length == metre && t.header.qualifierOf("km").unitWord == "m":
		return t.unitInDoubt("km", say.Of("column.roads_too_short"), "miles")
	case 2*s.tooFast > s.all && !timeStated:
		return t.unitInDoubt("minutes", say.Of("column.roads_too_fast"), "hours")
	case 2*s.tooSlow > s.all && !timeStated:
		return t.unitInDoubt("minutes", say.Of("column.roads_too_slow"), "seconds")
	}
	return nil
}
