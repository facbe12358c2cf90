package engine

import (
	"sync/atomic"

	"drayd/solver/internal/parallel"
)

// Points in a run's progress.
const (
	// leadIn is how long the search runs first, where it cannot run beside the pricing.
	leadIn = 0.04
	// lastDiveStart: duals that settle later leave no time for a dive.
	lastDiveStart = 0.5
	// lastDiveEnds leaves time for the search to mend what a hurried dive leaves.
	lastDiveEnds = 0.88
	// countingShare is the most that proving the least number unserved may take.
	countingShare = 0.15
	// exhaustingShare is the most that trying all plans of a small day may take.
	exhaustingShare = 0.6
	// weighingShare is the most that advice on quotas may take, beside the dives.
	weighingShare = 0.3
	// laggingShare is what a proof that lags behind its duals gets beside each round of dives.
	laggingShare = 0.4
)

// leastRounds of pricing are enough, if time is short, for a dive to beat the search.
const leastRounds = 6

// nearGap is the gap below which a finer bound might close it.
const nearGap = 1.5e-3

// guide runs the search with the help of duals.
func (e *engine) guide() *proof {
	proof := newProof(e.search.Best(), e.fork())
	e.priceBesideSearch(proof, lastDiveStart)
	if !proof.settled && proof.master.Rounds() < leastRounds {
		if e.maySpareWorker(proof) {
			e.priceBesideSearch(proof, searchEnds)
		}
		e.anneal(e.Workers, nil)
		return proof
	}

	e.budget.forgetRounds()
	dives := newDiver(e, proof)
	counted, exhausted, refined := false, false, false
	for e.budget.progress() < lastDiveEnds && !e.stalled(proof.bound(e.search.Best()), proof.leastUnserved, wholeRate) {
		gap := proof.gap(e.search.Best())
		if gap <= closedGap && proof.duals != nil && e.search.Best().ChangedSheets() == 0 {
			if weigh := e.gatesAside(proof); weigh != nil {
				e.budget.spendWork(weigh())
			}
			return proof
		}
		var aside func() int64
		switch best := e.search.Best(); {
		case dives.rounds == 0 && proof.couldMend(best):
			// Every worker dives.
		case dives.rounds > 0 && !counted && best.Unserved() > 0:
			plan, rng, until := best.Clone(), e.fork(), e.budget.share(countingShare)
			counted, aside = true, func() int64 { return proof.countUnserved(plan, rng, until) }
		case dives.rounds > 0 && !exhausted && proof.duals != nil && proof.master.Exhaustible():
			plan, rng, until := best.Clone(), e.fork(), e.budget.share(exhaustingShare)
			exhausted, aside = true, func() (work int64) {
				dives.found, work = proof.exhaust(plan, rng, until)
				return work
			}
		case proof.lags(),
			!refined && dives.rounds > 0 && (gap < nearGap || !proof.settled),
			!refined && proof.isCrude() && e.maySpareWorker(proof):
			share := countingShare
			if proof.lags() || proof.isCrude() {
				share = laggingShare
			}
			stop := e.budget.until(min(searchEnds, e.budget.progress()+share), proof.work)
			refined, aside = true, func() int64 {
				before := proof.work()
				proof.converge(stop)
				return proof.work() - before
			}
		default:
			aside = e.gatesAside(proof)
		}
		dives.round(aside)
	}
	e.search.Restart(e.search.Best())
	e.budget.spendRounds(e.budget.roundsUntil(searchEnds), searchEnds, func(progress float64) { e.round(e.search.Cooling(settleFrom+0.5*progress), e.Workers) })
	return proof
}

// priceBesideSearch has one worker price while the others search.
func (e *engine) priceBesideSearch(proof *proof, until float64) {
	var priced atomic.Bool
	pause := priced.Load
	if e.Workers == 1 || e.budget.repeatable() || until < searchEnds {
		pause = func() bool { return e.budget.progress() >= leadIn }
	}
	defer proof.master.SetWorkers(1)
	stop, before := e.budget.until(until, proof.work), proof.work()
	parallel.Each(2, e.Workers, func(job int) {
		if job == 0 {
			e.anneal(max(1, e.Workers-1), pause)
			proof.master.SetWorkers(e.Workers)
			return
		}
		defer priced.Store(true)
		if until < searchEnds {
			proof.settle(stop)
		} else {
			proof.converge(stop)
		}
	})
	e.budget.spendWork(proof.work() - before)
}

// maySpareWorker reports whether one may go on with the proof when the search could use it. Serving containers comes first.
func (e *engine) maySpareWorker(proof *proof) bool {
	best := e.search.Best()
	return e.Workers > 1 && !e.budget.repeatable() && best.Unserved() == 0 && !proof.couldMend(best)
}
