package board

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/store"
)

// welcomePage is where the first user chooses a name and a password.
type welcomePage struct {
	frame
	Invitation, Name string
	Problem          say.Message
}

func (b *board) checkInvitation(c *call, invitation string) error {
	register, err := b.loadRegister(c)
	switch {
	case err != nil:
		return err
	case register.Has(accounts.User):
		return refuse(http.StatusGone, say.Of("welcome.has_user"))
	case !register.Invites(invitation, c.planner.Clock()):
		return statusError{planner.ErrNotInvited, http.StatusGone}
	}
	return nil
}

func (b *board) welcomeForm(c *call) error {
	invitation := c.URL.Query().Get("invitation")
	if err := b.checkInvitation(c, invitation); err != nil {
		return err
	}
	return render(c, "welcome", welcomePage{frame: frameOf(c), Invitation: invitation})
}

func (b *board) welcome(c *call) error {
	form, _ := url.ParseQuery(string(c.content))
	invitation, name, password := form.Get("invitation"), strings.TrimSpace(form.Get("name")), form.Get("password")
	if err := b.checkInvitation(c, invitation); err != nil {
		return err
	}
	if problem := problemWithChoice(name, password, form.Get("again")); !problem.IsZero() {
		page := welcomePage{frameOf(c), invitation, name, problem}
		page.address = &url.URL{Path: c.URL.Path, RawQuery: url.Values{"invitation": {invitation}}.Encode()}
		c.status = http.StatusUnprocessableEntity
		return render(c, "welcome", page)
	}
	err := c.planner.By(store.ViaPage).AddFirstUser(c.Context(), invitation, name, password)
	if errors.Is(err, planner.ErrNotInvited) {
		return statusError{err, http.StatusGone}
	}
	if err != nil {
		return err
	}
	return b.signIn(c)
}

func problemWithChoice(name, password, again string) say.Message {
	if password != again {
		return say.Of("welcome.passwords_differ")
	}
	return say.From(cmp.Or(accounts.CheckName(name), accounts.CheckPassword(password)))
}
