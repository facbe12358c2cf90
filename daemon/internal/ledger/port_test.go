package ledger_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

var midnight = model.InstantOf(time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC))

// at reads a time of that Monday. Hours past 24 are of the days after it, and "-" is no time.
func at(clock string) model.Instant {
	var hours, minutes model.Minutes
	if _, err := fmt.Sscanf(clock, "%d:%d", &hours, &minutes); err != nil {
		return 0
	}
	return midnight.Add(hours*model.Hour + minutes)
}

func clock(t model.Instant) string {
	if t == 0 {
		return "-"
	}
	return fmt.Sprintf("%02d:%02d", (t-midnight)/60, (t-midnight)%60)
}

func span(p model.Period) string { return clock(p.Start) + "-" + clock(p.End) }

// port has one truck whose sheet reads: to A at 08:30, "early" to B at 09:00, "next" to C at 10:30, "last" to A at 19:00, and home by night.
type port struct{ ledger.Records }

const (
	early store.LegID = iota + 2
	next
	last
	home
	// added is the first leg that a test adds.
	added
)

func newPort() *port {
	network := &model.Network{Depot: "D"}
	for _, code := range []model.TerminalCode{"D", "A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 15, Unload: 15})
	}
	network.Roads = slices.Repeat([][]model.Road{slices.Repeat([]model.Road{{Time: 30}}, 4)}, 4)
	p := &port{ledger.Records{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: network,
		Fleet: []model.Truck{{ID: "T"}}, PresumeDone: true, Tours: model.Period{End: model.Never},
	}}
	for _, line := range []string{"- D A 08:30 09:00", "early A B 09:00 10:00", "next B C 10:30 11:30", "last C A 19:00 20:00", "- A D 20:00 20:30"} {
		p.add("T", line)
	}
	return p
}

// add puts a line such as "early.2 A B 09:00 10:00" on a truck's sheet. A task that is new is due half an hour after it.
func (p *port) add(truck model.TruckID, line string) store.LegID {
	f := strings.Fields(line)
	leg := store.Leg{ID: store.LegID(len(p.Legs) + 1), Version: 1, Box: 1}
	leg.Leg = model.Leg{Truck: truck, Kind: model.Empty, From: model.TerminalCode(f[1]), To: model.TerminalCode(f[2]), Start: at(f[3]), End: at(f[4])}
	leg.Shift = p.Calendar.ShiftAt(leg.Start).Start
	switch f[0] {
	case "-":
	case "break":
		leg.Kind = model.OnBreak
	default:
		leg.Kind = model.Loaded
		_, _ = fmt.Sscan(strings.Replace(f[0], ".", " ", 1), &leg.Task, &leg.Box)
		if p.order(leg.Task) == nil {
			p.Orders = append(p.Orders, store.Task{Task: model.Task{ID: leg.Task, From: leg.From, To: leg.To, Containers: 1, Available: at("08:00"), Deadline: leg.End.Add(30)}})
		}
	}
	if !slices.ContainsFunc(p.Fleet, func(t model.Truck) bool { return t.ID == truck }) {
		p.Fleet = append(p.Fleet, model.Truck{ID: truck})
	}
	p.Legs = append(p.Legs, leg)
	return leg.ID
}

func (p *port) leg(id store.LegID) *store.Leg { return &p.Legs[id-1] }

func (p *port) order(id model.TaskID) *store.Task {
	if i := slices.IndexFunc(p.Orders, func(o store.Task) bool { return o.ID == id }); i >= 0 {
		return &p.Orders[i]
	}
	return nil
}

// amend keeps an order as it stood until a time, and returns it to be changed.
func (p *port) amend(id model.TaskID, when string) *store.Task {
	p.Past = append(p.Past, store.PastOrder{Task: *p.order(id), Until: at(when)})
	return p.order(id)
}

func (p *port) hire(id model.TaskID) {
	p.order(id).SetBoxes([]store.BoxOrder{{Box: 1, Hire: store.Hire{Carrier: "Delta", After: store.FactID(len(p.Facts))}}})
}

// stopAtA has "next" load at B from 10:30, stay at A from 11:15 to 11:30, and unload at C from 12:00 to 12:15. It is due at 14:00.
func (p *port) stopAtA() {
	p.leg(next).Via, p.leg(next).End = "A", at("12:15")
	p.order("next").Via, p.order("next").Deadline = "A", at("14:00")
}

