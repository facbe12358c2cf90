package main

import (
	"context"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/usertext"
)

// tell says, beside a command's own answer, what there is to say of how a file was read.
func (a *app) tell(account importers.Account, columns bool) {
	for _, line := range account.Messages(columns, rowsShown) {
		a.tellOf(say.Labelled(usertext.Line(account.File), line))
	}
	a.warnOfSome(account.Warnings, rowsShown)
}

// accountForOwnFiles warns of doubts about the port's terminals, roads and so on. Where
// it is not obvious how one is read, it says so the first time, or in a dry run.
func (a *app) accountForOwnFiles(ctx context.Context, p *planner.Planner, dryRun bool) {
	for _, account := range p.Config.FileAccounts() {
		due := !account.Obvious() || account.Read < account.Rows
		if due && !dryRun {
			due, _ = p.NoteLayout(ctx, account)
		}
		account.Warnings = nil
		if due {
			a.tell(account, true)
		}
	}
	a.warnOf(p.Config.DoubtMessages()...)
}

func (a *app) noteEstimates() {
	if note := a.config.EstimatesMessage(); !note.IsZero() {
		a.noteThat(note)
	}
}
