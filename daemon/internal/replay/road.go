package replay

import (
	"cmp"
	"encoding/binary"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"drayd/importers"
	"drayd/internal/delays"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// callAfter is how overdue a driver is at the next gate before calling in, and again after each call.
const callAfter model.Minutes = 15

// road drives the sheets in force with real trucks, through random delays.
type road struct {
	port   *model.Problem
	tasks  map[model.TaskID]model.Task
	seed   uint64
	trucks []*truck
	// driven has the version too, since the id of a leg that a replan drops may be used again.
	driven map[drivenLeg]bool
	loaded map[model.TaskID]int

	figures  model.Figures
	finished map[model.SheetID]model.Instant
}

type drivenLeg struct {
	version store.VersionID
	id      store.LegID
}

type truck struct {
	id model.TruckID
	at model.TerminalCode
	// free is when it ends the last trip that it has begun, on the sheet of shift.
	free  float64
	shift model.Instant
	// sheet has the legs that it has yet to begin, and ahead what it has yet to report.
	sheet  []store.Leg
	ahead  []event
	called model.Instant
}

// event is a report to come, with the time that the sheet gives for it.
type event struct {
	importers.Report
	printed model.Instant
}

func newRoad(port *model.Problem, rows []importers.TaskRow, seed uint64) *road {
	r := &road{
		port: port, seed: seed, tasks: map[model.TaskID]model.Task{}, driven: map[drivenLeg]bool{},
		loaded: map[model.TaskID]int{}, finished: map[model.SheetID]model.Instant{},
	}
	for _, row := range rows {
		r.tasks[row.ID] = row.Task
	}
	for _, t := range port.Fleet {
		r.trucks = append(r.trucks, &truck{id: t.ID, at: port.YardOf(t)})
	}
	return r
}

// handOut replaces each truck's sheets, from a time on. The legs are in order.
func (r *road) handOut(legs []store.Leg, now model.Instant) {
	sheets := map[model.TruckID][]store.Leg{}
	for _, leg := range legs {
		if !r.driven[drivenLeg{leg.Version, leg.ID}] {
			sheets[leg.Truck] = append(sheets[leg.Truck], leg)
		}
	}
	for _, t := range r.trucks {
		t.sheet, t.free = sheets[t.id], max(t.free, float64(now))
	}
}

// driveUntil returns what the drivers report by a time, in order.
func (r *road) driveUntil(now model.Instant) (reports []importers.Report) {
	for _, t := range r.trucks {
		for r.begin(t, now) {
		}
		for ; len(t.ahead) > 0 && t.ahead[0].When <= now; t.ahead = t.ahead[1:] {
			reports = append(reports, t.ahead[0].Report)
		}
		if behind := t.behind(now); behind >= callAfter && now.Sub(t.called) >= callAfter {
			t.called, reports = now, append(reports, importers.Report{Truck: string(t.id), Event: importers.Delayed, When: now, Delay: min(behind, importers.MaxDelay)})
		}
	}
	slices.SortStableFunc(reports, func(a, b importers.Report) int { return cmp.Compare(a.When, b.When) })
	return reports
}

// behind is what a driver in the middle of a move knows: how long ago its next step should have come.
func (t *truck) behind(now model.Instant) model.Minutes {
	if len(t.ahead) == 0 {
		return 0
	}
	return now.Sub(t.ahead[0].printed)
}

// begin lets a truck set out on its next trip, if it can by now. Until then a new sheet may still change that.
func (r *road) begin(t *truck, now model.Instant) bool {
	if len(t.sheet) == 0 {
		return false
	}
	legs := []model.Leg{t.sheet[0].Leg}
	if len(t.sheet) > 1 && t.sheet[1].SharesWith(legs[0]) {
		legs = append(legs, t.sheet[1].Leg)
	}
	first, start := &legs[0], t.free
	if first.Shift != t.shift {
		start = max(start, float64(first.Start))
	}
	// A truck that was ahead of its sheet may have left the place from which a new one starts.
	switch {
	case first.Kind == model.OnBreak:
		first.From, first.To = t.at, t.at
	case first.Kind == model.Empty:
		first.From = t.at
	case first.From != t.at:
		legs = []model.Leg{{Shift: first.Shift, Truck: t.id, Kind: model.Empty, From: t.at, To: first.From, Start: first.Start}}
		t.sheet = slices.Insert(t.sheet, 0, store.Leg{Leg: legs[0]})
	}
	trip := delays.Trips(r.port, r.tasks, legs)[0]
	start = trip.Admits(start)
	if start > float64(now) {
		return false
	}
	for range legs {
		r.driven[drivenLeg{t.sheet[0].Version, t.sheet[0].ID}], t.sheet = true, t.sheet[1:]
	}
	r.drive(t, &trip, start)
	return true
}

func (r *road) drive(t *truck, trip *delays.Trip, start float64) {
	first := trip.Legs[0]
	times, distance := trip.Drive(start, r.diceFor(first)), r.port.Network.Through(first.Places()).Distance
	t.at, t.free, t.shift, r.finished[first.Sheet()] = first.To, times.End, first.Shift, minute(times.End)
	if first.Kind != model.Loaded {
		r.figures.Empty += distance
		return
	}
	r.figures.Loaded += distance
	loaded, unloading := trip.Printed[1], trip.Printed[len(trip.Printed)-1]
	steps := []event{
		{importers.Report{Event: importers.Arrived, At: string(first.From), For: string(store.ToLoad), When: minute(start)}, first.Start},
		{importers.Report{Event: importers.Loaded, When: minute(times.Loaded)}, loaded},
		{importers.Report{Event: importers.Arrived, At: string(first.To), For: string(store.ToUnload), When: minute(times.AtDestination)}, unloading},
		{importers.Report{When: minute(times.End)}, first.End},
	}
	if first.Via != "" {
		steps = slices.Insert(steps, 2,
			event{importers.Report{Event: importers.Arrived, For: string(store.ToStop), When: minute(times.AtStop)}, trip.Stay.Start},
			event{importers.Report{Event: importers.Left, When: minute(times.LeftStop)}, trip.Stay.End})
	}
	for _, step := range steps {
		for _, leg := range trip.Legs {
			step.Subject, step.Truck, step.Containers = string(leg.Task), string(t.id), 1
			t.ahead = append(t.ahead, step)
		}
	}
	for _, leg := range trip.Legs {
		r.loaded[leg.Task]++
		r.figures.Moved++
		if minute(times.End) > r.due(r.tasks[leg.Task]) {
			r.figures.Late++
		}
	}
}

func (r *road) due(task model.Task) model.Instant { return trip.PortOf(r.port).Due(&task) }

// diceFor gives a container the same luck whichever truck takes it, so that two replays differ by their plans.
func (r *road) diceFor(leg model.Leg) *rand.Rand {
	hash, n := fnv.New64(), uint64(r.loaded[leg.Task])
	_, _ = hash.Write(binary.BigEndian.AppendUint64(nil, r.seed))
	_, _ = hash.Write([]byte(leg.Task))
	if leg.Kind != model.Loaded {
		_, _ = hash.Write([]byte(leg.Truck))
		n = uint64(leg.Start)
	}
	return rand.New(rand.NewPCG(hash.Sum64(), n))
}

func minute(t float64) model.Instant { return model.Instant(math.Round(t)) }

// overruns counts the sheets that ended well after their shift.
func (r *road) overruns() (n int) {
	for sheet, end := range r.finished {
		if end > r.port.Calendar.ShiftAt(sheet.Shift).End.Add(model.Overrun) {
			n++
		}
	}
	return n
}
