package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestASheetStartsLaterRatherThanWait(t *testing.T) {
	for name, c := range map[string]struct {
		deadline, backFrom model.Instant
		rules              model.Rules
		want               string
	}{
		"all the way":               {at(20, 0), at(18, 0), model.Rules{}, "T001 empty D-A 16:40-17:00"},
		"not for a short wait":      {at(20, 0), at(10, 0), model.Rules{}, "T001 empty D-A 08:00-08:20"},
		"not up to a deadline":      {at(14, 0), at(18, 0), model.Rules{}, "T001 empty D-A 11:40-12:00"},
		"not into the slack":        {at(20, 0), at(18, 0), model.Rules{Slack: 5 * model.Hour}, "T001 empty D-A 13:40-14:00"},
		"past the hours of a break": {at(20, 0), at(18, 0), model.Rules{Break: model.Break{Length: 30, Earliest: 240, Latest: 420}}, "T001 empty D-A 16:40-17:00"},
		"in place of a long break":  {at(20, 0), at(18, 0), model.Rules{Break: model.Break{Length: 30, After: 240}}, "T001 empty D-A 16:40-17:00"},
		"with an hour for delays":   {at(40, 0), at(16, 0), model.Rules{Delays: usualDelays()}, "T001 empty D-A 13:40-14:00"},
	} {
		p := linePort(1, task("out", "A", "B", at(8, 0), c.deadline), task("back", "B", "A", c.backFrom, at(20, 0)))
		p.Rules = c.rules
		assert.Equal(t, c.want, story(solved(t, p).Legs)[0], name)
	}
}

func TestOnlyAWaitOfOverAnHourPutsASheetOff(t *testing.T) {
	for back, want := range map[model.Instant]string{at(10, 0): "T001 out D-A 08:00-09:00", at(10, 1): "T001 out D-A 09:01-10:01"} {
		p := linePort(1, task("out", "D", "A", at(8, 0), at(20, 0)), task("back", "A", "D", back, at(20, 0)))
		assert.Equal(t, want, sheetsFor(t, p, "out back")[0])
	}
}

func TestASheetIsNotPutOffForADriverWhoIsAtWork(t *testing.T) {
	p := linePort(1, task("out", "D", "A", at(8, 0), at(20, 0)), task("back", "A", "D", at(18, 0), at(20, 0)))
	p.Fleet[0].OnDutySince = monday
	assert.Equal(t, "T001 out D-A 08:00-09:00", sheetsFor(t, p, "out back")[0])
}

func TestASheetIsNotPutOffIfItsLongestWaitWouldStay(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(20, 0)), task("y", "A", "B", at(10, 0), at(11, 0)), task("z", "B", "D", at(17, 0), at(20, 0)))
	assert.Equal(t, "T001 x D-A 08:00-09:00", sheetsFor(t, p, "x y z")[0])
}

func TestEachShiftsSheetIsPutOffByItself(t *testing.T) {
	p := linePort(1, task("a", "D", "A", at(8, 0), at(20, 0)), task("b", "A", "D", at(19, 0), at(30, 0)), task("c", "D", "A", at(8, 0), at(31, 0)), task("d", "A", "D", at(27, 0), at(30, 0)))
	assert.Equal(t, []string{"T001 a D-A 18:00-19:00", "T001 b A-D 19:00-20:00", "T001 c D-A 02:00-03:00", "T001 d A-D 03:00-04:00"}, sheetsFor(t, p, "a b c d"))
}

func TestASheetIsPutOffOnlyIntoHoursThatHaveRoom(t *testing.T) {
	p := linePort(2, several(2, task("out", "A", "B", at(8, 0), at(20, 0))), several(2, task("back", "B", "D", at(16, 0), at(20, 0))))
	p.Network.Terminal("A").VisitsPerHour = 1
	assert.Subset(t, sheetsFor(t, p, "out back", "out back"), []string{"T001 out A-B 15:00-16:00", "T002 out A-B 14:59-15:59"})
}

func TestAWaitCountsWhatABreakLastsBeyondItsLeast(t *testing.T) {
	p := linePort(1)
	p.Rules.Break = everyThreeHours
	judge := walker{in: Compile(p)}
	sheet := []model.Leg{{Start: at(8, 0), End: at(9, 0)}, {Kind: model.OnBreak, Start: at(9, 0), End: at(11, 0)}, {Start: at(11, 0), End: at(12, 0)}, {Start: at(12, 10), End: at(13, 0)}}
	assert.Equal(t, model.Minutes(90), judge.longestWait(sheet))
}
