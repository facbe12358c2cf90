package routes

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// state is all that can be seen of a plan.
type state struct {
	Routes []Route
	Left   []ClassID
	Spare  []Drivers
	Room   Room
	Score  Score
	Hash   uint64
}

func stateOf(p *Plan) state {
	s := state{nil, append([]ClassID{}, p.Left...), slices.Clone(p.Spare), append(Room{}, p.Room...), p.Score, p.Hash}
	for _, r := range p.Routes {
		r.Vehicle, r.Loads, r.Gaps, r.Starts = nil, append([]ClassID{}, r.Loads...), slices.Clone(r.Gaps), append([]Time{}, r.Starts...)
		s.Routes = append(s.Routes, r)
	}
	return s
}

func sortedStateOf(p *Plan) state {
	s := stateOf(p)
	slices.Sort(s.Left)
	return s
}

// distanceOf reckons the objective, but for risk, from the legs alone.
func distanceOf(p *model.Problem, legs []model.Leg) (cost Cost) {
	perMetre := func(shift model.Instant) Cost {
		return Cost(math.Round(100 * p.DayWeight(p.Calendar.WorkingDayAt(shift))))
	}
	for id, sheet := range model.BySheet(legs) {
		atWork := slices.ContainsFunc(p.Fleet, func(t model.Truck) bool { return t.ID == id.Truck && t.OnDutySince == id.Shift })
		if !atWork {
			cost += Cost(p.Rules.DriverShiftCost) * perMetre(id.Shift)
		}
		cost += Cost(model.Plan{Legs: sheet}.Figures().Empty) * perMetre(id.Shift)
	}
	return cost
}

func TestAnyPlanIsValidAndCostsWhatItsLegsDo(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.plan(p)
		legs, want := verified(t, p, plan).Legs, plan.In.Overtime()
		want = distanceOf(p, legs) - want
		for _, route := range plan.Routes {
			want += route.Risk
			for _, id := range route.Loads {
				want += plan.In.Classes[id].Carry
			}
		}
		if plan.In.Split {
			// The two sides of an outage each pay for the driver whom they share.
			assert.GreaterOrEqual(t, plan.Distance(), want)
		} else {
			assert.Equal(t, want, plan.Distance(), story(legs))
		}

		cost, deliveries := plan.Distance(), map[ClassID]int32{}
		plan.EachDelivery(func(id ClassID, finish Time) {
			cost += plan.In.Classes[id].TimeCost(finish)
			deliveries[id]++
		})
		for _, id := range plan.Left {
			cost += plan.In.Classes[id].Penalty
			deliveries[id]++
		}
		for id, class := range plan.In.Classes {
			assert.Equal(t, class.Quantity, deliveries[ClassID(id)])
		}
		if plan.In.Rules.Limited() && p.Rules.DeliverLate {
			// Minutes late are counted before a start is put off.
			assert.LessOrEqual(t, plan.Score.Cost, cost)
		} else {
			assert.Equal(t, cost, plan.Score.Cost)
		}
	})
}

// closeIn moves the problem's limits up to the legs, and then so many minutes further.
func closeIn(d dice, p *model.Problem, legs []model.Leg, further model.Minutes) {
	for i := range p.Tasks {
		job, first, last := &p.Tasks[i], model.Never, model.Instant(0)
		for _, leg := range legs {
			if leg.Task == job.ID {
				first, last = min(first, leg.Start), max(last, leg.End)
			}
		}
		if last != 0 && d.oneIn(2) {
			job.Available = first
		}
		if last != 0 && d.oneIn(2) {
			job.Deadline, job.LateOK = last.Add(-further), model.LateForbidden
		}
	}
	for i := range p.Fleet {
		if tour := model.ByTruck(legs)[p.Fleet[i].ID]; len(tour) > 0 && len(p.Fleet[i].Outages) == 0 && d.oneIn(2) {
			p.Fleet[i].Outages = between(tour[len(tour)-1].End.Add(-further), model.Never)
		}
	}
	var longest model.Minutes
	for _, sheet := range model.BySheet(legs) {
		longest = max(longest, sheet[len(sheet)-1].End.Sub(sheet[0].Start))
	}
	if longest > further && p.Start == monday && d.oneIn(2) {
		p.Rules.MaxDuty = longest - further
	}
}

