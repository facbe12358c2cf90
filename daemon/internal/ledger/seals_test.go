package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestASealOutlastsTheClosureThatCausedIt(t *testing.T) {
	p := newPort()
	p.Network.Terminal("A").Closures = []model.Period{{Start: at("08:00"), End: at("18:00")}}
	p.Seals, p.SealedUntil = p.read("12:00").NewSeals(at("12:00")), at("12:00")
	p.Network.Terminal("A").Closures = nil
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Unconfirmed())
	p.report(store.FactDone, early, "10:00")
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Delivered())
}
