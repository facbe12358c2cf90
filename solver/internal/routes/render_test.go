package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestAPlanIsWrittenOutWithEveryContainerAccountedFor(t *testing.T) {
	p := linePort(1, task("wait", "A", "B", at(8, 0), at(200, 0)), task("late", "A", "D", at(1, 0), at(9, 0)), several(2, task("gone", "A", "B", at(1, 0), at(7, 0))), task("twice", "A", "D", at(8, 0), at(19, 0)))
	p.Tasks[1].LateOK, p.Tasks[3].Repeats = model.LateAllowed, "late"
	p.OffNetwork = []model.Task{several(3, task("far", "A", "Z", at(8, 0), at(19, 0)))}
	assert.Equal(t, model.Plan{
		Legs: []model.Leg{
			{Shift: monday, Truck: "T001", Kind: model.Empty, From: "D", To: "A", Start: at(8, 0), End: at(8, 20), Distance: 10_000},
			{Shift: monday, Truck: "T001", Kind: model.Loaded, Task: "late", From: "A", To: "D", Start: at(8, 20), End: at(9, 20), Distance: 10_000, Late: 20},
		},
		Unserved: []model.Unserved{
			// These would go before the load that is late anyway.
			{Task: "gone", Containers: 2, Reason: model.Reason{Cause: model.DeadlinePast, Deadline: at(10, 40)}},
			{Task: "twice", Containers: 1, Reason: model.Reason{Cause: model.SameMove, Other: "late"}},
			{Task: "far", Containers: 3, Reason: model.Reason{Cause: model.OffNetwork}},
		},
		Deferred: []model.Deferred{{Task: "wait", Containers: 1}},
	}, verified(t, p, planOf(t, p, "late")))
}

func TestTheFirstDeliveryOfAClassGoesToTheTaskThatIsDueFirst(t *testing.T) {
	p := linePort(2, task("b", "A", "B", at(8, 0), at(100, 0)), task("a", "A", "B", at(8, 0), at(200, 0)))
	p.Fleet[1].Yard = "A"
	assert.Subset(t, sheetsFor(t, p, "a", "a"), []string{"T002 b A-B 08:00-09:00", "T001 a A-B 08:20-09:20"})
}

func TestWhatIsLeftIsListedByID(t *testing.T) {
	p := linePort(1, task("b", "A", "B", at(8, 0), at(200, 0)), task("a", "B", "A", at(8, 0), at(200, 0)))
	assert.Equal(t, []model.Deferred{{Task: "a", Containers: 1}, {Task: "b", Containers: 1}}, planOf(t, p).Render().Deferred)
}
