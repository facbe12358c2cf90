package timing_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
)

func TestADriverAtWorkHasWhatIsLeftOfEachLimit(t *testing.T) {
	// The driver began at 150, rested until 300, and has driven 40 minutes by 400.
	type left = timing.Allowance
	shift := timing.Span{From: 100, Until: 820}
	for rules, want := range map[timing.Rules]timing.Clock{
		{}:                                  {Duty: timing.Clear, Sheet: left{420, 820}, Stretch: left{420, 820}},
		{Earliest: 50}:                      {Duty: timing.Clear, Sheet: left{420, 820}, Stretch: left{420, 820}},
		{Earliest: 51, MaxDuty: 700}:        {Duty: timing.Owing, Sheet: left{420, 820}, Stretch: left{420, 820}},
		{MaxDuty: 500, BreakAfter: 270}:     {Duty: timing.Clear, Sheet: left{250, 650}, Stretch: left{170, 570}},
		{MaxDuty: 300, BreakAfter: 270}:     {Duty: timing.Clear, Sheet: left{50, 450}, Stretch: left{50, 450}},
		{BreakAfter: 90, OnlyDriving: true}: {Duty: timing.Clear, Sheet: left{420, 820}, Stretch: left{50, 820}},
	} {
		want.At = 400
		assert.Equal(t, want, rules.AtWork(shift, 400, 150, 300, 40, false), "%+v", rules)
		assert.Equal(t, timing.Clear, rules.AtWork(shift, 400, 150, 300, 40, true).Duty)
	}
}

// sheetSoFar is a sheet whose every start is fixed.
type sheetSoFar struct {
	began, rested, driven, now timing.Time
	hadBreak                   bool
}

// earliestEnd tries every minute for each start, with and without a break before it.
func earliestEnd(rules timing.Rules, shift timing.Span, sheet []timing.Activity) timing.Time {
	ways := map[sheetSoFar]bool{{began: -1}: true}
	for _, a := range sheet {
		next, all := map[sheetSoFar]bool{}, starts([]timing.Span{shift}, a)
		for way := range ways {
			for _, start := range all {
				if after, ok := way.working(rules, a, start); ok {
					next[after] = true
				}
			}
		}
		ways = next
	}
	end := timing.Forever
	for way := range ways {
		if rules.Latest == 0 || way.hadBreak || way.began >= rules.Earliest || way.now <= rules.Latest {
			end = min(end, way.now)
		}
	}
	return end
}

// working takes a break wherever a wait is long enough for one.
func (s sheetSoFar) working(rules timing.Rules, a timing.Activity, start timing.Time) (sheetSoFar, bool) {
	switch {
	case start < s.now:
		return s, false
	case s.began < 0:
		s.began, s.rested = start, start
	case rules.BreakAfter > 0 && start-s.now >= rules.Break:
		s.rested, s.driven = start, 0
	case rules.Latest > 0 && max(s.now, rules.Earliest) <= min(start-rules.Break, rules.Latest):
		s.hadBreak = true
	}
	s.now = a.End(start)
	stretch := s.now - s.rested
	if rules.OnlyDriving {
		s.driven, s.rested = s.driven+a.Driving, 0
		stretch = s.driven
		if a.Rests {
			s.driven, stretch = a.DrivingOn, max(stretch, a.DrivingOn)
		}
	}
	return s, (rules.MaxDuty == 0 || s.now-s.began <= rules.MaxDuty) && (rules.BreakAfter == 0 || stretch <= rules.BreakAfter)
}

func TestASheetEndsAsEarlyAsTryingEveryMinuteAllows(t *testing.T) {
	shift, sheets := timing.Span{Until: 50}, 200
	if testing.Short() {
		sheets = 20
	}
	for name, rules := range ruleSets {
		rng, stint := rand.New(rand.NewPCG(4, 4)), timing.NewStint(shift)
		for range sheets {
			sheet := someSheet(rng)
			closed := someTime(rng, 30)
			sheet[rng.IntN(len(sheet))].Closed = spans(closed, closed+1+someTime(rng, 8))
			last := &sheet[len(sheet)-1]
			last.Tiers = []timing.Time{last.Release + someTime(rng, 10)}
			end := timing.Forever
			for _, clock := range clocksAfter(&rules, &stint, sheet) {
				end = min(end, clock.At)
			}
			require.Equal(t, earliestEnd(rules, shift, sheet), end, "%s: %+v", name, sheet)
		}
	}
}

func TestAProofTakesWorkThatMayBePutOffAtItsBestPace(t *testing.T) {
	// It takes 30 minutes from minute 0, and a minute less for each that it starts later, down to 10.
	var ends []timing.Time
	for start := range timing.Time(200) {
		ends = append(ends, max(30, start+10))
	}
	pace := &timing.Pace{Stages: []timing.Stage{{Table: timing.NewTable(ends, nil, nil)}}, Usual: 10}
	stint := timing.NewStint(timing.Span{Until: 150})
	for _, c := range []struct {
		hopeful         bool
		lastStart, left timing.Time
	}{{false, 40, 70}, {true, 40, 90}, {true, 0, 70}} {
		rules, a := timing.Rules{MaxDuty: 100, Hopeful: c.hopeful}, timing.Activity{Length: timing.Length{Duration: 10, Pace: pace}, LastStart: c.lastStart}
		steps := rules.Steps(&stint, timing.Clock{}, &a, nil)
		require.Len(t, steps, 1)
		assert.Equal(t, []timing.Time{30, c.left}, []timing.Time{steps[0].After.At, steps[0].After.Sheet.Left}, "%+v", c)
	}
}
