package planner

import (
	"cmp"
	"context"
	"time"

	"drayd/daemon/internal/questions"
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

func attentionOf(a questions.Attention) Attention {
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
	MissedRun       = Concern(questions.MissedRun)
	FailedRun       = Concern(questions.FailedRun)
	Restored        = Concern(questions.Restored)
	WrongClock      = Concern(questions.WrongClock)
	Unconfirmed     = Concern(questions.Unconfirmed)
	Unserved        = Concern(questions.Unserved)
	Late            = Concern(questions.Late)
	BoardOff        = Concern(questions.BoardOff)
	BadSideFile     = Concern(questions.BadSideFile)
	InboxTrouble    = Concern(questions.InboxTrouble)
	RejectedFile    = Concern(questions.RejectedFile)
	PrintFailed     = Concern(questions.PrintFailed)
	TruckOut        = Concern(questions.TruckOut)
	Conflict        = Concern(questions.Conflict)
	WillBeLate      = Concern(questions.WillBeLate)
	UnconfirmedMove = Concern(questions.UnconfirmedMove)
	Disputed        = Concern(questions.Disputed)
	Roster          = Concern(questions.Roster)
	NotMade         = Concern(questions.NotMade)
	Stranded        = Concern(questions.Stranded)
	AtDoor          = Concern(questions.AtDoor)
	OffSheet        = Concern(questions.OffSheet)
	ImportWarning   = Concern(questions.ImportWarning)
	TerminalClosed  = Concern(questions.TerminalClosed)
	NotPlanned      = Concern(questions.NotPlanned)
)

// Concerns lists them all, most pressing first.
func Concerns() []Concern {
	return each(questions.Concerns(), func(c questions.Concern) Concern { return Concern(c) })
}

// Status reads the status.
func (p *Planner) Status(ctx context.Context) (Status, error) {
	s, err := questions.StatusOf(ctx, p.env())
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
	return questions.RecordTroubles(ctx, p.env(), troubles)
}

// Health returns an error if the due shift has no plan or the database cannot be written.
func (p *Planner) Health(ctx context.Context) error {
	return questions.Health(ctx, p.env())
}

// MovesInTrouble is the part of the status that is about moves: conflicts, lateness and what is unconfirmed.
func (p *Planner) MovesInTrouble(ctx context.Context) ([]Attention, error) {
	items, err := txn.Read(ctx, p.env(), questions.MovesInTrouble)
	return each(items, attentionOf), err
}

// TroubleAfter is the part of MovesInTrouble that the changes may have brought.
func (p *Planner) TroubleAfter(ctx context.Context, changes []Change) ([]Attention, error) {
	items, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]questions.Attention, error) {
		return questions.TroubleAfter(tx, each(changes, func(c Change) model.TaskID { return model.TaskID(c.Subject) }))
	})
	return each(items, attentionOf), err
}

// TruckStatus is where a truck is, as far as its sheet and the reports tell.
type TruckStatus questions.TruckStatus

// Trucks returns the fleet, and any truck that has left it but is still out.
func (p *Planner) Trucks(ctx context.Context) ([]TruckStatus, error) {
	trucks, err := txn.Read(ctx, p.env(), questions.Trucks)
	return each(trucks, func(t questions.TruckStatus) TruckStatus { return TruckStatus(t) }), err
}

// Stats sum up the work of a period.
type Stats = questions.Stats

// Stats reads those of the legs that start in the period, and are over.
func (p *Planner) Stats(ctx context.Context, period model.Period) (Stats, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (Stats, error) { return questions.StatsOf(tx, period) })
}

// Overview is the port as it stands.
type Overview = questions.Overview

// Overview reads it.
func (p *Planner) Overview(ctx context.Context) (Overview, error) {
	return txn.Read(ctx, p.env(), questions.OverviewOf)
}

// LastChange returns a number that rises with each line of the audit log.
func (p *Planner) LastChange(ctx context.Context) (last int64, err error) {
	err = p.Store.Read(ctx, func(tx *store.Tx) (err error) {
		last, err = tx.LastEntry()
		return err
	})
	return last, err
}
