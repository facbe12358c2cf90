// Package trip is the one owner of time on the road. It says which steps a trip has, when each of them
// happens, which gates hold it up, and how much it may vary. Only model.Verify adds times up for itself.
package trip

import (
	"time"

	"drayd/solver/model"
)

// Kind is what a truck does in a step.
type Kind uint8

// The kinds of step.
const (
	Load Kind = iota
	Drive
	Unload
	Rest
	// Stay is the work at a stop on the way.
	Stay
)

// Step is one unbroken part of a trip.
type Step struct {
	Kind Kind
	// From and To differ only for a drive.
	From, To model.TerminalCode

	usual model.Minutes
	// spread is its standard deviation over its mean.
	spread float64
	// terminal is nil unless the step is handling at a terminal that the network has.
	terminal *model.Terminal
	zone     *time.Location
	rush     rush
	opens    model.Instant
}

// Trip is the steps of one line of a sheet, in order. A loaded one starts with loading, and ends with unloading.
type Trip []Step

// Loading returns the first step of a loaded trip.
func (t Trip) Loading() Step { return t[0] }

// Unloading returns its last.
func (t Trip) Unloading() Step { return t[len(t)-1] }

// Port is all that the times of trips depend on.
type Port struct {
	Network  *model.Network
	Calendar model.Calendar
	Rules    *model.Rules
}

// PortOf returns a problem's.
func PortOf(p *model.Problem) Port { return Port{&p.Network, p.Calendar, &p.Rules} }

// Loaded returns the trip of one container of a task, or of two on one chassis.
func (p Port) Loaded(task *model.Task, containers int) Trip {
	return p.loaded(task.From, task.To, task.Shape, containers)
}

// Empty returns a drive with no load.
func (p Port) Empty(from, to model.TerminalCode) Trip { return Trip{p.drive(from, to)} }

// OfLeg returns the trip of a leg, on which the truck carries so many containers if it carries any.
// Where the network no longer has a terminal, the steps that need it take no time.
func (p Port) OfLeg(leg model.Leg, containers int) Trip {
	switch leg.Kind {
	case model.Loaded:
		return p.loaded(leg.From, leg.To, leg.Shape, containers)
	case model.OnBreak:
		return Trip{{Kind: Rest, From: leg.From, To: leg.To, usual: p.Rules.Break.Length}}
	default:
		return p.Empty(leg.From, leg.To)
	}
}

func (p Port) loaded(from, to model.TerminalCode, shape model.Shape, containers int) Trip {
	load, unload := p.handling(Load, from, shape.LoadMin, containers), p.handling(Unload, to, shape.UnloadMin, containers)
	if shape.Via == "" {
		return Trip{load, p.drive(from, to), unload}
	}
	return Trip{load, p.drive(from, shape.Via), p.stay(shape), p.drive(shape.Via, to), unload}
}

func (p Port) handling(kind Kind, at model.TerminalCode, own model.OwnTime, containers int) Step {
	step, i := Step{Kind: kind, From: at, To: at, zone: p.Calendar.Zone}, p.Network.Index(at)
	if i < 0 {
		return step
	}
	step.terminal = &p.Network.Terminals[i]
	usual := step.terminal.Unload
	if kind == Load {
		usual = step.terminal.Load
	}
	step.usual, step.rush = own.Or(usual)+p.Rules.Pairs.Extra*model.Minutes(containers-1), p.rushAt(model.Site{From: at})
	if p.Rules.Delays != nil {
		step.spread = p.Rules.Delays.HandlingAt(at)
	}
	return step
}

func (p Port) drive(from, to model.TerminalCode) Step {
	a, b := p.Network.Index(from), p.Network.Index(to)
	if a < 0 || b < 0 {
		return Step{Kind: Drive, From: from, To: to}
	}
	return p.DriveBetween(a, b)
}

// DriveBetween returns the drive between two terminals, given by their places in the network.
func (p Port) DriveBetween(a, b int) Step {
	from, to := p.Network.Terminals[a].Code, p.Network.Terminals[b].Code
	return Step{Kind: Drive, From: from, To: to, usual: p.Network.Roads[a][b].Time, spread: p.drivingSpread(), rush: p.rushAt(model.Site{Road: true, From: from, To: to})}
}
