package txn_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

func envOf(p *porttest.Port) txn.Env {
	return txn.Env{Config: p.Config, Dir: p.Dir, Store: p.Store, Clock: p.Clock, Actor: p.Actor}
}

// within runs a test's checks in one transaction, which is kept.
func within(t *testing.T, p *porttest.Port, check func(*txn.Txn)) {
	t.Helper()
	require.NoError(t, txn.Finish(t.Context(), envOf(p), func(tx *txn.Txn) error {
		check(tx)
		return nil
	}))
}

func send(t *testing.T, p *porttest.Port, change planner.Edit) {
	t.Helper()
	_, err := p.Send(t.Context(), change, planner.Terms{Unwatched: true})
	require.NoError(t, err)
}

func TestAWriteIsMadeWhollyAndOnce(t *testing.T) {
	p := porttest.MustOpen(t)
	write := func(env txn.Env, subject string, outcome error) error {
		_, err := txn.Write(t.Context(), env, func(tx *txn.Txn) (bool, error) {
			return true, errors.Join(tx.Note(txn.ActionWarning, subject, say.Text("two\nlines")), tx.KeepAnswer([]byte(subject)), outcome)
		})
		return err
	}
	keyed, receipted, failure := envOf(p), envOf(p), errors.New("no luck")
	keyed.Key, receipted.Once = txn.Key{Name: "key", Digest: "digest"}, "receipt"
	for name, env := range map[string]txn.Env{"keyed": keyed, "receipted": receipted} {
		assert.ErrorIs(t, write(env, "undone", failure), failure, name)
		assert.NoError(t, write(env, name, nil), name)
		assert.ErrorIs(t, write(env, "repeated", nil), txn.ErrRepeated, name)
	}
	ended, end := context.WithCancel(t.Context())
	end()
	require.NoError(t, txn.Finish(ended, envOf(p), func(tx *txn.Txn) error { return tx.Note(txn.ActionWarning, "finished", say.Text("two\nlines")) }))

	within(t, p, func(tx *txn.Txn) {
		entries, err := tx.Entries("", -1)
		require.NoError(t, err)
		var subjects []string
		for _, entry := range entries {
			subjects = append(subjects, entry.Subject)
			assert.Equal(t, []any{p.Clock().Unix(), "tester", `two\nlines`}, []any{entry.At, entry.Actor, entry.Detail})
		}
		assert.ElementsMatch(t, []string{"keyed", "receipted", "finished"}, subjects)
		answer, _, err := tx.Answer("key")
		require.NoError(t, err)
		assert.Equal(t, store.Answer{Digest: "digest", Body: []byte("keyed")}, answer)

		tx.Presume(say.Text("one"))
		tx.Presume(say.Text("two"))
		assert.Equal(t, []say.Message{say.Text("one"), say.Text("two")}, tx.Presumed())
		_, err = tx.VersionOrLatest(0)
		assert.ErrorIs(t, err, txn.ErrNoPlan)
	})
}

func TestATransactionLaysPlacesAndClosuresOverTheConfig(t *testing.T) {
	p := porttest.MustOpen(t, `import.aliases.OLD = "B"`)
	send(t, p, planner.Place{Code: "DOOR", Near: "A"})
	withPlaces, err := envOf(p).ConfigWithPlaces(t.Context())
	require.NoError(t, err)
	assert.True(t, withPlaces.Port.Has("DOOR"))

	send(t, p, planner.Close{Terminal: "B", From: "2026-03-02 09:00", Until: "2026-03-02 11:00"})
	closure := model.Period{Start: p.At("2026-03-02 09:00"), End: p.At("2026-03-02 11:00")}
	within(t, p, func(tx *txn.Txn) {
		assert.True(t, tx.Config.Port.Has("DOOR"))
		assert.Equal(t, []model.Period{closure}, tx.Config.Port.Terminal("B").Closures)
		assert.Equal(t, []model.TerminalCode{"A", "B", "GONE", ""}, []model.TerminalCode{tx.Terminal("A"), tx.Terminal("OLD"), tx.Terminal("GONE"), tx.Terminal("")})
		assert.Equal(t, "2026-03-02 09:00 until 2026-03-02 11:00, at B", tx.DescribeOutage(store.Outage{Period: closure, Position: "B"}).String())
		assert.Equal(t, "2026-03-02 09:00", tx.DescribeOutage(store.Outage{Period: model.Period{Start: closure.Start, End: model.Never}}).String())
	})
	assert.Empty(t, p.Config.Port.Terminal("B").Closures, "the config itself is left as it was")

	p.SetTime("2026-03-06 07:00")
	p.MustPlan()
	within(t, p, func(tx *txn.Txn) {
		assert.Empty(t, tx.Config.Port.Terminal("B").Closures, "no leg that is still judged can meet it")
		l, err := tx.Ledger(txn.Scope{Unseal: closure.Start})
		require.NoError(t, err)
		assert.Equal(t, []model.Period{closure}, l.Network.Terminal("B").Closures, "but one that is judged anew can")
	})
}
