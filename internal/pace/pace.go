// Package pace says how much of a time limit goes on work other than the search.
package pace

import (
	"time"

	"drayd/internal/say"
	"drayd/solver/model"
)

// Size is that of the open work.
type Size struct{ Containers, Terminals int }

// SizeOf measures tasks.
func SizeOf(tasks []model.Task) (size Size) {
	used := map[model.TerminalCode]bool{}
	for i := range tasks {
		size.Containers += tasks[i].Containers
		for _, place := range tasks[i].Places() {
			used[place] = true
		}
	}
	size.Terminals = len(used)
	return size
}

// Pace is how many containers, and how many roads between their terminals, take a second.
type Pace struct{ containers, roads int }

var (
	// Solving is reading, making a first plan, explaining and verifying.
	Solving = Pace{12_000, 2_000_000}
	// Planning is that, and storing and printing.
	Planning = Pace{4000, 300_000}
)

const (
	// grace is how far a command may go past its limit.
	grace = time.Second
	// leastSearch keeps a limit from turning into none.
	leastSearch = 10 * time.Millisecond
)

func (p Pace) handling(s Size) time.Duration {
	return time.Duration(s.Containers)*time.Second/time.Duration(p.containers) + time.Duration(s.Terminals*s.Terminals)*time.Second/time.Duration(p.roads)
}

// Check refuses a limit that the work would overrun with no search at all. Zero is no limit.
func (p Pace) Check(limit time.Duration, s Size) error {
	if needed := p.handling(s); limit > 0 && needed > limit+grace {
		return say.Of("solver.time_too_short", "limit", limit, "containers", s.Containers, "terminals", s.Terminals,
			"needed", needed.Round(time.Second), "enough", (2 * needed).Round(time.Second))
	}
	return nil
}

// ForSearch returns what the work leaves of a limit. The solver counts the first plan itself.
func (p Pace) ForSearch(limit time.Duration, s Size) time.Duration {
	return Less(limit, p.handling(s)*7/10)
}

// Less returns what is left of a limit after other work. A little of that is within the grace.
func Less(limit, work time.Duration) time.Duration {
	return min(limit, max(leastSearch, limit-work+grace/3))
}
