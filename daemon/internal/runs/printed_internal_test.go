package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestASheetStandsBehindItsTimesUnlessItsDriverMustBeTold(t *testing.T) {
	x := order("x", "A", "B", 1, "18:00")
	legs := []store.Leg{load("T1", x, 1, "09:00"), drive("T1", "B", "D", "10:00"), drive("T1", "D", "A", "20:00")}
	quota := func(s *snapshot) { s.problem.Network.Terminal("B").VisitsPerHour = 5 }
	for name, c := range map[string]struct {
		behind, planned, printed model.Minutes
		vary                     func(*snapshot)
		stands                   bool
	}{
		"on time":                   {},
		"behind":                    {20, 20, 20, nil, true},
		"planned otherwise":         {20, 25, 20, nil, false},
		"within its hour at a gate": {19, 19, 19, quota, true},
		"past its hour at a gate":   {20, 20, 20, quota, false},
		"a draft":                   {20, 20, 20, func(s *snapshot) { s.open[0].Draft = true }, false},
		"in conflict":               {20, 20, 0, func(s *snapshot) { s.open[0].Trouble = ledger.GateClosed }, false},
	} {
		s := scene{start: "08:00", orders: []store.Task{x}, legs: legs}.opened()
		s.problem.Printed.Until = at("20:00")
		slip(c.behind, s.open[:2]...)
		if c.vary != nil {
			c.vary(s)
		}
		assert.Equal(t, []model.Leg{later(c.printed, legs[0]), later(c.printed, legs[1])}, s.printedLegs(at("20:00")), name)

		var want []store.Leg
		if c.stands {
			want = []store.Leg{s.open[0].Leg, s.open[1].Leg}
			want[0].AllowedEnd, want[1].AllowedEnd = at("10:00").Add(c.behind), at("10:40").Add(c.behind)
		}
		assert.Equal(t, want, s.behindIn(model.Plan{Legs: []model.Leg{later(c.planned, legs[0]), later(c.planned, legs[1])}}), name)
	}
}

func TestEachOpenSheetHasItsOwnLegs(t *testing.T) {
	legs := []store.Leg{drive("T1", "D", "A", "09:00"), drive("T1", "A", "D", "20:00"), drive("T2", "D", "B", "11:00")}
	assert.Equal(t, []model.Leg{legs[0].Leg, legs[2].Leg}, scene{start: "08:00", legs: legs}.opened().printedLegs(at("20:00")))
}
