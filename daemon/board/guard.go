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
	crossOrigin := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		settings := b.planner().Config.Board
		switch {
		// The page that refuses a host needs its style, which is no secret.
		case !hostAllowed(r.Host, settings, machine) && r.URL.Path != publicStyle:
			b.turnAway(w, r, say.Of("request.wrong_host"), say.Of("refusal.wrong_host"))
		case !isFromPublicAddress(r, settings) && crossOrigin.Check(r) != nil:
			b.turnAway(w, r, say.Of("request.cross_origin"), say.Of("refusal.cross_origin"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

const publicStyle = "/public/phone.css"

// isFromPublicAddress knows the board's own pages behind a proxy that passes on another Host, or drops its port.
func isFromPublicAddress(r *http.Request, settings config.Board) bool {
	return settings.PublicURL != "" && strings.EqualFold(r.Header.Get("Origin"), settings.PublicOrigin())
}

// turnAway refuses a request before it reaches a route, in the form that its sender reads.
func (b *board) turnAway(w http.ResponseWriter, r *http.Request, toProgram, toPerson say.Message) {
	c := b.newCall(w, r)
	c.status = http.StatusForbidden
	switch {
	case c.wantsPage():
		showRefusal(c, toPerson, waysToTheBoard(c))
	case c.fromPage():
		_ = render(c, "receipt", refusalPartOf(c, toPerson))
	case c.isPhonesScript():
		_ = answer(c, Failure{Error: inEveryLanguage(toPerson).String()})
	default:
		http.Error(&c.reply, toProgram.String(), c.status)
	}
	c.sendTo(w)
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
