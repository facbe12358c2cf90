package board

import (
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

//go:embed assets public pages
var files embed.FS

// pages are parsed when first wanted, which spares every command the time.
var pages = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"km": view.Km, "percent": view.Percent, "share": view.Share, "segment": url.PathEscape, "sole": soleName,
	}).ParseFS(files, "pages/*.html"))
})

func serveAsset(c *call) error {
	name := path.Join(strings.Split(c.URL.Path, "/")[1], path.Base(c.PathValue("file")))
	if info, err := fs.Stat(files, name); err != nil || info.IsDir() {
		return refuse(http.StatusNotFound, say.Of("request.no_file"))
	}
	http.ServeFileFS(&c.reply, c.Request, files, name)
	return nil
}

func render[T any](c *call, name string, data T) error {
	c.header.Set("Content-Type", htmlType)
	return pages().ExecuteTemplate(&c.body, name+".html", data)
}

// frame is what every page has, and how it words things.
type frame struct {
	Language  string
	Path      string
	Query     string
	User      string
	MayChange bool
	// Stamp is set on a page that keeps itself up to date.
	Stamp string
	// Seen is the last line of the log when the page was drawn.
	Seen   *store.EntryID
	Now    model.Instant
	Config *config.Config

	address *url.URL
}

const languageCookie = "drayd_language"

func frameOf(c *call) frame {
	f := frame{Language: string(c.language()), Path: c.URL.Path, MayChange: c.mayChange(), Now: c.planner.Now(), Config: c.planner.Config, address: c.URL}
	if c.account.Kind == planner.User {
		f.User = c.account.Name
	}
	if chosen := say.Language(c.URL.Query().Get("lang")); chosen.Known() {
		http.SetCookie(&c.reply, &http.Cookie{Name: languageCookie, Value: string(chosen), Path: "/", MaxAge: 400 * 24 * 3600, HttpOnly: true, SameSite: http.SameSiteLaxMode})
	}
	return f
}

// language is the one that the address asks for, or else the one that the browser last did, or else the port's.
func (c *call) language() say.Language {
	chosen := say.Language(c.URL.Query().Get("lang"))
	if cookie, err := c.Cookie(languageCookie); err == nil && chosen == "" {
		chosen = say.Language(cookie.Value)
	}
	if !chosen.Known() {
		return say.Language(c.planner.Config.Sheets.Language)
	}
	return chosen
}

// liveFrame takes the stamp before anything is read, so that no change falls between the two.
func (b *board) liveFrame(c *call) (frame, error) {
	f := frameOf(c)
	stamp, err := b.stamp(c)
	f.Stamp, f.Seen = stamp.Stamp, &stamp.Seen
	return f, err
}

// T words an entry of the catalogue.
func (f frame) T(key string, values ...any) string { return f.word(say.Key(key), values...) }

func (f frame) word(key say.Key, values ...any) string { return f.language().Say(key, values...) }

func (f frame) language() say.Language { return say.Language(f.Language) }

// Why words a move's trouble.
func (f frame) Why(m planner.MoveStatus) string { return f.Say(m.WhySaid) }

// Say words a message.
func (f frame) Say(m say.Message) string { return m.OnPage(f.language()) }

// StateName words the state of a task or a move.
func (f frame) StateName(state any) string {
	return f.word("state." + say.Key(strings.ReplaceAll(fmt.Sprint(state), " ", "_")))
}

// Concern heads something that needs attention.
func (f frame) Concern(kind questions.Concern) string { return f.word("concern." + say.Key(kind)) }

// OtherLanguages are those that the page can switch to.
func (f frame) OtherLanguages() []say.Language {
	return slices.DeleteFunc(say.Languages(), func(l say.Language) bool { return l == f.language() })
}

// With returns this page's address with one parameter changed.
func (f frame) With(name, value string) string {
	query := f.address.Query()
	query.Del("lang")
	if value == "" {
		query.Del(name)
	} else {
		query.Set(name, value)
	}
	return (&url.URL{Path: f.address.Path, RawQuery: query.Encode()}).String()
}

func (f frame) local(t model.Instant) time.Time { return t.In(f.Config.Calendar.Zone) }

// Clock writes a time of day.
func (f frame) Clock(t model.Instant) string { return f.local(t).Format("15:04") }

// Field writes a time as a form holds it.
func (f frame) Field(t model.Instant) string {
	if t == 0 {
		return ""
	}
	return f.local(t).Format("2006-01-02T15:04")
}

// Day writes a date.
func (f frame) Day(t model.Instant) string { return f.language().Day(f.local(t)) }

// When leaves out the date of a time that is today.
func (f frame) When(t model.Instant) string {
	if f.local(t).Format(time.DateOnly) == f.local(f.Now).Format(time.DateOnly) {
		return f.Clock(t)
	}
	return f.Day(t) + " " + f.Clock(t)
}

// Instant reads an RFC 3339 time back.
func (f frame) Instant(text string) model.Instant {
	t, _ := time.Parse(time.RFC3339, text)
	return model.InstantOf(t)
}

// InstantOf is the minute of a time.
func (frame) InstantOf(t time.Time) model.Instant { return model.InstantOf(t) }

// Length writes a length of time.
func (f frame) Length(m model.Minutes) string { return f.Say(m.Message()) }

// Reason says why a container is unserved.
func (f frame) Reason(r model.Reason) string { return f.Say(r.Message(f.Config.Calendar)) }

// Place is a terminal's name, or else its code.
func (f frame) Place(code model.TerminalCode) string {
	if !f.Config.Port.Has(code) {
		return string(code)
	}
	return cmp.Or(f.Config.Port.Terminal(code).Name, string(code))
}

// RouteOf words a trip's places.
func (frame) RouteOf(places []model.TerminalCode) say.Message { return ledger.DescribeRoute(places) }

// TripOf words a task's stop and own times, or says nothing.
func (f frame) TripOf(task model.Task) say.Message { return view.DescribeTrip(task, f.Config.Calendar) }

// ShiftName is that of the shift which starts at a time.
func (f frame) ShiftName(start model.Instant) string {
	shift := f.Config.Calendar.ShiftAt(start)
	return cmp.Or(shift.Name, f.word(map[bool]say.Key{false: "label.day_shift", true: "label.night_shift"}[shift.Night]))
}

// Driver is the one whom the roster gives a leg.
func (f frame) Driver(leg model.Leg) string {
	return f.Config.Roster.Driver(leg.Truck, f.Config.Calendar.ShiftAt(leg.Shift), f.Config.Calendar)
}
