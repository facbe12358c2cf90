package store

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestANameSplitsIntoWhatItWasMadeOf(t *testing.T) {
	for _, id := range []model.TaskID{"J1", "J1.2", "B1/40ft", "任务#2"} {
		task, box := Box(12).Of(id).Split()
		assert.Equal(t, id, task)
		assert.Equal(t, Box(12), box)
	}
	for _, name := range []BoxName{"", "7", ".7", "J1.", "J1.0", "J1.02", "J1.+2", "J1.-2", "J1.x", "J1.99999999999"} {
		_, box := name.Split()
		assert.Zero(t, box, name)
	}
}

func TestContainersKeepTheirNamesWhenOthersGo(t *testing.T) {
	task, orders := Task{Task: model.Task{Containers: 3}}, []BoxOrder{{Box: 2}, {Box: 3, Cancelled: true}, {Box: 6, Pin: model.Pin{Truck: "T"}}}
	assert.Equal(t, []BoxOrder{{Box: 1}, {Box: 2}, {Box: 3}}, task.Boxes())
	task.SetBoxes(orders)
	assert.Equal(t, orders, task.Boxes())
	task.SetBoxes([]BoxOrder{{Box: 3}, {Box: 1}, {Box: 2}})
	assert.Empty(t, task.BoxOrders)
}
