package board

import (
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"drayd/daemon/config"
)

// Past its limit of wrong passwords, an address has its tries judged one at a time. Shutting
// it out would shut out everyone behind the same proxy; this slows guessing and lets them in.
const (
	mostWrongPerMinute = 30
	turnLength         = 250 * time.Millisecond
	mostWaiting        = 20
)

// guessCounter counts each client's wrong passwords in the present minute.
type guessCounter struct {
	mutex   sync.Mutex
	minute  int64
	clients map[string]*guesser
}

type guesser struct {
	wrong    int
	nextTurn time.Time
}

// current must be called with the mutex held.
func (g *guessCounter) current(now time.Time) map[string]*guesser {
	if minute := now.Unix() / 60; minute != g.minute || g.clients == nil {
		g.minute, g.clients = minute, map[string]*guesser{}
	}
	return g.clients
}

func (g *guessCounter) countWrong(client string, now time.Time) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	clients := g.current(now)
	if clients[client] == nil {
		clients[client] = &guesser{}
	}
	clients[client].wrong++
}

// turn returns how long the client must wait before its password is judged; zero if it is within its limit.
func (g *guessCounter) turn(client string, now time.Time) (wait time.Duration, queued bool) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	guesser := g.current(now)[client]
	if guesser == nil || guesser.wrong < mostWrongPerMinute {
		return 0, true
	}
	wait = max(0, time.Until(guesser.nextTurn)) + turnLength
	if wait > mostWaiting*turnLength {
		return 0, false
	}
	guesser.nextTurn = time.Now().Add(wait)
	return wait, true
}

// clientOf believes a proxy on this machine about whom it speaks for, and no other.
func clientOf(r *http.Request) string {
	peer, _, _ := net.SplitHostPort(r.RemoteAddr)
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	if last := net.ParseIP(strings.TrimSpace(hops[len(hops)-1])); last != nil && config.IsLoopback(peer) {
		return last.String()
	}
	return peer
}
