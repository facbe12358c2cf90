package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// trail is what a search leaves for the backtracker.
type trail struct {
	spots int
	// costs has a row for each minute of each shift, with the least that was paid to be at each spot by then.
	costs  []float64
	shifts [model.MostShifts]shiftTrail
	// rows counts those of the shifts so far.
	rows int
}

type shiftTrail struct {
	// firstRow is that of the minute from.
	firstRow int
	from     routes.Time
	// handed has, by spot, the least that was paid before the shift to leave the truck there.
	handed []float64
	// arrivals has the labels at each place that were followed, in order of time.
	arrivals [][]arrival
}

// arrival is one way to be at a place, ready to load.
type arrival struct {
	standing
	// least is the least cost of this arrival and those before it.
	least float64
	at    routes.Time
	node  int32
}

func newTrail(places int) trail {
	t := trail{spots: 2 * places}
	for s := range t.shifts {
		t.shifts[s] = shiftTrail{handed: make([]float64, t.spots), arrivals: make([][]arrival, places)}
	}
	return t
}

// clear makes room for a search, and leaves the costs to it.
func (t *trail) clear(p *paths) {
	size := int(p.end-p.start+model.MostShifts) * t.spots
	t.costs, t.rows = slices.Grow(t.costs[:0], size)[:size], 0
}

// open begins the shift that the search has entered.
func (t *trail) open(p *paths) *shiftTrail {
	shift := &t.shifts[p.shift]
	shift.firstRow, shift.from = t.rows, p.span.From
	t.rows += int(p.span.Length()) + 1
	for spot, r := range p.relieved {
		shift.handed[spot] = r.cost
	}
	for place := range shift.arrivals {
		shift.arrivals[place] = shift.arrivals[place][:0]
	}
	return shift
}

// row returns where the costs of a minute of a shift begin.
func (t *trail) row(shift *shiftTrail, minute routes.Time) int {
	return (shift.firstRow + int(minute-shift.from)) * t.spots
}

// costBy returns the least that was paid to be at a spot by a time, which is not after the shift.
func (t *trail) costBy(shift *shiftTrail, minute routes.Time, spot int) float64 {
	if minute < shift.from {
		return math.MaxFloat64
	}
	return t.costs[t.row(shift, minute)+spot]
}

// arrivedBy returns the arrivals at a place up to a time.
func (s *shiftTrail) arrivedBy(place routes.Place, minute routes.Time) []arrival {
	all := s.arrivals[place]
	low, high := 0, len(all)
	for low < high {
		if middle := (low + high) / 2; all[middle].at <= minute {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return all[:low]
}
