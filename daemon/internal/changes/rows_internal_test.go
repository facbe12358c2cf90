package changes

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRowsWithLikeColumnsShareAFileUnlessTheirOrderMatters(t *testing.T) {
	plain, noted := func(id string) Row { return Row{"id": id} }, func(id string) Row { return Row{"id": id, "note": "x"} }
	assert.Equal(t, [][]int{{0, 2, 4}, {1, 3}}, byColumns([]Row{plain("1"), noted("2"), plain("3"), noted("4"), plain("5")}))
	assert.Equal(t, [][]int{{0}, {1}, {2}}, byColumns([]Row{plain("1"), noted("2"), plain("2")}), "the last word on a task is applied last")
	assert.Equal(t, [][]int{{0, 1}}, byColumns([]Row{plain("1"), plain("1")}), "an order's rows stay together")
}

func TestARowJoinsAnEarlierFileOnlyIfNoLaterOneHasItsTask(t *testing.T) {
	plain, noted := func(id string) Row { return Row{"id": id} }, func(id string) Row { return Row{"id": id, "note": "x"} }
	assert.Equal(t, [][]int{{0}, {1}, {2}}, byColumns([]Row{plain("1"), noted("2"), plain("1")}), "nor its own, where it would be a second part of the order")
	assert.Equal(t, [][]int{{0, 2}, {1, 3}}, byColumns([]Row{plain("1"), noted("2"), plain("3"), noted("1")}))
	assert.Equal(t, [][]int{{0, 2}, {1}}, byColumns([]Row{plain(""), noted(""), plain("")}))
}