// pair puts "twin" on the chassis of "next".
func (p *port) pair() store.LegID {
	twin := p.add("T", "twin B C 10:30 11:30")
	p.Rules.Pairs.Allowed, p.order("next").Size, p.order("twin").Size = true, 20, 20
	return twin
}

// tell enters reports such as "loaded 09:15 number=X1; failed 09:30 at=C" of a leg.
func (p *port) tell(id store.LegID, reports string) {
	leg := p.leg(id)
	p.enter(store.Fact{Leg: id, Task: leg.Task, Box: leg.Box, Truck: leg.Truck}, reports)
}

// tellOffSheet enters some that are about no leg.
func (p *port) tellOffSheet(task model.TaskID, truck model.TruckID, reports string) {
	p.enter(store.Fact{Task: task, Box: 1, Truck: truck}, reports)
}

func (p *port) enter(about store.Fact, reports string) {
	for report := range strings.SplitSeq(reports, ";") {
		fact, words := about, strings.Fields(report)
		fact.ID, fact.Kind, fact.Happened, fact.Entered = store.FactID(len(p.Facts)+1), store.FactKind(words[0]), at(words[1]), at(words[1])
		for _, word := range words[2:] {
			switch name, value, _ := strings.Cut(word, "="); name {
			case "at":
				fact.Place = model.TerminalCode(value)
			case "number":
				fact.Number = value
			case "box":
				_, _ = fmt.Sscan(value, &fact.Box)
			case "because":
				fact.Obstacle = store.Obstacle(value)
			case "entered":
				fact.Entered = at(value)
			case "corrects":
				fact.Corrects = true
			default:
				panic("a report has no " + name)
			}
		}
		p.Facts = append(p.Facts, fact)
	}
}

// told is the change that only enters reports.
func told(id store.LegID, reports string) func(*port) { return func(p *port) { p.tell(id, reports) } }

func asPrinted(*port) {}

// then makes the changes in turn.
func then(changes ...func(*port)) func(*port) {
	return func(p *port) {
		for _, change := range changes {
			change(p)
		}
	}
}

// stories are by name. Each changes a port, reads it at a time, and says what is then to be seen.
type stories map[string]struct {
	now    string
	change func(*port)
	want   string
}

// check sets each story's port up afresh.
func (all stories) check(t *testing.T, setUp func(*port), describe func(*ledger.Ledger) string) {
	t.Helper()
	for name, story := range all {
		p := newPort()
		setUp(p)
		story.change(p)
		l := p.read(story.now)
		assert.Equal(t, story.want, describe(l), name)
		l.JudgeAll()
		assert.Equal(t, story.want, describe(l), "%s, judged again", name)
	}
}

// words joins those that are not empty.
func words(all ...any) string { return strings.Join(strings.Fields(fmt.Sprintln(all...)), " ") }

// flags lists the names that hold, in alphabetical order.
func flags(all map[string]bool) string {
	return strings.Join(slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return !all[name] }), " ")
}

func each[T any](all []T, describe func(T) string) string {
	said := make([]string, len(all))
	for i, one := range all {
		said[i] = describe(one)
	}
	return strings.Join(said, ", ")
}

func troubleOf(id store.LegID) func(*ledger.Ledger) string {
	return func(l *ledger.Ledger) string { return string(l.Move(id).Trouble) }
}

func nameOf(b *ledger.Box) string { return string(b.Name()) }

func (p *port) read(now string) *ledger.Ledger {
	p.Now = at(now)
	return ledger.Read(p.Records)
}

func (p *port) report(kind store.FactKind, leg store.LegID, when string) {
	p.Facts = append(p.Facts, store.Fact{ID: store.FactID(len(p.Facts) + 1), Entered: at(when), Happened: at(when), Kind: kind, Truck: "T", Leg: leg})
	if kind == store.FactDone || kind == store.FactFailed {
		p.Legs[leg-1].Outcome = store.Outcome(kind)
	}
}

func (p *port) delay(when string, by model.Minutes) {
	m := p.read(when).Tour("T").Behind(store.Fact{Happened: at(when), Behind: by}, p.Calendar)
	p.report(store.FactDelay, m.ID, when)
	p.Facts[len(p.Facts)-1].Behind, p.Facts[len(p.Facts)-1].Ready = by, m.Start.Add(by)
}

func (p *port) close(code model.TerminalCode, from, until string) {
	p.Network.Terminal(code).Closures = []model.Period{during(from, until)}
}
