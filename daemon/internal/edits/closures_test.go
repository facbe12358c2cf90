package edits_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/store"
)

func closing(terminal, from, until string) changes.Change {
	return changes.Close{Terminal: terminal, From: dated(from), Until: dated(until)}
}

func (d *dispatcher) closures(want ...string) {
	d.t.Helper()
	var got []string
	for _, c := range stored(d, func(tx *store.Tx) ([]store.Closure, error) { return tx.Closures(0) }) {
		got = append(got, fmt.Sprint(c.Terminal, " ", d.Config.Calendar.Format(c.Start), " to ", d.Config.Calendar.Format(c.End)))
	}
	d.reads(got, want...)
}

func TestReopeningEndsTheClosuresThatHoldOrElseCallsOffTheNext(t *testing.T) {
	t.Parallel()
	d, reopen := round.at(t, "09:00"), changes.Reopen{Terminal: "B"}
	d.would(closing("B", "10:00", "10:00"), "refused: a closure must end after it begins")
	d.would(reopen, "refused: B has no closure from `close` to end; …")
	d.does(closing("B", "09:00", "12:00"), "B: closed from 09:00 until 12:00")
	d.would(reopen, "B: its closure from 09:00 is called off; `plan --running` makes use of it in the running shift")
	d.must(closing("A", "09:10", "12:00"), closing("B", "09:30", "14:00"), closing("B", "20:00", "21:00"))
	d.at("10:00").does(reopen, "B: open again from 10:00; `plan --running` makes use of it in the running shift")
	d.closures("B 09:00 to 10:00", "A 09:10 to 12:00", "B 09:30 to 10:00", "B 20:00 to 21:00")
	assert.True(t, d.revises(reopen))
	d.logged("reopen B: its closure from 20:00 is called off")
	d.closures("B 09:00 to 10:00", "A 09:10 to 12:00", "B 09:30 to 10:00")
}

func TestNoReplanOfTheRunningShiftIsAdvisedWhereNoPlanCoversIt(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "09:00")
	d.must(closing("B", "08:00", "12:00"))
	d.would(changes.Reopen{Terminal: "B"}, "B: open again from 09:00")
}
