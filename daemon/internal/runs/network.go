package runs

import (
	"slices"
	"strconv"

	"drayd/daemon/config"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/internal/subnetwork"
	"drayd/solver/model"
	"drayd/store"
)

// onNetwork parts the tasks that the network can serve from those that use a terminal which it lacks.
func onNetwork(tx *txn.Txn, tasks []model.Task) (on, off []model.Task) {
	for _, task := range tasks {
		if tx.Config.Port.HasAll(task.Places()) && !task.GoesNowhere() {
			on = append(on, task)
		} else {
			off = append(off, task)
		}
	}
	return on, off
}

// OffNetwork returns the open tasks that use a terminal which the network lacks.
func OffNetwork(tx *txn.Txn) ([]model.Task, error) {
	l, err := LedgerOfOpenWork(tx)
	if err != nil {
		return nil, err
	}
	s := &snapshot{ledger: l, problem: &model.Problem{Start: tx.Now}}
	s.splitTours(true)
	_, off := onNetwork(tx, s.openTasks())
	for i, task := range off {
		off[i].ID = task.Whole()
	}
	return slices.CompactFunc(off, func(a, b model.Task) bool { return a.ID == b.ID }), nil
}

// CheckNetwork returns a config.Error if open tasks use a terminal that the port no longer lists. One that only lacks roads is no error.
func CheckNetwork(tx *txn.Txn) error {
	const shown = 10
	off, err := OffNetwork(tx)
	off = slices.DeleteFunc(off, func(t model.Task) bool {
		return len(slices.DeleteFunc(t.Places(), tx.Config.Lists)) == 0 && !t.GoesNowhere()
	})
	if len(off) == 0 {
		return err
	}
	var (
		gone []model.TerminalCode
		ids  []model.TaskID
	)
	for _, task := range off {
		gone, ids = append(gone, task.Places()...), append(ids, task.ID)
	}
	slices.Sort(gone)
	gone = slices.DeleteFunc(slices.Compact(gone), tx.Config.Lists)
	if len(gone) == 0 {
		return config.Error{Err: say.Of("run.aliases_join_ends", "tasks", say.Some(ids, shown), "cancel", say.CancelOffNetwork)}
	}
	return config.Error{Err: say.Of("run.network_lacks", "terminals", say.Some(gone, shown), "tasks", say.Some(ids, shown),
		"quoted", strconv.Quote(string(gone[0])), "cancel", say.CancelOffNetwork, "reset", reset)}
}

// locator finds where trucks stand when the network has changed under them.
type locator struct {
	*txn.Txn
	network *model.Network
	earlier map[store.VersionID]*model.Problem
}

// place sets where a truck is, from a place that it reached under some version.
// A truck that was at home is at home. Any other terminal that has gone stays in
// the run's network, so that the truck gets a sheet home from it.
func (l *locator) place(truck *model.Truck, code model.TerminalCode, reachedUnder store.VersionID) error {
	// InUse the version knows the yard of a truck that has left the fleet.
	known := l.Config.HasTruck(truck.ID) || code == l.network.Depot
	truck.At = code
	if code == "" || l.network.Has(code) && known {
		return nil
	}
	for _, id := range []store.VersionID{reachedUnder, l.Latest.ID} {
		if id == 0 {
			continue
		}
		if l.earlier[id] == nil {
			v, err := l.Version(id)
			if err != nil {
				return err
			}
			l.earlier[id] = &model.Problem{Network: v.Problem.Network, Fleet: v.Problem.Fleet}
		}
		old, was := l.earlier[id], model.Truck{}
		if i := slices.IndexFunc(old.Fleet, func(t model.Truck) bool { return t.ID == truck.ID }); i >= 0 {
			was = old.Fleet[i]
		}
		if !known && l.network.Has(was.Yard) {
			truck.Yard = was.Yard
		}
		switch {
		case l.network.Has(code):
			return nil
		case old.YardOf(was) == code:
			truck.At = ""
			return nil
		case old.Network.Has(code):
			keepTerminal(l.network, &old.Network, code)
			return nil
		}
	}
	if !l.network.Has(code) {
		// No plan ever had a road from it.
		truck.At = ""
	}
	return nil
}

// keepTerminal adds a terminal of the old network, with its old roads, or by way of the depot where it had none.
func keepTerminal(network, old *model.Network, code model.TerminalCode) {
	join := func(a, b model.Road) model.Road {
		return model.Road{Distance: a.Distance + b.Distance, Time: a.Time + b.Time}
	}
	var (
		roads [][]model.Road
		out   []model.Road
	)
	for i, other := range network.Terminals {
		there, back := join(old.Road(code, old.Depot), network.Road(network.Depot, other.Code)), join(network.Road(other.Code, network.Depot), old.Road(old.Depot, code))
		if old.Has(other.Code) {
			there, back = old.Road(code, other.Code), old.Road(other.Code, code)
		}
		roads, out = append(roads, append(slices.Clone(network.Roads[i]), back)), append(out, there)
	}
	roads = append(roads, append(out, model.Road{}))
	network.Roads = roads
	network.Terminals = append(slices.Clone(network.Terminals), *old.Terminal(code))
}

// Locate returns the code by which to name a place that a truck reached under some version, and whether that is its yard.
func Locate(tx *txn.Txn, truck model.Truck, code model.TerminalCode, reachedUnder store.VersionID) (at model.TerminalCode, home bool, err error) {
	port := model.Problem{Network: tx.Config.Port}
	err = (&locator{tx, &port.Network, map[store.VersionID]*model.Problem{}}).place(&truck, code, reachedUnder)
	return port.StartOf(truck), port.StartOf(truck) == port.YardOf(truck), err
}

// forRecord cuts a large network down to what is in use, since its roads would outweigh all else in a version.
func forRecord(p *model.Problem, legs ...[]model.Leg) *model.Problem {
	const keptWhole = 50
	if len(p.Network.Terminals) <= keptWhole {
		return p
	}
	return subnetwork.InUse(p, legs...)
}
