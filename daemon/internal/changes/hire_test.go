package changes_test

import (
	"strings"
	"testing"

	"drayd/daemon/internal/changes"
)

func TestACarriersNameIsTidiedAndMayHaveEightyCharacters(t *testing.T) {
	d, longest := morning(t), strings.Repeat("é", 80)
	d.would(changes.Hire{Subjects: []string{"J3"}, Carrier: " Delta \t Haulage "}, "J3: 1 container hired out to Delta Haulage")
	d.would(changes.Hire{Subjects: []string{"J3"}, Carrier: longest}, "J3: 1 container hired out to "+longest)
}
