package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/timing"
)

func TestASheetIsPutOffJustAsFarAsItsLimitsNeed(t *testing.T) {
	work := func(start, latest Time) line {
		return line{length: timing.Length{Duration: 60}, start: start, end: start + 60, latest: latest}
	}
	rest := func(start Time) line {
		return line{isBreak: true, length: timing.Length{Duration: 30}, start: start, end: start + 30, latest: timing.Forever}
	}
	stretch := timing.Rules{Break: 30, BreakAfter: 150}
	for name, c := range map[string]struct {
		rules timing.Rules
		sheet []line
		// want has each line's start and end, or nothing if the limits cannot be kept.
		want []Time
	}{
		"no limits":            {timing.Rules{}, []line{work(0, 500), work(300, 300)}, []Time{0, 60, 300, 360}},
		"a duty that holds":    {timing.Rules{MaxDuty: 360}, []line{work(0, 0), work(300, 300)}, []Time{0, 60, 300, 360}},
		"to its latest":        {timing.Rules{MaxDuty: 200}, []line{work(0, 160), work(60, 220), work(300, 300)}, []Time{160, 220, 220, 280, 300, 360}},
		"past it":              {timing.Rules{MaxDuty: 200}, []line{work(0, 160), work(60, 219), work(300, 300)}, nil},
		"a first stretch":      {stretch, []line{work(0, 500), work(200, 200), rest(260), work(290, 500)}, []Time{110, 170, 200, 260, 260, 290, 290, 350}},
		"a second":             {stretch, []line{work(0, 500), rest(60), work(90, 500), work(300, 300)}, []Time{0, 60, 60, 210, 210, 270, 300, 360}},
		"after a first break":  {stretch, []line{rest(0), work(300, 300)}, []Time{0, 210, 300, 360}},
		"where driving counts": {timing.Rules{Break: 30, BreakAfter: 150, OnlyDriving: true}, []line{rest(0), work(30, 500), work(300, 300)}, []Time{0, 30, 30, 90, 300, 360}},
	} {
		var times []Time
		if settle(c.sheet, &c.rules) {
			for _, l := range c.sheet {
				times = append(times, l.start, l.end)
			}
		}
		assert.Equal(t, c.want, times, name)
	}
}
