package routes

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestATruckInMaintenanceIsHomeBeforeIt(t *testing.T) {
	p := linePort(2, task("x", "A", "B", at(22, 0), at(23, 30)))
	p.Fleet[0].Outages = []model.Period{{Start: at(23, 30), End: at(40, 0)}}
	assert.Equal(t, model.TruckID("T002"), solved(t, p).Legs[0].Truck)
}

func TestATruckWorksOnBothSidesOfItsMaintenance(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "D", at(16, 0), at(19, 0)))
	p.Fleet[0].Outages, p.Rules.Break = []model.Period{{Start: at(11, 0), End: at(16, 0)}}, lunch
	assert.Equal(t, []string{
		"T001 empty D-A 08:00-08:20", "T001 x A-B 08:20-09:20", "T001 empty B-D 09:20-10:00",
		"T001 break D-D 12:00-12:30", "T001 empty D-A 16:00-16:20", "T001 y A-D 16:20-17:20",
	}, story(solved(t, p).Legs))
}

func TestADriverWhoIsAtWorkGoesOnAfterTheTrucksMaintenance(t *testing.T) {
	for rule, rest := range map[model.Break]string{lunch: "12:00-12:30", {Length: 30, After: 3 * model.Hour}: "09:00-16:00"} {
		p := linePort(1, task("y", "A", "D", at(16, 0), at(19, 0)))
		p.Start, p.Rules.Break, p.Fleet[0].OnDutySince = at(9, 0), rule, at(8, 0)
		p.Fleet[0].Outages = []model.Period{{Start: at(11, 0), End: at(16, 0)}}
		assert.Equal(t, []string{"T001 break D-D " + rest, "T001 empty D-A 16:00-16:20", "T001 y A-D 16:20-17:20"}, story(solved(t, p).Legs))
	}
}

func TestTheSideAfterAnOutageLeavesRoomForTheSheetsBreak(t *testing.T) {
	for name, c := range map[string]struct {
		rule        model.Break
		from, until model.Instant
		want        string
		split       bool
	}{
		"no rules":                   {model.Break{}, at(11, 0), at(11, 10), "T001 11:10-32:00", false},
		"from the handover":          {lunch, at(20, 0), at(20, 10), "T001 20:10-32:00", false},
		"from just after it":         {lunch, at(20, 1), at(20, 10), "T001 20:10-32:00 owing", true},
		"over before a break can be": {lunch, at(11, 0), at(12, 29), "T001 12:29-32:00 owing", true},
		"just long enough for one":   {lunch, at(11, 0), at(12, 30), "T001 12:30-32:00", true},
		"shorter than a break":       {lunch, at(13, 0), at(13, 10), "T001 13:30-32:00", true},
		"breaks after a stretch":     {everyThreeHours, at(8, 10), at(8, 20), "T001 08:40-32:00", true},
	} {
		p := linePort(1)
		p.Rules.Break, p.Fleet[0].Outages = c.rule, between(c.from, c.until)
		in := Compile(p)
		assert.Equal(t, []string{c.want}, hoursOfService(in)[1:], name)
		assert.Equal(t, c.split, in.Split, name)
	}
}

func TestASideThatABreakWouldFillIsDropped(t *testing.T) {
	for _, since := range []model.Instant{0, monday} {
		for next, want := range map[model.Instant]int{at(13, 30): 1, at(13, 31): 2} {
			p := linePort(1)
			p.Rules.Break, p.Fleet[0].OnDutySince = lunch, since
			p.Fleet[0].Outages = slices.Concat(between(at(13, 0), at(13, 10)), between(next, at(40, 0)))
			assert.Len(t, Compile(p).Vehicles, want)
		}
	}
}