func TestAPlanThatMeetsItsLimitsToTheMinuteStillFits(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		// Rush hours under a limit, and a shift that is shared out around an outage, may rule out a valid plan.
		// So may a limit on drivers: a route that is taken up first chooses its shifts afresh.
		p.Network.RushHours, p.Rules.Drivers, p.Rules.DeliverLate = nil, nil, false
		for i := range p.Fleet {
			p.Fleet[i].Outages = nil
		}
		plan := d.plan(p).Render()
		closeIn(d, p, plan.Legs, 0)
		require.Empty(t, model.VerifyLegs(p, plan.Legs, p.End()))
		again := verified(t, p, Adopt(Compile(p), plan.Legs))
		assert.Equal(t, plan.Figures().Moved, again.Figures().Moved, "%v\n%v", story(plan.Legs), story(again.Legs))
	})
}

func TestAPlanThatMissesItsLimitsByAMinuteIsMended(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		legs := d.plan(p).Render().Legs
		closeIn(d, p, legs, 1)
		if d.oneIn(2) {
			p.Printed = model.Printed{Until: p.Calendar.ShiftAt(p.Start).End, Legs: legs, ChangeCost: 5000}
		}
		verified(t, p, d.fill(Adopt(Compile(p), legs), 10))
	})
}

// editAtRandom leaves its edits pending.
func editAtRandom(d dice, p *Plan) {
	for i := 0; i < 6 && len(p.Routes) > 0; i++ {
		r := d.IntN(len(p.Routes))
		switch {
		case d.oneIn(4):
			p.Clear(r)
		case len(p.Left) > 0:
			id := p.Take(d.IntN(len(p.Left)))
			if !p.Set(r, slices.Insert(slices.Clone(p.Routes[r].Loads), d.IntN(len(p.Routes[r].Gaps)), id)) {
				p.Leave(id)
			}
		}
	}
}

func TestRollbackRestoresEverything(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.plan(p)
		for range 3 {
			before := stateOf(plan)
			editAtRandom(d, plan)
			for r := range plan.Routes {
				plan.Unbook(r)
			}
			assert.Equal(t, plan.In.Room, plan.Room)
			plan.Rollback()
			require.Equal(t, before, stateOf(plan))
			editAtRandom(d, plan)
			plan.Commit()
		}
	})
}

func TestAPlanAfterManyEditsIsTheOneThatIsBuiltAfresh(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		// Which hours are booked, and which drivers taken, depends on the order of the edits.
		p.Rules.Drivers = nil
		for i := range p.Network.Terminals {
			p.Network.Terminals[i].VisitsPerHour *= 50
		}
		plan := d.plan(p)
		editAtRandom(d, plan)
		plan.Commit()
		fresh := NewPlan(plan.In)
		fresh.Seat(plan.Itineraries(), plan)
		assert.Equal(t, sortedStateOf(plan), sortedStateOf(fresh))
	})
}

func TestACopySharesNothingWithItsSource(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.plan(p)
		before := stateOf(plan)
		reused := NewPlan(plan.In)
		editAtRandom(d, reused)
		reused.CopyFrom(plan)
		reused.Rollback()
		require.Equal(t, before, stateOf(reused))
		editAtRandom(d, reused)
		assert.Equal(t, before, stateOf(plan))
	})
}

func TestPartsThatAreEditedApartMergeIntoAValidPlan(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.plan(p)
		// The second part has no spare drivers and no spare visits.
		subsets := []Subset{{Spare: plan.Spare, Room: plan.Room}, {Spare: slices.Clone(plan.Spare), Room: slices.Clone(plan.Room)}}
		if plan.In.ChoosesShifts {
			clear(subsets[1].Spare)
		}
		clear(subsets[1].Room[min(1, len(plan.Room)):])
		for r := range plan.Routes {
			subset := &subsets[d.IntN(2)]
			subset.Routes = append(subset.Routes, r)
		}
		for _, id := range plan.Left {
			subset := &subsets[d.IntN(2)]
			subset.Left = append(subset.Left, id)
		}
		parts := []*Plan{{}, plan.Clone()}
		editAtRandom(d, parts[1])
		for k, part := range parts {
			part.Extract(plan, &subsets[k])
			part.Rollback()
			assert.Equal(t, subsets[k].Spare, part.Spare)
			assert.ElementsMatch(t, subsets[k].Left, part.Left)
			editAtRandom(d, part)
			part.Commit()
		}
		plan.Merge(parts, subsets)
		plan.Rollback()
		assert.Equal(t, Score{parts[0].Score.Cost + parts[1].Score.Cost, parts[0].Score.Tie + parts[1].Score.Tie}, plan.Score)
		assert.Equal(t, parts[0].Hash+parts[1].Hash, plan.Hash)
		assert.ElementsMatch(t, slices.Concat(parts[0].Left, parts[1].Left), plan.Left)
		verified(t, p, plan)
	})
}

