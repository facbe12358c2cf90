package routes

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

var draws = flag.Uint64("draws", 150, "random problems in each property test")

// dice draw times in whole tens of minutes, so that limits are often met to the minute.
type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) upTo(most model.Minutes) model.Minutes {
	return 10 * model.Minutes(d.IntN(int(most)/10+1))
}

func (d dice) period(p *model.Problem) model.Period {
	start := p.Start.Add(d.upTo(900))
	return model.Period{Start: start, End: start.Add(10 + d.upTo(180))}
}

func (d dice) terminal(p *model.Problem) *model.Terminal {
	return &p.Network.Terminals[d.IntN(len(p.Network.Terminals))]
}

// forRandomProblems draws ports in which each rule may or may not hold.
func forRandomProblems(t *testing.T, check func(t *testing.T, d dice, p *model.Problem)) {
	seeds := *draws
	if testing.Short() {
		seeds = min(seeds, 10)
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := dice{rand.New(rand.NewPCG(seed, 1))}
			p := linePort(1 + d.IntN(3))
			for _, draw := range []change{d.drawNetwork, d.drawRules, d.drawFleet, d.drawTasks} {
				draw(p)
			}
			require.NoError(t, p.Validate())
			check(t, d, p)
		})
	}
}

// drawNetwork makes roads asymmetric, and breaks the triangle inequality.
func (d dice) drawNetwork(p *model.Problem) {
	for a, row := range p.Network.Roads {
		p.Network.Terminals[a].Load, p.Network.Terminals[a].Unload = d.upTo(40), d.upTo(40)
		for b := range row {
			if a != b {
				row[b] = model.Road{Distance: model.Metres(1000 * (1 + d.IntN(40))), Time: 10 + d.upTo(70)}
			}
		}
	}
	for d.oneIn(3) {
		terminal := d.terminal(p)
		terminal.Closures = append(terminal.Closures, d.period(p))
	}
	for d.oneIn(3) {
		terminal := d.terminal(p)
		terminal.VisitsPerHour = 1 + d.IntN(2)
		p.Booked = append(p.Booked, model.Visit{Terminal: terminal.Code, At: d.period(p).Start})
	}
	for _, site := range []model.Site{{Road: true}, {}} {
		if start := 8*model.Hour + d.upTo(600); d.oneIn(6) {
			factor := []model.Factor{0.5, 1.5, 3}[d.IntN(3)]
			p.Network.RushHours = append(p.Network.RushHours, model.RushHour{Where: site, Days: model.Daily, Start: start, End: start + 60 + d.upTo(240), Factor: factor})
		}
	}
}

func (d dice) drawRules(p *model.Problem) {
	p.HorizonShifts = 1 + d.IntN(4)
	p.Calendar.Pattern = []*model.Pattern{nil, nil, nil, shiftsAt(8, 22), shiftsAt(8, 14, 20, 26)}[d.IntN(5)]
	rules := &p.Rules
	rules.Break = []model.Break{{}, {}, {Length: 30, Earliest: 120, Latest: 240}, everyThreeHours, {Length: 30, After: 120, OnlyDriving: true}}[d.IntN(5)]
	rules.MaxDuty = []model.Minutes{0, 0, 0, 300, 480}[d.IntN(5)]
	rules.HandoverAtYard, rules.DeliverLate, rules.PositionOnlyIfNeeded = d.oneIn(6), d.oneIn(5), d.oneIn(3)
	rules.Pairs = model.Pairs{Allowed: d.oneIn(3), Extra: d.upTo(10)}
	rules.LaterDayWeight = []float64{0, 0.8}[d.IntN(2)]
	if d.oneIn(5) {
		rules.Slack = 60
	}
	if d.oneIn(5) {
		rules.DriverShiftCost = 15_000
	}
	if d.oneIn(5) {
		rules.Delays = usualDelays()
	}
	for _, shift := range p.Calendar.ShiftsOfDay(p.Start) {
		if d.oneIn(8) {
			rules.Drivers = append(rules.Drivers, model.DriverLimit{Weekday: time.Monday, Night: shift.Night, Shift: shift.Name, Drivers: d.IntN(3)})
		}
	}
}

func (d dice) drawFleet(p *model.Problem) {
	if d.oneIn(3) {
		p.Start = p.Start.Add(10 + d.upTo(100))
	}
	for i := range p.Fleet {
		truck := &p.Fleet[i]
		if d.oneIn(4) {
			truck.Yard, truck.Can = d.terminal(p).Code, "adr"
		}
		if p.Start > monday && d.oneIn(2) {
			truck.OnDutySince, truck.FreeFrom = monday, p.Start.Add(d.upTo(30))
		}
		switch {
		case d.oneIn(4):
			truck.Outages = []model.Period{d.period(p)}
		case truck.OnDutySince != 0:
			truck.At = d.terminal(p).Code
		}
	}
}

func (d dice) drawTasks(p *model.Problem) {
	for i := range 3 + d.IntN(5) {
		lane, available := d.Perm(4), monday.Add(d.upTo(1000)-100)
		job := task(model.TaskID(fmt.Sprint("J", i)), p.Network.Terminals[lane[0]].Code, p.Network.Terminals[lane[1]].Code, available, available.Add(60+d.upTo(900)))
		job.Containers, job.Size = 1+d.IntN(3), 20
		if i > 0 && d.oneIn(3) {
			job.From, job.To = p.Tasks[0].From, p.Tasks[0].To
		}
		switch d.IntN(14) {
		case 0:
			job.PickupBy, job.DeliverFrom = available.Add(d.upTo(120)), available.Add(d.upTo(300))
		case 1:
			job.DeliverFrom = available.Add(d.upTo(300))
		case 2:
			job.Via, job.ViaMin = d.terminal(p).Code, model.Own(d.upTo(60))
		case 3:
			job.Via, job.ViaFrom = d.terminal(p).Code, available.Add(d.upTo(200))
			job.ViaBy = job.ViaFrom.Add(d.upTo(120))
		case 4:
			job.Pin.Truck = p.Fleet[d.IntN(len(p.Fleet))].ID
		case 5:
			job.Pin.Shift = p.Calendar.ShiftAt(available).Start
		case 6:
			job.Requires = "adr"
		case 7:
			job.Deadline = job.Deadline.Add(model.Day)
		}
		p.Tasks = append(p.Tasks, job)
	}
}

// fill tries so many random insertions.
func (d dice) fill(p *Plan, tries int) *Plan {
	for i := 0; i < tries && len(p.Routes) > 0 && len(p.Left) > 0; i++ {
		r := d.IntN(len(p.Routes))
		insert(p, r, d.IntN(len(p.Routes[r].Gaps)), ClassID(d.IntN(len(p.In.Classes))))
	}
	return p
}

func (d dice) plan(p *model.Problem) *Plan { return d.fill(NewPlan(Compile(p)), 50) }
