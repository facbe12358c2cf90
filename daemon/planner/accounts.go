package planner

import (
	"context"
	"slices"
	"time"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
)

// Account is a user or a token of the board.
type Account = accounts.Account

// AccountKind is "user" or "token".
type AccountKind = accounts.Kind

// Role is "viewer" or "dispatcher".
type Role = accounts.Role

// The kinds of account, and the role that may change things.
const (
	User       = accounts.User
	Token      = accounts.Token
	Dispatcher = accounts.Dispatcher
)

// AddAccount returns the account's secret, which is made up unless a user's password is given.
func (p *Planner) AddAccount(ctx context.Context, kind AccountKind, name string, role Role, password string) (secret string, err error) {
	secret = password
	if secret == "" || kind == Token {
		secret = accounts.NewSecret()
	}
	a, err := p.newAccount(kind, name, role, secret)
	if err != nil {
		return "", err
	}
	return secret, p.changeAccounts(ctx, a.Actor(), say.Of("access.added_as", "role", say.Of("access.role."+say.Key(role))), func(r *accounts.Register) error { return r.Add(a) })
}

func (p *Planner) newAccount(kind AccountKind, name string, role Role, secret string) (a Account, err error) {
	a = Account{Name: name, Kind: kind, Role: role, Added: p.Clock().UTC().Truncate(time.Second), Hash: accounts.HashToken(secret)}
	if kind == User {
		a.Hash, err = accounts.HashPassword(secret)
	}
	return a, err
}

// InviteFirstUser returns the path of the board's page on which the first user is made, or "" if there is a user. It ends any earlier invitation.
func (p *Planner) InviteFirstUser(ctx context.Context) (path string, err error) {
	secret, err := txn.Write(ctx, p.env(), func(tx *txn.Txn) (string, error) { return accounts.Invite(p.Dir, tx.Time) })
	if err != nil || secret == "" {
		return "", err
	}
	return "/welcome?invitation=" + secret, nil
}

// ErrNotInvited says that an invitation is unknown, used or over.
var ErrNotInvited error = say.Of("welcome.link_ended")

// AddFirstUser makes a dispatcher of whoever holds the invitation.
func (p *Planner) AddFirstUser(ctx context.Context, invitation, name, password string) error {
	a, err := p.newAccount(User, name, Dispatcher, password)
	if err != nil {
		return err
	}
	return p.As(a.Actor(), "").changeAccounts(ctx, a.Actor(), say.Of("access.added_as", "role", say.Of("access.role."+say.Key(a.Role))), func(r *accounts.Register) error {
		if !r.Invites(invitation, p.Clock()) {
			return ErrNotInvited
		}
		return r.Add(a)
	})
}

// RemoveAccount takes effect at the next request.
func (p *Planner) RemoveAccount(ctx context.Context, kind AccountKind, name string) error {
	return p.changeAccounts(ctx, Account{Name: name, Kind: kind}.Actor(), say.Of("access.removed"), func(r *accounts.Register) error { return r.Remove(kind, name) })
}

func (p *Planner) changeAccounts(ctx context.Context, subject string, detail say.Message, edit func(*accounts.Register) error) error {
	_, err := txn.Write(ctx, p.env(), func(tx *txn.Txn) (*accounts.Register, error) {
		if err := tx.Note(txn.ActionAccess, subject, detail); err != nil {
			return nil, err
		}
		return accounts.Change(p.Dir, edit)
	})
	return err
}

// Accounts lists those of a kind, without their hashes.
func (p *Planner) Accounts(kind AccountKind) ([]Account, error) {
	r, err := accounts.Load(p.Dir)
	if err != nil {
		return nil, err
	}
	listed := slices.DeleteFunc(r.Accounts, func(a Account) bool { return a.Kind != kind })
	for i := range listed {
		listed[i].Hash = ""
	}
	return listed, nil
}

// SignOut ends a session of the board for good. One that does not hold is left alone.
func (p *Planner) SignOut(ctx context.Context, session string) error {
	register, err := accounts.Load(p.Dir)
	if err != nil {
		return err
	}
	if _, holds := register.BySession(session, p.Clock()); !holds {
		return nil
	}
	_, err = txn.Write(ctx, p.env(), func(tx *txn.Txn) (*accounts.Register, error) {
		return accounts.Change(p.Dir, func(r *accounts.Register) error {
			r.EndSession(session, tx.Time)
			return nil
		})
	})
	return err
}
