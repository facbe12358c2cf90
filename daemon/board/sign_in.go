package board

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"time"

	"drayd/daemon/internal/accounts"
	"drayd/internal/say"
)

const (
	sessionCookie = "drayd_session"
	sessionLength = 14 * 24 * time.Hour
)

type signInPage struct {
	frame
	Next  string
	Wrong bool
	// NoUser has the page say how to get in, since no name would do.
	NoUser bool
}

// signInForm also takes the ticket with which `drayd demo` signs its user in.
func (b *board) signInForm(c *call) error {
	register, err := b.loadRegister(c)
	if err != nil {
		return err
	}
	query := c.URL.Query()
	if user, known := register.BySession(query.Get("ticket"), c.planner.Clock()); known {
		return beginSession(c, register, user, "/")
	}
	return render(c, "sign_in", signInPage{frame: frameOf(c), Next: query.Get("next"), NoUser: !register.Has(accounts.User)})
}

func (b *board) signIn(c *call) error {
	form, _ := url.ParseQuery(string(c.content))
	register, err := b.loadRegister(c)
	if err != nil {
		return err
	}
	var user accounts.Account
	known, err := b.judgeGuess(c, func() (right bool) {
		// Hashing is slow, and one core of it is enough.
		b.hashing.Lock()
		defer b.hashing.Unlock()
		user, right = register.ByPassword(strings.TrimSpace(form.Get("name")), form.Get("password"))
		return right
	})
	switch {
	case err != nil:
		return err
	case !known:
		c.status = http.StatusUnauthorized
		return render(c, "sign_in", signInPage{frame: frameOf(c), Next: form.Get("next"), Wrong: true, NoUser: !register.Has(accounts.User)})
	}
	return beginSession(c, register, user, form.Get("next"))
}

func beginSession(c *call, register *accounts.Register, user accounts.Account, next string) error {
	value, err := register.NewSession(user, c.planner.Clock().Add(sessionLength))
	if err != nil {
		return err
	}
	setSession(c, value, int(sessionLength.Seconds()))
	if target, err := url.Parse(next); err != nil || target.Host != "" || !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") || strings.Contains(next, `\`) {
		next = "/"
	}
	c.header.Set("Location", next)
	c.status = http.StatusSeeOther
	return nil
}

func (b *board) signOut(c *call) error {
	// The browser forgets the session even if the server cannot, since somebody else may sit down at it.
	setSession(c, "", -1)
	if cookie, err := c.Cookie(sessionCookie); err == nil {
		if err := c.planner.SignOut(context.WithoutCancel(c.Context()), cookie.Value); err != nil {
			b.log.Error("a session could not be ended", "error", err)
			return refuse(http.StatusServiceUnavailable, say.Of("request.not_signed_out"))
		}
	}
	c.header.Set("Location", "/sign-in")
	c.status = http.StatusSeeOther
	return nil
}

func setSession(c *call, value string, seconds int) {
	http.SetCookie(&c.reply, &http.Cookie{Name: sessionCookie, Value: value, Path: "/", MaxAge: seconds, HttpOnly: true, Secure: c.isSecure(), SameSite: http.SameSiteLaxMode})
}

// isSecure reports whether the browser speaks TLS, to the board or to a proxy before it. Whoever lies about it only loses their own cookie.
func (c *call) isSecure() bool {
	header := c.Request.Header
	return c.TLS != nil || strings.HasPrefix(header.Get("Origin"), "https://") || header.Get("X-Forwarded-Proto") == "https" ||
		strings.EqualFold(c.planner.Config.Board.PublicOrigin(), "https://"+c.Host)
}
