package daemon

import (
	"crypto/tls"
	"sync"
	"time"

	"drayd/daemon/config"
)

// certificateKeeper reads the board's certificate again now and then, and keeps the last good one while it is being renewed.
type certificateKeeper struct {
	config func() *config.Config
	mutex  sync.Mutex
	last   *tls.Certificate
	readAt time.Time
}

func (k *certificateKeeper) get(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	const fresh = 10 * time.Second
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.last != nil && time.Since(k.readAt) < fresh {
		return k.last, nil
	}
	certificate, err := k.config().Certificate()
	k.readAt = time.Now()
	if err == nil || k.last == nil {
		k.last = certificate
		return certificate, err
	}
	return k.last, nil
}
