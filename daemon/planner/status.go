package planner

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/solver/model"
	"drayd/store"
)

// Concern is the kind of something that needs attention.
type Concern string

// The concerns, most pressing first.
const (
	MissedRun    Concern = "missed_run"
	FailedRun    Concern = "failed_run"
	Unconfirmed  Concern = "unconfirmed_moves"
	Unserved     Concern = "unserved"
	Late         Concern = "late"
	RejectedFile Concern = "rejected_file"
	PrintFailed  Concern = "print_failed"
	TruckOut     Concern = "truck_out"
	NotPlanned   Concern = "changes_not_planned"
)

// Concerns lists them all.
func Concerns() []Concern {
	return []Concern{MissedRun, FailedRun, Unconfirmed, Unserved, Late, RejectedFile, PrintFailed, TruckOut, NotPlanned}
}

// Attention is one thing that somebody should look at.
type Attention struct {
	Kind Concern `json:"kind"`
	Text string  `json:"text"`
}

// Status is the service at a glance.
type Status struct {
	Now, NextRun  time.Time
	NextShift     model.Shift
	DaemonRunning bool
	// Latest has a zero ID if there is no plan yet.
	Latest    store.Summary
	Attention []Attention
}

// Status reads the status.
func (p *Planner) Status(ctx context.Context) (Status, error) {
	return read(ctx, p, func(tx *store.Tx) (Status, error) {
		needs, err := p.needs(tx)
		if err != nil {
			return Status{}, err
		}
		now := p.Clock()
		s := &Status{Now: now, NextRun: p.Config.Schedule.Next(now), NextShift: needs.Next, DaemonRunning: p.Dir.DaemonRunning(), Latest: needs.Latest}
		if needs.DueAt.After(now) && needs.DueAt.Before(s.NextRun) {
			s.NextRun = needs.DueAt
		}
		for _, check := range []func(*store.Tx, Needs, *Status) error{p.noteRuns, p.noteUnconfirmed, p.notePlan, p.noteRejected, p.notePrinting, p.noteTrucks} {
			if err := check(tx, needs, s); err != nil {
				return *s, err
			}
		}
		if needs.Changed || needs.First {
			s.note(NotPlanned, "there are changes that no plan has taken in yet; `drayd plan` does so now")
		}
		return *s, nil
	})
}

func (s *Status) note(kind Concern, text string) {
	s.Attention = append(s.Attention, Attention{kind, text})
}

func (p *Planner) noteRuns(tx *store.Tx, needs Needs, s *Status) error {
	for _, shift := range p.missedShifts(needs) {
		inForce, err := tx.InForce(shift.Start)
		if err != nil {
			return err
		}
		fallback := "no plan covers it"
		if inForce.End > shift.Start {
			fallback = fmt.Sprintf("version %d stays in force", inForce.ID)
		}
		s.note(MissedRun, fmt.Sprintf("the run for the shift of %s was missed; %s", p.format(shift.Start), fallback))
	}
	last, err := tx.LastOf(actionPlan, actionRunFailed)
	if last.Action == actionRunFailed {
		text := fmt.Sprintf("the last run failed at %s (%s)", p.format(model.InstantOf(time.Unix(last.At, 0))), last.Detail)
		if needs.Latest.ID != 0 {
			text += fmt.Sprintf("; version %d stays in force", needs.Latest.ID)
		}
		s.note(FailedRun, text)
	}
	return err
}

func (p *Planner) missedShifts(needs Needs) []model.Shift {
	var missed []model.Shift
	// Late in a shift, a plan for the next one is all that can be done.
	if needs.RunningMissed && (needs.Salvageable || !needs.NextIsOut) {
		missed = append(missed, needs.Running)
	}
	if p.nextMissed(needs) {
		missed = append(missed, needs.Next)
	}
	return missed
}

// noteUnconfirmed warns, for a few days, of moves that count as done though drivers may never have heard of them.
func (p *Planner) noteUnconfirmed(tx *store.Tx, _ Needs, s *Status) error {
	const days = 3
	moves, err := tx.UnpublishedMoves(model.Period{Start: p.daysAgo(days), End: p.Now()})
	if moves > 0 {
		s.note(Unconfirmed, fmt.Sprintf("%s taken as made from a draft whose sheets were never published; "+
			"find them with `drayd export --history`, and `drayd report` each as done or failed", Count(moves, "move")))
	}
	return err
}

func (p *Planner) notePlan(_ *store.Tx, needs Needs, s *Status) error {
	figures := needs.Latest.Figures
	if figures.Unserved > 0 {
		s.note(Unserved, fmt.Sprintf("%s unserved in version %d; `drayd show` says why", Count(figures.Unserved, "container"), needs.Latest.ID))
	}
	if figures.Late > 0 {
		s.note(Late, fmt.Sprintf("%s delivered late in version %d", Count(figures.Late, "container"), needs.Latest.ID))
	}
	return nil
}

func (p *Planner) noteRejected(_ *store.Tx, _ Needs, s *Status) error {
	const shown = 10
	entries, err := os.ReadDir(p.Dir.Rejected())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	count := 0
	for _, entry := range entries {
		if name := entry.Name(); !strings.HasSuffix(name, datadir.ReportSuffix) && !strings.HasPrefix(name, ".") {
			if count++; count <= shown {
				s.note(RejectedFile, fmt.Sprintf("%s was rejected; read its report in inbox/rejected, then move the file out of there", name))
			}
		}
	}
	if count > shown {
		s.note(RejectedFile, fmt.Sprintf("%d more files in inbox/rejected", count-shown))
	}
	return nil
}

func (p *Planner) notePrinting(tx *store.Tx, needs Needs, s *Status) error {
	published, err := tx.Publications(needs.Running.Start)
	for _, job := range published {
		if job.ToPrint != "" && job.Error != "" {
			s.note(PrintFailed, fmt.Sprintf("printing %s failed (%s): %s", job.ToPrint, Count(job.Attempts, "attempt"), job.Error))
		}
	}
	return err
}

func (p *Planner) noteTrucks(tx *store.Tx, _ Needs, s *Status) error {
	outages, err := tx.Outages(p.Now())
	for _, outage := range outages {
		if outage.End > p.Now() {
			s.note(TruckOut, fmt.Sprintf("truck %s is out of service from %s", outage.Truck, p.describeOutage(outage)))
		}
	}
	return err
}

// Health returns an error if the due shift has no plan or the database cannot be written.
func (p *Planner) Health(ctx context.Context) error {
	return p.Store.Write(ctx, func(tx *store.Tx) error {
		needs, err := p.needs(tx)
		if err != nil {
			return err
		}
		if missed := p.missedShifts(needs); len(missed) > 0 {
			return fmt.Errorf("the shift of %s has no plan of its own", p.format(missed[0].Start))
		}
		return tx.Probe()
	})
}
