package accounts

import (
	"crypto/subtle"
	"time"

	"drayd/daemon/datadir"
)

// invitationLength is how long a link that was left on a screen is any good.
const invitationLength = 24 * time.Hour

// Invitation lets its holder make the first user. Adding any user ends it.
type Invitation struct {
	Hash  string    `json:"hash"`
	Until time.Time `json:"until"`
}

// Invite returns the secret of a new invitation, which replaces the last, or "" if there is a user. Its caller holds the database's write lock.
// Unlike Change it makes no key, so a board with no account goes on ignoring a proxy's tokens.
func Invite(dir datadir.Dir, now time.Time) (secret string, err error) {
	r, err := Load(dir)
	if err != nil || r.Has(User) {
		return "", err
	}
	secret = NewSecret()
	r.Invitation = &Invitation{HashToken(secret), now.Add(invitationLength).UTC()}
	return secret, r.save(dir)
}

// Invites reports whether a secret may still make the first user.
func (r *Register) Invites(secret string, now time.Time) bool {
	return r.Invitation != nil && !r.Has(User) && now.Before(r.Invitation.Until) &&
		subtle.ConstantTimeCompare([]byte(r.Invitation.Hash), []byte(HashToken(secret))) == 1
}
