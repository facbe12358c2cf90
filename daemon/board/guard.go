package board

import (
	"net"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"

	"drayd/daemon/config"
	"drayd/internal/say"
)

const contentPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'"

func (b *board) guard(next http.Handler) http.Handler {
	machine, _ := os.Hostname()
	next = http.NewCrossOriginProtection().Handler(next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		if !hostAllowed(r.Host, b.planner().Config.Board, machine) {
			http.Error(w, say.Of("request.wrong_host").String(), http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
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
	if public, err := url.Parse(settings.PublicURL); err == nil {
		names = append(names, public.Hostname())
	}
	if !config.IsLoopback(listening) {
		names = append(names, machine)
	}
	if ip := net.ParseIP(host); ip != nil && (ip.IsLoopback() || !config.IsLoopback(listening)) {
		return true
	}
	return host != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, host) })
}
