package pricing

import (
	"math"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// front is the labels of one state that have been followed. Only later ones are still to come, so their times no longer matter.
type front struct {
	// fresh is the least cost of any whose driver has not begun; least is that of any at all.
	fresh, least float64
	atWork       []standing
}

// standing is a label's cost, and what its driver may still do.
type standing struct {
	cost float64
	// may has five numbers of twelve bits, each under a spare bit, so that one subtraction compares them all.
	may uint64
}

const (
	fieldBits = 13
	fieldMax  = 1<<(fieldBits-1) - 1
	// The last field is cut short by the end of the word.
	spareBits = 1<<12 | 1<<25 | 1<<38 | 1<<51 | 1<<63
	isFresh   = ^uint64(0)
)

func standingOf(c *timing.Clock, cost float64, start, blur routes.Time) standing {
	if c.Duty == timing.Fresh {
		return standing{cost, isFresh}
	}
	field := func(t routes.Time) uint64 { return uint64(max(0, min(t-blur, fieldMax))) }
	return standing{cost, field(c.Stretch.By-start) | field(c.Stretch.Left)<<fieldBits | field(c.Sheet.By-start)<<(2*fieldBits) |
		field(c.Sheet.Left)<<(3*fieldBits) | uint64(c.Duty)<<(4*fieldBits)}
}

// covers reports whether a driver at work may do all that the other may.
func (s standing) covers(other standing) bool {
	return ((s.may|spareBits)-other.may)&spareBits == spareBits
}

func (s standing) beats(other standing) bool { return s.covers(other) && s.cost <= other.cost }

// beats asks so many of the newest labels, which are the likeliest to.
func (f *front) beats(s standing, newest int) bool {
	s.cost += improvement
	if f.fresh <= s.cost || s.may == isFresh || f.least > s.cost {
		return f.fresh <= s.cost
	}
	asked := f.atWork[max(0, len(f.atWork)-newest):]
	for i := len(asked) - 1; i >= 0; i-- {
		if asked[i].beats(s) {
			return true
		}
	}
	return false
}

// add drops the labels that the new one beats, and those whose time is up.
func (f *front) add(s standing, now routes.Time) {
	f.least = min(f.least, s.cost)
	if s.may == isFresh {
		f.fresh = s.cost
		return
	}
	kept := f.atWork[:0]
	for _, old := range f.atWork {
		if routes.Time(old.may&fieldMax) >= now && !s.beats(old) {
			kept = append(kept, old)
		}
	}
	f.atWork = append(f.atWork[:len(kept)], s)
}

func (f *front) clear() { *f = front{math.MaxFloat64, math.MaxFloat64, f.atWork[:0]} }
