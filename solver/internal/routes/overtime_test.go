package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestADriverWhomNobodyRelievesIsSentHomeEvenLate(t *testing.T) {
	p := linePort(1, task("x", "C", "D", at(8, 0), at(30, 0)))
	p.Rules.HandoverAtYard, p.Start = true, at(19, 0)
	p.Fleet[0].At, p.Fleet[0].OnDutySince, p.Fleet[0].FreeFrom = "C", at(8, 0), at(19, 30)
	assert.Equal(t, []string{"T001 empty C-D 19:30-20:30", "T001 empty D-C 20:30-21:30", "T001 x C-D 21:30-23:10"}, story(solved(t, p).Legs))

	p.Fleet[0].FreeFrom = at(22, 0)
	legs := solved(t, p).Legs
	assert.Equal(t, []model.Instant{at(8, 0), at(23, 0)}, []model.Instant{legs[0].Shift, legs[1].Start})
}

func TestOnlyADriveThatCannotEndInTimeIsOvertime(t *testing.T) {
	for free, want := range map[model.Instant]Cost{at(19, 0): 0, at(19, 1): 30 * Km, at(20, 0): 30 * Km} {
		p := linePort(1)
		p.Rules.HandoverAtYard, p.Start = true, at(19, 0)
		p.Fleet[0].At, p.Fleet[0].OnDutySince, p.Fleet[0].FreeFrom = "C", at(8, 0), free
		plan := planOf(t, p)
		assert.Equal(t, []Cost{want, 30*Km - want}, []Cost{plan.In.Overtime(), plan.Distance()})
		assert.Len(t, verified(t, p, plan).Legs, 1)
	}
}

func TestALateDriveHomeDoesNotSpoilTheNextDriversSheet(t *testing.T) {
	p := linePort(1, task("x", "C", "B", at(22, 0), at(30, 0)))
	p.Rules.HandoverAtYard, p.Start = true, at(19, 0)
	p.Fleet[0].At, p.Fleet[0].OnDutySince, p.Fleet[0].FreeFrom = "C", at(8, 0), at(19, 30)
	legs := printSheets(t, p, at(32, 0), "x")
	in := Compile(p)
	assert.Equal(t, legs, Adopt(in, nil).Render().Legs)
	for _, differ := range []func(*model.Leg){
		func(l *model.Leg) { l.Shift = at(20, 0) }, func(l *model.Leg) { l.Kind = model.Loaded }, func(l *model.Leg) { l.From = "B" }, func(l *model.Leg) { l.To = "B" },
	} {
		other := legs[0]
		require.True(t, in.isOvertime(other))
		differ(&other)
		assert.False(t, in.isOvertime(other))
	}
}
