package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestAMoveNeedsTheOneThatBringsItsContainer(t *testing.T) {
	p := newPort()
	p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Delivered())
	p.report(store.FactFailed, early, "09:30")
	assert.True(t, p.read("10:00").Tasks["next"].Moves[0].Conflicts())
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Unconfirmed())
}

func TestCancellingAMoveAfterwardsDoesNotConfirmTheNext(t *testing.T) {
	for cancelledAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "11:45": ledger.StateUnconfirmed} {
		p := newPort()
		p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
		p.report(store.FactFailed, early, "09:30")
		p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(cancelledAt)}}
		p.Orders[0].Cancelled = true
		assert.Equal(t, state, p.read("12:00").Tasks["next"].Standing(ledger.Verdicts{}).State, cancelledAt)
	}
}

// handOn has U take on the container that "early" brings to B by 10:00, as the task "on".
func handOn(line string) func(*port) {
	return func(p *port) {
		p.add("U", "on "+line)
		p.order("early").Container, p.order("on").Container, p.order("on").Deadline = x, x, at("14:00")
	}
}

func TestAContainersMovesMustKeepTheirOrder(t *testing.T) {
	fromB, failed := handOn("B C 10:30 11:30"), told(early, "failed 09:30")
	inDoubt := func(p *port) { p.order("early").Available = at("09:01") }
	hiredFor := func(deadline string) func(*port) {
		return func(p *port) { p.hire("early"); p.order("early").Deadline = at(deadline) }
	}
	retriedDaysLater := func(p *port) { p.tell(p.add("V", "early A B 61:00 62:00"), "done 62:00") }
	stories{
		"just in time":               {"10:00", then(fromB, told(early, "loaded 09:45")), ""},
		"a minute late":              {"10:00", then(fromB, told(early, "loaded 09:46")), "out_of_order"},
		"but it is loaded":           {"10:50", then(fromB, failed, told(added, "loaded 10:45")), ""},
		"its own conflict first":     {"10:00", then(fromB, failed, func(p *port) { p.order("on").Available = at("11:00") }), "not_available"},
		"before its own doubt":       {"12:00", then(fromB, failed, func(p *port) { p.PresumeDone = false }), "out_of_order"},
		"sealed since":               {"12:00", then(fromB, failed, func(p *port) { p.SealedUntil = at("12:00") }), ""},
		"a doubt, not yet passed on": {"10:29", then(fromB, inDoubt), ""},
		"a doubt, passed on":         {"10:30", then(fromB, inDoubt), "after_doubt"},
		"it came by other means":     {"12:00", then(fromB, failed, func(p *port) { p.tellOffSheet("early", "", "done 10:00") }), ""},
		"a haulier is to bring it":   {"10:29", then(fromB, hiredFor("10:30")), ""},
		"and has not been heard of":  {"10:30", then(fromB, hiredFor("10:30")), "after_doubt"},
		"or has until later":         {"10:00", then(fromB, hiredFor("10:31")), "out_of_order"},
		"the same move again":        {"08:00", handOn("A C 10:30 11:30"), "repeated"},
		"from elsewhere, after it":   {"08:00", handOn("C D 10:00 11:00"), ""},
		"from elsewhere, during it":  {"08:00", handOn("C D 09:59 10:59"), "out_of_order"},
		"from elsewhere, before it":  {"07:00", handOn("C D 08:00 09:00"), ""},
		"from elsewhere, without it": {"12:00", then(handOn("C D 10:30 11:30"), failed), ""},
		"made up for days later":     {"63:00", then(handOn("B C 09:01 10:01"), failed, retriedDaysLater), "out_of_order"},
		"but it had not waited":      {"63:00", then(handOn("B C 09:00 10:00"), failed, retriedDaysLater), ""},
	}.check(t, asPrinted, troubleOf(added))
}

func TestADoubtPassesDownTheWholeChain(t *testing.T) {
	stories{
		"the first is in doubt": {"23:00", func(p *port) { p.order("early").Available = at("09:01") }, "not_available, after_doubt, after_doubt"},
	}.check(t, func(p *port) { p.Orders[0].Container, p.Orders[1].Container, p.Orders[2].Container = x, x, x }, func(l *ledger.Ledger) string {
		return each(l.AllMoves(), func(m *ledger.Move) string { return string(m.Trouble) })
	})
}

