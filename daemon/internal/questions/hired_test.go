package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
)

func TestHiredContainersAreListedByCarrierAndAskedAfterOnceDue(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.order(j1, j2, viaB)
	p.send(planner.Hire{Subjects: []string{"J2", "J1"}, Carrier: "Delta"})
	p.send(planner.Hire{Subjects: []string{"R1"}, Carrier: "Coast"})
	hired, err := p.HiredOut(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"Coast R1 A", "Delta J1 A", "Delta J2 B"}, each(hired, func(b questions.HiredBox) string { return words(b.Carrier, b.Subject, b.At) }))

	p.set("10:29")
	p.says(planner.Hired)
	p.set("10:30")
	p.says(planner.Hired, "container J1.1, hired out to Delta, was due at 10:30 and nobody has reported it; ask them, then `drayd report done J1` or `drayd report failed J1`")
}
