package accounts

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"sync"
	"unicode/utf8"

	"drayd/internal/say"

	"golang.org/x/crypto/bcrypt"
)

// NewSecret returns one that is too long to guess.
func NewSecret() string { return rand.Text() }

// CheckPassword says why a password will not do.
func CheckPassword(password string) error {
	const shortest, longestBytes = 8, 72
	if utf8.RuneCountInString(password) < shortest || len(password) > longestBytes {
		return say.Of("access.password_length")
	}
	return nil
}

// HashPassword is slow on purpose.
func HashPassword(password string) (string, error) {
	if err := CheckPassword(password); err != nil {
		return "", err
	}
	hash, err := bcrypt.GenerateFromPassword([]byte(password), bcrypt.DefaultCost)
	return string(hash), err
}

// HashToken can be quick, since a token is random.
func HashToken(token string) string {
	sum := sha256.Sum256([]byte(token))
	return hex.EncodeToString(sum[:])
}

var nobodysHash = sync.OnceValue(func() string {
	hash, _ := HashPassword(NewSecret())
	return hash
})

// ByPassword takes as long for a name that is unknown.
func (r *Register) ByPassword(name, password string) (Account, bool) {
	user := Account{Hash: nobodysHash()}
	if i := r.index(User, name); i >= 0 {
		user = r.Accounts[i]
	}
	return user, bcrypt.CompareHashAndPassword([]byte(user.Hash), []byte(password)) == nil
}

// ByToken finds a token's account.
func (r *Register) ByToken(token string) (Account, bool) {
	hash := HashToken(token)
	for _, a := range r.Accounts {
		if a.Kind == Token && subtle.ConstantTimeCompare([]byte(a.Hash), []byte(hash)) == 1 {
			return a, true
		}
	}
	return Account{}, false
}
