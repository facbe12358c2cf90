package model

import (
	"encoding/json"
	"strconv"
)

// Shape is what a loaded trip has beyond its two ends. The zero value goes straight, at the terminals' own handling times.
type Shape struct {
	// Via is a stop on the way, where the truck stays with its container. The work there starts no sooner than ViaFrom.
	Via     TerminalCode `json:"via,omitempty"`
	ViaFrom Instant      `json:"via_from,omitempty"`
	// ViaMin is that work. If it is not given, it takes as long as unloading there does.
	ViaMin    OwnTime `json:"via_min,omitzero"`
	LoadMin   OwnTime `json:"load_min,omitzero"`
	UnloadMin OwnTime `json:"unload_min,omitzero"`
}

// OwnTime is a task's own minutes for some handling, in place of its terminal's. The zero value gives none.
type OwnTime struct {
	minutes Minutes
	given   bool
}

// Own returns so many minutes, which may be none at all.
func Own(minutes Minutes) OwnTime { return OwnTime{minutes, true} }

// IsZero reports whether the task leaves the time to its terminal.
func (t OwnTime) IsZero() bool { return !t.given }

// Or returns the minutes, or else the terminal's.
func (t OwnTime) Or(terminals Minutes) Minutes {
	if t.given {
		return t.minutes
	}
	return terminals
}

// String writes the bare number, as a file has it, or nothing.
func (t OwnTime) String() string {
	if !t.given {
		return ""
	}
	return strconv.Itoa(int(t.minutes))
}

// MarshalJSON writes a number, or null.
func (t OwnTime) MarshalJSON() ([]byte, error) {
	if !t.given {
		return []byte("null"), nil
	}
	return []byte(t.String()), nil
}

// UnmarshalJSON reads either.
func (t *OwnTime) UnmarshalJSON(text []byte) error {
	var minutes *Minutes
	err := json.Unmarshal(text, &minutes)
	*t = (OwnTime{})
	if minutes != nil {
		*t = Own(*minutes)
	}
	return err
}

// Places returns those that a container of the task comes to, in order.
func (t Task) Places() []TerminalCode { return t.between(t.From, t.To) }

// Places returns those that the truck comes to, in order.
func (l Leg) Places() []TerminalCode { return l.between(l.From, l.To) }

func (s Shape) between(from, to TerminalCode) []TerminalCode {
	if s.Via == "" {
		return []TerminalCode{from, to}
	}
	return []TerminalCode{from, s.Via, to}
}

// GoesNowhere reports whether all the task's places are one.
func (t Task) GoesNowhere() bool { return t.From == t.To && (t.Via == "" || t.Via == t.From) }

// HasAll reports whether the network has each of the terminals.
func (n *Network) HasAll(codes []TerminalCode) bool {
	for _, code := range codes {
		if !n.Has(code) {
			return false
		}
	}
	return true
}

// Through returns the drives between places that the network has, as one.
func (n *Network) Through(places []TerminalCode) (whole Road) {
	for i, to := range places[1:] {
		road := n.Road(places[i], to)
		whole.Distance, whole.Time = whole.Distance+road.Distance, whole.Time+road.Time
	}
	return whole
}
