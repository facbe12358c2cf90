package config

import (
	"crypto/tls"

	"drayd/internal/say"
)

// Certificate reads the board's. Commands have no need of it, and their user may not be allowed to read its key.
func (c *Config) Certificate() (*tls.Certificate, error) {
	certificate, err := tls.LoadX509KeyPair(c.Resolve(c.Board.Certificate), c.Resolve(c.Board.Key))
	if err != nil {
		return nil, say.Of("config.bad_certificate", "error", err).OfKind(err)
	}
	return &certificate, nil
}
