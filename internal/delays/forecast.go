package delays

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"drayd/internal/trip"
	"drayd/solver/model"
)

const (
	// A forecast drives about so many legs in all, and each at least and at most so often.
	legsDriven            = 300_000
	leastDraws, mostDraws = 40, 2000
	// A move is named if it is among the riskiest of its shift, and this likely to be late.
	namedPerShift = 5
	leastNamed    = 0.05
)

// ForecastTime returns about how long one takes on two cores, whatever the size of the plan.
func ForecastTime(p *model.Problem) time.Duration {
	switch {
	case p.Rules.Delays == nil:
		return 0
	case len(p.Network.RushHours) > 0:
		return 100 * time.Millisecond
	}
	return 20 * time.Millisecond
}

// Forecast returns what the problem's delays would make of the legs, or nil if it has none. It always gives the same answer.
func Forecast(p *model.Problem, legs []model.Leg) *model.Forecast {
	if p.Rules.Delays == nil {
		return nil
	}
	tours, tasks := model.ByTruck(legs), model.TasksByID(p.Tasks)
	trucks, draws := slices.Sorted(maps.Keys(tours)), min(mostDraws, max(leastDraws, legsDriven/(1+len(legs))))
	byTruck := make([]simulation, len(trucks))
	var driving sync.WaitGroup
	for i, truck := range trucks {
		byTruck[i] = simulation{Problem: p, tasks: tasks, rng: rand.New(rand.NewPCG(1, uint64(i+1))), draws: draws}
		driving.Go(func() { byTruck[i].drive(Trips(p, tasks, tours[truck])) })
	}
	driving.Wait()
	var s simulation
	for _, one := range byTruck {
		s.moves, s.sheets, s.overruns = append(s.moves, one.moves...), s.sheets+one.sheets, s.overruns+one.overruns
	}
	slices.SortStableFunc(s.moves, func(a, b model.RiskyMove) int { return cmp.Compare(b.Chance, a.Chance) })
	forecast, named := &model.Forecast{OnTime: 1, Overruns: s.overruns / float64(max(1, s.sheets))}, map[model.Instant]int{}
	for _, move := range s.moves {
		forecast.OnTime -= move.Chance / float64(len(s.moves))
		named[move.Shift]++
		if named[move.Shift] <= namedPerShift && move.Chance >= leastNamed {
			forecast.Riskiest = append(forecast.Riskiest, move)
		}
	}
	forecast.OnTime = max(0, forecast.OnTime)
	return forecast
}

type simulation struct {
	*model.Problem
	tasks map[model.TaskID]model.Task
	rng   *rand.Rand
	draws int

	moves    []model.RiskyMove
	sheets   int
	overruns float64
}

func (s *simulation) due(task *model.Task) model.Instant { return trip.PortOf(s.Problem).Due(task) }

// drive takes one truck through its trips, all draws side by side.
func (s *simulation) drive(trips []Trip) {
	clocks := make([]float64, s.draws)
	shareAfter := func(t model.Instant) float64 {
		n := 0
		for _, clock := range clocks {
			if clock > float64(t)+1e-6 {
				n++
			}
		}
		return float64(n) / float64(s.draws)
	}
	for i, trip := range trips {
		first := trip.Legs[0]
		for k := range clocks {
			if i == 0 || trips[i-1].Legs[0].Shift != first.Shift {
				clocks[k] = max(clocks[k], float64(first.Start))
			}
			clocks[k] = trip.Drive(clocks[k], s.rng).End
		}
		for _, leg := range trip.Legs {
			if task := s.tasks[leg.Task]; leg.Kind == model.Loaded {
				s.moves = append(s.moves, model.RiskyMove{SheetID: leg.Sheet(), Task: task.Whole(), Start: leg.Start, Chance: shareAfter(s.due(&task))})
			}
		}
		if i+1 == len(trips) || trips[i+1].Legs[0].Shift != first.Shift {
			s.sheets, s.overruns = s.sheets+1, s.overruns+shareAfter(s.Calendar.ShiftAt(first.Shift).End.Add(model.Overrun))
		}
	}
}
