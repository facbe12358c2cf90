package vnts

import (
	"math"
	"math/rand/v2"

	"drayd/solver/internal/routes"
)

// Acceptance says how much worse a change may be and still be taken.
type Acceptance struct {
	// Temperature is in units of cost, or, when polishing, in minutes of delivery time.
	Temperature float64
	// Polishing takes no change that costs anything, and works on the tie-breaks.
	Polishing bool
	// Lenient lets containers be left for a while. It is for a cooling that is followed to its end.
	Lenient  bool
	overtime bool
	progress float64
}

// Temperatures at the start and end of a run, as shares of a typical empty leg.
const (
	hottest = 0.15
	coldest = 0.009
)

// Cooling returns the acceptance at some progress, from 0 to 1, through a run.
func (s *Search) Cooling(progress float64) Acceptance {
	return Acceptance{progress: progress, Temperature: float64(s.current.In.TypicalLeg) * hottest * math.Pow(coldest/hottest, progress)}
}

// Overtime returns the acceptance for a search that ends its cooling Behind. Penalties go on rising,
// since equal ones would not show which loads can give way.
func (s *Search) Overtime() Acceptance {
	acceptance := s.Cooling(closingFrom)
	acceptance.Lenient, acceptance.overtime = true, true
	return acceptance
}

// Polishing returns the acceptance at some progress through the work on tie-breaks.
func Polishing(progress float64) Acceptance {
	const minutes = 200
	return Acceptance{Temperature: minutes * max(0, 1-1.25*progress), Polishing: true}
}

func (a Acceptance) allowance(rng *rand.Rand) routes.Score {
	drawn := a.Temperature * rng.ExpFloat64()
	if a.Polishing {
		return routes.Score{Tie: int64(drawn)}
	}
	return routes.Score{Cost: routes.Cost(drawn)}
}

func (a Acceptance) accepts(before, after, allowance routes.Score) bool {
	if a.Polishing && after.Cost == before.Cost {
		return after.Tie <= before.Tie+allowance.Tie
	}
	return after.Cost <= before.Cost+allowance.Cost
}