func TestADriverWhoIsAtWorkTakesAnyBreakDuringTheOutage(t *testing.T) {
	for name, c := range map[string]struct {
		rules              model.Rules
		hadBreak           bool
		start, from, until model.Instant
		want               string
	}{
		"no breaks":                  {model.Rules{MaxDuty: 600}, false, at(9, 0), at(13, 0), at(13, 10), "T001 13:10-32:00 clear"},
		"over before a break can be": {model.Rules{Break: lunch}, false, at(9, 0), at(11, 0), at(12, 29), "T001 12:29-32:00 owing"},
		"just long enough for one":   {model.Rules{Break: lunch}, false, at(9, 0), at(11, 0), at(12, 30), "T001 12:30-32:00 clear"},
		"shorter than a break":       {model.Rules{Break: lunch}, false, at(9, 0), at(13, 0), at(13, 10), "T001 13:30-32:00 clear"},
		"rested already":             {model.Rules{Break: lunch}, true, at(12, 40), at(13, 0), at(13, 10), "T001 13:10-32:00 clear"},
		"the last minute for one":    {model.Rules{Break: lunch}, false, at(15, 0), at(16, 0), at(17, 0), "T001 17:00-32:00 clear"},
		"too late for one":           {model.Rules{Break: lunch}, false, at(15, 1), at(16, 0), at(17, 0), "T001 20:00-32:00"},
		"breaks after a stretch":     {model.Rules{Break: everyThreeHours}, true, at(9, 0), at(10, 0), at(10, 10), "T001 10:30-32:00 clear"},
		"one that ends the shift":    {model.Rules{Break: everyThreeHours}, true, at(9, 0), at(19, 30), at(19, 40), "T001 20:00-32:00"},
	} {
		p := linePort(1)
		p.Rules, p.Start = c.rules, c.start
		p.Fleet[0].OnDutySince, p.Fleet[0].HadBreak, p.Fleet[0].Outages = monday, c.hadBreak, between(c.from, c.until)
		assert.Equal(t, []string{c.want}, hoursOfService(Compile(p))[1:], name)
	}
}

// shortDutyPort has one shift a day, a duty of eight hours, an outage from 13:30 to 14:00, and an hour's move from each start.
func shortDutyPort(starts ...model.Instant) *model.Problem {
	p := linePort(1)
	p.Calendar.Pattern, p.HorizonShifts, p.Rules.MaxDuty, p.Fleet[0].Outages = shiftsAt(8, 20), 1, 8*model.Hour, between(at(13, 30), at(14, 0))
	for i, start := range starts {
		p.Tasks = append(p.Tasks, task(model.TaskID(fmt.Sprint("J", i)), "D", "A", start, start.Add(60)))
	}
	return p
}

func TestOneDutySpansThePartOfAShiftInWhichMostCanBeMoved(t *testing.T) {
	for name, c := range map[string]struct {
		starts []model.Instant
		change change
		want   []string
	}{
		"the first side":       {[]model.Instant{at(8, 0)}, asItIs, []string{"T001 08:00-13:30"}},
		"the second":           {[]model.Instant{at(18, 30)}, asItIs, []string{"T001 08:00-08:00", "T001 14:00-20:00"}},
		"the first hours":      {[]model.Instant{at(8, 0), at(14, 0)}, asItIs, []string{"T001 08:00-13:30", "T001 14:00-16:00"}},
		"the middle":           {[]model.Instant{at(10, 0), at(16, 30)}, asItIs, []string{"T001 10:00-13:30", "T001 14:00-18:00"}},
		"the last hours":       {[]model.Instant{at(12, 0), at(18, 30)}, asItIs, []string{"T001 12:00-13:30", "T001 14:00-20:00"}},
		"by containers":        {[]model.Instant{at(8, 0), at(18, 30)}, func(p *model.Problem) { p.Tasks[1].Containers = 2 }, []string{"T001 08:00-08:00", "T001 14:00-20:00"}},
		"a duty that spans it": {nil, func(p *model.Problem) { p.Rules.MaxDuty = 12 * model.Hour }, []string{"T001 08:00-13:30", "T001 14:00-20:00"}},
		"a truck that is out":  {[]model.Instant{at(18, 30)}, func(p *model.Problem) { p.Fleet[0].At = "A" }, []string{"T001 08:00-13:30"}},
		"with a night to come": {[]model.Instant{at(8, 0), at(14, 0)}, func(p *model.Problem) { p.Calendar.Pattern = nil }, []string{"T001 08:00-13:30", "T001 20:00-32:00"}},
		"and the last hours":   {[]model.Instant{at(12, 0), at(18, 30)}, func(p *model.Problem) { p.Calendar.Pattern = nil }, []string{"T001 12:00-13:30", "T001 14:00-32:00"}},
		"never a third side": {nil, func(p *model.Problem) {
			p.Rules.MaxDuty, p.Fleet[0].Outages = 12*model.Hour, append(p.Fleet[0].Outages, between(at(16, 0), at(17, 0))...)
		}, []string{"T001 08:00-13:30", "T001 14:00-16:00"}},
		"a sheet before all": {[]model.Instant{at(8, 0)}, func(p *model.Problem) {
			p.Printed.Legs = []model.Leg{{Truck: "T001", Start: at(14, 0), End: at(20, 0)}, {Truck: "other", Start: at(8, 0), End: at(9, 0)}}
		}, []string{"T001 08:00-08:00", "T001 14:00-20:00"}},
	} {
		assert.Equal(t, c.want, hoursOfService(Compile(c.change.of(shortDutyPort(c.starts...)))), name)
	}
}

