package ledger_test

import (
	"slices"
	"strings"
	"time"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func at(clock string) model.Instant {
	t, _ := time.Parse(time.DateTime, "2026-03-02 "+clock+":00")
	return model.InstantOf(t)
}

// port has one truck whose sheet reads: to A at 08:30, "early" to B at 09:00, "next" to C at 10:30, "last" to A at 19:00, and home by night.
type port struct{ ledger.Records }

const (
	early store.LegID = iota + 2
	next
	last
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
	for i, line := range []string{"- D A 08:30 09:00", "early A B 09:00 10:00", "next B C 10:30 11:30", "last C A 19:00 20:00", "- A D 20:00 20:30"} {
		f := strings.Fields(line)
		leg := model.Leg{Truck: "T", Kind: model.Empty, From: model.TerminalCode(f[1]), To: model.TerminalCode(f[2]), Start: at(f[3]), End: at(f[4])}
		leg.Shift = p.Calendar.ShiftAt(leg.Start).Start
		if f[0] != "-" {
			leg.Kind, leg.Task = model.Loaded, model.TaskID(f[0])
			p.Orders = append(p.Orders, store.Task{Task: model.Task{ID: leg.Task, From: leg.From, To: leg.To, Containers: 1, Available: at("08:00"), Deadline: leg.End.Add(30)}})
		}
		p.Legs = append(p.Legs, store.Leg{Leg: leg, ID: store.LegID(i + 1), Version: 1, Box: 1})
	}
	return p
}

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
