package timing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/timing"
)

func spans(times ...timing.Time) (all []timing.Span) {
	for ; len(times) > 0; times = times[2:] {
		all = append(all, timing.Span{From: times[0], Until: times[1]})
	}
	return all
}

func TestSpansThatTouchAreMerged(t *testing.T) {
	assert.Equal(t, spans(0, 20, 21, 40), timing.Merge(spans(21, 40, 10, 20, 0, 10, 25, 30)))
}

func TestWhatIsLeftOfASpanHasNoEmptyParts(t *testing.T) {
	span := timing.Span{From: 10, Until: 50}
	assert.Equal(t, spans(10, 50), span.Without(spans(0, 10, 50, 60)))
	assert.Equal(t, spans(11, 20, 30, 49), span.Without(spans(49, 60, 20, 30, 0, 11)))
	assert.Empty(t, span.Without(spans(10, 50)))
}
