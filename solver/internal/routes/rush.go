package routes

import (
	"slices"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// paces has the times of the steps that depend on the hour.
type paces struct {
	// tabled is the starts for which they are worked out beforehand.
	tabled model.Period
	tables map[trip.Pace]*timing.Table
	// drives are by arc. There are none at a port that has no rush hours.
	drives []*timing.Pace
}

// compileDrives takes the time up to which the search will ask.
func (in *Instance) compileDrives(until model.Instant) {
	in.paces = paces{tabled: model.Period{Start: in.origin, End: until}, tables: map[trip.Pace]*timing.Table{}}
	port, like := in.port(), map[trip.Pace]*timing.Pace{}
	if len(in.problem.Network.RushHours) > 0 {
		in.paces.drives = make([]*timing.Pace, in.Places*in.Places)
	}
	for from := range in.Places {
		for to := range in.Places {
			drive := port.DriveBetween(from, to)
			if drive.Varies() {
				if like[drive.Pace()] == nil {
					like[drive.Pace()] = in.lengthOf(drive).Pace
				}
				in.paces.drives[len(in.drive)] = like[drive.Pace()]
			}
			in.drive = append(in.drive, Time(drive.Least()))
		}
	}
}

// Drive returns the one from a to b.
func (in *Instance) Drive(a, b Place) timing.Length {
	arc := in.Arc(a, b)
	if in.paces.drives == nil {
		return timing.Length{Duration: in.drive[arc]}
	}
	return timing.Length{Duration: in.drive[arc], Pace: in.paces.drives[arc]}
}

// HasRushHours reports whether any length may depend on the hour.
func (in *Instance) HasRushHours() bool { return in.paces.drives != nil }

// MayBreakLimits reports whether putting a start off, to keep a limit, may make the work too long for it.
func (in *Instance) MayBreakLimits() bool { return in.HasRushHours() && in.Rules.Limited() }

func (in *Instance) lengthOf(steps ...trip.Step) timing.Length {
	length := timing.Length{Duration: Time(trip.Trip(steps).Least())}
	if !slices.ContainsFunc(steps, trip.Step.Varies) {
		return length
	}
	length.Pace = &timing.Pace{Usual: Time(trip.Trip(steps).Usual())}
	for _, step := range steps {
		stage := timing.Stage{Table: in.tableOf(step), Opens: -2 * timing.Forever}
		if step.Opens() != 0 {
			stage.Opens = in.time(step.Opens())
		}
		length.Pace.Stages = append(length.Pace.Stages, stage)
	}
	return length
}

func (in *Instance) tableOf(step trip.Step) *timing.Table {
	if table := in.paces.tables[step.Pace()]; table != nil {
		return table
	}
	var ends []Time
	for _, end := range step.Ends(in.paces.tabled) {
		ends = append(ends, in.time(end))
	}
	// The search's own ends of time are no moments, and have no hour.
	asking := func(moment func(model.Instant) model.Instant) func(Time) Time {
		return func(t Time) Time {
			if t <= -farOff || t >= farOff {
				return t
			}
			return in.time(moment(in.Instant(t)))
		}
	}
	in.paces.tables[step.Pace()] = timing.NewTable(ends, asking(step.End), asking(step.LatestStart))
	return in.paces.tables[step.Pace()]
}

// farOff is further from the horizon than anything that is planned.
const farOff = Time(520 * model.Week)

// meanFactor returns how many times as long as usual a truck's work takes in a span, taken as half driving and half handling.
func (in *Instance) meanFactor(span timing.Span) float64 {
	if !in.HasRushHours() || span.Length() <= 0 {
		return 1
	}
	sum := 0.0
	for _, site := range []model.Site{{Road: true}, {}} {
		for _, spell := range in.port().Spells(site, in.period(span)) {
			sum += float64(spell.Factor-1) * float64(spell.Length())
		}
	}
	return 1 + sum/2/float64(span.Length())
}

// stretchReach is about how far from a limit the work lies that decides whether it is kept.
const stretchReach Time = 30

// stretchedAt returns how many minutes on the clock a usual minute of delay makes around a time.
func (in *Instance) stretchedAt(t Time) float64 {
	return in.meanFactor(timing.Span{From: t - stretchReach, Until: t + stretchReach})
}