func TestASheetAcrossAnOutageHasABreakOnlyIfItCallsForOne(t *testing.T) {
	for name, c := range map[string]struct {
		rule                 model.Break
		first, until, second model.Instant
		want                 []string
	}{
		"home by its latest start":  {lunch, at(8, 0), at(13, 0), at(13, 40), nil},
		"home a minute after":       {lunch, at(8, 0), at(13, 0), at(13, 41), []string{"T001 break D-D 12:00-12:30"}},
		"out at its earliest start": {lunch, at(12, 0), at(16, 0), at(16, 0), nil},
		"just room for it":          {lunch, at(11, 59), at(13, 49), at(13, 49), []string{"T001 break D-D 13:19-13:49"}},
		"owed after the outage":     {lunch, at(8, 0), at(10, 0), at(14, 0), []string{"T001 break D-D 12:00-12:30"}},
		"one stretch":               {model.Break{Length: 30, After: 240}, at(8, 0), at(10, 0), at(10, 40), nil},
		"a minute more":             {model.Break{Length: 30, After: 240}, at(8, 0), at(10, 0), at(10, 41), []string{"T001 break D-D 09:20-10:41"}},
	} {
		p := linePort(1, task("x", "D", "A", c.first, c.first.Add(60)), task("y", "D", "A", c.second, c.second.Add(60)))
		p.Rules.Break, p.Fleet[0].Outages = c.rule, between(c.first.Add(80), c.until)
		legs := verified(t, p, planOf(t, p, "x", "y")).Legs
		assert.Equal(t, c.want, story(slices.DeleteFunc(legs, func(leg model.Leg) bool { return !isBreak(leg) })), name)
	}
}

func TestASheetAroundMaintenanceIsValidAndStands(t *testing.T) {
	t.Parallel()
	forRandomProblems(t, func(t *testing.T, d dice, p *model.Problem) {
		shift := p.Calendar.ShiftAt(monday)
		p.Start, p.Rules.Drivers = monday.Add(10+d.upTo(200)), nil
		for i, truck := range p.Fleet {
			out := p.Start.Add(d.upTo(200))
			p.Fleet[i] = model.Truck{ID: truck.ID, OnDutySince: monday, Outages: between(out, out.Add(10+d.upTo(140)))}
		}
		legs := verified(t, p, d.plan(p)).Legs
		p.Printed = model.Printed{Until: shift.End, Legs: model.LegsIn(legs, shift.Period), Frozen: true}
		again := verified(t, p, d.fill(Adopt(Compile(p), legs), 10))
		assert.Equal(t, story(p.Printed.Legs), story(model.LegsIn(again.Legs, shift.Period)))
	})
}

func TestASheetWithABreakOnEachSideOfAnOutageKeepsTheFirst(t *testing.T) {
	p := linePort(1)
	p.Rules.Break = lunch
	work := func(start model.Instant) model.Leg {
		return model.Leg{Shift: monday, Kind: model.Empty, Start: start, End: start.Add(30)}
	}
	rest := func(start model.Instant) model.Leg { return breakAfter(work(0), start, start.Add(30)) }
	in := Compile(p)
	assert.Equal(t, []model.Leg{work(at(11, 0)), rest(at(12, 0)), work(at(12, 30)), work(at(16, 0))},
		in.withBreakAtSetHours([]model.Leg{work(at(11, 0)), rest(at(12, 0)), work(at(12, 30)), rest(at(14, 0)), work(at(16, 0))}))
	assert.Equal(t, []model.Leg{work(at(16, 0))}, in.withBreakAtSetHours([]model.Leg{rest(at(12, 0)), work(at(16, 0))}), "one that starts late needs none")
}
