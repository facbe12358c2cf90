// Package accounts knows who may use the board. Its file is apart from the database, so that a
// restore brings back no token that was removed, and the links on printed sheets outlast one.
package accounts

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/internal/say"
	"drayd/store"
)

// Role says what an account may do.
type Role string

// The roles.
const (
	Viewer     Role = "viewer"
	Dispatcher Role = "dispatcher"
)

// Kind tells a person from a program.
type Kind string

// The kinds.
const (
	User  Kind = "user"
	Token Kind = "token"
)

// Message is the kind in any language.
func (k Kind) Message() say.Message { return say.Of("access.kind." + say.Key(k)) }

func (k Kind) command(verb string) say.Action { return say.Action(string(k) + " " + verb) }

// Account is one of either. Its secret is kept only as a hash.
type Account struct {
	Name  string    `json:"name"`
	Kind  Kind      `json:"kind"`
	Role  Role      `json:"role"`
	Added time.Time `json:"added"`
	Hash  string    `json:"hash,omitempty"`
}

// Actor is how the audit log names it.
func (a Account) Actor() string { return string(a.Kind) + " " + a.Name }

// Register is the file.
type Register struct {
	// Key signs sessions and drivers' links.
	Key      []byte    `json:"key"`
	Accounts []Account `json:"accounts"`
	// Ended has the sessions that were signed out of, each until its time is up.
	Ended      map[string]time.Time `json:"ended,omitempty"`
	Invitation *Invitation          `json:"invitation,omitempty"`
}

// Load returns an empty register if there is no file.
func Load(dir datadir.Dir) (*Register, error) {
	r := &Register{}
	content, err := os.ReadFile(dir.Access())
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	}
	if err == nil {
		err = json.Unmarshal(content, r)
	}
	if err != nil {
		return nil, say.Of("access.unreadable", "file", dir.Access(), "error", err).OfKind(err)
	}
	return r, nil
}

// Change edits the file, and gives it a key if it has none. Its caller holds the database's write lock, which keeps two changes apart.
func Change(dir datadir.Dir, edit func(*Register) error) (*Register, error) {
	const keyBytes = 32
	r, err := Load(dir)
	if err != nil {
		return nil, err
	}
	if len(r.Key) < keyBytes {
		r.Key = make([]byte, keyBytes)
		_, _ = rand.Read(r.Key)
	}
	if err := edit(r); err != nil {
		return nil, err
	}
	return r, r.save(dir)
}

func (r *Register) save(dir datadir.Dir) error {
	content, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return datadir.WriteFile(dir.Access(), content)
}

// Has reports whether there is any account of a kind.
func (r *Register) Has(kind Kind) bool {
	return slices.ContainsFunc(r.Accounts, func(a Account) bool { return a.Kind == kind })
}

func (r *Register) index(kind Kind, name string) int {
	return slices.IndexFunc(r.Accounts, func(a Account) bool { return a.Kind == kind && strings.EqualFold(a.Name, name) })
}

var validName = regexp.MustCompile(`^[\pL\pN][\pL\pN\pM._@-]{0,39}$`)

// CheckName says why a name will not do.
func CheckName(name string) error {
	if !validName.MatchString(name) {
		return say.Of("access.bad_name", "name", strconv.Quote(name))
	}
	return nil
}

// Add takes an account whose name is free.
func (r *Register) Add(a Account) error {
	if err := CheckName(a.Name); err != nil {
		return err
	}
	switch {
	case a.Role != Viewer && a.Role != Dispatcher:
		return say.Of("access.bad_role", "role", strconv.Quote(string(a.Role)))
	case r.index(a.Kind, a.Name) >= 0:
		return say.Of("access.exists", "kind", a.Kind, "name", a.Name, "remove", say.Do(a.Kind.command("remove"), a.Name))
	}
	r.Accounts = append(r.Accounts, a)
	if a.Kind == User {
		r.Invitation = nil
	}
	return nil
}

// Remove ends an account, and with it its sessions.
func (r *Register) Remove(kind Kind, name string) error {
	i := r.index(kind, name)
	if i < 0 {
		return say.Of("access.not_found", "kind", kind, "name", strconv.Quote(name), "list", kind.command("list")).OfKind(store.ErrNotFound)
	}
	r.Accounts = slices.Delete(r.Accounts, i, i+1)
	return nil
}
