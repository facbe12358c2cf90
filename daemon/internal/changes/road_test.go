package changes_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

func TestADryRunGivesTheSameReceiptWithoutAnID(t *testing.T) {
	d := morning(t)
	d.Planner = d.By(store.ViaPage)
	preview, err := d.Send(t.Context(), changes.TakeOut{Truck: "T001"}, changes.Terms{DryRun: true})
	require.NoError(t, err)
	assert.Equal(t, changes.Receipt{DryRun: true, By: "tester", Via: store.ViaPage, Disrupts: true, Lines: preview.Lines, Breaks: preview.Breaks, Presumes: preview.Presumes}, preview)
	assert.Len(t, preview.Presumes, 1)
	preview.ID, preview.DryRun = 6, false
	assert.Equal(t, preview, d.must(changes.TakeOut{Truck: "T001"}))
}

func TestAChangeAndTheAnswerToItsKeyAreKeptTogetherOrNotAtAll(t *testing.T) {
	d, closed, unworded := dawn(t), changes.Close{Terminal: "A", For: "1h"}, errors.New("no words")
	keyed := d.Keyed(txn.Key{Name: "once", Digest: "d"})
	_, err := keyed.Send(t.Context(), closed, changes.Terms{Answer: func(changes.Receipt) ([]byte, error) { return nil, unworded }})
	require.ErrorIs(t, err, unworded)
	_, err = keyed.Send(t.Context(), closed, changes.Terms{Answer: func(r changes.Receipt) ([]byte, error) { return fmt.Append(nil, "change ", r.ID), nil }})
	require.NoError(t, err)
	assert.Equal(t, "change 1", stored(d, func(tx *store.Tx) (string, error) {
		answer, _, err := tx.Answer("once")
		return string(answer.Body), err
	}))
	_, err = keyed.Send(t.Context(), closed, changes.Terms{})
	assert.ErrorIs(t, err, txn.ErrRepeated)
}

func TestWhatStopsHoldingIsJudgedAtTheMomentOfTheChange(t *testing.T) {
	d := morning(t)
	receipt := d.must(changes.Checked(func(tx *txn.Txn) ([]edits.Line, error) {
		d.advance(5 * time.Hour)
		return edits.Close(tx, store.Closure{Terminal: "C", Period: model.Period{Start: tx.Now, End: tx.Now.Add(model.Hour)}})
	}))
	require.Len(t, receipt.Breaks, 1)
	assert.Equal(t, changes.Conflict, receipt.Breaks[0].Kind)
}
