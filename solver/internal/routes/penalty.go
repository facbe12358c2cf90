package routes

import (
	"math"
	"slices"

	"drayd/solver/model"
)

// Each of these outweighs whatever one container can gain in the tier below it.
const (
	slackCost      = 1000 * Km
	lateMinuteCost = 100 * Km
	unservedCost   = 100_000 * Km
	// Where any task may be late, a late move beats no move, and one more container on time beats both.
	unmovedCost = 2_000_000 * Km
	missedCost  = 50 * unmovedCost
	// largestPenalty keeps the sum over all containers far inside an int64.
	largestPenalty = 1_000_000_000 * Km
	// priorityStep exceeds the containers that one other can displace.
	priorityStep = 32
)

// TimeCost is the cost of delivering a load of the class at finish.
func (c *Class) TimeCost(finish Time) Cost {
	switch {
	case finish <= c.Soft:
		return 0
	case c.IsPair():
		return c.Halves[0].TimeCost(finish) + c.Halves[1].TimeCost(finish)
	case finish <= c.Deadline:
		return slackCost + c.haste*Cost(finish-c.Soft)
	}
	return c.lateCost + slackCost + c.haste*Cost(c.Deadline-c.Soft) + lateMinuteCost*Cost(finish-max(c.Deadline, 0))
}

// worthHandingOver is how much sooner a late load must be delivered, by another sheet, for that to be worth the change.
const worthHandingOver Time = 15

// keptTimeCost is TimeCost for a load on a sheet that stands.
func (c *Class) keptTimeCost(finish Time) Cost {
	return c.TimeCost(min(finish, max(max(c.Deadline, 0)+1, finish-worthHandingOver)))
}

// priorityWeights spaces the priorities in use as widely as costs allow.
func priorityWeights(tasks []model.Task) map[model.Priority]int64 {
	weights := map[model.Priority]int64{}
	var levels []model.Priority
	for _, task := range tasks {
		if _, seen := weights[task.Priority]; !seen {
			weights[task.Priority] = 1
			levels = append(levels, task.Priority)
		}
	}
	slices.Sort(levels)
	widest := float64(largestPenalty / unservedCost)
	step := min(priorityStep, math.Pow(widest, 1/float64(max(1, len(levels)-1))))
	for rank, level := range levels {
		weights[level] = max(int64(rank)+1, int64(math.Pow(step, float64(rank))))
	}
	return weights
}

// price sets what it costs to leave a container of the class or to deliver it late.
func (c *Class) price(someMayBeLate bool, containers int) {
	if !someMayBeLate {
		c.Penalty = Cost(c.Weight) * unservedCost
		return
	}
	ceiling := math.MaxInt64 / 4 / Cost(containers+1)
	c.lateCost = min(Cost(c.Weight)*missedCost, ceiling)
	c.Penalty = c.lateCost + unmovedCost
}

func (c *Class) markTiers(finishes ...Time) {
	for _, finish := range finishes {
		if finish < c.End(c.LastStart) {
			c.Tiers = append(c.Tiers, c.LatestStart(finish))
		}
	}
}
