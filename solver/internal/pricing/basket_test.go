package pricing

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestABasketCountsAsASliceOfNumbersDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		var (
			l      layout
			cells  []cell
			counts []int32
		)
		for {
			most := rng.Int32N(10)
			c, ok := l.add(most)
			if !ok {
				break
			}
			cells, counts = append(cells, c), append(counts, most)
		}
		left := l.full
		for range 300 {
			a, b := rng.IntN(len(cells)), rng.IntN(len(cells))
			rest, had := l.take(left, cells[a].one.plus(cells[b].one))
			require.Equal(t, counts[a] > 0 && counts[b] > 0 && (a != b || counts[a] > 1), had)
			if had {
				left = rest
				counts[a]--
				counts[b]--
			}
			require.Equal(t, counts[a] > 0, cells[a].in(left))
		}
	}
}

func TestACellNeverCrossesTheEndOfAWord(t *testing.T) {
	// A cell has a spare bit, and at least two for its count.
	for most, want := range map[int32]int{1: 3 * 21, 3: 3 * 21, 4: 3 * 16, 8: 3 * 12} {
		var l layout
		cells := 0
		for _, ok := l.add(most); ok; _, ok = l.add(most) {
			cells++
		}
		assert.Equal(t, want, cells, "%d", most)
	}
}
