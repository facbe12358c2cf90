package runs

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestASearchLeavesTimeToPrint(t *testing.T) {
	start := at("08:00")
	for left, want := range map[time.Duration]time.Duration{
		time.Hour:       2 * time.Minute,
		6 * time.Minute: time.Minute,
		5 * time.Minute: 30 * time.Second,
		0:               100 * time.Millisecond,
	} {
		assert.Equal(t, want, timeLimit(2*time.Minute, start.In(time.UTC).Add(-left), start), left)
	}
}

func TestOnlyANewShiftOrMuchNewWorkIsMuchNews(t *testing.T) {
	having := func(start string, task store.Task) *snapshot {
		return &snapshot{firstShift: calendar.ShiftAt(at(start)), problem: &model.Problem{Tasks: []model.Task{task.Task}}}
	}
	for name, c := range map[string]struct {
		had   int
		start string
		has   store.Task
		want  bool
	}{
		"20 more":          {30, "08:00", order("x", "A", "B", 50, "18:00"), false},
		"21 more":          {30, "08:00", order("x", "A", "B", 51, "18:00"), true},
		"one in twenty":    {475, "08:00", order("x", "A", "B", 500, "18:00"), false},
		"more than that":   {475, "08:00", order("x", "A", "B", 501, "18:00"), true},
		"many fewer":       {475, "08:00", order("x", "A", "B", 1, "18:00"), false},
		"another origin":   {30, "08:00", order("x", "C", "B", 30, "18:00"), true},
		"another end":      {30, "08:00", order("x", "A", "C", 30, "18:00"), true},
		"another deadline": {30, "08:00", order("x", "A", "B", 30, "17:00"), true},
		"another shift":    {30, "20:00", order("x", "A", "B", 30, "18:00"), true},
	} {
		assert.Equal(t, c.want, having(c.start, c.has).hasMuchNews(having("08:00", order("x", "A", "B", c.had, "18:00"))), name)
	}
}
