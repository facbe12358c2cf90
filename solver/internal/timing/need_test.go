package timing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
)

var ruleSets = map[string]timing.Rules{
	"duty":               {MaxDuty: 30},
	"stretch":            {Break: 3, BreakAfter: 14},
	"duty and stretch":   {MaxDuty: 34, Break: 3, BreakAfter: 14},
	"duty and driving":   {MaxDuty: 34, Break: 3, BreakAfter: 9, OnlyDriving: true},
	"set hours":          {Break: 4, Earliest: 15, Latest: 25},
	"duty and set hours": {MaxDuty: 34, Break: 4, Earliest: 15, Latest: 25},
}

// someSheet draws activities that are Regular, and mostly in order.
func someSheet(rng *rand.Rand) (sheet []timing.Activity) {
	for i := range timing.Time(2 + rng.IntN(5)) {
		a := timing.Activity{Length: timing.Length{Duration: 1 + someTime(rng, 8)}, Release: 3*i + someTime(rng, 12)}
		a.LastStart, a.Driving = a.Release+someTime(rng, 35), someTime(rng, int(a.Duration)+1)
		if rng.IntN(5) == 0 {
			a.Rests, a.DrivingOn = true, a.Duration-a.Driving
		}
		sheet = append(sheet, a)
	}
	return sheet
}

// clocksAfter returns every clock with which a fresh driver can end the activities.
func clocksAfter(rules *timing.Rules, stint *timing.Stint, activities []timing.Activity) []timing.Clock {
	clocks := []timing.Clock{{}}
	for i := range activities {
		var next []timing.Clock
		for _, clock := range clocks {
			for _, step := range rules.Steps(stint, clock, &activities[i], nil) {
				next = append(next, step.After)
			}
		}
		clocks = next
	}
	return clocks
}

// needsBefore returns every need from which the activities can be driven.
func needsBefore(rules *timing.Rules, stint *timing.Stint, activities []timing.Activity) []timing.Clock {
	atEnd, n := rules.NeedsAtEnd(timing.Span{From: stint.Start, Until: stint.End}, stint.End)
	needs := atEnd[:n]
	for i := len(activities) - 1; i >= 0; i-- {
		var earlier []timing.Clock
		for _, after := range needs {
			if need, ok := rules.NeedBefore(stint, after, &activities[i]); ok {
				earlier = append(earlier, need)
				if rested, ok := rules.NeedBeforeBreak(stint, need); ok {
					earlier = append(earlier, rested)
				}
			}
		}
		needs = earlier
	}
	return needs
}

func TestASheetCanBeDrivenJustIfAClockAfterItsStartMeetsANeedOfItsEnd(t *testing.T) {
	for name, rules := range ruleSets {
		t.Run(name, func(t *testing.T) {
			rng, stint, outcomes := rand.New(rand.NewPCG(1, 1)), timing.NewStint(timing.Span{Until: 50}), map[bool]int{}
			for range 3000 {
				sheet := someSheet(rng)
				cut := 1 + rng.IntN(len(sheet)-1)
				needs, drivable := needsBefore(&rules, &stint, sheet[cut:]), len(clocksAfter(&rules, &stint, sheet)) > 0
				meets := slices.ContainsFunc(clocksAfter(&rules, &stint, sheet[:cut]), func(c timing.Clock) bool { return slices.ContainsFunc(needs, c.Covers) })
				require.Equal(t, drivable, meets, "%+v, cut at %d", sheet, cut)
				outcomes[drivable]++
			}
			assert.Greater(t, min(outcomes[true], outcomes[false]), 300)
		})
	}
}

func TestTheShortCutForARegularActivityIsTheLongWay(t *testing.T) {
	for name, rules := range ruleSets {
		rng, stint := rand.New(rand.NewPCG(2, 2)), timing.NewStint(timing.Span{Until: 50})
		for range 500 {
			sheet := someSheet(rng)
			irregular := slices.Clone(sheet)
			for i := range irregular {
				irregular[i].Closed = []timing.Span{{From: 900, Until: 901}}
			}
			require.Equal(t, clocksAfter(&rules, &stint, irregular), clocksAfter(&rules, &stint, sheet), name)
		}
	}
}
