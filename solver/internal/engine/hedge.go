package engine

import (
	"sync/atomic"

	"drayd/solver/internal/parallel"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

const (
	// hedgingShare is the end of a run that goes to judging risks closely.
	hedgingShare = 0.2
	// hedgeEnds leaves a little time for the tie-breaks.
	hedgeEnds = 0.98
	// That search runs from so far along the cooling schedule to well past its end.
	hedgeFrom, hedgeUntil = 0.8, 1.7
)

// hedge goes on from the best plan with each route's own risks in place of those that the duals know.
// The plan in force, if there is one, may be the better by those. A proof that is far from done goes on beside it.
func (e *engine) hedge(inForce *routes.Plan, proof *proof) {
	plan := e.search.Best()
	plan.JudgeClosely(true)
	if inForce != nil {
		rival := inForce.Clone()
		rival.JudgeClosely(true)
		if rival.Score.Less(plan.Score) {
			plan = rival
		}
	}
	e.search = vnts.New(plan, e.rng, e.Search)
	var proving atomic.Bool
	proving.Store(proof != nil && (!proof.settled || proof.lags()) && e.maySpareWorker(proof))
	parallel.Each(2, e.Workers, func(job int) {
		if job == 0 {
			e.budget.spendRounds(min(6000, 80+8*plan.In.Containers), hedgeEnds, func(progress float64) {
				workers := e.Workers
				if proving.Load() {
					workers--
				}
				e.round(e.search.Cooling(hedgeFrom+(hedgeUntil-hedgeFrom)*progress), workers)
			})
		} else if proving.Load() {
			proof.converge(func() bool { return e.budget.isPast(hedgeEnds) || proof.master.Within(nearGap) && !proof.lags() })
			proving.Store(false)
		}
	})
}
