package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"drayd/solver/internal/lp"
	"drayd/solver/internal/parallel"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// kind is the vehicles of a plan that can drive the same routes.
type kind struct {
	index     int
	vehicle   *routes.Vehicle
	trucks    int32
	waypoints []routes.Waypoint
	// standIns are the kinds that can drive all its routes, and searcher the one whose search serves it.
	standIns []int
	searcher int
	// work is that of its last search.
	work int64
}

// Master is the linear programme over truck-days for a plan or a part of one.
//
// It has a row for each class, each kind of vehicle, each shift with limited drivers,
// and each hour of a quota. Each row has a unit column that leaves one of its
// things unused. The truck-days come after those.
type Master struct {
	in      *routes.Instance
	classes []routes.ClassID
	// rowOf and stock are indexed by class.
	rowOf []int32
	stock []int32
	kinds []kind
	spare []routes.Drivers
	// driverRow is -1 for a shift with no limit.
	driverRow [][model.MostShifts]int32
	// visits, visitRow and tally, which is scratch, are by hour.
	visits          routes.Room
	visitRow, tally []int32
	rows            int

	lp      *lp.Programme
	columns []column
	entries []lp.Entry
	// Each worker has a subproblem. searchWork is what they have done up to the last round.
	workers     *atomic.Int32
	crew        *parallel.Crew
	subproblems []*subproblem
	searchWork  int64
	rng         *rand.Rand

	// duals are the LP's; best are those with the highest estimate. bound is the most that any have proved.
	duals, best     *Duals
	estimate, bound float64
	// The estimate is of so many rounds, which are proving or rough.
	proving bool
	rounds  int
	// roughed says that the rough rounds are over.
	roughed bool
	// dualsAtHalf are the LP's when shortfall cost half as much, if it ever did.
	dualsAtHalf []float64
}

// stranding is the cost, in km, of not bringing home a truck that is out.
const stranding = 1e4

// stiffness is how far an unmet container moves its dual in one step, in typical legs.
const stiffness = 0.22

// NewMaster returns the programme for the plan's vehicles and containers. It starts
// from the plan's routes and from the given duals.
func NewMaster(plan *routes.Plan, start *Duals, rng *rand.Rand) *Master {
	in := plan.In
	m := &Master{
		in: in, rowOf: make([]int32, len(in.Classes)), stock: make([]int32, len(in.Classes)), spare: slices.Clone(plan.Spare),
		visits: slices.Clone(plan.Room), tally: make([]int32, len(plan.Room)),
		workers: new(atomic.Int32), crew: new(parallel.Crew),
		rng: rng, duals: start.clone(), best: start.clone(), estimate: math.Inf(-1), bound: math.Inf(-1),
	}
	for _, id := range plan.Left {
		m.stock[id]++
	}
	for r := range plan.Routes {
		route := &plan.Routes[r]
		if len(m.kinds) == 0 || m.kinds[len(m.kinds)-1].vehicle.Kind != route.Vehicle.Kind {
			m.kinds = append(m.kinds, kind{index: len(m.kinds), vehicle: route.Vehicle})
		}
		k := &m.kinds[len(m.kinds)-1]
		k.trucks++
		k.waypoints = append(k.waypoints, route.Vehicle.Waypoints()...)
		m.spare[route.Vehicle.Day.Index].Add(route.Shifts&^route.Vehicle.OnDuty, 1)
		m.visits.Add(in, route.Loads, route.Starts, 1)
		for _, id := range in.BoxesOf(route.Loads) {
			m.stock[id]++
		}
	}
	for id, n := range m.stock {
		m.rowOf[id] = -1
		if n > 0 {
			m.rowOf[id] = int32(len(m.classes))
			m.classes = append(m.classes, routes.ClassID(id))
		}
	}
	m.findStandIns()
	m.buildRows()
	m.addRoutes(plan)
	return m
}

// Work counts the arithmetic done so far.
func (m *Master) Work() int64 { return m.lp.Work + m.searchWork }

func (m *Master) kindRow(k int) int32 { return int32(len(m.classes) + k) }

