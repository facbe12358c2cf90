package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestOnlyLatenessAfterTheSheetsThatAreOutChangesTheDrafts(t *testing.T) {
	x := order("x", "A", "B", 1, "40:00")
	s := scene{start: "08:00", orders: []store.Task{x}, legs: []store.Leg{load("T1", x, 1, "20:00")}}.opened()
	for _, c := range []struct {
		start string
		late  model.Minutes
		want  bool
	}{{"20:00", 0, false}, {"20:00", 1, true}, {"18:00", 1, false}} {
		leg := load("T1", x, 1, c.start).Leg
		leg.Late = c.late
		assert.Equal(t, c.want, s.lateDraftsChange(model.Plan{Legs: []model.Leg{leg}}, at("20:00")), c)
	}
}
