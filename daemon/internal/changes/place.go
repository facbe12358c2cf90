package changes

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"drayd/daemon/config"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Place adds a terminal, such as a new customer's door, or changes one that was added so. What it leaves empty stays as it was.
type Place struct {
	Code      string `json:"-"`
	Name      string `json:"name,omitempty"`
	Address   string `json:"address,omitempty"`
	Contact   string `json:"contact,omitempty" doc:"Whom a driver can call there"`
	Position  string `json:"position,omitempty" doc:"Latitude and longitude, such as 51.92, 4.37. Its roads are estimated from that"`
	Near      string `json:"near,omitempty" doc:"A terminal whose roads it shares, in place of those"`
	LoadMin   *int   `json:"load_min,omitempty" minimum:"0"`
	UnloadMin *int   `json:"unload_min,omitempty" minimum:"0"`
	Hours     string `json:"hours,omitempty" doc:"Such as mon-fri 07:00-17:00; sat 08:00-12:00, or always"`
}

// alwaysOpen takes away the hours that a place had.
const alwaysOpen = "always"

func (c Place) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	given := store.Place{Terminal: model.Terminal{Name: f.line("name", c.Name), Address: f.line("address", c.Address), Contact: f.line("contact", c.Contact)}}
	given.Code, given.Near = f.placeCode(c.Code), f.terminalIfAny("near", c.Near)
	var err error
	if c.Position != "" {
		given.Position, err = importers.ParsePosition(c.Position)
		f.refuse("position", err)
	}
	if c.Hours != "" && !strings.EqualFold(c.Hours, alwaysOpen) {
		given.Hours, err = config.ParseHours(strings.Split(c.Hours, ";"))
		f.refuse("hours", err)
	}
	load, unload := f.ownTime("load_min", c.LoadMin), f.ownTime("unload_min", c.UnloadMin)
	return f.then(func(a *attempt) error {
		return a.did(edits.PutPlace(a.Txn, given.Code, func(place *store.Place) {
			place.Name, place.Address, place.Contact = cmp.Or(given.Name, place.Name), cmp.Or(given.Address, place.Address), cmp.Or(given.Contact, place.Contact)
			place.Load, place.Unload = load.Or(place.Load), unload.Or(place.Unload)
			if given.Position != nil {
				place.Position, place.Near = given.Position, ""
			}
			place.Near = cmp.Or(given.Near, place.Near)
			if c.Hours != "" {
				place.Hours = given.Hours
			}
		}))
	})
}

// placeCode finds an added place however it is spelt, so that a slip of case makes no twin of it.
func (f *fields) placeCode(text string) model.TerminalCode {
	const longest = 40
	code := model.TerminalCode(strings.Join(strings.Fields(text), " "))
	if known, err := f.Config.OrderDirectory().Find(string(code)); err == nil {
		code = known
	}
	switch {
	case code == "" || len([]rune(code)) > longest || slices.ContainsFunc([]rune(code), unicode.IsControl):
		f.refuse("", say.Of("place.bad_code", "most", longest))
	case f.Config.ListsInFile(code):
		f.refuse("", say.Of("place.in_file", "terminal", code, "file", f.Config.Network.Terminals))
	}
	return code
}

func (f *fields) line(field, text string) string {
	const longest = 200
	line := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")
	if len([]rune(line)) > longest {
		f.refuse(field, say.Of("place.too_long", "most", longest))
	}
	return line
}

func (f *fields) ownTime(field string, minutes *int) model.OwnTime {
	if minutes == nil {
		return model.OwnTime{}
	}
	if *minutes < 0 || *minutes > int(model.Day) {
		f.refuse(field, say.Of("place.bad_minutes", "most", int(model.Day)))
	}
	return model.Own(model.Minutes(*minutes))
}
