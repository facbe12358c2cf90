package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestLegsAroundTheHandover(t *testing.T) {
	for name, c := range map[string]struct {
		tasks    []model.Task
		ifNeeded bool
		want     []string
	}{
		"a sheet starts when its work does": {
			tasks: []model.Task{task("x", "A", "B", at(18, 0), at(19, 0))},
			want:  []string{"T001 empty D-A 17:40-18:00", "T001 x A-B 18:00-19:00", "T001 empty B-D 19:00-19:40"},
		},
		"the night driver makes a drive home that would cross": {
			tasks: []model.Task{task("x", "A", "B", at(18, 30), at(19, 30))},
			want:  []string{"T001 empty D-A 18:10-18:30", "T001 x A-B 18:30-19:30", "T001 empty B-D 20:00-20:40"},
		},
		"a night load needs no day driver": {
			tasks: []model.Task{task("x", "A", "B", at(19, 30), at(23, 0))},
			want:  []string{"T001 empty D-A 20:00-20:20", "T001 x A-B 20:20-21:20", "T001 empty B-D 21:20-22:00"},
		},
		"unless the night's times do": {
			tasks: []model.Task{task("x", "A", "B", at(19, 30), at(21, 0))},
			want:  []string{"T001 empty D-A 19:40-20:00", "T001 x A-B 20:00-21:00", "T001 empty B-D 21:00-21:40"},
		},
		"the day driver takes the truck to the night's first pickup": {
			tasks: []model.Task{task("x", "A", "B", at(17, 0), at(18, 0)), task("y", "C", "A", at(22, 0), at(24, 0))},
			want:  []string{"T001 empty D-A 16:40-17:00", "T001 x A-B 17:00-18:00", "T001 empty B-C 18:00-18:20", "T001 y C-A 22:00-23:20", "T001 empty A-D 23:20-23:40"},
		},
		"or, if so set, leaves that to the night driver": {
			tasks: []model.Task{task("x", "A", "B", at(17, 0), at(18, 0)), task("y", "C", "A", at(22, 0), at(24, 0))}, ifNeeded: true,
			want: []string{"T001 empty D-A 16:40-17:00", "T001 x A-B 17:00-18:00", "T001 empty B-C 21:40-22:00", "T001 y C-A 22:00-23:20", "T001 empty A-D 23:20-23:40"},
		},
		"at equal km, one driver beats two and early beats late": {
			tasks: []model.Task{task("x", "D", "B", at(8, 0), at(30, 0)), task("y", "B", "D", at(8, 0), at(30, 0))},
			want:  []string{"T001 x D-B 08:00-09:20", "T001 y B-D 09:20-10:40"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := linePort(1, c.tasks...)
			p.Rules.PositionOnlyIfNeeded = c.ifNeeded
			assert.Equal(t, c.want, story(solved(t, p).Legs))
		})
	}
}

func TestABreakGoesInWaitingTimeAndOnlyOnALongSheet(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(11, 30), at(12, 30)), task("y", "A", "B", at(12, 30), at(14, 0)), task("z", "B", "D", at(15, 0), at(17, 0)))
	p.Rules.Break = lunch
	assert.Equal(t, []string{"T001 x D-A 11:30-12:30", "T001 y A-B 12:30-13:30", "T001 break B-B 13:30-14:00", "T001 z B-D 15:00-16:20"},
		story(solved(t, p).Legs))

	p.Tasks = p.Tasks[1:]
	assert.Equal(t, []string{"T001 empty D-A 12:10-12:30", "T001 y A-B 12:30-13:30", "T001 z B-D 15:00-16:20"}, story(solved(t, p).Legs))
}

func TestADutyStartsAsLateAsItMustAndABreakTakesInTheWait(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(11, 0)), task("y", "A", "D", at(15, 0), at(16, 0)))
	p.Rules.MaxDuty, p.Rules.Break = 7*model.Hour, model.Break{Length: 45, After: 4 * model.Hour}
	assert.Equal(t, []string{"T001 x D-A 09:00-10:00", "T001 break A-A 10:00-12:00", "T001 y A-D 15:00-16:00"}, story(solved(t, p).Legs))

	p.Tasks, p.Rules.MaxDuty = []model.Task{task("far", "D", "C", at(8, 0), at(12, 0))}, 2*model.Hour
	p.Rules.HandoverAtYard = true
	assert.Contains(t, whyUnserved(t, p), "longer than a driver's duty")
}

