// Package pricing finds a dual for every container by column generation. The
// duals prove a lower bound, and diving on them makes plans close to it.
package pricing

import (
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// Duals are Lagrange multipliers, in km.
type Duals struct {
	Goal Goal
	// Class is what moving one container earns.
	Class []float64
	// Driver is what a driver costs on each day's shifts, for being scarce.
	Driver [][model.MostShifts]float64
	// Truck is, for each kind of vehicle, what one more would save, as a negative number.
	Truck []float64
	// Visit is, by hour, what one costs for being scarce.
	Visit []float64
}

// NoDuals returns duals of zero.
func NoDuals(in *routes.Instance, goal Goal) *Duals {
	return &Duals{goal, make([]float64, len(in.Classes)), make([][model.MostShifts]float64, len(in.Days)), make([]float64, in.Kinds), make([]float64, len(in.Room))}
}

func (p *Duals) clone() *Duals {
	return &Duals{p.Goal, slices.Clone(p.Class), slices.Clone(p.Driver), slices.Clone(p.Truck), slices.Clone(p.Visit)}
}

// mix moves the duals a share of the way to others.
func (p *Duals) mix(other *Duals, share float64) {
	towards := func(own, others []float64) {
		for i, dual := range others {
			own[i] += share * (dual - own[i])
		}
	}
	towards(p.Class, other.Class)
	towards(p.Visit, other.Visit)
	for d := range p.Driver {
		towards(p.Driver[d][:], other.Driver[d][:])
	}
}

// hiring is the cost of the drivers for the shifts.
func (p *Duals) hiring(vehicle *routes.Vehicle, shifts routes.Shifts) float64 {
	return p.Goal.distance()*driversKm(vehicle, shifts) + p.scarcity(vehicle, shifts)
}

func (p *Duals) scarcity(vehicle *routes.Vehicle, shifts routes.Shifts) (total float64) {
	for s, dual := range p.Driver[vehicle.Day.Index] {
		if hires(vehicle, shifts, s) {
			total += dual
		}
	}
	return total
}

// worth is what carrying a load earns.
func (p *Duals) worth(c *routes.Class) float64 {
	worth := -p.Goal.distance() * km(c.Carry)
	for _, id := range c.Boxes {
		worth += p.Class[id]
	}
	return worth
}

// ReducedCost is the route's part of the gap between a plan and the bound.
func (p *Duals) ReducedCost(in *routes.Instance, route *routes.Route) float64 {
	reduced := km(route.Driving+route.Risk) + p.hiring(route.Vehicle, route.Shifts) - p.Truck[route.Vehicle.Kind] + p.tolls(in, route.Loads, route.Starts)
	for _, id := range in.BoxesOf(route.Loads) {
		reduced -= p.Class[id]
	}
	return reduced
}

// hires reports whether working the shifts takes a new driver for shift number s.
func hires(vehicle *routes.Vehicle, shifts routes.Shifts, s int) bool {
	return (shifts &^ vehicle.OnDuty).Has(s)
}

func driversKm(vehicle *routes.Vehicle, shifts routes.Shifts) float64 {
	return float64((shifts &^ vehicle.OnDuty).Count()) * km(vehicle.Day.DriverCost)
}

func km(c routes.Cost) float64 { return float64(c) / float64(routes.Km) }
