package timing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
)

func someTime(rng *rand.Rand, most int) timing.Time { return timing.Time(rng.IntN(most)) }

// someShifts draws one to three, which touch or not.
func someShifts(rng *rand.Rand) (shifts []timing.Span) {
	for t := timing.Time(0); len(shifts) == 0 || len(shifts) < 3 && rng.IntN(2) == 0; {
		shifts = append(shifts, timing.Span{From: t, Until: t + 5 + someTime(rng, 30)})
		t = shifts[len(shifts)-1].Until + 7*someTime(rng, 2)
	}
	return shifts
}

func someActivity(rng *rand.Rand) timing.Activity {
	a := timing.Activity{Length: timing.Length{Duration: 1 + someTime(rng, 8)}, Release: someTime(rng, 30)}
	if rng.IntN(2) == 0 {
		ends := []timing.Time{a.Duration}
		for start := range timing.Time(200) {
			ends = append(ends, min(max(ends[start]+someTime(rng, 3), start+1+a.Duration), start+12))
		}
		longAgo := func(timing.Time) timing.Time { return -1 }
		a.Pace = &timing.Pace{Stages: []timing.Stage{{Table: timing.NewTable(ends, nil, longAgo), Opens: -timing.Forever}}}
	}
	a.LastStart = a.Release + someTime(rng, 60)
	for range rng.IntN(3) {
		from := someTime(rng, 60)
		a.Closed = timing.Merge(append(a.Closed, timing.Span{From: from, Until: from + 1 + someTime(rng, 10)}))
	}
	return a
}

// starts tries every minute.
func starts(shifts []timing.Span, a timing.Activity) (all []timing.Time) {
	for t := a.Release; t <= min(a.LastStart, shifts[len(shifts)-1].Until); t++ {
		if slices.ContainsFunc(shifts, func(s timing.Span) bool { return t >= s.From && a.End(t) <= s.Until }) &&
			!slices.ContainsFunc(a.Closed, func(s timing.Span) bool { return t >= s.From && t < s.Until }) {
			all = append(all, t)
		}
	}
	return all
}

func TestTheFirstAndLastStartAreThoseOfTryingEveryMinute(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		shifts, a := someShifts(rng), someActivity(rng)
		stint, all := timing.NewStint(shifts...), starts(shifts, a)
		first, end := stint.Earliest(&a, 0)
		require.Equal(t, len(all) > 0, first <= a.LastStart && end <= stint.End)
		if len(all) > 0 {
			require.Equal(t, []timing.Time{all[0], all[len(all)-1]}, []timing.Time{first, stint.StartBy(&a, stint.End)})
		}
	}
}

func TestADriverWhoBeginsEarlyOwesTheBreak(t *testing.T) {
	rules, stint, drive := timing.Rules{Break: 30, Earliest: 240, Latest: 420}, timing.NewStint(timing.Span{Until: 720}), timing.Drive(timing.Length{Duration: 200})
	ends := func(c timing.Clock) (all [][3]timing.Time) {
		for _, step := range rules.Steps(&stint, c, &drive, nil) {
			all = append(all, [3]timing.Time{step.Break, step.After.At, timing.Time(step.After.Duty)})
		}
		return all
	}
	const owing, rested = timing.Time(timing.Owing), timing.Time(timing.Clear)
	assert.Equal(t, [][3]timing.Time{{timing.NoBreak, 200, owing}, {timing.NoBreak, 440, rested}}, ends(timing.Clock{}))
	assert.Equal(t, [][3]timing.Time{{400, 630, rested}}, ends(timing.Clock{At: 400, Duty: timing.Owing}))
}

func TestMostWorkLeavesTimeForTheBreaksThatItNeeds(t *testing.T) {
	shift := timing.Span{From: 100, Until: 820}
	for most, rules := range map[timing.Time]timing.Rules{
		720: {Break: 30, Earliest: 240, Latest: 420},
		660: {MaxDuty: 660, Break: 45, BreakAfter: 270, OnlyDriving: true},
		600: {MaxDuty: 660, Break: 30, BreakAfter: 300},
		540: {MaxDuty: 600, Break: 45, BreakAfter: 270},
		630: {Break: 45, BreakAfter: 270},
	} {
		assert.Equal(t, most, rules.MostWork(shift))
	}
}