func TestTheQuickChecksOfAnInsertionAgreeWithMakingIt(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.fill(NewPlan(Compile(p)), 15)
		in := plan.In
		for r, route := range stateOf(plan).Routes {
			route.Vehicle = plan.Routes[r].Vehicle
			for g, gap := range route.Gaps {
				for id := range ClassID(len(in.Classes)) {
					class, loads := &in.Classes[id], slices.Insert(slices.Clone(route.Loads), g, id)
					if !route.Vehicle.MayCarry(class) {
						require.False(t, plan.Set(r, loads))
						continue
					}
					finish, fits := in.FitsIn(route.Vehicle.Day, &gap, class)
					filled := Route{Vehicle: route.Vehicle, Loads: loads}
					require.Equal(t, in.fill(&filled), fits)
					require.Equal(t, fits, in.Reaches(route.Vehicle.Day, &gap, []ClassID{id}, &gap))
					if !fits {
						continue
					}
					require.Equal(t, filled.Gaps[g+1].Free, finish)
					require.GreaterOrEqual(t, route.Widest, class.Duration)
					cost, holds := plan.Appraise(r, loads)
					require.Equal(t, holds, plan.Set(r, loads))
					if holds {
						_, hasTime := in.LeastFurtherCost(&route, g, class, finish)
						require.True(t, hasTime)
						require.Equal(t, cost, plan.Routes[r].Cost)
					}
					plan.Rollback()
				}
			}
		}
	})
}

func TestATimerCostsARouteAsItsPlanDoes(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		plan := d.plan(p)
		timer := plan.In.NewTimer()
		for _, route := range plan.Routes {
			if route.Idle() {
				continue
			}
			others := Cost(route.hired().Count()) * route.Vehicle.Day.DriverCost
			cost, ok := timer.Cost(route.Vehicle, route.Shifts, route.Loads, route.Starts, func(id ClassID, finish Time) {
				others += plan.In.Classes[id].TimeCost(finish)
			})
			require.True(t, ok)
			assert.Equal(t, route.Cost, cost+others)
		}
	})
}

func TestTheRoomThatIsLeftIsWhatTheLegsLeave(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		d.terminal(p).VisitsPerHour, p.Rules.Pairs.Allowed = 1, false
		plan := d.plan(p)
		verified(t, p, plan)
		visits, judge := map[model.Visit]int32{}, walker{in: plan.In}
		for r := range plan.Routes {
			_, legs := judge.schedule(&plan.Routes[r])
			for _, leg := range legs {
				for _, visit := range p.Visits([]model.Leg{leg}) {
					visits[model.Visit{Terminal: visit.Terminal, At: p.Calendar.HourOf(visit.At)}]++
				}
			}
		}
		booked := map[model.Visit]int32{}
		for hour := NoHour + 1; int(hour) < len(plan.Room); hour++ {
			if gate, span := plan.In.GateOf(hour); plan.Room[hour] != plan.In.Room[hour] {
				booked[model.Visit{Terminal: gate, At: plan.In.Instant(span.From)}] = plan.In.Room[hour] - plan.Room[hour]
			}
		}
		assert.Equal(t, visits, booked)
	})
}

func TestFrozenSheetsStandWhateverIsAdded(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		first := d.fill(NewPlan(Compile(p)), 25).Render()
		out := model.Period{End: p.Calendar.ShiftAt(p.Start).End}
		if d.oneIn(3) {
			out.End = p.End()
		}
		p.Printed = model.Printed{Until: out.End, Legs: model.LegsIn(first.Legs, out), Frozen: true}
		again := d.fill(Adopt(Compile(p), first.Legs), 25)
		assert.Zero(t, again.ChangedSheets())
		assert.Equal(t, story(p.Printed.Legs), story(model.LegsIn(verified(t, p, again).Legs, out)))
	})
}

func TestATaskHasAnObstacleOnlyIfNoIdleTruckCanMoveIt(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, _ dice, p *model.Problem) {
		// An obstacle knows nothing of quotas, of trucks that are out, or of one shift shared by both sides of an outage.
		p.Rules.DeliverLate, p.Rules.Pairs.Allowed, p.HorizonShifts = false, false, 6
		for i, truck := range p.Fleet {
			p.Fleet[i] = model.Truck{ID: truck.ID, Yard: truck.Yard, Can: truck.Can}
		}
		for i := range p.Network.Terminals {
			p.Network.Terminals[i].VisitsPerHour = 0
		}
		obstacles, plan := Obstacles(p), NewPlan(Compile(p))
		for _, job := range p.Tasks {
			id, fits := plan.In.classOf[job.ID]
			fits = fits && len(plan.CostsOfTaking(id)) > 0
			assert.Equal(t, fits, obstacles[job.ID].Cause == "", "%+v: %+v", job, obstacles[job.ID])
		}
	})
}
