package accounts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/accounts"
	"drayd/solver/model"
)

// Links are on paper, so their form cannot change.
func TestALinkThatIsPrintedAlreadyStillOpensItsSheet(t *testing.T) {
	register := accounts.Register{Key: []byte("the key of a port")}
	sheet, valid := register.ByLink("4Sf7mt1S1IVbpHZUtkc83AHCwORUMDAx")
	assert.True(t, valid)
	assert.Equal(t, model.SheetID{Shift: 29540580, Truck: "T001"}, sheet)
}
