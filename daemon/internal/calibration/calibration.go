// Package calibration compares reported times with those in the port's files.
package calibration

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
)

// Calibration is what the reports of a period say.
type Calibration struct {
	Period model.Period
	Times  []Time
	// Samples counts the stretches between two reports; LeftOut, those beside a time that looks mistyped.
	Samples, LeftOut int
	// Network and Delays have what is measured in place of what is configured.
	Network model.Network
	Delays  model.Delays
	// HandlingMeasured and DrivingMeasured say that a spread is not just the configured one.
	HandlingMeasured, DrivingMeasured bool
	// Unmeasured are the hours of the week that have too few samples to show a rush. Network keeps what is configured for them.
	Unmeasured []model.RushHour
}

// Time is one part as it is configured, and as it is reported.
type Time struct {
	Part
	// BothWays says that the road back is taken to be the same.
	BothWays   bool
	Configured model.Minutes
	// Samples counts those that tell this part from the others. Mean is zero if there is none.
	Samples int
	Mean    float64
	Enough  bool
}

// Of reads the reports of the moves that began in so many days up to now.
func Of(tx *txn.Txn, days int) (Calibration, error) {
	c := Calibration{Period: model.Period{Start: tx.Now.Add(-model.Minutes(days) * model.Day), End: tx.Now}, Network: cloned(&tx.Config.Port)}
	l, err := tx.Ledger(txn.Scope{From: c.Period.Start, Until: tx.NextShift().Start})
	if err != nil {
		return c, err
	}
	samples := samplesOf(l, c.Period)
	bothWays := joinDirections(samples, &c.Network)
	f := c.fitWithRushHours(samples, tx.Config.Calendar)
	measured := f.measured()
	for _, part := range slices.SortedFunc(maps.Keys(f.mean), compareParts) {
		t := Time{Part: part, BothWays: bothWays[part], Configured: *minutesOf(&c.Network, part), Samples: measured[part], Enough: measured[part] >= part.needs()}
		if t.Samples > 0 {
			t.Mean = f.mean[part]
		}
		c.Times = append(c.Times, t)
		c.adopt(t)
	}
	for _, s := range samples {
		c.Samples++
		if s.leftOut {
			c.LeftOut++
		}
	}
	c.measureSpreads(f, *tx.Config.DelaysOrUsual())
	return c, nil
}

func cloned(network *model.Network) model.Network {
	clone := *network
	clone.Terminals, clone.Roads = slices.Clone(clone.Terminals), slices.Clone(clone.Roads)
	for i := range clone.Roads {
		clone.Roads[i] = slices.Clone(clone.Roads[i])
	}
	return clone
}

func compareParts(a, b Part) int {
	return cmp.Or(cmp.Compare(min(len(a.To), 1), min(len(b.To), 1)), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Kind, b.Kind))
}

func (p Part) back() Part { return Part{Driving, p.To, p.From} }

func minutesOf(network *model.Network, part Part) *model.Minutes {
	switch part.Kind {
	case Loading:
		return &network.Terminal(part.From).Load
	case Unloading:
		return &network.Terminal(part.From).Unload
	default:
		return &network.Roads[network.Index(part.From)][network.Index(part.To)].Time
	}
}

// joinDirections makes one part of a road that is configured the same both ways, unless each way is measured on its own.
func joinDirections(samples []sample, network *model.Network) map[Part]bool {
	alone, joined := map[Part]int{}, map[Part]bool{}
	for _, s := range samples {
		if len(s.parts) == 1 {
			alone[s.parts[0]]++
		}
	}
	for _, s := range samples {
		for i, part := range s.parts {
			if part.Kind != Driving || *minutesOf(network, part) != *minutesOf(network, part.back()) || min(alone[part], alone[part.back()]) >= 2*leastForRoad {
				continue
			}
			if part.From > part.To {
				s.parts[i] = part.back()
			}
			joined[s.parts[i]] = true
		}
	}
	return joined
}

func (c *Calibration) adopt(t Time) {
	if !t.Enough {
		return
	}
	minutes := model.Minutes(math.Round(t.Mean))
	if t.Kind == Driving {
		minutes = max(minutes, 1)
	}
	*minutesOf(&c.Network, t.Part) = minutes
	if t.BothWays {
		*minutesOf(&c.Network, t.back()) = minutes
	}
}

func (c *Calibration) measureSpreads(f *fit, configured model.Delays) {
	const notable, widest = 0.2, 2
	c.Delays = configured
	c.Delays.Terminals = map[model.TerminalCode]float64{}
	maps.Copy(c.Delays.Terminals, configured.Terminals)
	if spread, known := f.spread(func(part Part) bool { return part.Kind == Driving }); known {
		c.Delays.Driving, c.DrivingMeasured = min(spread, widest), true
	}
	own := map[model.TerminalCode]float64{}
	for _, terminal := range c.Network.Terminals {
		if spread, known := f.spread(func(part Part) bool { return part.Kind != Driving && part.From == terminal.Code }); known {
			own[terminal.Code] = min(spread, widest)
		}
	}
	if len(own) == 0 {
		return
	}
	c.Delays.Handling, c.HandlingMeasured = slices.Sorted(maps.Values(own))[(len(own)-1)/2], true
	for code, spread := range own {
		delete(c.Delays.Terminals, code)
		if math.Abs(spread-c.Delays.Handling) > notable*c.Delays.Handling {
			c.Delays.Terminals[code] = spread
		}
	}
}
