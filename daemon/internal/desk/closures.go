package desk

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// judgedFrom is how far back a leg may still be judged.
func (d *Desk) judgedFrom() model.Instant {
	return min(d.Now, model.InstantOf(d.Latest.MadeAt)).Add(-ledger.SealAfter)
}

// addClosures gives the config's terminals those that were entered by command, and that may still count.
func (d *Desk) addClosures() error {
	closures, err := d.Closures(d.judgedFrom())
	if len(closures) == 0 {
		return err
	}
	cfg := *d.Config
	cfg.Port = d.portWith(closures)
	d.Config = &cfg
	return err
}

// portAsOf returns the network with its closures as far back as the instant.
func (d *Desk) portAsOf(from model.Instant) (*model.Network, error) {
	closures, err := d.Closures(from)
	port := d.portWith(slices.DeleteFunc(closures, func(c store.Closure) bool { return c.End > d.judgedFrom() }))
	return &port, err
}

func (d *Desk) portWith(closures []store.Closure) model.Network {
	port := d.Config.Port
	port.Terminals = slices.Clone(port.Terminals)
	for _, closure := range closures {
		if code := d.Terminal(closure.Terminal); port.Has(code) {
			terminal := port.Terminal(code)
			terminal.Closures = append(slices.Clone(terminal.Closures), closure.Period)
		}
	}
	return port
}
