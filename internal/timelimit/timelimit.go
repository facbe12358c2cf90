// Package timelimit says how much of a time limit goes on work other than the search.
package timelimit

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

// Overhead is how many containers, and how many roads between their terminals, take a second, and how much of that comes after the search.
type Overhead struct{ containers, roads, percentAfter int }

var (
	// Solving is reading, making a first plan, explaining and verifying.
	Solving = Overhead{12_000, 2_000_000, 45}
	// Planning is that, and storing and printing.
	Planning = Overhead{4000, 300_000, 70}
)

const (
	// Launch is about how long the program takes to reach a command.
	Launch = 20 * time.Millisecond
	// A command aims to end one part in overrunRate past its limit, at most.
	overrunRate = 16
	// A sheet takes perSheet to print, and a truck has one only if there are about containersPerTruck for it.
	perSheet, containersPerTruck = 2 * time.Millisecond, 8
	// grace is how far past it a command may have to go, and still not be refused.
	grace = time.Second
	// leastSearch keeps a limit from turning into none.
	leastSearch = 10 * time.Millisecond
)

func (p Overhead) handling(s Size) time.Duration {
	return time.Duration(s.Containers)*time.Second/time.Duration(p.containers) + time.Duration(s.Terminals*s.Terminals)*time.Second/time.Duration(p.roads)
}

// Check refuses a limit that the work would overrun with no search at all. Zero is no limit.
func (p Overhead) Check(limit time.Duration, s Size) error {
	if needed := p.handling(s); limit > 0 && needed > limit+grace {
		return say.Of("solver.time_too_short", "limit", limit, "containers", s.Containers, "terminals", s.Terminals,
			"needed", needed.Round(time.Second), "enough", (2 * needed).Round(time.Second))
	}
	return nil
}

// ForSearch returns what the work after the search leaves of a limit, with so many trucks' sheets to print. The solver counts the first plan itself.
// Rather than give up over half of the limit, it takes a little of the grace.
func (p Overhead) ForSearch(limit time.Duration, s Size, trucks int) time.Duration {
	after := p.handling(s)*time.Duration(p.percentAfter)/100 + time.Duration(min(trucks, s.Containers/containersPerTruck))*perSheet
	return max(Less(limit, after-limit/overrunRate), min(limit/2, Less(limit, after-grace/3)))
}

// Less returns what is left of a limit after other work.
func Less(limit, work time.Duration) time.Duration { return min(limit, max(leastSearch, limit-work)) }
