package engine

import (
	"math/rand/v2"
	"sync/atomic"

	"drayd/solver/internal/parallel"
	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

const (
	// smallestDive is the fewest containers that are worth a dive of their own.
	smallestDive = 100
	// After a dive, the search runs so many rounds from this far along the cooling schedule, and on past its end.
	settleRounds = 8
	settleFrom   = 1
	// partTolerance is how closely a part's duals converge before its dive.
	partTolerance = 2e-3
	// A route is wasteful if its reduced cost is above this share of a typical leg.
	wasteful = 0.02
	// A dive on the whole plan is mended in subsets of mendSize containers: leastMends times, and up to mostMends while it serves less than the LP.
	mendSize, leastMends, mostMends = 120, 2, 8
	// If it is still short, the search gets roomRounds to place what is left.
	roomRounds = 100
	// One round in wholeRate dives on the whole plan.
	wholeRate = 3
)

// diver improves the plan by planning subsets of it afresh: each is priced, dived
// and searched, and replaces the old subset if it is no worse.
type diver struct {
	*engine
	proof *proof
	// root is the converged programme. Dives only read it.
	root    *pricing.Master
	duals   *pricing.Duals
	current *routes.Plan
	// found is a plan that the job beside a round has made.
	found     *routes.Plan
	partition vnts.Partition
	rounds    int
	// draftsFirst has the first round take the drafts alone, or their gain could pay for a change of sheet that a dive does not need.
	draftsFirst bool
}

func newDiver(e *engine, proof *proof) *diver {
	root, duals := proof.forDives()
	d := &diver{engine: e, proof: proof, root: root, duals: duals, current: e.search.Best().Clone()}
	// Saving a container may take work that is put off to a draft.
	printed := proof.in.PrintedDays()
	d.draftsFirst = printed > 0 && printed < len(proof.in.Days) && !proof.couldMend(d.current)
	return d
}

// round dives on every subset of one deal. aside, if not nil, runs beside the dives and returns its work.
func (d *diver) round(aside func() int64) {
	subsets := d.deal()
	jobs := max(len(subsets), d.Workers)
	results, work := make([]*routes.Plan, jobs), make([]int64, jobs+1)
	rngs := make([]*rand.Rand, jobs)
	for i := range rngs {
		rngs[i] = d.fork()
	}
	var diving atomic.Int32
	diving.Store(int32(jobs))
	first := 0
	if aside != nil {
		first = 1
	}
	parallel.Each(first+jobs, d.Workers, func(job int) {
		if job < first {
			work[jobs] = aside()
			return
		}
		job -= first
		results[job], work[job] = d.dive(d.current, &subsets[job%len(subsets)], len(subsets) == 1, rngs[job])
		if len(subsets) == 1 {
			work[job] += d.mend(results[job], rngs[job])
			results[job] = d.makeRoom(results[job], rngs[job])
		}
		diving.Add(-1)
		// The last jobs search on until every dive is done, so that no core waits.
		busy := func() bool {
			return !d.budget.repeatable() && aside == nil && job >= jobs-d.Workers && diving.Load() > 0
		}
		results[job] = d.settle(results[job], rngs[job], busy)
	})

	chosen := make([]*routes.Plan, len(subsets))
	for k := range subsets {
		chosen[k] = &routes.Plan{}
		chosen[k].Extract(d.current, &subsets[k])
		for job := k; job < jobs; job += len(subsets) {
			if results[job].Score.Cost <= chosen[k].Score.Cost {
				chosen[k] = results[job]
			}
		}
	}
	d.current.Merge(chosen, subsets)
	if d.found != nil && d.found.Score.Cost < d.current.Score.Cost {
		d.current.CopyFrom(d.found)
	}
	var total int64
	for _, w := range work {
		total += w
	}
	d.budget.spendWork(total / int64(d.Workers))
	d.budget.spent += settleRounds
	d.rounds++
	d.searchWhole()
}

// deal makes one subset of everything now and then, and otherwise smaller ones,
// in which the routes of highest reduced cost tend to meet.
func (d *diver) deal() []routes.Subset {
	round := d.rounds
	if d.draftsFirst {
		round--
		if round < 0 {
			return vnts.AtDay(d.current, d.current.In.PrintedDays(), d.rng)
		}
	}
	most := d.current.Moved() / smallestDive
	if round%wholeRate == 0 || most < 2 {
		return d.partition.Whole(d.current)
	}
	n := 2 + d.rng.IntN(most-1)
	if n > d.Workers {
		n -= n % d.Workers
	}
	return d.partition.Deal(d.current, n, d.rng, d.wastes)
}

func (d *diver) wastes(r *routes.Route) bool {
	return d.duals.ReducedCost(d.current.In, r) > wasteful*typicalKm(d.current.In)
}

// mend dives again on the routes that a dive ended with, where it had least choice, and some others.
func (d *diver) mend(plan *routes.Plan, rng *rand.Rand) (work int64) {
	stop := d.budget.until(lastDiveEnds, func() int64 { return work })
	for i := 0; plan.Moved() > 2*mendSize && (i < leastMends || i < mostMends && d.isShort(plan)) && !stop(); i++ {
		subsets, parts := vnts.Focus(plan, mendSize, rng, d.wastes), []*routes.Plan{{}, {}}
		parts[0].Extract(plan, &subsets[0])
		parts[1].Extract(plan, &subsets[1])
		fresh, spent := d.dive(plan, &subsets[0], false, rng)
		work += spent
		if fresh.Score.Cost <= parts[0].Score.Cost {
			parts[0] = fresh
			plan.Merge(parts, subsets)
		}
	}
	return work
}

// isShort reports whether the plan serves less than the LP does.
func (d *diver) isShort(plan *routes.Plan) bool {
	return pricing.ShortfallOf(plan) >= d.root.Shortfall()+0.9
}

// makeRoom saves a hurried dive that has left a container, which would lose to any complete plan however long.
func (d *diver) makeRoom(plan *routes.Plan, rng *rand.Rand) *routes.Plan {
	wanting := func(p *routes.Plan) bool { return p.Unserved() > 0 && d.isShort(p) }
	if !wanting(plan) {
		return plan
	}
	search := vnts.New(plan, rng, d.Search)
	search.SeedPenalties(d.duals.Class)
	for i := 0; i < roomRounds && wanting(search.Best()) && d.budget.progress() < overtimeEnds; i++ {
		search.Round(search.Overtime(), 1)
	}
	search.Complete()
	return search.Best()
}

func (d *diver) dive(from *routes.Plan, subset *routes.Subset, whole bool, rng *rand.Rand) (*routes.Plan, int64) {
	old := &routes.Plan{}
	old.Extract(from, subset)
	var master *pricing.Master
	if whole {
		master = d.root.Clone(rng)
	} else {
		master = pricing.NewMaster(old, d.duals, rng)
		master.Inherit(d.root)
		master.Approach(partTolerance, d.budget.until(lastDiveEnds, master.Work))
	}
	if old.In.HasPrinted {
		master.FavourPrinted(old, d.budget.until(lastDiveEnds, master.Work))
	}
	itineraries := master.Dive(d.budget.allow(lastDiveEnds, master.Work))
	plan := old.Clone()
	plan.Seat(itineraries, old)
	vnts.RandomInsertion(plan, rng)
	return plan, master.Work()
}

// settle mends the last steps of a dive, where it has least choice.
func (d *diver) settle(plan *routes.Plan, rng *rand.Rand, busy func() bool) *routes.Plan {
	search := vnts.New(plan, rng, d.Search)
	for i := 0; (i < settleRounds || busy()) && !d.budget.isPast(searchEnds); i++ {
		search.Round(search.Cooling(settleFrom+0.5*min(1, float64(i)/float64(settleRounds))), 1)
	}
	return search.Best()
}

// searchWhole lets VNTS trade between the subsets.
func (d *diver) searchWhole() {
	d.search.Restart(d.current)
	for i := 0; i < settleRounds && d.budget.progress() < searchEnds; i++ {
		d.engine.round(d.search.Cooling(settleFrom+0.5*float64(i)/float64(settleRounds)), d.Workers)
	}
	d.report()
	if best := d.search.Best(); best.Score.Cost < d.current.Score.Cost {
		d.current.CopyFrom(best)
	}
}
