package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestALatestArrivalIsADeadlineForTheStartOfUnloading(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(9, 0)))
	p.Tasks[0].ArriveBy, p.Tasks[0].NoDeadline, p.Tasks[0].UnloadMin = at(9, 0), true, model.Own(120)
	assert.Equal(t, "T001 x A-B 08:20-11:00", story(solved(t, p).Legs)[1])

	p.Tasks[0].LoadMin = model.Own(35)
	assert.Contains(t, whyUnserved(t, p), "a latest arrival of 2026-03-02 09:15 would work")

	p.Tasks[0].LateOK = model.LateAllowed
	assert.Equal(t, model.Minutes(15), solved(t, p).Legs[1].Late)
}

func TestASuggestedDeadlineNamesAnArrivalOnlyIfThatMustChangeToo(t *testing.T) {
	for arriveBy, want := range map[model.Instant]model.Instant{at(9, 0): 0, at(8, 59): at(9, 0)} {
		p := linePort(1, task("x", "A", "B", at(8, 0), at(9, 10)))
		p.Tasks[0].ArriveBy = arriveBy
		assert.Equal(t, model.Reason{Cause: model.Unreachable, Deadline: at(9, 20), ArriveBy: want}, Obstacles(p)["x"])
	}
}

func TestCompilingLeavesTheProblemsDeadlinesAlone(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(19, 0)))
	p.Tasks[0].ArriveBy = at(12, 0)
	assert.Equal(t, timeAt(12, 20), Compile(p).Classes[0].Deadline)
	assert.Equal(t, at(19, 0), p.Tasks[0].Deadline)
}
