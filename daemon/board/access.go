package board

import (
	"crypto/subtle"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/internal/accounts"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// access says who may use a route.
type access string

const (
	anyone      access = "anyone"
	viewers     access = "viewer"
	dispatchers access = "dispatcher"
	byLink      access = "driver"
)

const (
	// linkGrace is how long after its shift a link still opens, for an overrun.
	linkGrace = 3 * model.Hour
	// tapsAwaited is how long after that it still takes the taps that were made before, by a phone that had no signal.
	tapsAwaited = 7 * model.Day
)

// caller is who makes a request. One with no name may at most read.
type caller struct {
	// name is for the audit log.
	name    string
	account accounts.Account
	sheet   model.SheetID
	mayRead bool
	// register is as it stood for this request.
	register *accounts.Register
}

func (c caller) mayChange() bool { return c.account.Role == accounts.Dispatcher }

func (c caller) via() store.Via {
	switch {
	case c.sheet != model.SheetID{}:
		return store.ViaPhone
	case c.account.Kind == accounts.User:
		return store.ViaPage
	}
	return store.ViaAPI
}

const (
	addUser  say.Action = "user add"
	addToken say.Action = "token add"
)

// inEveryLanguage is for a reader whose own is not known.
func inEveryLanguage(m say.Message) say.Message {
	return say.Words(view.Each(say.Languages(), func(l say.Language) say.Message { return say.Text(m.In(l)) })...)
}

func (b *board) loadRegister(c *call) (*accounts.Register, error) {
	register, err := accounts.Load(c.planner.Dir)
	if err != nil {
		b.log.Error("the board cannot tell who anyone is", "error", err)
		return nil, refuse(http.StatusServiceUnavailable, say.Of("request.no_users"))
	}
	return register, nil
}

func (b *board) admit(c *call, r route) (err error) {
	if r.access == anyone {
		return nil
	}
	c.register, err = b.loadRegister(c)
	if err != nil {
		return err
	}
	if r.access == byLink {
		return admitDriver(c)
	}
	c.mayRead, err = b.identify(c)
	switch {
	case err != nil:
		return err
	case !c.mayRead || r.access == dispatchers && c.name == "" && len(c.register.Accounts) > 0:
		return askWho(c, r)
	case r.access == dispatchers && c.name == "" && c.isPerson():
		return refuse(http.StatusForbidden, howToGetIn())
	case r.access == dispatchers && c.name == "":
		return refuse(http.StatusForbidden, say.Of("request.read_only", "user", addUser, "token", addToken))
	case r.access == dispatchers && !c.mayChange() && c.isPerson():
		return refuse(http.StatusForbidden, say.Of("request.viewer", "name", c.account.Name))
	case r.access == dispatchers && !c.mayChange():
		return refuse(http.StatusForbidden, say.Of("request.viewer", "name", c.name))
	}
	return nil
}

// howToGetIn is for a visitor to a board that has no user.
func howToGetIn() say.Message { return say.Of("welcome.how") }

func admitDriver(c *call) error {
	var known bool
	c.sheet, known = c.register.ByLink(c.PathValue("link"))
	switch {
	case !known || c.planner.Config.Board.PublicURL == "":
		return refuseDriver(c, http.StatusNotFound, say.Of("request.no_sheet"))
	case c.planner.Now() >= c.linkEnd().Add(tapsAwaited):
		return refuseDriver(c, http.StatusGone, say.Of("request.shift_over"))
	}
	c.name = "driver of " + string(c.sheet.Truck)
	return nil
}

func (c *call) linkEnd() model.Instant {
	return c.planner.Config.Calendar.ShiftAt(c.sheet.Shift).End.Add(linkGrace)
}

func (c *call) hasLinkEnded() bool { return c.planner.Now() >= c.linkEnd() }

func refuseDriver(c *call, status int, why say.Message) error {
	if c.wantsPage() {
		return refuse(status, say.Of("refusal.ask_for_sheet", "why", why))
	}
	return refuse(status, inEveryLanguage(why))
}

func (b *board) identify(c *call) (mayRead bool, err error) {
	settings, known := c.planner.Config.Board, false
	if scheme, token, _ := strings.Cut(c.Request.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		// With no account at all, the header is some proxy's, and means nothing here.
		c.account, known = c.register.ByToken(strings.TrimSpace(token))
		if !known && len(c.register.Key) > 0 {
			c.header.Set("WWW-Authenticate", `Bearer realm="drayd"`)
			return false, refuse(http.StatusUnauthorized, say.Of("request.unknown_token"))
		}
	} else if cookie, err := c.Cookie(sessionCookie); err == nil {
		c.account, known = c.register.BySession(cookie.Value, c.planner.Clock())
	}
	if known {
		c.name = c.account.Actor()
		return true, nil
	}
	if _, given, tried := c.BasicAuth(); tried && settings.Password != "" {
		return b.judgeGuess(c, func() bool {
			return subtle.ConstantTimeCompare([]byte(accounts.HashToken(given)), []byte(accounts.HashToken(settings.Password))) == 1
		})
	}
	host, _, _ := net.SplitHostPort(settings.Listen)
	private := settings.PublicURL == "" && (settings.Listen == "" || config.IsLoopback(host))
	return private && settings.Password == "" && !c.register.Has(accounts.User), nil
}

// judgeGuess has a client that has often been wrong wait its turn.
func (b *board) judgeGuess(c *call, isRight func() bool) (bool, error) {
	client, now := clientOf(c.Request), c.planner.Clock()
	wait, queued := b.guesses.turn(client, now)
	time.Sleep(wait)
	if queued && isRight() {
		return true, nil
	}
	b.guesses.countWrong(client, now)
	if wait > 0 || !queued {
		return false, refuse(http.StatusTooManyRequests, say.Of("request.too_many_guesses"))
	}
	return false, nil
}

func askWho(c *call, r route) error {
	hasUsers := c.register.Has(accounts.User)
	switch {
	case hasUsers && r.method == http.MethodGet && (r.gives == htmlType || c.wantsPage() && r.gives != textType):
		c.header.Set("Location", "/sign-in?"+url.Values{"next": {c.URL.RequestURI()}}.Encode())
		return refuse(http.StatusSeeOther, say.Of("page.sign"))
	case !hasUsers && c.planner.Config.Board.Password != "" && (r.access == viewers || len(c.register.Accounts) == 0):
		c.header.Set("WWW-Authenticate", `Basic realm="drayd", charset="UTF-8"`)
		return refuse(http.StatusUnauthorized, say.Of("request.give_password"))
	}
	c.header.Set("WWW-Authenticate", `Bearer realm="drayd"`)
	switch {
	case c.isPerson() && hasUsers:
		return refuse(http.StatusUnauthorized, say.Of("refusal.signed_out"))
	case c.isPerson():
		return refuse(http.StatusUnauthorized, howToGetIn())
	}
	return refuse(http.StatusUnauthorized, say.Of("request.sign_in", "user", addUser, "token", addToken))
}
