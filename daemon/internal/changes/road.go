// Package changes is the one road by which orders, facts, trucks and gates change. A command, the API, a page, the inbox
// and a phone each make a typed change of what they were given, and get the same checks and the same receipt.
package changes

import (
	"context"
	"errors"
	"time"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/store"
)

// Change is something that is asked for, as it was given.
type Change interface {
	// check does all that needs no database, such as reading a file, so that no lock is held for it.
	check(txn.Env) (step, error)
}

// step carries a change out.
type step func(*attempt) error

// Terms say how a change is to be made. The zero value makes it, whatever has happened meanwhile.
type Terms struct {
	// DryRun does all the same, in a transaction that is rolled back.
	DryRun bool
	// Seen, unless nil, is the last line of the log that the sender knew of.
	Seen *store.EntryID
	// Unwatched says that nobody reads the receipt, which then need not list what stops holding.
	Unwatched bool
	// Answer words the receipt, to be kept with the change under the environment's key.
	Answer func(Receipt) ([]byte, error)
}

// attempt is a change on its way through a transaction.
type attempt struct {
	*txn.Txn
	Terms
	receipt Receipt
	// heeded are the things that the change is about, though it may not touch them.
	heeded []store.Touch
	// saysDoubts is set if the receipt's lines already tell of the moves that become unconfirmed or disputed.
	saysDoubts bool
}

func (a *attempt) did(lines []edits.Line, err error) error {
	a.receipt.Lines = append(a.receipt.Lines, lines...)
	return err
}

var errDryRun = errors.New("dry run")

// Send checks a change, and makes all of it or none.
func Send(ctx context.Context, env txn.Env, change Change, terms Terms) (_ Receipt, err error) {
	env.Config, err = env.ConfigWithPlaces(ctx)
	if err != nil {
		return Receipt{}, err
	}
	apply, err := change.check(env)
	if err != nil {
		return Receipt{}, err
	}
	receipt, err := txn.Write(ctx, env, func(tx *txn.Txn) (Receipt, error) {
		a := &attempt{Txn: tx, Terms: terms, receipt: Receipt{DryRun: terms.DryRun, By: env.Actor, Via: env.Via}}
		env.Clock = func() time.Time { return tx.Time }
		err := a.carryOut(ctx, env, apply)
		return a.receipt, err
	})
	if err != nil && !errors.Is(err, errDryRun) {
		return Receipt{}, err
	}
	return receipt, nil
}

func (a *attempt) carryOut(ctx context.Context, env txn.Env, apply step) (err error) {
	if err := errors.Join(a.checkSeenExists(), a.BeginChange()); err != nil {
		return err
	}
	if err := apply(a); err != nil {
		return err
	}
	touched := a.Touches()
	if err := a.checkSeen(touched); err != nil {
		return err
	}
	a.receipt.Presumes = a.Presumed()
	a.receipt.Breaks, err = a.findBreaks(ctx, env, touched)
	if err != nil {
		return err
	}
	if a.DryRun {
		return errDryRun
	}
	a.receipt.ID, err = a.EndChange()
	if err != nil || a.Answer == nil {
		return err
	}
	answer, err := a.Answer(a.receipt)
	if err != nil {
		return err
	}
	return a.KeepAnswer(answer)
}

// Checked is a change that a program has made from values, which need no reading.
type Checked func(*txn.Txn) ([]edits.Line, error)

func (c Checked) check(txn.Env) (step, error) {
	return func(a *attempt) error { return a.did(c(a.Txn)) }, nil
}
