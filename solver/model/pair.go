package model

// Pairs says when two 20 ft containers with the same two terminals and handling times may share a leg.
// In a plan they are two loaded legs with the same truck and times, the second of no distance.
type Pairs struct {
	Allowed bool `json:"allowed"`
	// Extra is how much longer loading takes, and unloading.
	Extra Minutes `json:"extra,omitempty"`
	// Heaviest, unless zero, limits each container. One of unknown weight then goes alone.
	Heaviest Kilograms `json:"heaviest,omitempty"`
}

// Take reports whether a container of the task may be one of a pair.
func (p Pairs) Take(task Task) bool {
	return p.Allowed && task.Size == 20 && task.Via == "" && (p.Heaviest == 0 || task.Weight > 0 && task.Weight <= p.Heaviest)
}

// SharesWith reports whether two legs are the same trip of one truck.
func (l Leg) SharesWith(other Leg) bool { return l.Kind == Loaded && l.trip() == other.trip() }

func (l Leg) trip() Leg {
	l.Task, l.Distance, l.Late = "", 0, 0
	return l
}

// trips groups the loaded legs that are one trip.
func trips(legs []Leg) map[Leg][]Leg {
	groups := map[Leg][]Leg{}
	for _, leg := range legs {
		if leg.Kind == Loaded {
			groups[leg.trip()] = append(groups[leg.trip()], leg)
		}
	}
	return groups
}

// pair checks a leg against any others of its trip. It returns what the trip adds to handling, and the distance that it states.
func (v *verifier) pair(leg Leg) (extra Minutes, distance Metres) {
	trip := v.trips[leg.trip()]
	if len(trip) < 2 {
		return 0, leg.Distance
	}
	v.require(leg, len(trip) == 2 && v.Rules.Pairs.Take(v.tasks[leg.Task]), "verify.no_pair")
	return v.Rules.Pairs.Extra, trip[0].Distance + trip[1].Distance
}
