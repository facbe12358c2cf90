package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestADelaySaysWhatItMeansForTheNextContainer(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.would(delay("T002", 20), "refused: truck T002 has no leg left in this shift or the next to be behind on; `truck out T002 --until TIME` keeps it from new work")
	d.would(delay("T001", 20), "T001: 20 min behind its sheet; task first is expected at 09:50")
	d.at("09:30").would(delay("T001", 10), "T001: 10 min behind its sheet; task first is expected at 09:40 (if it is delivered: `report done first --truck T001`)")
	d.at("11:50").would(delay("T001", 10), "T001: 10 min behind its sheet")
	d.at("12:10").would(delay("T001", 10), "refused: truck T001 has no leg left …")
	d.at("09:30").must(loaded("first").when("08:45"))
	d.does(delay("T001", 10), "T001: 10 min behind its sheet; task first is expected at 09:40")
	d.does(delay("T001", 10), "T001: this delay was reported already", noChange)
	assert.Equal(t, d.instant("11:40"), d.task("third").ETA)
}

func TestADelayAsksAboutAMoveThatAReplanWouldTakeAway(t *testing.T) {
	t.Parallel()
	d := round.at(t, "08:29")
	d.would(delay("T001", 30), "T001: 30 min behind its sheet; task first is expected at 10:00")
	d.at("08:30").would(delay("T001", 15), "T001: 15 min behind its sheet; task first is expected at 09:45")
	d.would(delay("T001", 30), "T001: 30 min behind its sheet; task first is expected at 10:00; "+
		"task first is taken as not yet begun (if the truck has got there: `report arrived first --truck T001 --when 08:30`)")
}

func TestATruckThatIsStillOutCanBeSaidToBeOnTimeAgain(t *testing.T) {
	t.Parallel()
	d := round.at(t, "11:50")
	d.must(delay("T001", 20))
	d.at("12:19").would(delay("T001", 0), "T001: 0 min behind its sheet")
	d.at("12:20").would(delay("T001", 0), "refused: truck T001 has no leg left …")
}
