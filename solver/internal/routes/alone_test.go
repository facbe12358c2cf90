package routes

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestALoneTruckDeliversOnceInEachShiftThatSuits(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(9, 0), at(57, 20)))
	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Tuesday}}
	in := compileNetwork(p, 0)
	// Days that were asked for earlier must not stand in for others.
	for _, hour := range []int{56, 8, 32, 31, 55} {
		assert.Equal(t, timeAt(8+(hour-8)/24*24, 0), in.dayFrom(at(hour, 0)).Start)
	}
	assert.Len(t, in.lone.days, 3)
	var deliveries []model.Instant
	in.eachAlone(p.Tasks[0], p.Start, allRules, func(finish model.Instant) bool {
		deliveries = append(deliveries, finish)
		return true
	})
	assert.Equal(t, []model.Instant{at(10, 0), at(21, 0), at(45, 20), at(57, 20)}, deliveries)
}

func TestATimeBetweenTwoDaysBelongsToTheLater(t *testing.T) {
	p := linePort(1)
	p.Calendar.Pattern = shiftsAt(8, 16)
	in := compileNetwork(p, 0)
	for _, when := range []model.Instant{at(33, 0), at(20, 0), at(16, 0)} {
		assert.Equal(t, timeAt(32, 0), in.dayFrom(when).Start)
	}
	assert.Len(t, in.lone.days, 1)
	assert.Same(t, in.lone.days[0], in.dayFrom(at(16, 0)))
	assert.Zero(t, in.dayFrom(at(15, 59)).Start)
}

func TestOneTruckStandsForAllThatCanDoNoMore(t *testing.T) {
	p, out := linePort(7), between(at(9, 0), at(10, 0))
	p.Fleet[0].Outages, p.Fleet[3].Can = out, "adr"
	for i, outages := range [][]model.Period{out, out, between(at(11, 0), at(12, 0))} {
		p.Fleet[4+i].Yard, p.Fleet[4+i].Outages = "C", outages
	}
	assert.Equal(t, []model.Truck{p.Fleet[1], p.Fleet[3], p.Fleet[4], p.Fleet[6]}, newLoneFleet(p).trucks)
}

func TestALoneTripIsTimedAsItsSheetWouldBeInARushHour(t *testing.T) {
	// The drive out takes 40 minutes from 10:00 on, and the load 60.
	for duty, want := range map[model.Minutes]model.Instant{100: at(15, 0), 99: 0} {
		p := linePort(1, task("x", "A", "D", at(14, 0), at(15, 0)))
		p.Rules.HandoverAtYard, p.Rules.MaxDuty, p.Network.RushHours = true, duty, slowRoads(10, 14)
		finish, _ := compileNetwork(p, 0).firstAlone(p.Tasks[0], p.Start, allRules)
		assert.Equal(t, want, finish)
	}
}
