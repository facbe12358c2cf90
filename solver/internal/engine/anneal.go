package engine

// warmStart is how far along the cooling schedule a warm plan begins.
const warmStart = 0.5

// The search has a complete plan only late in a cooling. So a run has several, each longer than the last, and one that is stopped early loses little.
const firstCoolingRounds, coolingGrowth = 50, 7

// overtimeEnds is how far into the time for tie-breaks the last cooling may run, to place what it has left.
const overtimeEnds = 0.985

// cooling is the one under way.
type cooling struct {
	// It began at some progress, and ends at another or, if it is the first, after firstCoolingRounds.
	from, until float64
	rounds      int
}

// anneal follows coolings until the end of the search, or until pause says so. With no pause it has the run to itself, and may end it.
func (e *engine) anneal(workers int, pause func() bool) {
	defer e.search.Complete()
	c := &e.cooling
	for progress := e.budget.progress(); progress < searchEnds && (pause == nil || !pause()); progress = e.budget.progress() {
		cooled := (progress - c.from) / (c.until - c.from)
		if c.until == 0 {
			cooled = max(progress/searchEnds, float64(c.rounds)/firstCoolingRounds)
		}
		c.rounds++
		if cooled >= 1 {
			e.search.Complete()
			if pause == nil && e.stalled(0, 0, 1) {
				return
			}
			e.coolAgain(coolingGrowth * (progress - c.from))
			continue
		}
		if e.Warm {
			cooled = warmStart + (1-warmStart)*cooled
		}
		acceptance := e.search.Cooling(cooled)
		acceptance.Lenient = true
		e.round(acceptance, workers)
	}
	// A cooling that ends a container short would lose all that it has gained.
	for e.search.Complete(); pause == nil && e.search.Behind() && e.budget.progress() < overtimeEnds; {
		e.round(e.search.Overtime(), workers)
	}
}

// coolAgain begins a cooling of some length, or to the end if no longer one could follow it.
func (e *engine) coolAgain(length float64) {
	now := e.budget.progress()
	e.cooling = (cooling{from: now, until: now + max(length, 1e-6)})
	if now+coolingGrowth*length > searchEnds {
		e.cooling.until = max(searchEnds, now+1e-6)
	}
}
