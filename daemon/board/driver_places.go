package board

import (
	"cmp"
	"fmt"
	"html/template"
	"net/url"
	"regexp"
	"strings"

	"drayd/solver/model"
)

// stop is a place that the driver is to be at.
type stop struct {
	Name, Address, Contact string
	// Code is empty if it is the name.
	Code model.TerminalCode
	// Map opens it in the phone's own map, so that no other site learns of the link. It is empty if nobody knows where it is.
	Map      template.URL
	MapLabel string
	// Call is empty unless the contact has a telephone number.
	Call      template.URL
	CallLabel string
	Time      string
	// Expected is set if that is no longer the time.
	Expected string
	Terms    string
}

// StopAt words one.
func (s sheetDrawing) StopAt(code model.TerminalCode, printed, expected model.Instant) stop {
	const noticeable model.Minutes = 5
	at := stop{Name: s.Place(code), MapLabel: s.T("phone.map"), CallLabel: s.T("phone.call")}
	if !strings.EqualFold(at.Name, string(code)) {
		at.Code = code
	}
	if printed != 0 {
		at.Time = s.Paper.Clock(printed)
	}
	if expected.Sub(printed) >= noticeable {
		at.Expected = s.T("phone.now_expected", "time", s.Paper.When(expected))
	}
	if s.Config.Port.Has(code) {
		terminal := s.Config.Port.Terminal(code)
		at.Address, at.Map, at.Contact, at.Call = terminal.Address, mapLink(terminal), terminal.Contact, callLink(terminal.Contact)
	}
	return at
}

// StopOnTheWay words that of a load which has one.
func (s sheetDrawing) StopOnTheWay(load loadCard) stop {
	printed := s.Paper.StopOf(load.Leg.Leg, s.Tasks[load.Task])
	at := s.StopAt(load.Via, 0, 0)
	if !load.IsStray {
		expected := load.Stop.Start
		// A wait for the appointment is no delay.
		if expected <= load.ViaFrom {
			expected = printed.Arrives
		}
		at = s.StopAt(load.Via, printed.Arrives, expected)
	}
	at.Terms = dotted(printed.Terms...)
	return at
}

func mapLink(terminal *model.Terminal) template.URL {
	var position string
	if p := terminal.Position; p != nil {
		position = fmt.Sprintf("%.6f,%.6f", p.Lat, p.Lon)
	}
	// A position may be only the middle of a terminal, where an address is its gate.
	wanted := cmp.Or(strings.ReplaceAll(url.QueryEscape(terminal.Address), "+", "%20"), position)
	if wanted == "" {
		return ""
	}
	return template.URL("geo:" + cmp.Or(position, "0,0") + "?q=" + wanted)
}

var telephoneNumber = regexp.MustCompile(`\+?\(?\d[\d ().-]{5,}\d`)

func callLink(contact string) template.URL {
	// The (0) of +31 (0)10 is dialled only from inside the country.
	number := telephoneNumber.FindString(strings.Replace(contact, "(0)", "", 1))
	if number == "" {
		return ""
	}
	return template.URL("tel:" + strings.NewReplacer(" ", "", "(", "", ")", "", ".", "", "-", "").Replace(number))
}
