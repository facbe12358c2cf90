// Package subnetwork cuts a network down to the terminals that a problem uses, so that the others cost nothing.
package subnetwork

import "drayd/solver/model"

// InUse returns the problem without the terminals that neither it nor the legs name.
// Trucks drive only between those that are named, so every plan of one is a plan of the other.
func InUse(p *model.Problem, legs ...[]model.Leg) *model.Problem {
	used := named(p, append(legs, p.Printed.Legs))
	var kept []int
	for i, terminal := range p.Network.Terminals {
		if used[terminal.Code] {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(p.Network.Terminals) {
		return p
	}
	narrow := *p
	narrow.Network.Terminals, narrow.Network.Roads = pick(p.Network.Terminals, kept), pick(p.Network.Roads, kept)
	for i, row := range narrow.Network.Roads {
		narrow.Network.Roads[i] = pick(row, kept)
	}
	return &narrow
}

func named(p *model.Problem, lists [][]model.Leg) map[model.TerminalCode]bool {
	used := map[model.TerminalCode]bool{p.Network.Depot: true}
	for _, tasks := range [][]model.Task{p.Tasks, p.OffNetwork} {
		for i := range tasks {
			used[tasks[i].From], used[tasks[i].Via], used[tasks[i].To] = true, true, true
		}
	}
	for _, truck := range p.Fleet {
		used[truck.At], used[truck.Yard] = true, true
	}
	for _, visit := range p.Booked {
		used[visit.Terminal] = true
	}
	for _, legs := range lists {
		for _, leg := range legs {
			used[leg.From], used[leg.Via], used[leg.To] = true, true, true
		}
	}
	return used
}

func pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = all[index]
	}
	return picked
}
