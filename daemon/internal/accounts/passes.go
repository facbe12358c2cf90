package accounts

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"maps"
	"time"

	"github.com/gorilla/securecookie"

	"drayd/solver/model"
)

// session names a user. Mark changes if the user is removed and added again.
type session struct {
	Name, Mark string
	Until      time.Time
	// ID is empty in a session from a release that could end none.
	ID string `json:",omitempty"`
}

// identity is of what a session says, since several spellings of a cookie decode to the same.
func (s session) identity() string {
	return cmp.Or(s.ID, HashToken(fmt.Sprint(s.Name, " ", s.Until.UnixNano())))
}

func (r *Register) sign(purpose string, message []byte) []byte {
	mac := hmac.New(sha256.New, r.Key)
	_, _ = mac.Write(append([]byte(purpose+"\x00"), message...))
	return mac.Sum(nil)
}

func (r *Register) codec() *securecookie.SecureCookie {
	return securecookie.New(r.sign("session", nil), nil).MaxAge(0).SetSerializer(securecookie.JSONEncoder{})
}

// NewSession returns a value that stands for a user until a time.
func (r *Register) NewSession(user Account, until time.Time) (string, error) {
	return r.codec().Encode("session", session{user.Name, HashToken(user.Hash), until, NewSecret()})
}

func (r *Register) openSession(value string, now time.Time) (s session, open bool) {
	if len(r.Key) == 0 || r.codec().Decode("session", value, &s) != nil || now.After(s.Until) {
		return session{}, false
	}
	_, ended := r.Ended[s.identity()]
	return s, !ended
}

// EndSession has one refused from now on, and forgets those whose time is up anyway.
func (r *Register) EndSession(value string, now time.Time) {
	s, open := r.openSession(value, now)
	if !open {
		return
	}
	if r.Ended == nil {
		r.Ended = map[string]time.Time{}
	}
	maps.DeleteFunc(r.Ended, func(_ string, until time.Time) bool { return now.After(until) })
	r.Ended[s.identity()] = s.Until
}

// BySession finds its user, if it still holds.
func (r *Register) BySession(value string, now time.Time) (Account, bool) {
	s, open := r.openSession(value, now)
	if !open {
		return Account{}, false
	}
	if i := r.index(User, s.Name); i >= 0 && HashToken(r.Accounts[i].Hash) == s.Mark {
		return r.Accounts[i], true
	}
	return Account{}, false
}

// A link is a signature, a shift and a truck. It is kept short, for a coarse QR code.
const signatureBytes, shiftBytes = 16, 4

// Link returns the text that opens one sheet, in whichever version.
func (r *Register) Link(sheet model.SheetID) string {
	named := append(binary.BigEndian.AppendUint32(nil, uint32(sheet.Shift)), sheet.Truck...)
	return base64.RawURLEncoding.EncodeToString(append(r.sign("link", named)[:signatureBytes], named...))
}

// ByLink returns the sheet that a link opens.
func (r *Register) ByLink(link string) (model.SheetID, bool) {
	raw, err := base64.RawURLEncoding.DecodeString(link)
	if err != nil || len(r.Key) == 0 || len(raw) <= signatureBytes+shiftBytes {
		return model.SheetID{}, false
	}
	named := raw[signatureBytes:]
	sheet := model.SheetID{Shift: model.Instant(binary.BigEndian.Uint32(named)), Truck: model.TruckID(named[shiftBytes:])}
	return sheet, hmac.Equal([]byte(link), []byte(r.Link(sheet)))
}
