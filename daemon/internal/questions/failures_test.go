package questions_test

import (
	"testing"

	"drayd/daemon/planner"
	"drayd/store"
)

func TestADriversFailureIsShownUntilTwoHoursHavePassedAndItsContainerIsOnItsWay(t *testing.T) {
	t.Parallel()
	const failure = "the driver of T001 reported at 11:10 that J2.1 could not be moved: papers or release missing; "
	p := portAtWork(t, j1, j2)
	p.set("11:10")
	p.tap(planner.Tap{Kind: store.FactFailed, Task: "J2", Box: 1, Leg: p.explain("J2").Legs[0].ID, Obstacle: "papers", LeftAt: "A"})
	p.says(planner.NotMade, failure+"the container is at A; no truck is to fetch it yet: `drayd explain J2`")
	p.says(planner.Stranded)

	p.send(planner.Hire{Subjects: []string{"J2"}, Carrier: "Delta"})
	p.says(planner.NotMade, failure+"it is now hired out to Delta")
	p.report("13:09", store.FactDone, "J2")
	p.says(planner.NotMade, failure+"another move has taken it since")
	p.set("13:10")
	p.says(planner.NotMade)
}