func TestATruckLeftOutGetsANightSheetHome(t *testing.T) {
	p := linePort(2)
	p.Start, p.Fleet[1].At = at(20, 0), "C"
	p.Rules.Drivers = []model.DriverLimit{{Weekday: 1, Night: true, Drivers: 0}}
	assert.Equal(t, []string{"T002 empty C-D 20:00-21:00"}, story(solved(t, p).Legs))
}

func TestABreakAtSetHoursIsOwedToTheMinute(t *testing.T) {
	for name, c := range map[string]struct {
		out, back model.Instant
		want      []string
	}{
		"home by its latest start":  {at(11, 0), at(14, 0), nil},
		"home a minute after":       {at(11, 0), at(14, 1), []string{"T001 break A-A 12:00-12:30"}},
		"out at its earliest start": {at(12, 0), at(14, 1), nil},
		"out a minute before":       {at(11, 59), at(14, 1), []string{"T001 break A-A 12:59-13:29"}},
	} {
		p := linePort(1, task("out", "D", "A", c.out, c.out.Add(60)), task("back", "A", "D", c.back, c.back.Add(60)))
		p.Rules.Break = lunch
		legs := slices.DeleteFunc(solved(t, p).Legs, func(leg model.Leg) bool { return !isBreak(leg) })
		assert.Equal(t, c.want, story(legs), name)
	}
}

func TestAnOpeningDriveIsPutOffUntilItIsNeeded(t *testing.T) {
	rule := model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 5 * model.Hour}
	for name, c := range map[string]struct {
		load  model.Instant
		rules model.Rules
		want  []string
	}{
		"so late that no break is owed": {at(12, 20), model.Rules{Break: rule}, []string{"T001 empty D-A 12:00-12:20", "T001 x A-D 12:20-13:20"}},
		"so early that none is":         {at(12, 0), model.Rules{Break: rule}, []string{"T001 empty D-A 11:40-12:00", "T001 x A-D 12:00-13:00"}},
		"past a break in the wait":      {at(16, 0), model.Rules{Break: rule}, []string{"T001 empty D-A 15:40-16:00", "T001 x A-D 16:00-17:00"}},
		"within a stretch":              {at(16, 0), model.Rules{Break: everyThreeHours}, []string{"T001 empty D-A 15:40-16:00", "T001 x A-D 16:00-17:00"}},
		"up to a break that is needed": {
			at(16, 0), model.Rules{Break: model.Break{Length: 30, After: 60}},
			[]string{"T001 empty D-A 15:10-15:30", "T001 break A-A 15:30-16:00", "T001 x A-D 16:00-17:00"},
		},
		"up to the handover":        {at(20, 0), model.Rules{Break: rule}, []string{"T001 empty D-A 19:40-20:00", "T001 x A-D 20:00-21:00"}},
		"less two deviations of it": {at(16, 0), model.Rules{Delays: usualDelays()}, []string{"T001 empty D-A 15:32-15:52", "T001 x A-D 16:00-17:00"}},
	} {
		p := linePort(1, task("x", "A", "D", c.load, c.load.Add(60)))
		p.Rules = c.rules
		assert.Equal(t, c.want, sheetsFor(t, p, "x"), name)
	}
}

func TestAnOpeningDriveIsNotPutOffIntoARushHourThatMakesItTooLong(t *testing.T) {
	for limit, want := range map[model.Minutes]string{120: "T001 empty D-C 18:00-20:00", 119: "T001 empty D-C 08:00-09:00"} {
		p := linePort(1, task("x", "C", "D", at(20, 0), at(21, 40)))
		p.Network.RushHours, p.Rules.MaxDuty = slowRoads(17, 20), limit
		assert.Equal(t, want, sheetsFor(t, p, "x")[0])
	}
}

func TestADriveIsLeftToTheNightDriverOnlyIfThatCostsNothing(t *testing.T) {
	for name, c := range map[string]struct {
		from  model.Instant
		slack model.Minutes
		want  string
	}{
		"in time":              {at(18, 0), 20, "T001 empty B-C 20:00-20:20"},
		"from the last minute": {at(18, 40), 20, "T001 empty B-C 20:00-20:20"},
		"into the slack":       {at(18, 0), 21, "T001 empty B-C 19:00-19:20"},
	} {
		p := linePort(1, task("x", "A", "B", c.from, c.from.Add(60)), task("y", "C", "A", at(20, 0), at(22, 0)))
		p.Rules.PositionOnlyIfNeeded, p.Tasks[1].Slack = true, c.slack
		assert.Equal(t, c.want, sheetsFor(t, p, "x y")[2], name)
	}
}
