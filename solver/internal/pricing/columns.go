package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/lp"
	"drayd/solver/internal/routes"
)

// column is one truck-day.
type column struct {
	kind   int
	shifts routes.Shifts
	// boxes has the class of each container of the loads.
	loads, boxes []routes.ClassID
	// starts are those of the loads, where there are quotas.
	starts    []routes.Time
	km        float64
	shortfall Shortfall
	// printed says that it keeps a sheet which is out, and is cheaper for that. Only one truck has that sheet, so a dive uses it up.
	printed, usedUp bool
}

// addRoutes adds the plan's routes as columns.
func (m *Master) addRoutes(plan *routes.Plan) {
	timer := m.in.NewTimer()
	for r := range plan.Routes {
		if c, ok := m.columnOfRoute(timer, &plan.Routes[r]); ok && c.shifts != routes.NoShift {
			m.add(c, 1)
		}
	}
}

func (m *Master) columnOfRoute(timer *routes.Timer, route *routes.Route) (column, bool) {
	k, _ := m.kindOf(route.Vehicle)
	if route.Shifts == routes.NoShift {
		return column{kind: k}, true
	}
	c, ok := m.columnOf(timer, &m.kinds[k], route.Shifts, route.Loads, route.Starts)
	c.km = km(route.Driving+route.Risk) + driversKm(route.Vehicle, route.Shifts)
	return c, ok
}

// columnOf reports whether the loads can be driven.
func (m *Master) columnOf(timer *routes.Timer, k *kind, shifts routes.Shifts, loads []routes.ClassID, starts []routes.Time) (column, bool) {
	c := column{kind: k.index, shifts: shifts, loads: slices.Clone(loads)}
	c.boxes = m.in.BoxesOf(c.loads)
	if m.visits != nil {
		c.starts = slices.Clone(starts)
	}
	cost, ok := timer.Cost(k.vehicle, shifts, loads, c.starts, func(id routes.ClassID, finish routes.Time) {
		c.shortfall += m.duals.Goal.ifDelivered(&m.in.Classes[id], finish)
	})
	c.km = km(cost) + driversKm(k.vehicle, shifts)
	return c, ok
}

func (m *Master) kindOf(vehicle *routes.Vehicle) (int, bool) {
	return slices.BinarySearchFunc(m.kinds, vehicle.Kind, func(k kind, want int32) int { return cmp.Compare(k.vehicle.Kind, want) })
}

// Inherit adds those of a larger programme's columns that can be used here.
func (m *Master) Inherit(parent *Master) {
	for _, c := range parent.columns {
		var known bool
		c.kind, known = m.kindOf(parent.kinds[c.kind].vehicle)
		if known && m.room(&c) > 0 {
			m.add(c, 0)
		}
	}
}

// describe appends the column's coefficients, unless it carries a class that the master lacks.
func (m *Master) describe(c *column, entries []lp.Entry) (_ []lp.Entry, known bool) {
	for _, id := range c.boxes {
		row := m.rowOf[id]
		if row < 0 {
			return entries, false
		}
		entries = append(entries, row)
	}
	m.eachVisit(c, func(hour routes.Hour) { entries = append(entries, m.visitRow[hour]) })
	entries = append(entries, m.kindRow(c.kind))
	vehicle := m.kinds[c.kind].vehicle
	for s, row := range m.driverRow[vehicle.Day.Index] {
		if row >= 0 && hires(vehicle, c.shifts, s) {
			entries = append(entries, row)
		}
	}
	return entries, true
}

// add appends a column with its value to start from, unless it carries a class that the master lacks.
func (m *Master) add(c column, value float64) {
	var known bool
	m.entries, known = m.describe(&c, m.entries[:0])
	if !known {
		return
	}
	m.lp.Add(m.duals.Goal.cost(c.km, c.shortfall), m.entries, value)
	if c.printed {
		m.lp.Limit(m.rows+len(m.columns), 1)
	}
	m.columns = append(m.columns, c)
}

func (m *Master) dropColumns(unwanted func(j int) bool) {
	drop, kept := make([]bool, m.rows+len(m.columns)), m.columns[:0]
	for j, c := range m.columns {
		drop[m.rows+j] = unwanted(j)
		if !drop[m.rows+j] {
			kept = append(kept, c)
		}
	}
	m.columns = kept
	m.lp.Remove(drop)
}

const columnsPerRow = 4

// prune keeps the sweeps quick by dropping the dearest columns that are not in use.
func (m *Master) prune() {
	keep := columnsPerRow*m.rows + 50
	if len(m.columns) < keep*3/2 {
		return
	}
	reduced := make([]float64, len(m.columns))
	for j := range reduced {
		reduced[j] = m.lp.Reduced(m.rows + j)
	}
	cut := slices.Sorted(slices.Values(reduced))[keep]
	m.dropColumns(func(j int) bool { return reduced[j] >= cut && m.lp.Value(m.rows+j) == 0 && !m.columns[j].printed })
}

// timesWithin returns how often the stock allows the containers to be carried.
func timesWithin(boxes []routes.ClassID, stock []int32) int32 {
	times := int32(math.MaxInt32)
	for _, id := range boxes {
		times = min(times, stock[id]/occurrences(boxes, id))
	}
	return times
}

func occurrences(boxes []routes.ClassID, id routes.ClassID) (n int32) {
	for _, other := range boxes {
		if other == id {
			n++
		}
	}
	return n
}
