package planner

import (
	"cmp"
	"context"
	"time"

	"drayd/daemon/internal/queries"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Concern is the kind of something that needs attention.
type Concern string

// Attention is one thing that somebody should look at.
type Attention struct {
	Kind Concern `json:"kind"`
	Text string  `json:"text"`
	// Quiet items mend themselves, and so are not worth an alert.
	Quiet bool `json:"-"`

	said say.Message
}

// Message is Text in any language. It does not escape control characters.
func (a Attention) Message() say.Message { return cmp.Or(a.said, say.Text(a.Text)) }

func attentionOf(a queries.Attention) Attention {
	return Attention{Concern(a.Kind), a.Text, a.Quiet, a.Said}
}

// Status is the service at a glance.
type Status struct {
	Now, NextRun  time.Time
	NextShift     model.Shift
	DaemonRunning bool
	// Calendar is the one in force, in which shifts whose sheets are out keep their times.
	Calendar model.Calendar
	// Latest has a zero ID if there is no plan yet.
	Latest    store.Summary
	Attention []Attention
}

// The concerns.
const (
	MissedRun       = Concern(queries.MissedRun)
	FailedRun       = Concern(queries.FailedRun)
	Restored        = Concern(queries.Restored)
	WrongClock      = Concern(queries.WrongClock)
	Unconfirmed     = Concern(queries.Unconfirmed)
	Unserved        = Concern(queries.Unserved)
	Late            = Concern(queries.Late)
	BoardOff        = Concern(queries.BoardOff)
	BadSideFile     = Concern(queries.BadSideFile)
	InboxTrouble    = Concern(queries.InboxTrouble)
	RejectedFile    = Concern(queries.RejectedFile)
	PrintFailed     = Concern(queries.PrintFailed)
	TruckOut        = Concern(queries.TruckOut)
	Conflict        = Concern(queries.Conflict)
	WillBeLate      = Concern(queries.WillBeLate)
	UnconfirmedMove = Concern(queries.UnconfirmedMove)
	Disputed        = Concern(queries.Disputed)
	Roster          = Concern(queries.Roster)
	NotMade         = Concern(queries.NotMade)
	Stranded        = Concern(queries.Stranded)
	AtDoor          = Concern(queries.AtDoor)
	OffSheet        = Concern(queries.OffSheet)
	ImportWarning   = Concern(queries.ImportWarning)
	TerminalClosed  = Concern(queries.TerminalClosed)
	NotPlanned      = Concern(queries.NotPlanned)
)

// Concerns lists them all, most pressing first.
func Concerns() []Concern {
	return each(queries.Concerns(), func(c queries.Concern) Concern { return Concern(c) })
}

// Status reads the status.
func (p *Planner) Status(ctx context.Context) (Status, error) {
	s, err := queries.StatusOf(ctx, p.env())
	return Status{
		Now: s.Now, NextRun: s.NextRun, NextShift: s.NextShift, DaemonRunning: s.DaemonRunning, Calendar: s.Calendar, Latest: s.Latest,
		Attention: each(s.Attention(), attentionOf),
	}, err
}

// RecordTroubles notes what keeps the daemon's inbox from its work, so that status can say so.
func (p *Planner) RecordTroubles(ctx context.Context, troubles []string) error {
	return p.RecordTroublesSaid(ctx, each(troubles, say.Text))
}

// RecordTroublesSaid is RecordTroubles in any language.
func (p *Planner) RecordTroublesSaid(ctx context.Context, troubles []say.Message) error {
	return queries.RecordTroubles(ctx, p.env(), troubles)
}

// Health returns an error if the due shift has no plan or the database cannot be written.
func (p *Planner) Health(ctx context.Context) error {
	return queries.Health(ctx, p.env())
}

// MovesInTrouble is the part of the status that is about moves: conflicts, lateness and what is unconfirmed.
func (p *Planner) MovesInTrouble(ctx context.Context) ([]Attention, error) {
	items, err := txn.Read(ctx, p.env(), queries.MovesInTrouble)
	return each(items, attentionOf), err
}

// TroubleAfter is the part of MovesInTrouble that the changes may have brought.
func (p *Planner) TroubleAfter(ctx context.Context, changes []Change) ([]Attention, error) {
	items, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]queries.Attention, error) {
		return queries.TroubleAfter(tx, each(changes, func(c Change) model.TaskID { return model.TaskID(c.Subject) }))
	})
	return each(items, attentionOf), err
}

// TruckStatus is where a truck is, as far as its sheet and the reports tell.
type TruckStatus queries.TruckStatus

// Trucks returns the fleet, and any truck that has left it but is still out.
func (p *Planner) Trucks(ctx context.Context) ([]TruckStatus, error) {
	trucks, err := txn.Read(ctx, p.env(), queries.Trucks)
	return each(trucks, func(t queries.TruckStatus) TruckStatus { return TruckStatus(t) }), err
}

// Stats sum up the work of a period.
type Stats = queries.Stats

// Stats reads those of the legs that start in the period, and are over.
func (p *Planner) Stats(ctx context.Context, period model.Period) (Stats, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (Stats, error) { return queries.StatsOf(tx, period) })
}

// Overview is the port as it stands.
type Overview = queries.Overview

// Overview reads it.
func (p *Planner) Overview(ctx context.Context) (Overview, error) {
	return txn.Read(ctx, p.env(), queries.OverviewOf)
}

// LastChange returns a number that rises with each line of the audit log.
func (p *Planner) LastChange(ctx context.Context) (last int64, err error) {
	err = p.Store.Read(ctx, func(tx *store.Tx) (err error) {
		last, err = tx.LastEntry()
		return err
	})
	return last, err
}
