package importers_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func TestEquipmentThatIsDeniedIsNotHad(t *testing.T) {
	can := func(cell string) ([]model.Truck, error) {
		return importers.ReadTrucks(file("truck,can\nK1,"+strconv.Quote(cell)), options())
	}
	for want, cells := range map[model.Equipment][]string{
		"": {"no ADR", "non-ADR", "ADR: no", "ADR (no)", "ADR not allowed", "no ADR or reefer", "no ADR/reefer", "no adr no reefer", "cannot carry ADR", "can’t do ADR", "unsuitable for ADR", "ADR prohibited",
			"ADR (suspended)", "ADR licence expired", "no dangerous goods", "非危险品", "无", "N/A", "n.a.", "none", "-", "No"},
		"reefer":          {"reefer, no ADR", "no ADR; reefer", "reefer but not ADR", "reefer w/o genset", "ADR=no, reefer=yes", "N/A, reefer"},
		"adr reefer":      {"ADR reefer", "Reefer/ADR", "adr+reefer, ADR"},
		"adr:3 certified": {"ADR:3 certified"},
		"nordic":          {"Nordic"},
	} {
		for _, cell := range cells {
			fleet, err := can(cell)
			require.NoError(t, err, cell)
			assert.Equal(t, want, fleet[0].Can, cell)
		}
	}
	for _, cell := range []string{"no ADR reefer", "ADR reefer no", "ADR no / reefer", "#N/A"} {
		_, err := can(cell)
		assert.ErrorContains(t, err, "line 2, column can", cell)
	}
}

func TestAnOrderRequiresOnlyTheEquipmentThatItNames(t *testing.T) {
	for cell, want := range map[string]model.Equipment{"N/A": "", "non-ADR": "", "ADR not required": "", "Reefer required": "reefer"} {
		assert.Equal(t, want, onlyTask(t, routed("id,requires", "A,"+cell)).Requires, cell)
	}
}
