package board

import (
	"net/http"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// The largest bodies.
const (
	usualBytes = 16 << 10
	rowsBytes  = 8 << 20
	fileBytes  = 64 << 20
)

// queues hold the requests that are being answered; more are refused at once. Each kind has its own, so that none shuts out another.
type queues struct{ reading, changing, large, open, drivers chan struct{} }

func newQueues() queues {
	of := func(n int) chan struct{} { return make(chan struct{}, n) }
	return queues{reading: of(32), changing: of(256), large: of(4), open: of(32), drivers: of(1024)}
}

func (q queues) of(r route) chan struct{} {
	switch {
	case r.access == byLink || r.path == publicAssets:
		return q.drivers
	case r.access == anyone && r.method == http.MethodGet:
		return q.open
	case r.mostBytes == fileBytes:
		return q.large
	case r.method == http.MethodGet:
		return q.reading
	}
	return q.changing
}

// rates limits how fast each caller may make changes.
type rates struct {
	mutex    sync.Mutex
	byCaller map[string]*rate.Limiter
}

func (r *rates) allow(name string, access access, now time.Time) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.byCaller == nil {
		r.byCaller = map[string]*rate.Limiter{}
	}
	if r.byCaller[name] == nil {
		r.byCaller[name] = rate.NewLimiter(20, 300)
		if access == byLink {
			r.byCaller[name] = rate.NewLimiter(1, 60)
		}
	}
	return r.byCaller[name].AllowN(now, 1)
}
