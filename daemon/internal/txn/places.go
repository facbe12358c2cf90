package txn

import (
	"context"

	"drayd/daemon/config"
	"drayd/store"
)

// ConfigWithPlaces returns the environment's with the places that dispatchers have added by now. A Txn has its own.
func (env Env) ConfigWithPlaces(ctx context.Context) (cfg *config.Config, err error) {
	err = env.Store.Read(ctx, func(tx *store.Tx) error {
		places, err := tx.Places()
		cfg = env.Config.WithPlaces(places)
		return err
	})
	return cfg, err
}

func (tx *Txn) addPlaces() error {
	places, err := tx.Places()
	tx.Config = tx.Config.WithPlaces(places)
	return err
}