func (m *Master) buildRows() {
	var (
		rows  []lp.Row
		costs []float64
	)
	addRow := func(amount int32, dual, unusedCost float64) int32 {
		// A row that many routes share would otherwise swing its dual too far.
		damping := 0.5
		if len(rows) < len(m.classes) {
			damping = 0.75
		}
		stiff := stiffness * km(m.in.TypicalLeg) / math.Pow(max(1, float64(amount)), damping)
		rows, costs = append(rows, lp.Row{RHS: float64(amount), Dual: dual, Stiffness: stiff}), append(costs, unusedCost)
		return int32(len(rows) - 1)
	}
	for _, id := range m.classes {
		addRow(m.stock[id], m.duals.Class[id], m.leaving(id))
	}
	for k := range m.kinds {
		addRow(m.kinds[k].trucks, m.duals.Truck[m.kinds[k].vehicle.Kind], m.idling(&m.kinds[k]))
	}
	for d, spare := range m.spare {
		limited := [model.MostShifts]int32{-1, -1, -1}
		for s, drivers := range spare {
			if m.in.Days[d].Drivers[s] < routes.Unlimited {
				limited[s] = addRow(drivers, -m.duals.Driver[d][s], 0)
			}
		}
		m.driverRow = append(m.driverRow, limited)
	}
	m.addVisitRows(addRow)
	m.lp, m.rows = lp.New(rows), len(rows)
	for row, cost := range costs {
		m.lp.Add(cost, []lp.Entry{int32(row)}, 0)
	}
}

func (m *Master) leaving(id routes.ClassID) float64 {
	return m.duals.Goal.cost(0, m.duals.Goal.ifLeft(&m.in.Classes[id]))
}

func (m *Master) idling(k *kind) float64 {
	if k.vehicle.From == k.vehicle.Home {
		return 0
	}
	return stranding
}

// readDuals takes the duals from the LP.
func (m *Master) readDuals() {
	duals := m.lp.Duals()
	for row, id := range m.classes {
		m.duals.Class[id] = duals[row]
	}
	for hour, row := range m.visitRow {
		if row >= 0 {
			m.duals.Visit[hour] = max(0, -duals[row])
		}
	}
	for d, rows := range m.driverRow {
		for s, row := range rows {
			if row >= 0 {
				m.duals.Driver[d][s] = max(0, -duals[row])
			}
		}
	}
}

// DoubleShortfall doubles what a unit of shortfall costs, and starts a new bound.
func (m *Master) DoubleShortfall() {
	// Where trucks are short, duals rise in step with that cost. So they have twice as far to go as last time.
	m.lp.Stiffen(2)
	now, shortfallKm := slices.Clone(m.lp.Duals()), 2*m.ShortfallKm()
	for row, before := range m.dualsAtHalf {
		m.lp.SetDual(row, now[row]+2*(now[row]-before))
	}
	m.dualsAtHalf = now
	m.duals.Goal.ShortfallKm, m.estimate, m.bound, m.roughed = shortfallKm, math.Inf(-1), math.Inf(-1), false
	for row, id := range m.classes {
		m.lp.SetCost(row, m.leaving(id))
	}
	for j, c := range m.columns {
		m.lp.SetCost(m.rows+j, m.duals.Goal.cost(c.km, c.shortfall))
	}
}

// ShortfallKm returns what a unit of shortfall costs.
func (m *Master) ShortfallKm() float64 { return m.duals.Goal.ShortfallKm }

// Shortfall returns that of the LP's solution.
func (m *Master) Shortfall() Shortfall {
	var total Shortfall
	for row, id := range m.classes {
		total += Shortfall(m.lp.Value(row)) * m.duals.Goal.ifLeft(&m.in.Classes[id])
	}
	for j, c := range m.columns {
		total += Shortfall(m.lp.Value(m.rows+j)) * c.shortfall
	}
	return total
}

// Clone returns an independent copy that draws on rng, and has one worker.
func (m *Master) Clone(rng *rand.Rand) *Master {
	c := *m
	c.stock, c.kinds, c.spare = slices.Clone(m.stock), slices.Clone(m.kinds), slices.Clone(m.spare)
	c.lp, c.columns, c.entries = m.lp.Clone(), slices.Clone(m.columns), nil
	c.visits, c.tally = slices.Clone(m.visits), slices.Clone(m.tally)
	c.rng, c.duals = rng, m.duals.clone()
	c.workers, c.crew, c.subproblems, c.searchWork = new(atomic.Int32), new(parallel.Crew), nil, 0
	return &c
}
