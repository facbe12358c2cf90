package desk

import (
	"context"

	"drayd/daemon/config"
	"drayd/store"
)

// ConfigWithPlaces returns the office's with the places that dispatchers have added by now. A desk has those of its own transaction.
func (o Office) ConfigWithPlaces(ctx context.Context) (cfg *config.Config, err error) {
	err = o.Store.Read(ctx, func(tx *store.Tx) error {
		places, err := tx.Places()
		cfg = o.Config.WithPlaces(places)
		return err
	})
	return cfg, err
}

func (d *Desk) addPlaces() error {
	places, err := d.Places()
	d.Config = d.Config.WithPlaces(places)
	return err
}
