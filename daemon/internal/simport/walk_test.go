package simport

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/importers"
	"drayd/solver/model"
)

var (
	walks     = flag.Uint64("walks", 1, "random walks through the simulated port")
	takesRare = flag.Bool("rare", false, "also take the walks that are known to meet rare cases")
	firstSeed = flag.Uint64("first", 0, "the seed of the first walk")
)

// rareWalks meet deadlines that only the soonest places keep, a sheet before maintenance
// under a duty limit, a container that was left on the way and then taken on by its next move, advice
// and a deadline that depend on how the time between two moves of one container is shared, a gate that shuts behind a guessed wait,
// a failure that is reported long after the container's next move, a truck that passes a shut gate with nothing aboard,
// a replan with no plan to start from, one that starts after a late truck's next move, deadlines that fit in only one order,
// a driver who waits for the truck, deadlines that fit neither in their own order nor in the reverse,
// an order that is changed to end where its container has just been fetched from, a move that was planned late and has a rival,
// an order that is cancelled while its last container is only presumed gone, a drive home that runs into the next driver's shift,
// a delay that takes a drive, or an unloading, into a rush hour, and a breakdown after a delay that may have come after the delivery.
var rareWalks = []uint64{101, 109, 198, 5283, 6026, 6165, 6194, 8068, 8069, 8185, 8317, 9474, 20125, 20315, 40046, 50469, 70003, 80239, 80311, 80408, 84265, 84385}

// rareDoorWalks have stops on the way. They meet a container that is back at its origin with its stop made, a round trip
// that is redirected once printed, a stay that is put off into a rush hour, a door that shuts during the work,
// a delay that misses a slot or an appointment though a wait absorbs it, and two containers that share a chassis once their stop is made.
var rareDoorWalks = []uint64{14, 81189, 81191, 81198, 83098, 83153, 83201}

// seedsWith returns those that the flags ask for.
func seedsWith(rare []uint64) (seeds []uint64) {
	if *takesRare {
		seeds = slices.Clone(rare)
	}
	for seed := range *walks {
		if !slices.Contains(seeds, *firstSeed+seed) {
			seeds = append(seeds, *firstSeed+seed)
		}
	}
	return seeds
}

// tally shows that the walks meet what they are meant to.
type tally struct {
	deliveries, late, refusals, delays, breakdowns, repairs, unconfirmed, pairs atomic.Int64
	lateMovesKept, sheetsBehind, remedies, deadlinesAgreed, boxesPinned         atomic.Int64
	stops, appointmentsMissed                                                   atomic.Int64
}

func TestWhatDraydSaysIsTrueOfASimulatedPort(t *testing.T) {
	var met tally
	t.Run("walk", func(t *testing.T) {
		for _, seed := range seedsWith(rareWalks) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				newWorld(t, seed, false, &met).run()
			})
			t.Run(fmt.Sprint("haulier-", seed), func(t *testing.T) {
				t.Parallel()
				newWorld(t, seed, true, &met).run()
			})
		}
		for _, seed := range seedsWith(rareDoorWalks) {
			t.Run(fmt.Sprint("doors-", seed), func(t *testing.T) {
				t.Parallel()
				w := newWorld(t, seed, true, &met)
				w.doors = true
				w.run()
			})
		}
	})
	t.Logf("%d deliveries, %d pairs, %d late; %d futile trips, %d delays, %d breakdowns, %d repairs, %d unconfirmed at the end",
		met.deliveries.Load(), met.pairs.Load(), met.late.Load(), met.refusals.Load(), met.delays.Load(), met.breakdowns.Load(), met.repairs.Load(), met.unconfirmed.Load())
	t.Logf("%d late moves kept, %d sheets left behind their times, %d remedies followed, %d deadlines agreed",
		met.lateMovesKept.Load(), met.sheetsBehind.Load(), met.remedies.Load(), met.deadlinesAgreed.Load())
	t.Logf("%d stops made, %d appointments missed", met.stops.Load(), met.appointmentsMissed.Load())
	assert.Positive(t, met.deliveries.Load())
	if *takesRare && flag.Lookup("test.run").Value.String() == "" {
		assert.Positive(t, min(met.deliveries.Load(), met.pairs.Load(), met.late.Load(), met.refusals.Load(), met.delays.Load(), met.breakdowns.Load(), met.repairs.Load()))
		assert.Positive(t, min(met.lateMovesKept.Load(), met.sheetsBehind.Load(), met.remedies.Load(), met.deadlinesAgreed.Load(), met.boxesPinned.Load(), met.stops.Load()))
	}
}

func newWorld(t *testing.T, seed uint64, haulier bool, met *tally) *world {
	w := &world{t: t, seed: seed, rng: rand.New(rand.NewPCG(seed, 12)), tally: met, haulier: haulier, byName: seed%4 != 3, closed: map[model.TerminalCode][]model.Period{}, post: map[model.Instant][]importers.Report{}}
	w.Port = porttest.MustOpen(t, slices.DeleteFunc([]string{
		"shifts.break.minutes = 30", "planning.deliver_late = true", "planning.presume_done = false", `planning.call_out = "10m"`, "fleet.driver_shift_km = 15",
	}, func(string) bool { return !w.chance(3) })...)
	if haulier {
		w.WriteFile("trucks.csv", haulierTrucks)
		w.Configure(w.haulierSettings()...)
		w.Restart()
		w.say("%+v %+v", w.Config.Calendar.Pattern, w.Config.Rules)
	}
	for _, t := range w.Config.Trucks {
		w.trucks = append(w.trucks, &truck{id: t.ID, can: t.Can, at: w.Config.YardOf(t.ID), driven: map[model.Leg]bool{}})
	}
	return w
}

func (w *world) run() {
	for range 5 {
		w.addOrder()
	}
	w.quiet = w.Now().Add(30 * model.Hour)
	for end := w.Now().Add(3 * model.Day); w.Now() < end; w.SetInstant(w.Now() + 1) {
		acted := false
		for _, t := range w.trucks {
			w.endJob(t)
		}
		for _, t := range w.trucks {
			w.beginJob(t)
		}
		if post := w.post[w.Now()]; len(post) > 0 {
			w.reportInFile(post)
			acted = true
		}
		delete(w.post, w.Now())
		if w.Now() < w.quiet && w.chance(40) {
			w.disturb()
			acted = true
		}
		if w.Config.Calendar.NextShift(w.Now()).Start.Sub(w.Now()) == model.Hour {
			w.plan(false)
			acted = true
		}
		if acted && w.chance(2) {
			w.followAdvice()
		}
		if acted || w.Now()%180 == 0 {
			w.readSheets()
			w.checkQuotas()
			w.check()
		}
	}
	w.checkAllHome()
	w.plan(false)
	w.checkAtTheEnd()
}

func (w *world) disturb() {
	t := w.trucks[w.rng.IntN(len(w.trucks))]
	switch draw := w.rng.IntN(12); {
	case t.broken && draw < 6, draw == 0:
		w.breakDownOrMend(t)
	case draw < 5:
		w.holdUp(t)
	case draw < 8:
		w.addOrder()
	case draw < 11:
		w.amend()
	default:
		w.closeTerminal()
	}
}
