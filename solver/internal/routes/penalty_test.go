package routes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestADeliveryCostsMoreInEachTier(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(9, 0), at(12, 0)))
	p.Rules.Slack = 30
	assert.Equal(t, []Time{timeAt(10, 30)}, Compile(p).Classes[0].Tiers)

	p.Rules.DeliverLate = true
	class := &Compile(p).Classes[0]
	assert.Equal(t, []Time{timeAt(10, 30), timeAt(11, 0)}, class.Tiers)
	assert.Equal(t, missedCost+unmovedCost, class.Penalty)
	late := func(minutes Cost) Cost { return missedCost + slackCost + minutes*lateMinuteCost }
	for finish, want := range map[Time][2]Cost{
		timeAt(11, 30): {0, 0},
		timeAt(11, 31): {slackCost, slackCost},
		timeAt(12, 0):  {slackCost, slackCost},
		timeAt(12, 1):  {late(1), late(1)},
		timeAt(12, 10): {late(10), late(1)},
		timeAt(13, 0):  {late(60), late(45)},
	} {
		assert.Equal(t, want, [2]Cost{class.TimeCost(finish), class.keptTimeCost(finish)}, "on a new sheet and on one that stands, at %d", finish)
	}
}

func TestPrioritiesAreSpacedAsWidelyAsCostsAllow(t *testing.T) {
	weights := func(levels ...model.Priority) map[model.Priority]int64 {
		var tasks []model.Task
		for _, level := range levels {
			tasks = append(tasks, model.Task{Priority: level})
		}
		return priorityWeights(tasks)
	}
	assert.Equal(t, map[model.Priority]int64{7: 1}, weights(7, 7))
	assert.Equal(t, map[model.Priority]int64{-1: 1, 0: 32, 9: 1024}, weights(9, -1, 0, 9))
	// The cube root of 10,000 is 21.5.
	assert.InDeltaMapValues(t, map[model.Priority]int64{0: 1, 1: 21, 2: 464, 3: 10_000}, weights(0, 1, 2, 3), 1)

	var many []model.Priority
	for level := range model.Priority(50) {
		many = append(many, level)
	}
	assert.Equal(t, int64(2), weights(many...)[1], "no two levels weigh the same")
}

func TestTheCostOfMissingEveryContainerStaysInsideAnInt64(t *testing.T) {
	p := linePort(1, several(999_998, task("x", "A", "B", at(8, 0), at(12, 0))), task("y", "A", "B", at(8, 0), at(12, 0)))
	p.Rules.DeliverLate = true
	assert.Equal(t, math.MaxInt64/4/1_000_000+unmovedCost, Compile(p).Classes[0].Penalty)
}
