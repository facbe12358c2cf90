// Package model holds the port, its tasks and its plans, and Verify, which
// judges a plan without any of the search's code.
package model

import (
	"fmt"
	"math"
	"time"

	"drayd/internal/say"
)

// Instant is a moment, in whole minutes since the Unix epoch.
type Instant int32

// Never is later than any moment in a plan.
const Never Instant = math.MaxInt32 / 2

// InstantOf rounds t down to its minute.
func InstantOf(t time.Time) Instant { return Instant(t.Unix() / 60) }

// In returns the instant as a time in the zone.
func (i Instant) In(zone *time.Location) time.Time { return time.Unix(int64(i)*60, 0).In(zone) }

// Add returns the instant m later.
func (i Instant) Add(m Minutes) Instant { return i + Instant(m) }

// Sub returns how long after earlier the instant is.
func (i Instant) Sub(earlier Instant) Minutes { return Minutes(i - earlier) }

// Minutes is a length of time.
type Minutes int32

// Lengths of time on the wall clock.
const (
	Hour Minutes = 60
	Day          = 24 * Hour
	Week         = 7 * Day
)

// String reads like "45 min" or "2 h 05".
func (m Minutes) String() string {
	if m < Hour {
		return fmt.Sprintf("%d min", int(m))
	}
	return fmt.Sprintf("%d h %02d", int(m/Hour), int(m%Hour))
}

// Message is String in any language.
func (m Minutes) Message() say.Message {
	if m < Hour {
		return say.Of("time.minutes", "minutes", int(m))
	}
	return say.Of("time.hours", "hours", int(m/Hour), "minutes", fmt.Sprintf("%02d", int(m%Hour)))
}

// Metres is a distance.
type Metres int64

// Kilometres converts km to the nearest metre.
func Kilometres(km float64) Metres { return Metres(math.Round(km * 1000)) }

// Km returns the distance in kilometres.
func (m Metres) Km() float64 { return float64(m) / 1000 }

// Period runs from Start up to, but not including, End.
type Period struct {
	Start Instant `json:"start"`
	End   Instant `json:"end"`
}

// Overlaps reports whether the periods share a minute.
func (p Period) Overlaps(q Period) bool { return max(p.Start, q.Start) < min(p.End, q.End) }

// Contains reports whether t is in the period.
func (p Period) Contains(t Instant) bool { return t >= p.Start && t < p.End }

// Length returns how long the period lasts.
func (p Period) Length() Minutes { return p.End.Sub(p.Start) }
