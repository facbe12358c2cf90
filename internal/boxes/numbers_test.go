package boxes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/boxes"
	"drayd/solver/model"
)

func TestATasksNumbersAreFoundHoweverTheyAreListed(t *testing.T) {
	for _, c := range []struct {
		containers int
		text       string
		numbers    []string
	}{
		{1, "BOX 7", []string{"BOX 7"}},
		{1, "40HC", nil},
		{1, "CSQU3054383 (40HC)", []string{"CSQU3054383"}},
		{2, "BOX 7", nil},
		{2, "csqu 305438-3；ＭＳＫＵ9070323", []string{"CSQU3054383", "MSKU9070323"}},
	} {
		assert.Equal(t, c.numbers, boxes.NumbersOf(model.Task{Containers: c.containers, Container: c.text}), c.text)
	}
}
