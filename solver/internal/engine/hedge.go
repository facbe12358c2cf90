package engine

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

const (
	// hedgingShare is the end of a run that goes to judging risks closely.
	hedgingShare = 0.2
	// That search runs from so far along the cooling schedule to well past its end.
	hedgeFrom, hedgeUntil = 0.8, 1.7
)

// hedge goes on from the best plan with each route's own risks in place of those that the prices know.
// The plan in force, if there is one, may be the better by those.
func (e *engine) hedge(inForce *routes.Plan) {
	plan := e.search.Best()
	plan.JudgeClosely(true)
	if inForce != nil {
		rival := inForce.Clone()
		if rival.JudgeClosely(true); rival.Score.Less(plan.Score) {
			plan = rival
		}
	}
	e.search = vnts.New(plan, e.rng, e.Search)
	e.budget.spendRounds(min(6000, 80+8*plan.In.Containers), searchEnds+0.04, func(progress float64) {
		e.round(e.search.Cooling(hedgeFrom+(hedgeUntil-hedgeFrom)*progress), e.Workers)
	})
}
