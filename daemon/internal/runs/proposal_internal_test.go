package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestAProofOutlastsOnlyNewsThatAllowsNoMore(t *testing.T) {
	fresh := func() *snapshot {
		s := scene{start: "08:00", orders: []store.Task{order("x", "A", "B", 1, "18:00")}}.opened()
		s.problem.Fleet[0].FreeFrom = at("09:00")
		return s
	}
	for name, c := range map[string]struct {
		news func(*model.Problem)
		want bool
	}{
		"a truck is free later":  {func(p *model.Problem) { p.Fleet[0].FreeFrom++ }, true},
		"a truck is free sooner": {func(p *model.Problem) { p.Fleet[0].FreeFrom-- }, false},
		"a truck is elsewhere":   {func(p *model.Problem) { p.Fleet[1].At = "A" }, false},
		"a task has changed":     {func(p *model.Problem) { p.Tasks[0].Deadline++ }, false},
		"a sheet has changed":    {func(p *model.Problem) { p.Printed.Legs = []model.Leg{{}} }, false},
	} {
		s := fresh()
		c.news(s.problem)
		assert.Equal(t, c.want, s.allowsNoMoreThan(fresh()), name)
	}
}