func TestAContainerWhoseMoveFailedIsFollowedThroughItsOtherTasks(t *testing.T) {
	failed, leftAtC, loaded := told(early, "failed 09:30"), told(early, "failed 09:30 at=C"), told(added, "loaded 10:45")
	fromB, fromC := handOn("B C 10:30 11:30"), handOn("C D 10:30 11:30")
	retry := func(times string) func(*port) {
		return func(p *port) { p.order("early").Deadline = at("13:00"); p.add("V", "early A B "+times) }
	}
	stories{
		"its next move is presumed":  {"12:00", then(fromB, failed), "pending A"},
		"its next move is reported":  {"12:00", then(fromB, failed, loaded), "unconfirmed overtaken"},
		"as its own began":           {"12:00", then(handOn("B C 09:00 10:00"), failed, told(added, "done 10:00")), "unconfirmed overtaken"},
		"before that":                {"12:00", then(handOn("B C 08:59 09:59"), failed, told(added, "done 09:59")), "pending A"},
		"it was left there":          {"12:00", then(fromB, told(early, "failed 09:50 at=B"), loaded), "done B"},
		"it was tried again first":   {"12:00", then(fromB, failed, loaded, retry("10:30 11:30")), "done B"},
		"or only afterwards":         {"12:00", then(fromB, failed, loaded, retry("10:31 11:31")), "unconfirmed overtaken"},
		"it is no longer wanted":     {"12:00", then(fromB, failed, loaded, func(p *port) { p.order("early").Cancelled = true }), "cancelled A"},
		"another has taken it on":    {"12:00", then(fromC, leftAtC, told(added, "done 11:30")), "pending D"},
		"or has only loaded it":      {"11:00", then(fromC, leftAtC, loaded), "pending C"},
		"or took one from elsewhere": {"12:00", then(fromC, failed, told(added, "done 11:30")), "pending A"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		task := l.Tasks["early"]
		return words(task.Standing(ledger.Verdicts{}).State, l.WhereIs(task.Boxes[0]), l.Move(early).Trouble)
	})
}

func TestWhatOtherTasksDidWithAContainerIsForgottenWithTheirReports(t *testing.T) {
	for _, line := range []string{"B C 10:30 11:30", "C D 10:30 11:30"} {
		p := newPort()
		then(handOn(line), told(early, "failed 09:30 at=C"), told(added, "done 11:30"))(p)
		l := p.read("12:00")
		l.Remove(p.Facts[1])
		l.JudgeAll()
		assert.Equal(t, model.TerminalCode("C"), l.WhereIs(l.Tasks["early"].Boxes[0]), line)
	}
}

func TestTheFollowerTakesTheContainerOnFromWhereItIsBrought(t *testing.T) {
	stories{
		"from there":     {"08:00", handOn("B C 10:30 11:30"), "on"},
		"from elsewhere": {"08:00", handOn("C D 10:30 11:30"), ""},
		"cancelled":      {"11:00", then(handOn("B C 10:30 11:30"), func(p *port) { p.amend("on", "10:40").Cancelled = true }), ""},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		if follower := l.Tasks["early"].Follower(); follower != nil {
			return string(follower.ID)
		}
		return ""
	})
}

func TestAWindowNarrowsToAMoveThatIsCertain(t *testing.T) {
	stories{
		"presumed":       {"12:00", asPrinted, "08:00-12:00"},
		"aboard":         {"11:00", told(next, "loaded 10:45"), "10:29-11:30"},
		"delivered":      {"12:00", told(next, "done 11:40"), "10:29-11:40"},
		"sealed":         {"12:00", func(p *port) { p.SealedUntil = at("12:00") }, "10:29-11:30"},
		"by other means": {"12:00", func(p *port) { p.tellOffSheet("next", "", "done 09:00") }, "08:59-09:00"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		task := l.Tasks["next"].AsFarAsKnown()
		return span(model.Period{Start: task.Available, End: task.Deadline})
	})
}
