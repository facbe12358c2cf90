package board

import (
	"net/http"
	"net/url"
	"path"
	"strings"

	"drayd/daemon/internal/accounts"
	"drayd/internal/say"
)

// refusalPage is what a browser gets in place of the page or the download that it asked for.
type refusalPage struct {
	frame
	Heading, Cause say.Message
	Ways           []way
	// Inside is set for a reader who may see the board, and so its header.
	Inside bool
}

// way is a link that leads on from a refusal.
type way struct {
	Label say.Message
	Link  string
}

// wantsPage tells a browser that is going somewhere from a script or a program.
func (c *call) wantsPage() bool {
	return strings.Contains(c.Request.Header.Get("Accept"), "text/html") && !c.fromPage() && !strings.HasPrefix(c.URL.Path, "/api/")
}

// isPerson reports whether the answer is read on a page, where no command or setting is named.
func (c *call) isPerson() bool { return c.wantsPage() || c.fromPage() }

func (c *call) isDrivers() bool { return strings.HasPrefix(c.URL.Path, "/d/") }

// isPhonesScript reports whether the driver's page asks, which takes any answer but JSON for a hotspot's.
func (c *call) isPhonesScript() bool {
	return c.isDrivers() && (c.Method == http.MethodPost || path.Base(c.URL.Path) == "news")
}

func showRefusal(c *call, cause say.Message, ways []way) {
	page := refusalPage{frameOf(c), headingOf(c.status), cause, ways, c.mayRead}
	// The link to another language must lead to a page of this site.
	page.address = &url.URL{Path: path.Clean("/" + c.URL.Path), RawQuery: c.URL.RawQuery}
	if c.Method != http.MethodGet {
		page.address = &url.URL{Path: "/"}
	}
	if err := render(c, "refusal", page); err != nil {
		c.body.Reset()
		http.Error(&c.reply, cause.OnPage(page.language()), c.status)
	}
}

func headingOf(status int) say.Message {
	switch {
	case status == http.StatusNotFound || status == http.StatusMethodNotAllowed:
		return say.Of("refusal.heading.not_found")
	case status == http.StatusGone:
		return say.Of("refusal.heading.gone")
	case status == http.StatusUnauthorized || status == http.StatusForbidden:
		return say.Of("refusal.heading.shut_out")
	case mayPass(status):
		return say.Of("refusal.heading.not_now")
	}
	return say.Of("refusal.heading.cannot")
}

// mayPass reports whether the same request may be answered later.
func mayPass(status int) bool {
	return status == http.StatusTooManyRequests || status >= http.StatusInternalServerError
}

// causeOf leaves the text of drayd's own faults to the log.
func causeOf(c *call, err error) say.Message {
	if c.status == http.StatusInternalServerError {
		return say.Of("refusal.fault")
	}
	return say.From(err)
}

func waysOn(c *call, cause say.Message) (ways []way) {
	if c.Method == http.MethodGet && (mayPass(c.status) || c.status == http.StatusUnauthorized) {
		ways = append(ways, way{say.Of("refusal.try_again"), c.URL.RequestURI()})
	}
	switch {
	case c.isDrivers():
		return ways
	case !c.mayRead:
		return append(ways, way{say.Of("refusal.open_board"), "/"})
	case c.status == http.StatusForbidden:
		ways = append(ways, way{say.Of("page.sign"), "/sign-in"})
	case strings.HasPrefix(c.URL.Path, "/task") && !cause.Advises(say.Tasks):
		ways = append(ways, way{say.Of("refusal.to_tasks"), "/tasks"})
	}
	return append(ways, way{say.Of("refusal.to_today"), "/"})
}

// waysToTheBoard leads from an address that the board does not take as its own.
func waysToTheBoard(c *call) []way {
	public := c.planner.Config.Board.PublicOrigin()
	switch {
	case c.isDrivers() && public != "":
		return []way{{say.Of("refusal.open_sheet"), public + c.URL.EscapedPath()}}
	case public != "" || c.Method != http.MethodGet:
		return []way{{say.Of("refusal.open_board"), public + "/"}}
	}
	return nil
}

// withPageForUnknown gives a browser a page in place of the mux's bare 404 and 405.
func (b *board) withPageForUnknown(mux *http.ServeMux) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		c := b.newCall(w, r)
		bare, pattern := mux.Handler(r)
		if pattern != "" || !c.wantsPage() {
			mux.ServeHTTP(w, r)
			return
		}
		bare.ServeHTTP(&c.reply, r)
		if c.status >= http.StatusBadRequest {
			// Who asks decides only which header the page has.
			c.register, _ = accounts.Load(c.planner.Dir)
			if c.register != nil {
				c.mayRead, _ = b.identify(c)
			}
			c.body.Reset()
			cause := say.Of("refusal.no_page")
			showRefusal(c, cause, waysOn(c, cause))
		}
		c.sendTo(w)
	})
}
