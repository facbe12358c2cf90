package board

import (
	"crypto/sha256"
	"crypto/subtle"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"drayd/daemon/config"
)

// Limits past which a request is refused at once.
const (
	mostAtOnce         = 32
	mostWrongPerMinute = 30
)

const contentPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'"

func (b *board) guard(next http.Handler) http.Handler {
	slots, guesses := make(chan struct{}, mostAtOnce), &guessCounter{}
	machine, _ := os.Hostname()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p := b.planner()
		settings, header := p.Config.Board, w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		client, _, _ := net.SplitHostPort(r.RemoteAddr)
		switch _, given, tried := r.BasicAuth(); {
		case !hostAllowed(r.Host, settings, machine):
			http.Error(w, "this host name is not the board's; add it to [board] hosts", http.StatusForbidden)
			return
		case guesses.add(client, 0, p.Clock()) >= mostWrongPerMinute:
			http.Error(w, "too many wrong passwords; wait a minute", http.StatusTooManyRequests)
			return
		case settings.Password != "" && !samePassword(given, settings.Password):
			if tried {
				guesses.add(client, 1, p.Clock())
			}
			header.Set("WWW-Authenticate", `Basic realm="drayd", charset="UTF-8"`)
			http.Error(w, "give the board's password, with any user name", http.StatusUnauthorized)
			return
		}
		select {
		case slots <- struct{}{}:
			defer func() { <-slots }()
			next.ServeHTTP(w, r)
		default:
			header.Set("Retry-After", "1")
			http.Error(w, "the board is busy", http.StatusServiceUnavailable)
		}
	})
}

// hostAllowed keeps a web page elsewhere from reading the board through a name of its own.
func hostAllowed(host string, settings config.Board, machine string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	host = strings.TrimSuffix(strings.Trim(host, "[]"), ".")
	listening, _, _ := net.SplitHostPort(settings.Listen)
	names := append([]string{"localhost", listening}, settings.Hosts...)
	if !config.IsLoopback(listening) {
		names = append(names, machine)
	}
	if ip := net.ParseIP(host); ip != nil && (ip.IsLoopback() || !config.IsLoopback(listening)) {
		return true
	}
	return host != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, host) })
}

func samePassword(given, wanted string) bool {
	a, b := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(wanted))
	return subtle.ConstantTimeCompare(a[:], b[:]) == 1
}

// guessCounter counts each client's wrong passwords in the present minute.
type guessCounter struct {
	mutex  sync.Mutex
	minute int64
	counts map[string]int
}

func (g *guessCounter) add(client string, wrong int, now time.Time) int {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if minute := now.Unix() / 60; minute != g.minute || g.counts == nil {
		g.minute, g.counts = minute, map[string]int{}
	}
	if wrong > 0 {
		g.counts[client] += wrong
	}
	return g.counts[client]
}
