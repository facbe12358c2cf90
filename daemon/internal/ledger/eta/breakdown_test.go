package eta_test

import (
	"testing"

	"drayd/solver/model"
	"drayd/store"
)

func TestABreakdownEndsTheLineThatItStrikes(t *testing.T) {
	at630 := []model.Instant{630}
	days{
		"last seen that minute": {day{legs: oneLoad, breakdowns: at630, reports: reports{0: {Loaded: 630}}}, "600-630 broke down"},
		"seen since":            {day{legs: oneLoad, breakdowns: at630, reports: reports{0: {Loaded: 631}}}, "600-676"},
		"given up":              {day{legs: oneLoad, breakdowns: at630, reports: reports{0: {Outcome: store.Failed, Ended: 640}}}, "600-630"},
		"delivered even so":     {day{legs: oneLoad, breakdowns: at630, reports: reports{0: done(660)}}, "600-660"},
		"delayed beyond it":     {day{legs: oneLoad, breakdowns: at630, delays: []store.Fact{behind(605, 1, 600, 40)}}, "640-700 came 600"},
	}.check(t)
}

func TestALoadThatWasLastSeenAboardMayStillBeThereAtABreakdown(t *testing.T) {
	aboard := reports{0: {Loaded: 615}}
	days{
		"just due":            {day{legs: oneLoad, reports: aboard, breakdowns: []model.Instant{660}}, "600-660 broke down"},
		"nearly three hours":  {day{legs: oneLoad, reports: aboard, breakdowns: []model.Instant{839}}, "600-660 broke down"},
		"three hours":         {day{legs: oneLoad, reports: aboard, breakdowns: []model.Instant{840}}, "600-660"},
		"never seen aboard":   {day{legs: oneLoad, reports: reports{0: {AtOrigin: 600}}, breakdowns: []model.Instant{660}}, "600-660"},
		"seen further on":     {day{reports: reports{0: {Loaded: 615}, 2: {AtOrigin: 720}}, breakdowns: []model.Instant{720}}, "600-660, 660-720, 720-720 broke down, 780-810"},
		"but only afterwards": {day{reports: reports{0: {Loaded: 615}, 2: {AtOrigin: 721}}, breakdowns: []model.Instant{720}}, "600-660 broke down, 660-720, 721-781, 781-811"},
	}.check(t)
}
