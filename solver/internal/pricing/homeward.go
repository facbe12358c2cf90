package pricing

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// strands reports whether a driver could not finish in time.
func (l *labeller) strands(spot int, clock *timing.Clock) bool {
	work := l.homeward[spot]
	return clock.At+work > l.span.Until || clock.Sheet.Left < work && clock.Duty != timing.Fresh && l.rules.Limited()
}

// findHomeward leaves zeros for a driver who may hand the truck over anywhere.
func (l *labeller) findHomeward() {
	in, free, arrived := l.in, l.homeward[:l.in.Places], l.homeward[l.in.Places:]
	clear(l.homeward)
	if l.span.Until < l.end {
		return
	}
	for place := range routes.Place(in.Places) {
		free[place], arrived[place] = in.LeastDrive(place, l.kind.vehicle.Home), timing.Forever
	}
	// The way through a load may be quicker than the road.
	for shortened := true; shortened; {
		shortened = false
		for _, to := range l.pickups {
			for _, id := range l.open[to] {
				arrived[to] = min(arrived[to], in.Classes[id].Duration+free[in.Classes[id].To])
			}
			for place := range routes.Place(in.Places) {
				if minutes := in.LeastDrive(place, to) + arrived[to]; minutes < free[place] {
					free[place], shortened = minutes, true
				}
			}
		}
	}
}
