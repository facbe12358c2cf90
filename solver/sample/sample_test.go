package sample_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
	"drayd/solver/sample"
)

func problem(seed uint64) *model.Problem {
	p := &model.Problem{
		Network: sample.Network(12, seed), Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour},
		Start: model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)), HorizonShifts: 4, Fleet: model.NumberedFleet(1),
	}
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: 200, Period: model.Period{Start: p.Start, End: p.End()}, Within: true, LargestTask: 6, Seed: seed})
	return p
}

func TestASampleIsAValidProblemOfTheSizeAskedFor(t *testing.T) {
	p, containers := problem(1), 0
	require.NoError(t, p.Validate())
	assert.Len(t, p.Network.Terminals, 13)
	for _, task := range p.Tasks {
		containers += task.Containers
		assert.LessOrEqual(t, task.Containers, 6, task.ID)
		assert.True(t, p.Start <= task.Available && task.Deadline <= p.End(), task.ID)
	}
	assert.Equal(t, 200, containers)
}

func TestOnlyTheSeedChangesASample(t *testing.T) {
	first := problem(1)
	assert.Equal(t, first, problem(1))
	assert.NotEqual(t, first.Tasks, problem(2).Tasks)
}
