package txn

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// judgedFrom is how far back a leg may still be judged.
func (tx *Txn) judgedFrom() model.Instant {
	return min(tx.Now, model.InstantOf(tx.Latest.MadeAt)).Add(-ledger.SealAfter)
}

// addClosures gives the config's terminals those that were entered by command, and that may still count.
func (tx *Txn) addClosures() error {
	closures, err := tx.Closures(tx.judgedFrom())
	if len(closures) == 0 {
		return err
	}
	cfg := *tx.Config
	cfg.Port = tx.portWith(closures)
	tx.Config = &cfg
	return err
}

// portAsOf returns the network with its closures as far back as the instant.
func (tx *Txn) portAsOf(from model.Instant) (*model.Network, error) {
	closures, err := tx.Closures(from)
	port := tx.portWith(slices.DeleteFunc(closures, func(c store.Closure) bool { return c.End > tx.judgedFrom() }))
	return &port, err
}

func (tx *Txn) portWith(closures []store.Closure) model.Network {
	port := tx.Config.Port
	port.Terminals = slices.Clone(port.Terminals)
	for _, closure := range closures {
		if code := tx.Terminal(closure.Terminal); port.Has(code) {
			terminal := port.Terminal(code)
			terminal.Closures = append(slices.Clone(terminal.Closures), closure.Period)
		}
	}
	return port
}
