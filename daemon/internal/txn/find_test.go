package txn_test

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/store"
)

func TestASubjectIsATaskAContainerOrANumber(t *testing.T) {
	p := porttest.MustOpen(t)
	const window = ",2026-03-02 09:00,2026-03-02 18:00"
	p.MustImport("x,A,B,2"+window, "y,A,B,2"+window, "y.2,B,C,1"+window,
		"in,A,B,1,2026-03-02 09:00,2026-03-02 10:00,CSQU3054383", "out,B,C,1,2026-03-02 17:00,2026-03-02 18:00,CSQU3054383")
	p.MustPlan()
	p.SetTime("2026-03-02 16:00")
	for _, number := range []string{"TGHU1234567", "MSKU9070323"} {
		send(t, p, planner.Report{Subjects: []string{"x.2"}, Outcome: store.FactLoaded, Number: number})
	}
	within(t, p, func(tx *txn.Txn) {
		meant := func(subject string) (string, error) {
			named, err := tx.Name(subject)
			if err != nil {
				return "", err
			}
			l, err := tx.Ledger(txn.Scope{Tasks: named.Tasks, Near: true})
			require.NoError(t, err)
			task, box, err := named.In(l)
			switch err := cmp.Or(named.Check(l), err); {
			case err != nil:
				return "", err
			case box != nil:
				return "container " + string(box.Name()), nil
			}
			return "task " + string(task.ID), nil
		}
		for subject, want := range map[string]string{
			" x ": "task x", "x#1": "task x", "x.2": "container x.2", "y.2": "task y.2", "y#1.2": "container y.2",
			"csqu 305438-3": "container out.1", "MSKU9070323": "container x.2",
		} {
			got, err := meant(subject)
			require.NoError(t, err, subject)
			assert.Equal(t, want, got, subject)
		}
		for subject, want := range map[string]string{
			"x.3": "the task has x.1, x.2", "ou": "did you mean out?", "nothing": "lists them", "TGHU1234567": "but it was corrected",
		} {
			_, err := meant(subject)
			assert.ErrorIs(t, err, store.ErrNotFound, subject)
			assert.ErrorContains(t, err, want)
		}
	})
}
