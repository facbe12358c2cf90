package accounts_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"testing"
	"time"

	"github.com/gorilla/securecookie"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/accounts"
	"drayd/solver/model"
)

// Links are on paper, so their form cannot change.
func TestALinkThatIsPrintedAlreadyStillOpensItsSheet(t *testing.T) {
	register := accounts.Register{Key: []byte("the key of a port")}
	sheet, valid := register.ByLink("4Sf7mt1S1IVbpHZUtkc83AHCwORUMDAx")
	assert.True(t, valid)
	assert.Equal(t, model.SheetID{Shift: 29540580, Truck: "T001"}, sheet)
}

// releasedSession is a cookie as releases made it before sessions had ids.
func releasedSession(t *testing.T, key []byte, user accounts.Account, until time.Time) string {
	mac := hmac.New(sha256.New, key)
	mac.Write([]byte("session\x00"))
	codec := securecookie.New(mac.Sum(nil), nil).SetSerializer(securecookie.JSONEncoder{})
	value, err := codec.Encode("session", map[string]any{"Name": user.Name, "Mark": accounts.HashToken(user.Hash), "Until": until})
	require.NoError(t, err)
	return value
}

func TestASessionOfAnEarlierReleaseHoldsUntilItIsEnded(t *testing.T) {
	now, user := time.Date(2026, 3, 2, 7, 0, 0, 0, time.UTC), accounts.Account{Name: "desk", Kind: accounts.User, Hash: "a hash"}
	register := accounts.Register{Key: []byte("the key of a port"), Accounts: []accounts.Account{user}}
	holds := func(session string) bool {
		_, known := register.BySession(session, now)
		return known
	}
	first, second := releasedSession(t, register.Key, user, now.Add(time.Hour)), releasedSession(t, register.Key, user, now.Add(3*time.Hour))
	require.True(t, holds(first))
	register.EndSession(first, now)
	assert.False(t, holds(first))
	assert.False(t, holds(first+"\n"), "however it is spelt")
	assert.True(t, holds(second))

	register.EndSession(second, now.Add(2*time.Hour))
	assert.Len(t, register.Ended, 1, "one whose time is up is forgotten")
}
