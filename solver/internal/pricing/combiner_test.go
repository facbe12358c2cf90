package pricing

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// threeClasses returns a combiner for one container of each, and a way to make its options.
func threeClasses() (*combiner, func(cost, excess float64, classes ...int) *option) {
	c, _ := newCombiner(blankMaster(linePort(3, task("AB", 1, 0, 60), task("BA", 1, 0, 60), task("BC", 1, 0, 60))))
	c.stop, c.seen = never, map[basket]outlay{}
	return c, func(cost, excess float64, classes ...int) *option {
		o := &option{cost: cost, excess: excess, size: float64(len(classes))}
		for _, class := range classes {
			o.takes = o.takes.plus(c.classes[class].one)
		}
		return o
	}
}

func TestAnOptionIsUsableIfItsContainersAreLeftAndItStaysBelowTheCeiling(t *testing.T) {
	c, optionOf := threeClasses()
	c.base, c.ceiling = 100, 110
	all := []*option{optionOf(0, 1, 0, 1), optionOf(0, 2, 1, 2), optionOf(0, 6.5, 2), optionOf(0, 7, 1)}
	left, _ := c.take(c.full, c.classes[0].one)
	assert.Equal(t, all[1:3], c.usable(left, all, 3))
}

func TestTheClassWithFewestOptionsIsNextAndEachClassMustPayItsShareOfOne(t *testing.T) {
	c, optionOf := threeClasses()
	for name, want := range map[string]struct {
		options []*option
		class   int
		excess  float64
	}{
		"shares add up":        {[]*option{optionOf(0, 2, 0), optionOf(0, 3, 2), optionOf(0, 8, 0, 1), optionOf(0, 9, 2)}, 1, 2 + 4 + 3},
		"one option is dearer": {[]*option{optionOf(0, 0, 0), optionOf(0, 0, 1), optionOf(0, 9, 0, 1, 2), optionOf(0, 12, 0, 1, 2)}, 2, 9},
		"the first of equals":  {[]*option{optionOf(0, 3, 0, 1, 2)}, 0, 3},
		"one has none":         {[]*option{optionOf(0, 1, 0, 2)}, 1, math.Inf(1)},
	} {
		class, excess := c.scarcest(c.full, want.options)
		assert.Same(t, &c.classes[want.class], class, name)
		assert.Equal(t, []float64{want.excess}, []float64{excess}, name)
	}
}

func TestWhatIsLeftIsSearchedAgainOnlyIfItIsReachedMoreCheaply(t *testing.T) {
	c, optionOf := threeClasses()
	all := []*option{optionOf(5, 0, 0, 1), optionOf(7, 1, 2), optionOf(11, 2, 0, 1, 2)}
	c.ceiling = 100
	require.True(t, c.complete(c.full, all, 3, 3))
	assert.Equal(t, []any{14.0, all[2:], 0}, []any{c.ceiling, c.best, len(c.chosen)})

	c.stop = stopAfter(0)
	assert.True(t, c.complete(c.full, all, 3, 3), "it needs no time")
	assert.False(t, c.complete(c.full, all, 3, 2))
	assert.False(t, c.complete(c.full, all, 2, 2))
}

func TestOnlyTrucksAndDriversThatMightRunOutAreCounted(t *testing.T) {
	for trucks, counted := range map[int]bool{2: true, 3: false} {
		c, fits := newCombiner(blankMaster(linePort(trucks, task("AB", 3, 0, 60))))
		require.True(t, fits)
		assert.Equal(t, []bool{counted, false}, []bool{c.trucks[0].in(c.full), c.drivers[0][0].in(c.full)})
	}
}
