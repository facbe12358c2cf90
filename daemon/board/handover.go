package board

import (
	"slices"

	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// handover is what is not settled of the shift that has just ended.
type handover struct {
	Shift model.Instant
	// Open has each load that nobody has reported made or not made, those that are only presumed done last.
	Open                                      []planner.Driven
	Reported, Presumed, Unconfirmed, UnderWay int
}

func handoverOf(loads []planner.Driven) (h handover) {
	var presumed []planner.Driven
	for _, load := range loads {
		h.Shift = load.Shift
		switch {
		case load.State == "void":
		case load.Outcome != store.Unreported:
			h.Reported++
		case load.State == "done":
			presumed = append(presumed, load)
		case load.State == "unconfirmed":
			h.Open, h.Unconfirmed = append(h.Open, load), h.Unconfirmed+1
		default:
			h.Open, h.UnderWay = append(h.Open, load), h.UnderWay+1
		}
	}
	h.Open, h.Presumed = slices.Concat(h.Open, presumed), len(presumed)
	return h
}

// Shown are those of the open loads that the page lists.
func (h handover) Shown() []planner.Driven { return h.Open[:min(len(h.Open), troublesShown)] }

// More counts the rest.
func (h handover) More() int { return len(h.Open) - len(h.Shown()) }

// Over counts the loads that can be settled at once.
func (h handover) Over() int { return h.Presumed + h.Unconfirmed }
